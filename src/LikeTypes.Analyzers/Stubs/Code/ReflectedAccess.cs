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
    public const string WithoutRuntimeBinder = "!DynamicSite.IsRuntimeBinderEnabled";

    private const string HandlePrefix = "Reflected_";

    private readonly bool _canSuppress = names.CanUse(compilation.GetTypeByMetadataName(Suppression));

    public static bool IsUsedBy(StubCase call) => call.Code.Any(code => code.Contains(HandlePrefix));

    public StubCase? Call(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments)
    {
        if (
            method.Parameters.Any(parameter => parameter.Type.IsRefLikeType)
            || method.ReturnType.IsRefLikeType
            || arguments.Any(argument => argument.Code == Literals.Missing)
            || direct.HasTwin(method)
            || Target(method, receiver) is not { } target
            || Method(method) is not { } handle
        )
        {
            return null;
        }

        var values = arguments.Count == 0 ? "null" : $"new object[] {{ {string.Join(", ", arguments.Select(argument => argument.Code))} }}";
        if (arguments.All(argument => argument.RefKind == RefKind.None))
            return StubCase.Giving($"{handle}.Call({target}, {values})");

        var copies = method
            .Parameters.Where(parameter => parameter.RefKind != RefKind.None)
            .Select(parameter => $"{arguments[parameter.Ordinal].Code} = {handles.As($"arguments[{parameter.Ordinal}]", parameter.Type)};");
        return new([WithoutRuntimeBinder], "returned")
        {
            Steps = [$"var arguments = {values};", $"var returned = {handle}.Call({target}, arguments);", .. copies],
        };
    }

    public string? Read(ISymbol field, Receiver receiver) => Field(field) is { } handle ? $"{handle}.Read({receiver.Variable})" : null;

    public string? Write(ISymbol field, Receiver receiver, string value) =>
        Target(field, receiver) is { } target && Field(field) is { } handle ? $"{handle}.Write({target}, {value})" : null;

    // Reflection would change a copy of a struct that is not boxed.
    private static string? Target(ISymbol member, Receiver? receiver) =>
        member is { IsStatic: true } or IMethodSymbol { MethodKind: MethodKind.Constructor } ? "null"
        : receiver!.Declared is { IsValueType: true, IsReadOnly: false } ? null
        : receiver.Variable;

    private static string TypeArray(List<string?> types) =>
        types.Count == 0 ? "Type.EmptyTypes" : $"new[] {{ {string.Join(", ", types)} }}";

    private string? Method(IMethodSymbol method)
    {
        var typeArguments = method.TypeArguments.Select(handles.Of).ToList();
        var signature = method
            .Parameters.Select(parameter =>
                handles.Of(parameter.Type) is { } type ? type + (parameter.RefKind == RefKind.None ? "" : ".MakeByRefType()") : null
            )
            .Append(handles.Of(method.ReturnType))
            .ToList();
        if (typeArguments.Contains(null) || signature.Contains(null))
            return null;

        var keep =
            method.MethodKind == MethodKind.Constructor
                ? "GetConstructors(HiddenMember.Declared)"
                : $"GetMethod({Literals.Of(method.MetadataName)}, HiddenMember.Declared){Instantiation(method)}";
        return Handle(method, "Method", $", {TypeArray(typeArguments)}, {TypeArray(signature)}", keep);
    }

    /// <summary>Native AOT has code for a generic method only with the type arguments that it sees.</summary>
    private string Instantiation(IMethodSymbol method)
    {
        var arguments = method
            .TypeArguments.Select(type =>
                names.Of(type) is { } name ? $"typeof({name})"
                : type is INamedTypeSymbol { IsGenericType: false } named ? handles.Definition(named)
                : null
            )
            .ToList();
        return _canSuppress && arguments.Count > 0 && !arguments.Contains(null)
            ? $".MakeGenericMethod({string.Join(", ", arguments)})"
            : "";
    }

    private string? Field(ISymbol field) =>
        Handle(field, "Field", "", $"GetField({Literals.Of(field.MetadataName)}, HiddenMember.Declared)");

    private string? Handle(ISymbol member, string kind, string details, string keep)
    {
        if (handles.Of(member.ContainingType) is not { } owner)
            return null;
        var kept = handles.Definition(member.ContainingType) is { } definition ? $"{definition}.{keep}" : "null";
        return declarations.Once(
            $"{HandlePrefix}{TypeNames.Hint(member.ContainingType)}_{member.Name}",
            "HiddenMember",
            $"HiddenMember.{kind}({owner}, {Literals.Of(member.MetadataName)}{details}, keep: () => {kept})"
        );
    }
}
