using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Views;

/// <summary>
/// Declares what stands for one member of a like type in its view. C# has no extension indexer or event, so an indexer's getter and
/// setter, and an event's <c>add</c> and <c>remove</c>, each become a method.
/// </summary>
internal sealed class ExtensionMembers(ViewScope scope, ISymbol member)
{
    private OpenTypeNames Types => scope.Types;

    private string Name => TypeNames.Identifier(member.Name);

    private ITypeSymbol Type => member.ValueType()!;

    /// <summary>The parameter that takes a new value or a handler.</summary>
    private string ValueParameter => member.Parameters().IsEmpty ? "value" : Types.Local("value");

    private bool CanRead => member is not IPropertySymbol property || scope.Members.Accessor(property, isSetter: false) is not null;

    private bool CanWrite =>
        member is IPropertySymbol property
            ? scope.Members.Accessor(property, isSetter: true) is not null
            : member is IFieldSymbol { IsReadOnly: false };

    public List<ViewMember> Write() =>
        member switch
        {
            IMethodSymbol method => [WriteMethod(method)],
            IEventSymbol => [WriteSubscription(ViewMembers.Add, "add_", "+="), WriteSubscription(ViewMembers.Remove, "remove_", "-=")],
            IPropertySymbol { IsIndexer: true } => WriteIndexer(),
            _ => WriteProperty(),
        };

    private ViewMember WriteMethod(IMethodSymbol method)
    {
        Types.Declare(method.TypeParameters);
        var typeParameters = Types.List(method.TypeParameters);
        var use = new MemberUse(SiteKind.InvokeMember, member.Name, (arguments, _) => $".{Name}{typeParameters}({arguments})")
        {
            Result = method.ReturnsVoid ? null : Type,
        };
        return AsMethod(scope.Members.NameOf(member), use, Forward(use));
    }

    private ViewMember WriteSubscription(string verb, string prefix, string @operator)
    {
        var use = new MemberUse(SiteKind.InvokeMember, prefix + member.Name, (_, handler) => $".{Name} {@operator} {handler}")
        {
            Stored = ValueParameter,
        };
        return AsMethod(scope.Members.NameOf(member, verb), use, Forward(use));
    }

    private List<ViewMember> WriteIndexer()
    {
        var read = new MemberUse(SiteKind.GetIndex, null, (indexes, _) => $"[{indexes}]") { Result = Type };
        var write = new MemberUse(SiteKind.SetIndex, null, (indexes, value) => $"[{indexes}] = {value}") { Stored = ValueParameter };
        var methods = new List<ViewMember>();
        if (CanRead)
            methods.Add(AsMethod(scope.Members.NameOf(member, ViewMembers.Get), read, Forward(read)));
        if (CanWrite)
            methods.Add(AsMethod(scope.Members.NameOf(member, ViewMembers.Set), write, Forward(write)));
        return methods;
    }

    private List<ViewMember> WriteProperty()
    {
        var read = new MemberUse(SiteKind.GetMember, member.Name, (_, _) => $".{Name}") { Result = Type };
        var write = new MemberUse(SiteKind.SetMember, member.Name, (_, value) => $".{Name} = {value}") { Stored = ValueParameter };
        var setter = CanWrite ? Forward(write) : null;
        var getter = CanRead ? Forward(read) : null;
        if (getter is null && setter is null)
            return [];

        static string GetterOrSetter(string keyword, MemberBody? body) =>
            body is null ? "" : $"    {ViewScope.Inlined}\n    {keyword} {body.Text}\n";

        var header = $"{scope.Copied.Preamble(member)}public {Types.Declared(Type)} {TypeNames.Identifier(scope.Members.NameOf(member))}";
        var text = $"{header}\n{{\n{GetterOrSetter("get", getter)}{GetterOrSetter("set", setter)}}}";
        var property = new ViewMember(text, getter?.Accessor, setter?.Accessor);

        // C# can assign an extension property of a struct only on a writable variable. A Set method serves everywhere else.
        return setter is null ? [property] : [property, AsMethod(scope.Members.NameOf(member, ViewMembers.Set), write, setter)];
    }

    private MemberBody Forward(MemberUse use) => new MemberBodies(scope, member, use).Write();

    private ViewMember AsMethod(string name, MemberUse use, MemberBody body)
    {
        var parameters = scope.Copied.Parameters(member.Parameters(), areLast: use.Stored is null).ToList();
        if (use.Stored is not null)
            parameters.Add($"{scope.Copied.OnStoredValue(member)}{Types.Declared(Type)} {use.Stored}");
        if (scope.LikeType.IsGenericType && scope.Ranks.MayTieWithPlainMethod(member))
            parameters.Add(OverloadRanks.TieBreaker(Types.Local("_")));

        var preamble = scope.Copied.Preamble(member, isAccessor: member is not IMethodSymbol);
        var attributes = OverloadRanks.Attribute(scope.Ranks.Of(member)) + ViewScope.Inlined;
        var result = use.Result is null ? "void" : Types.Declared(use.Result);
        var own = (member as IMethodSymbol)?.TypeParameters ?? [];
        var signature = $"{result} {TypeNames.Identifier(name)}{Types.List(own)}({string.Join(", ", parameters)}){Types.Constraints(own)}";
        return new($"{preamble}{attributes}\npublic {signature} {body.Text}", body.Accessor);
    }
}
