using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Views;

/// <summary>One way to use a member of a like type: a call, a read, a write or a subscription.</summary>
/// <param name="Kind">The operation.</param>
/// <param name="Name">The member's name in the operation; null for an indexer.</param>
/// <param name="AfterReceiver">Writes the use in C#, such as <c>[i] = value</c>, from the arguments and the stored value.</param>
internal sealed record MemberUse(SiteKind Kind, string? Name, Func<string, string, string> AfterReceiver)
{
    /// <summary>The type of the result, if there is one.</summary>
    public ITypeSymbol? Result { get; init; }

    /// <summary>The parameter that holds a value to store, if there is one.</summary>
    public string? Stored { get; init; }
}

/// <summary>The body of a view's member, and the accessor that it calls, if any.</summary>
internal sealed record MemberBody(string Text, ViewAccessor? Accessor);

/// <summary>Writes the body of a view's member, and declares the accessor that it hands its operands to.</summary>
internal sealed class MemberBodies(ViewScope scope, ISymbol member, MemberUse use)
{
    // The position of the first input among an accessor's operands. The view's object comes before it.
    private const int FirstInput = 1;

    private OpenTypeNames Types => scope.Types;

    private ImmutableArray<ITypeParameterSymbol> TypeParameters => (member as IMethodSymbol)?.TypeParameters ?? [];

    public MemberBody Write()
    {
        var owner = Types.Erased(member.ContainingType);
        if (ViewMembers.NeedsRealInstance(member))
        {
            var instance = $"global::LikeTypes.CompilerServices.RealInstance.Of({scope.Receiver}, {Literals.Of(member.Name)})";
            return new($"=> (({owner}){instance}){use.AfterReceiver(OwnArguments(), use.Stored ?? "")};", Accessor: null);
        }

        // A cast copies a struct, so a mutation would be lost. And after a cast, C# could choose another member of the same name.
        var isMutableStruct = member.ContainingType is { IsValueType: true, IsReadOnly: false };
        var canCast = !isMutableStruct && !new DirectAccess(scope.Conversions, scope.Names).HasRivalInCSharp(member);

        var inputs = Inputs();
        var draft = Draft(inputs);
        var accessor = draft with { Unwrapped = DeclareUnwrapped(draft, inputs), Through = canCast ? Through(owner, inputs) : null };
        accessor = scope.Declare(accessor, TypeParameters, use.Result);

        List<string> operands = [scope.Underlying, .. inputs.Select(input => input.Expression)];
        var mayBeShadowed = canCast && scope.Ranks.MayBeShadowed(member, scope.Conversions);
        return new(scope.BodyCalling(accessor, operands, mayBeShadowed ? OnFirstDeclaration(accessor, operands[^1]) : null), accessor);
    }

    private static string Modifier(RefKind kind) =>
        kind switch
        {
            RefKind.None => "",
            RefKind.Out => "out ",
            RefKind.Ref => "ref ",
            _ => "in ",
        };

    /// <summary>The parameters of the view's member: those of the like type's, then the stored value.</summary>
    private List<Input> Inputs()
    {
        var parameters = member
            .Parameters()
            .Select(parameter => new Input(scope.Copied.NameOf(parameter), parameter.Type, parameter.RefKind));
        return use.Stored is null ? [.. parameters] : [.. parameters, new(use.Stored, member.ValueType()!, RefKind.None)];
    }

    /// <summary>The arguments that pass the view member's own parameters on.</summary>
    private string OwnArguments()
    {
        var inputs = Inputs().Take(member.Parameters().Length);
        return string.Join(", ", inputs.Select(input => Modifier(input.Kind) + input.Expression));
    }

    private ViewAccessor Draft(List<Input> inputs)
    {
        var prefix = use.Kind switch
        {
            SiteKind.GetMember or SiteKind.GetIndex => "Get_",
            SiteKind.InvokeMember => "Call_",
            _ => "Set_",
        };
        return new(prefix + (use.Name ?? "Item"), use.Kind, use.Name)
        {
            Operands = [ViewOperand.Object, .. inputs.Select(input => new ViewOperand(Types.Erased(input.Type), input.Passing))],
            Options = member is IEventSymbol ? SiteOptions.SpecialName : SiteOptions.None,
        };
    }

    /// <summary>The use on a real instance, written with the accessor's parameters.</summary>
    private string Through(string owner, List<Input> inputs)
    {
        var arguments = member
            .Parameters()
            .Select(parameter => Modifier(parameter.RefKind) + Value.Variable(FirstInput + parameter.Ordinal));
        return $"(({owner}){Value.Variable(0)}){use.AfterReceiver(string.Join(", ", arguments), Value.Variable(inputs.Count))}";
    }

    /// <summary>
    /// If an argument is a view, declares a second accessor that passes the view's object instead. It serves the classes whose member
    /// takes no view.
    /// </summary>
    private (ViewAccessor, string)? DeclareUnwrapped(ViewAccessor draft, List<Input> inputs)
    {
        if (!inputs.Any(input => input.IsView))
            return null;

        var operands = draft.Operands.ToList();
        var arguments = draft.Parameters.Select(parameter => parameter.Argument).ToList();
        for (var i = 0; i < inputs.Count; i++)
        {
            if (!inputs[i].IsView)
                continue;
            var position = FirstInput + i;
            operands[position] = ViewOperand.Object;
            arguments[position] += (inputs[i].Type.IsNullable() ? "?." : ".") + ViewTypes.Underlying;
        }

        return (scope.Declare(draft with { Operands = [.. operands] }, TypeParameters, use.Result), string.Join(", ", arguments));
    }

    /// <summary>The use through the class that first declares the member, where no derived class's overload can take its place.</summary>
    private string OnFirstDeclaration(ViewAccessor accessor, string storedValue)
    {
        var root = Types.Erased(OverloadRanks.RootOf(member).ContainingType);

        // The first declaration may have a wider result than a covariant override.
        var cast = use.Result is { IsReferenceType: true } ? $"({accessor.Result})(object)" : "";
        return $"{cast}(({root}){scope.Underlying}){use.AfterReceiver(OwnArguments(), storedValue)}";
    }

    private sealed record Input(string Name, ITypeSymbol Type, RefKind Kind)
    {
        public string Expression => ViewScope.WithoutDynamic(Name, Type, Kind);

        public bool IsView => Kind == RefKind.None && Type.IsViewOrNullableView();

        public Passing Passing =>
            Kind switch
            {
                RefKind.None => Type.IsDynamic() ? Passing.View : Passing.Value,
                RefKind.Out => Passing.Out,
                _ => Passing.Ref,
            };
    }
}
