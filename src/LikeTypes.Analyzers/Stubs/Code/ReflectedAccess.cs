namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Reaches a chosen member by reflection, where nothing else can. Each member is looked up once, and shown to the trimmer.</summary>
internal sealed class ReflectedAccess(
    Compilation compilation,
    TypeNames names,
    TypeHandles handles,
    DirectAccess direct,
    Declarations declarations
)
{
    public const string Suppression = "System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessageAttribute";

    /// <summary>The test of a case that can only copy a variable in and out, where the binder passes the variable itself.</summary>
    public static readonly Fragment WithoutRuntimeBinder = Fragment.Invariant($"!DynamicSite.IsRuntimeBinderEnabled");

    private const string HandlePrefix = "Reflected_";

    private readonly bool _canSuppress = names.CanUse(compilation.GetTypeByMetadataName(Suppression));

    public StubCase? Call(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments)
    {
        if (
            method.Parameters.Any(parameter => parameter.Type.IsRefLikeType)
            || method.ReturnType.IsRefLikeType
            || arguments.Any(argument => argument.Code.Text == Literals.Missing)
            || direct.HasTwin(method)
            || Target(method, receiver) is not { } target
            || Method(method) is not { } handle
        )
        {
            return null;
        }

        Fragment values =
            arguments.Count == 0 ? Fragment.Null : $"new object[] {{ {Fragment.Join(", ", arguments.Select(argument => argument.Code))} }}";
        if (arguments.All(argument => argument.RefKind == RefKind.None))
            return StubCase.Giving($"{handle}.Call({target}, {values})");

        var copies = method
            .Parameters.Where(parameter => parameter.RefKind != RefKind.None)
            .Select(parameter =>
                Fragment.Of($"{arguments[parameter.Ordinal].Code} = {handles.As($"arguments[{parameter.Ordinal}]", parameter.Type)};")
            );
        return new([WithoutRuntimeBinder], Fragment.Variable("returned"))
        {
            Steps = [$"var arguments = {values};", $"var returned = {handle}.Call({target}, arguments);", .. copies],
        };
    }

    public Fragment? Read(ISymbol field, Receiver receiver) =>
        Field(field) is { } handle ? Fragment.Of($"{handle}.Read({receiver.Variable})") : null;

    public Fragment? Write(ISymbol field, Receiver receiver, Fragment value) =>
        Target(field, receiver) is { } target && Field(field) is { } handle ? Fragment.Of($"{handle}.Write({target}, {value})") : null;

    // Reflection would change a copy of a struct that is not boxed.
    private static Fragment? Target(ISymbol member, Receiver? receiver) =>
        member is { IsStatic: true } or IMethodSymbol { MethodKind: MethodKind.Constructor } ? Fragment.Null
        : receiver!.Declared is { IsValueType: true, IsReadOnly: false } ? null
        : receiver.Variable;

    private static Fragment TypeArray(List<Fragment?> types) =>
        types.Count == 0 ? Fragment.Of($"Type.EmptyTypes") : Fragment.Of($"new[] {{ {Fragment.List(types!)} }}");

    private Fragment? Method(IMethodSymbol method)
    {
        var typeArguments = method.TypeArguments.Select(handles.Of).ToList();
        var signature = method
            .Parameters.Select(parameter =>
                handles.Of(parameter.Type) is { } type
                    ? Fragment.Of($"{type}{(parameter.RefKind == RefKind.None ? "" : ".MakeByRefType()")}")
                    : null
            )
            .Append(handles.Of(method.ReturnType))
            .ToList();
        if (typeArguments.Contains(null) || signature.Contains(null))
            return null;

        Fragment keep =
            method.MethodKind == MethodKind.Constructor
                ? Fragment.Of($"GetConstructors(HiddenMember.Declared)")
                : Fragment.Of($"GetMethod({Literals.Of(method.MetadataName)}, HiddenMember.Declared){Instantiation(method)}");
        return Handle(method, "Method", $", {TypeArray(typeArguments)}, {TypeArray(signature)}", keep);
    }

    /// <summary>Native AOT has code for a generic method only with the type arguments that it sees.</summary>
    private Fragment Instantiation(IMethodSymbol method)
    {
        var arguments = method
            .TypeArguments.Select(type =>
                names.Of(type) is { } name ? Fragment.Of($"typeof({name})")
                : type is INamedTypeSymbol { IsGenericType: false } named ? handles.Definition(named)
                : null
            )
            .ToList();
        return _canSuppress && arguments.Count > 0 && !arguments.Contains(null)
            ? $".MakeGenericMethod({Fragment.List(arguments!)})"
            : Fragment.Empty;
    }

    private Fragment? Field(ISymbol field) =>
        Handle(field, "Field", Fragment.Empty, $"GetField({Literals.Of(field.MetadataName)}, HiddenMember.Declared)");

    private Fragment? Handle(ISymbol member, string kind, Fragment details, Fragment keep)
    {
        if (handles.Of(member.ContainingType) is not { } owner)
            return null;
        Fragment kept = handles.Definition(member.ContainingType) is { } definition ? $"{definition}.{keep}" : Fragment.Null;
        return declarations.Once(
            $"{HandlePrefix}{TypeNames.Hint(member.ContainingType)}_{member.Name}",
            "HiddenMember",
            $"HiddenMember.{kind}({owner}, {Literals.Of(member.MetadataName)}{details}, keep: () => {kept})",
            CodeFacts.UsesReflection
        );
    }
}
