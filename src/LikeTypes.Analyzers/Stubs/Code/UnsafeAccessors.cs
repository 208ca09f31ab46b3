using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Reaches members that generated code may not name through UnsafeAccessor, where the framework has it. Such a call is direct.</summary>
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
        List<(string? Declaration, Fragment? Argument)> parameters =
        [
            .. isConstructor ? [] : new[] { Owner(method, receiver) },
            .. method.Parameters.Select(parameter =>
                (Declare(parameter.Type, $"p{parameter.Ordinal + 1}", parameter.RefKind), (Fragment?)arguments[parameter.Ordinal].Passed)
            ),
        ];
        var returnsByName = names.Of(result) is null;
        if (
            parameters.Any(parameter => parameter.Declaration is null || parameter.Argument is null)
            || (returnsByName && ByName(result) is null)
        )
            return null;

        var attribute = isConstructor
            ? "UnsafeAccessorKind.Constructor"
            : $"UnsafeAccessorKind.{(method.IsStatic ? "Static" : "")}Method, Name = {Literals.Of(method.MetadataName)}";
        var name = declarations.Add(
            new Snippet(
                $"Access_{TypeNames.Hint(method.ContainingType)}_{method.Name}",
                $"[UnsafeAccessor({attribute})]{(returnsByName ? $" [return: {ByName(result)}]" : "")}\n"
                    + $"internal static extern {names.Erased(result)} ",
                $"({string.Join(", ", parameters.Select(parameter => parameter.Declaration))});"
            )
        );
        return new(name, Fragment.List(parameters.Select(parameter => parameter.Argument!)));
    }

    /// <summary>A variable for a field, or for the one behind an event.</summary>
    public MemberCall? Field(ISymbol field, Receiver receiver, string? typeName = null)
    {
        if (
            !CanReach(field)
            || names.Of(field.ValueType()!) is not { } type
            || field is IFieldSymbol { IsVolatile: true }
            || Owner(field, receiver) is not ({ } declaration, { } argument)
        )
        {
            return null;
        }

        var text =
            $"[UnsafeAccessor(UnsafeAccessorKind.{(field.IsStatic ? "Static" : "")}Field, Name = {Literals.Of(field.MetadataName)})]\n"
            + $"internal static extern ref {typeName ?? type} ";
        var accessor = new Snippet($"Access_{TypeNames.Hint(field.ContainingType)}_{field.Name}", Fragment.Of(text), $"({declaration});");
        return new(declarations.Add(accessor), argument);
    }

    // A project may declare the attribute itself, for a runtime that knows nothing of it.
    private static bool IsInFramework(Compilation compilation, string attribute) =>
        compilation.ObjectType.ContainingAssembly.GetTypeByMetadataName("System.Runtime.CompilerServices." + attribute)
            is { DeclaredAccessibility: Accessibility.Public };

    private bool CanReach(ISymbol member) =>
        _exist && member.ContainingType is { IsGenericType: false, IsAnonymousType: false, TypeKind: TypeKind.Class or TypeKind.Struct };

    private (string? Declaration, Fragment? Argument) Owner(ISymbol member, Receiver? receiver)
    {
        var owner = member.ContainingType;
        if (member.IsStatic)
            return (
                owner.IsStatic ? DeclareByName(owner, "owner") : Declare(owner, "owner", RefKind.None),
                owner.IsStatic ? Fragment.Null : $"default({names.Erased(owner)})"
            );
        if (!owner.IsValueType)
            return (
                Declare(owner, "owner", RefKind.None),
                names.Of(owner) is null ? receiver!.Variable : direct.Instance(receiver!, owner, mayMutate: false)
            );
        return (
            Declare(owner, "owner", RefKind.Ref),
            names.Of(owner) is { } type
                ? Fragment.Of(
                    $"ref {(receiver!.Declared is null ? Fragment.Of($"Unsafe.Unbox<{type}>({receiver.Variable})") : receiver.Variable)}"
                )
                : null
        );
    }

    private string? Declare(ITypeSymbol type, string name, RefKind refKind) =>
        names.Of(type) is { } spelled ? $"{Argument.Modifier(refKind)}{spelled} {name}"
        : refKind == RefKind.None ? DeclareByName(type, name)
        : null;

    private string? DeclareByName(ITypeSymbol type, string name) => ByName(type) is { } attribute ? $"[{attribute}] object {name}" : null;

    private string? ByName(ITypeSymbol type) =>
        _takeTypesByName
        && type is INamedTypeSymbol { IsReferenceType: true, IsGenericType: false, IsAnonymousType: false } named
        && SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly)
            ? $"UnsafeAccessorType({Literals.Of(named.FullMetadataName())})"
            : null;
}
