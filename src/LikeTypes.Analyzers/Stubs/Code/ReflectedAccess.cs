namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Reaches a chosen member by reflection, where nothing else can. Each member is looked up once, and shown to the trimmer.
/// </summary>
internal sealed class ReflectedAccess(
    Compilation compilation,
    TypeNames names,
    TypeHandles handles,
    DirectAccess direct,
    Declarations declarations
)
{
    public const string Suppression = "System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessageAttribute";

    private readonly bool _canSuppress = names.CanUse(compilation.GetTypeByMetadataName(Suppression));

    public StubCase? Call(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments)
    {
        if (!CanInvoke(method, arguments) || Target(method, receiver) is not { } target || MethodHandle(method) is not { } handle)
            return null;

        var values = Fragment.List(arguments.Select(argument => argument.Code));
        Fragment array = arguments.Count == 0 ? Fragment.Null : $"new object[] {{ {values} }}";
        if (arguments.All(argument => argument.RefKind == RefKind.None))
            return StubCase.Returning($"{handle}.Call({target}, {array})");

        var returned = Fragment.Variable("returned");
        List<Fragment> steps = [$"var arguments = {array};", $"var {returned} = {handle}.Call({target}, arguments);"];
        foreach (var parameter in method.Parameters.Where(parameter => parameter.RefKind != RefKind.None))
        {
            var value = handles.As($"arguments[{parameter.Ordinal}]", parameter.Type);
            steps.Add($"{arguments[parameter.Ordinal].Code} = {value};");
        }

        // Reflection can only copy a variable in and out, where the binder passes the variable itself.
        return new([RuntimeBinder.IsOff], returned) { Steps = [.. steps] };
    }

    public Fragment? Read(ISymbol field, Receiver receiver)
    {
        if (FieldHandle(field) is not { } handle)
            return null;
        return $"{handle}.Read({receiver.Variable})";
    }

    public Fragment? Write(ISymbol field, Receiver receiver, Fragment value)
    {
        if (Target(field, receiver) is not { } target || FieldHandle(field) is not { } handle)
            return null;
        return $"{handle}.Write({target}, {value})";
    }

    private static Fragment? Target(ISymbol member, Receiver? receiver)
    {
        if (member is { IsStatic: true } or IMethodSymbol { MethodKind: MethodKind.Constructor })
            return Fragment.Null;

        // Reflection boxes an unboxed struct, which copies it, so a mutation would be lost.
        return receiver!.Declared is { IsValueType: true, IsReadOnly: false } ? null : receiver.Variable;
    }

    private static Fragment TypeArray(List<Fragment> types) =>
        types.Count == 0 ? Fragment.Of("Type.EmptyTypes") : $"new[] {{ {Fragment.List(types)} }}";

    private bool CanInvoke(IMethodSymbol method, IReadOnlyList<Argument> arguments) =>
        !method.ReturnType.IsRefLikeType
        && !method.Parameters.Any(parameter => parameter.Type.IsRefLikeType)
        && !arguments.Any(argument => argument.IsMissing)
        && !direct.HasTwin(method);

    private Fragment? MethodHandle(IMethodSymbol method)
    {
        var parameters = method.Parameters.Select(parameter => handles.OfParameter(parameter.Type, parameter.RefKind != RefKind.None));
        var signature = Fragment.AllOrNull([.. parameters, handles.Of(method.ReturnType)]);
        if (signature is null || handles.Of(method.TypeArguments) is not { } typeArguments)
            return null;

        var keep = Fragment.Of("GetConstructors(HiddenMember.Declared)");
        if (method.MethodKind != MethodKind.Constructor)
            keep = $"GetMethod({Literals.Of(method.MetadataName)}, HiddenMember.Declared){Instantiation(method)}";
        return Handle(method, "Method", $", {TypeArray(typeArguments)}, {TypeArray(signature)}", keep);
    }

    /// <summary>Native AOT has code for a generic method only with the type arguments that it sees.</summary>
    private Fragment Instantiation(IMethodSymbol method)
    {
        if (!_canSuppress || method.Arity == 0 || Fragment.AllOrNull([.. method.TypeArguments.Select(ForTrimmer)]) is not { } arguments)
            return Fragment.Empty;
        return $".MakeGenericMethod({Fragment.List(arguments)})";
    }

    private Fragment? ForTrimmer(ITypeSymbol type)
    {
        if (names.Of(type) is not null)
            return handles.Of(type);
        return type is INamedTypeSymbol { IsGenericType: false } named ? handles.Definition(named) : null;
    }

    private Fragment? FieldHandle(ISymbol field) =>
        Handle(field, "Field", Fragment.Empty, $"GetField({Literals.Of(field.MetadataName)}, HiddenMember.Declared)");

    /// <param name="member">The member.</param>
    /// <param name="factory">The method of <c>HiddenMember</c> that finds it.</param>
    /// <param name="moreArguments">What that method takes after the owner and the name.</param>
    /// <param name="keep">A look-up of the member that never runs, and that makes the trimmer keep it.</param>
    private Fragment? Handle(ISymbol member, string factory, Fragment moreArguments, Fragment keep)
    {
        if (handles.Of(member.ContainingType) is not { } owner)
            return null;

        Fragment kept = handles.Definition(member.ContainingType) is { } definition ? $"{definition}.{keep}" : Fragment.Null;
        Fragment lookUp = $"HiddenMember.{factory}({owner}, {Literals.Of(member.MetadataName)}{moreArguments}, keep: () => {kept})";
        var name = $"Reflected_{TypeNames.Hint(member.ContainingType)}_{member.Name}";
        return declarations.Once(name, "HiddenMember", lookUp, CodeFacts.UsesReflection);
    }
}
