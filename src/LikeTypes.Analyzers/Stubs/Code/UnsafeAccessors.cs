using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Reaches members that generated code may not name, through <c>[UnsafeAccessor]</c> where the framework has it. The runtime makes
/// such a call a direct one. Each method returns null where no accessor can be declared.
/// </summary>
internal sealed class UnsafeAccessors(Compilation compilation, TypeNames names, DirectAccess direct, Declarations declarations)
{
    private readonly bool _exist = IsInFramework(compilation, "UnsafeAccessorAttribute");
    private readonly bool _takeTypesByName = IsInFramework(compilation, "UnsafeAccessorTypeAttribute");

    public MemberCall? Call(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments)
    {
        if (!CanReach(method) || method is { Arity: > 0 } or { MethodKind: MethodKind.DelegateInvoke })
            return null;

        var isConstructor = method.MethodKind == MethodKind.Constructor;
        var result = isConstructor ? method.ContainingType : method.ReturnType;
        List<Passed?> passed = isConstructor ? [] : [Owner(method, receiver)];
        passed.AddRange(method.Parameters.Select(parameter => Pass(parameter, arguments[parameter.Ordinal])));
        if (passed.Contains(null) || ResultAttribute(result) is not { } resultAttribute)
            return null;

        var kind = isConstructor ? "UnsafeAccessorKind.Constructor" : KindAndName(method, "Method");
        return Declare(method, $"[UnsafeAccessor({kind})]{resultAttribute}", names.Erased(result), [.. passed.OfType<Passed>()]);
    }

    /// <summary>A variable for a field, or for the one behind an event.</summary>
    /// <param name="field">The field or the event.</param>
    /// <param name="receiver">The object that has the field.</param>
    /// <param name="typeName">Another spelling of its type, such as one that keeps <c>dynamic</c>.</param>
    public MemberCall? Field(ISymbol field, Receiver receiver, string? typeName = null)
    {
        if (!CanReach(field) || field is IFieldSymbol { IsVolatile: true })
            return null;
        if (names.Of(field.ValueType()!) is not { } type || Owner(field, receiver) is not { } owner)
            return null;
        return Declare(field, $"[UnsafeAccessor({KindAndName(field, "Field")})]", $"ref {typeName ?? type}", [owner]);
    }

    // A project may declare the attribute itself, for a runtime that knows nothing of it.
    private static bool IsInFramework(Compilation compilation, string attribute)
    {
        var type = compilation.ObjectType.ContainingAssembly.GetTypeByMetadataName("System.Runtime.CompilerServices." + attribute);
        return type?.DeclaredAccessibility == Accessibility.Public;
    }

    private static string KindAndName(ISymbol member, string kind) =>
        $"UnsafeAccessorKind.{(member.IsStatic ? "Static" : "")}{kind}, Name = {Literals.Of(member.MetadataName)}";

    private static Passed? Pass(string? declaration, Fragment? argument) =>
        declaration is null || argument is null ? null : new(declaration, argument);

    private bool CanReach(ISymbol member) =>
        _exist && member.ContainingType is { IsGenericType: false, IsAnonymousType: false, TypeKind: TypeKind.Class or TypeKind.Struct };

    private MemberCall Declare(ISymbol member, string attributes, string returnType, List<Passed> passed)
    {
        var parameters = string.Join(", ", passed.Select(value => value.Declaration));
        var name = $"Access_{TypeNames.Hint(member.ContainingType)}_{member.Name}";
        var accessor = declarations.Add(new Snippet(name, $"{attributes}\ninternal static extern {returnType} ", $"({parameters});"));
        return new(accessor, Fragment.List(passed.Select(value => value.Argument)));
    }

    private Passed? Pass(IParameterSymbol parameter, Argument argument) =>
        Pass(DeclareParameter(parameter.Type, $"p{parameter.Ordinal + 1}", parameter.RefKind), argument.Passed);

    /// <summary>The first parameter of an accessor. For a static member only its type counts.</summary>
    private Passed? Owner(ISymbol member, Receiver? receiver)
    {
        const string Name = "owner";
        var owner = member.ContainingType;
        if (owner.IsStatic)
            return Pass(DeclareByName(owner, Name), Fragment.Null);
        if (member.IsStatic)
            return Pass(DeclareParameter(owner, Name, RefKind.None), $"default({names.Erased(owner)})");

        var type = names.Of(owner);
        if (!owner.IsValueType)
        {
            var instance = type is null ? receiver!.Variable : direct.Instance(receiver!, owner, mayMutate: false);
            return Pass(DeclareParameter(owner, Name, RefKind.None), instance);
        }

        Fragment variable = receiver!.Declared is null ? $"Unsafe.Unbox<{type}>({receiver.Variable})" : receiver.Variable;
        return Pass(DeclareParameter(owner, Name, RefKind.Ref), $"ref {variable}");
    }

    private string? ResultAttribute(ITypeSymbol type)
    {
        if (names.Of(type) is not null)
            return "";
        return TypeByName(type) is { } attribute ? $" [return: {attribute}]" : null;
    }

    private string? DeclareParameter(ITypeSymbol type, string name, RefKind refKind)
    {
        if (names.Of(type) is { } spelled)
            return $"{Argument.Modifier(refKind)}{spelled} {name}";
        return refKind == RefKind.None ? DeclareByName(type, name) : null;
    }

    private string? DeclareByName(ITypeSymbol type, string name) =>
        TypeByName(type) is { } attribute ? $"[{attribute}] object {name}" : null;

    /// <summary>From .NET 10 on, an accessor can take a class that it cannot name as an object, with the name in an attribute.</summary>
    private string? TypeByName(ITypeSymbol type)
    {
        var isOwn = type.IsInAssemblyOf(compilation);
        if (!_takeTypesByName || !isOwn)
            return null;
        if (type is not INamedTypeSymbol { IsReferenceType: true, IsGenericType: false, IsAnonymousType: false } named)
            return null;
        return $"UnsafeAccessorType({Literals.Of(named.FullMetadataName())})";
    }

    /// <summary>One parameter of an accessor, and what the call gives it.</summary>
    private sealed record Passed(string Declaration, Fragment Argument);
}
