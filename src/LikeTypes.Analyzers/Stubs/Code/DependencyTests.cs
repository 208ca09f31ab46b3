using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Guards cases against other versions of the project's dependencies and of .NET. Plain <see langword="dynamic"/> binds
/// to what is loaded, so a case that depends on another assembly's type checks, once, that the type is as it was compiled
/// against. If not, the operation goes to the runtime binder. Without that binder nothing is checked: the case is all there is.
/// </summary>
internal sealed class DependencyTests(Compilation compilation, TypeHandles handles, Declarations declarations, bool usesRuntimeBinder)
{
    private const string GatePrefix = "SameDependency_";
    private const string FrameworkPrefix = "SameFramework_";

    // .NET 5 and later number their assemblies by the runtime's version.
    private const int FirstNumberedRuntime = 5;

    private readonly Dictionary<(ISymbol Type, string Aspect), Fragment> _known = [];

    /// <summary>Whether the assembly is part of .NET, which adds members but removes none.</summary>
    public static bool IsFramework(IAssemblySymbol assembly) =>
        (assembly.Name is "mscorlib" or "netstandard" or "System" || assembly.Name.StartsWith("System.", StringComparison.Ordinal))
        && BitConverter.ToString([.. assembly.Identity.PublicKeyToken]).Replace("-", "")
            is "B03F5F7F11D50A3A"
                or "B77A5C561934E089"
                or "CC7B13FFCD2DDD51"
                or "7CEC85D7BEA7798E"
                or "31BF3856AD364E35";

    /// <summary>One test for several.</summary>
    public Fragment All(string name, IEnumerable<Fragment> tests) =>
        declarations.Once(
            "SameDependencies_" + name,
            "bool",
            Fragment.Join(" && ", tests.Distinct().OrderBy(test => test.Text, StringComparer.Ordinal))
        );

    /// <summary>The test that a type declares no other members with this name; none if that cannot change.</summary>
    /// <param name="type">The type.</param>
    /// <param name="name">The members' name.</param>
    /// <param name="canBeOutdone">Whether a new member could be chosen instead. If not, only the loss of the chosen one matters.</param>
    public IEnumerable<Fragment> Members(ITypeSymbol type, string name, bool canBeOutdone)
    {
        var isOperator = name.StartsWith("op_", StringComparison.Ordinal);
        if (
            Foreign(type) is not { } definition
            || IsFixed(definition)
            || (isOperator && HasLanguageOperators(definition))
            || (!canBeOutdone && IsFramework(definition.ContainingAssembly))
        )
        {
            return [];
        }

        var seesInternals = definition.ContainingAssembly.GivesAccessTo(compilation.Assembly);
        string Arguments() =>
            $"{Literals.Of(name)}, {(seesInternals ? "true" : "false")}, {Literals.Of(ApiText.Members(definition, name, seesInternals))}";
        return [Test(definition, "HasMembers", name, Arguments)];
    }

    /// <summary>The tests that these types convert to one another as they did.</summary>
    public IEnumerable<Fragment> Conversions(IReadOnlyList<ITypeSymbol> types)
    {
        // By variance, a generic type converts as its type arguments do.
        var involved = types
            .SelectMany(WithParts)
            .SelectMany(type => type.SelfAndSupertypes().SelectMany(super => super.Parts()).Prepend(type))
            .ToList();
        var involvesInterface = involved.Any(type => type.TypeKind == TypeKind.Interface);
        var definitions = involved.SelectMany(type => type.SelfAndBaseTypes()).Select(Foreign).OfType<INamedTypeSymbol>();
        foreach (var definition in definitions.Where(type => !IsFixed(type)))
        {
            if (!HasLanguageOperators(definition) && definition.TypeKind != TypeKind.Interface)
                yield return Test(definition, "HasConversions", "", () => Literals.Of(ApiText.Conversions(definition)));
            if (involvesInterface || definition is { TypeKind: TypeKind.Delegate, IsGenericType: true })
                yield return Test(definition, "HasInterfaces", "", () => Literals.Of(ApiText.Interfaces(definition)));
        }
    }

    private static IEnumerable<ITypeSymbol> WithParts(ITypeSymbol type) => type.Parts().SelectMany(WithParts).Prepend(type);

    private static bool IsFixed(INamedTypeSymbol type) =>
        type.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
        || (type.TypeKind == TypeKind.Delegate && IsFramework(type.ContainingAssembly))
        || type.Is("System.Dynamic", "ExpandoObject")
        || type.Is("System.Dynamic", "DynamicObject");

    private static bool HasLanguageOperators(INamedTypeSymbol type) =>
        type.TypeKind is TypeKind.Enum or TypeKind.Delegate
        || (type.SpecialType is not (SpecialType.None or SpecialType.System_DateTime) && !type.IsNativeInteger());

    private INamedTypeSymbol? Foreign(ITypeSymbol type) =>
        usesRuntimeBinder
        && type is INamedTypeSymbol { TypeKind: not TypeKind.Error, ContainingAssembly: { } owner } named
        && !SymbolEqualityComparer.Default.Equals(owner, compilation.Assembly)
            ? named.OriginalDefinition
            : null;

    private Fragment Test(INamedTypeSymbol type, string method, string member, Func<string> arguments)
    {
        if (_known.TryGetValue((type, method + member), out var known))
            return known;

        // .NET removes no member, but another dependency may have lost the one that the case calls.
        var isGate = !IsFramework(type.ContainingAssembly);
        var prefix = isGate ? GatePrefix : FrameworkPrefix;
        var facts = CodeFacts.TestsDependency | (isGate ? CodeFacts.Gate : CodeFacts.None);
        Fragment check = handles.Definition(type) is { } handle
            ? $"Dependency.{method}(() => {handle}, {RuntimeOf(type.ContainingAssembly)}, {arguments()})"
            : Fragment.False;
        var name = $"{prefix}{TypeNames.Hint(type)}_{(member.Length > 0 ? member : method)}";
        var test = declarations.Once(name, "bool", $"{ReflectedAccess.WithoutRuntimeBinder} || {check}", facts);
        return _known[(type, method + member)] = test;
    }

    private int RuntimeOf(IAssemblySymbol assembly)
    {
        var runtime = compilation.ObjectType.ContainingAssembly.Identity.Version.Major;
        return runtime >= FirstNumberedRuntime && IsFramework(assembly) && assembly.Identity.Version.Major == runtime ? runtime : 0;
    }
}
