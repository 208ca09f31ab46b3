using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Guards cases against other versions of the project's dependencies and of .NET. Plain <see langword="dynamic"/> binds
/// to what is loaded, so a case that depends on another assembly's type checks, once, that the type is as it was compiled
/// against. If not, the operation goes to the runtime binder. Without that binder nothing is checked: the case is all there is.
/// </summary>
internal sealed class DependencyTests(Compilation compilation, TypeHandles handles, Declarations declarations, bool usesRuntimeBinder)
{
    // .NET 5 and later number their assemblies by the runtime's version.
    private const int FirstNumberedRuntime = 5;

    // Tests that many cases repeat are combined into one from this many on.
    private const int MinCombined = 3;

    private readonly Dictionary<(ISymbol Type, string Aspect), Fragment> _tests = [];
    private readonly Dictionary<ITypeSymbol, Involvement> _involvements = new(SymbolEqualityComparer.Default);

    /// <summary>Combines several tests into one, which is evaluated once.</summary>
    public Fragment All(string name, IEnumerable<Fragment> tests, CodeFacts facts = CodeFacts.None)
    {
        var sorted = tests.Distinct().OrderBy(test => test.Text, StringComparer.Ordinal);
        return declarations.Once("SameDependencies_" + name, "bool", Fragment.Join(" && ", sorted), facts);
    }

    /// <summary>Combines the gates into one test and the other tests into another, where there are enough of them.</summary>
    public List<Fragment> Combined(string name, IEnumerable<Fragment> tests)
    {
        var combined = new List<Fragment>();
        foreach (var alike in tests.Distinct().GroupBy(test => test.Facts))
        {
            if (alike.Count() < MinCombined)
                combined.AddRange(alike);
            else
                combined.Add(All(name, alike, alike.Key));
        }

        return combined;
    }

    /// <summary>The test that a type declares no other members with this name; none if that cannot change.</summary>
    /// <param name="type">The type.</param>
    /// <param name="name">The members' name.</param>
    /// <param name="canBeOutdone">Whether a new member could be chosen instead. If not, only the loss of the chosen one matters.</param>
    public IEnumerable<Fragment> Members(ITypeSymbol type, string name, bool canBeOutdone)
    {
        if (Changeable(type) is not { } definition)
            return [];

        var isIgnoredOperator = name.StartsWith("op_", StringComparison.Ordinal) && definition.HasLanguageOperators();
        if (isIgnoredOperator || (!canBeOutdone && Frameworks.Contains(definition.ContainingAssembly)))
            return [];

        string Arguments()
        {
            var seesInternals = definition.ContainingAssembly.GivesAccessTo(compilation.Assembly);
            return $"{Literals.Of(name)}, {Literals.Of(seesInternals)}, {Literals.Of(ApiText.Members(definition, name, seesInternals))}";
        }

        return [Test(definition, "HasMembers", name, Arguments)];
    }

    /// <summary>Whether a conversion from or to the type may depend on which interfaces another type has.</summary>
    public bool InvolvesInterface(ITypeSymbol type) => usesRuntimeBinder && InvolvementOf(type).HasInterface;

    /// <summary>The tests that a type converts to others as it did.</summary>
    /// <param name="type">The type.</param>
    /// <param name="interfacesMatter">Whether this type, or another in the conversion, involves an interface.</param>
    public IEnumerable<Fragment> Conversions(ITypeSymbol type, bool interfacesMatter)
    {
        if (!usesRuntimeBinder)
            yield break;

        foreach (var definition in InvolvementOf(type).Definitions)
        {
            if (!definition.HasLanguageOperators() && definition.TypeKind != TypeKind.Interface)
                yield return Test(definition, "HasConversions", "", () => Literals.Of(ApiText.Conversions(definition)));

            // That text also has the variance of the type parameters.
            if (interfacesMatter || definition is { TypeKind: TypeKind.Delegate, IsGenericType: true })
                yield return Test(definition, "HasInterfaces", "", () => Literals.Of(ApiText.Interfaces(definition)));
        }
    }

    private static IEnumerable<ITypeSymbol> WithParts(ITypeSymbol type) => type.Parts().SelectMany(WithParts).Prepend(type);

    /// <summary>
    /// Whether this is a type of .NET that needs no check, because the stubs rely on its fixed behaviour and not on its list of members.
    /// </summary>
    private static bool IsFixed(INamedTypeSymbol type) =>
        type.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
        || (Frameworks.Contains(type.ContainingAssembly) && (type.TypeKind == TypeKind.Delegate || type.BindsItself()));

    private Involvement InvolvementOf(ITypeSymbol type)
    {
        if (_involvements.TryGetValue(type, out var known))
            return known;

        // By variance, a generic type converts as its type arguments do.
        var involved = WithParts(type)
            .SelectMany(part => part.SelfAndSupertypes().SelectMany(super => super.Parts()).Prepend(part))
            .ToList();
        var definitions = involved.SelectMany(part => part.SelfAndBaseTypes()).Select(Changeable).OfType<INamedTypeSymbol>();
        return _involvements[type] = new(
            [.. definitions.Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)],
            HasInterface: involved.Any(part => part.TypeKind == TypeKind.Interface)
        );
    }

    /// <summary>The type's definition, if another version of its assembly can change how it binds.</summary>
    private INamedTypeSymbol? Changeable(ITypeSymbol type)
    {
        if (!usesRuntimeBinder || type is not INamedTypeSymbol { TypeKind: not TypeKind.Error, ContainingAssembly: not null } named)
            return null;
        return named.IsInAssemblyOf(compilation) || IsFixed(named) ? null : named.OriginalDefinition;
    }

    private Fragment Test(INamedTypeSymbol type, string method, string member, Func<string> arguments)
    {
        if (_tests.TryGetValue((type, method + member), out var known))
            return known;

        var check = Fragment.False;
        if (handles.Definition(type) is { } handle)
            check = $"Dependency.{method}(() => {handle}, {RuntimeOf(type.ContainingAssembly)}, {arguments()})";

        // .NET removes no member, but another dependency may have lost the one that the case calls.
        var isGate = !Frameworks.Contains(type.ContainingAssembly);
        var facts = CodeFacts.TestsDependency | (isGate ? CodeFacts.Gate : CodeFacts.None);
        var name = $"{(isGate ? "SameDependency" : "SameFramework")}_{TypeNames.Hint(type)}_{(member.Length > 0 ? member : method)}";
        return _tests[(type, method + member)] = declarations.Once(name, "bool", $"{RuntimeBinder.IsOff} || {check}", facts);
    }

    /// <summary>The major version of .NET on which the assembly needs no check; 0 if there is none.</summary>
    private int RuntimeOf(IAssemblySymbol assembly)
    {
        var runtime = compilation.ObjectType.ContainingAssembly.Identity.Version.Major;
        return runtime >= FirstNumberedRuntime && Frameworks.Contains(assembly) && assembly.Identity.Version.Major == runtime ? runtime : 0;
    }

    /// <summary>The other assemblies' types that decide what one type converts to.</summary>
    private sealed record Involvement(List<INamedTypeSymbol> Definitions, bool HasInterface);
}
