using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Guards cases against code that the generator does not see: what other generators add to partial types, and other versions of
/// dependencies. If such code could change what the binder chooses, the case checks, once, that there is none.
/// </summary>
internal sealed class UnseenCode(TypeHandles handles, Declarations declarations, DependencyTests dependencies)
{
    private readonly Dictionary<(ITypeSymbol Receiver, string Name, ITypeSymbol? Owner, bool IsPerfect), List<Fragment>> _memberTests = [];
    private readonly Dictionary<(ITypeSymbol Type, bool InterfacesMatter), List<Fragment>> _conversionTests = [];
    private readonly Dictionary<(EquatableArray<ITypeSymbol> Types, bool InterfacesMatter), List<Fragment>> _parameterTests = [];
    private readonly Dictionary<ITypeSymbol, bool> _isPartial = new(SymbolEqualityComparer.Default);

    /// <summary>The tests that no unseen member hides the chosen one or, unless it is a perfect match, overloads it.</summary>
    /// <param name="receiver">The run-time type.</param>
    /// <param name="name">The member's name.</param>
    /// <param name="declaringType">Where the chosen member is declared; null if none was found.</param>
    /// <param name="isPerfect">Whether no overload could be better.</param>
    public IEnumerable<Fragment> Members(ITypeSymbol receiver, string name, ITypeSymbol? declaringType, bool isPerfect)
    {
        var key = (receiver, name, declaringType, isPerfect);
        if (_memberTests.TryGetValue(key, out var known))
            return known;

        var searched = receiver.TypeKind == TypeKind.Interface ? receiver.SelfAndSupertypes() : receiver.SelfAndBaseTypes();
        var nearer = searched.TakeWhile(type => !SymbolEqualityComparer.Default.Equals(type, declaringType)).ToList();
        var mayGainRival = isPerfect || declaringType is null ? nearer : [.. nearer, declaringType];

        var tests = mayGainRival.Where(IsPartial).Select(type => HasOnlySeenMembers(type, name)).ToList();
        tests.AddRange(nearer.SelectMany(type => dependencies.Members(type, name, canBeOutdone: true)));
        if (declaringType is not null)
            tests.AddRange(dependencies.Members(declaringType, name, canBeOutdone: !isPerfect));
        return _memberTests[key] = tests;
    }

    /// <summary>The tests that nothing unseen changes what these types convert to and from.</summary>
    public IEnumerable<Fragment> Conversions(IEnumerable<ITypeSymbol?> types)
    {
        var deciding = DecidingTypes(types);
        var interfacesMatter = deciding.Any(dependencies.InvolvesInterface);
        return deciding.SelectMany(type => TestsFor(type, interfacesMatter));
    }

    /// <summary>
    /// The conversion tests for the arguments of a call and the parameters of all its overloads. Every case would repeat those of the
    /// parameters, so they are combined.
    /// </summary>
    public IEnumerable<Fragment> Conversions(IEnumerable<ITypeSymbol?> arguments, EquatableArray<ITypeSymbol> parameters, string member)
    {
        var deciding = DecidingTypes(arguments);
        var interfacesMatter = deciding.Any(dependencies.InvolvesInterface) || parameters.Any(dependencies.InvolvesInterface);
        if (!_parameterTests.TryGetValue((parameters, interfacesMatter), out var shared))
        {
            var all = parameters.SelectMany(type => TestsFor(type, interfacesMatter)).Distinct();
            var byIsDependency = all.ToLookup(test => test.Has(CodeFacts.TestsDependency));
            shared = [.. byIsDependency[false], .. dependencies.Combined(member, byIsDependency[true])];
            _parameterTests[(parameters, interfacesMatter)] = shared;
        }

        var others = deciding.Where(type => !parameters.Contains(type, SymbolEqualityComparer.Default));
        return others.SelectMany(type => TestsFor(type, interfacesMatter)).Concat(shared);
    }

    /// <summary>The types whose declarations decide the conversions: an array's element, and the struct in a nullable one.</summary>
    public static EquatableArray<ITypeSymbol> DecidingTypes(IEnumerable<ITypeSymbol?> types)
    {
        var elements = types.OfType<ITypeSymbol>().Select(type => (type as IArrayTypeSymbol)?.ElementType ?? type);
        return [.. elements.Select(type => type.WithoutNullable()).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)];
    }

    private static bool IsPartial(SyntaxReference reference) =>
        reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword);

    private bool IsPartial(ITypeSymbol type)
    {
        if (!_isPartial.TryGetValue(type.OriginalDefinition, out var isPartial))
            _isPartial[type.OriginalDefinition] = isPartial = type.DeclaringSyntaxReferences.Any(IsPartial);
        return isPartial;
    }

    private List<Fragment> TestsFor(ITypeSymbol type, bool interfacesMatter)
    {
        if (_conversionTests.TryGetValue((type, interfacesMatter), out var known))
            return known;

        var partial = type.SelfAndSupertypes().Where(IsPartial).Select(HasOnlySeenConversions);
        return _conversionTests[(type, interfacesMatter)] = [.. partial, .. dependencies.Conversions(type, interfacesMatter)];
    }

    private Fragment HasOnlySeenMembers(ITypeSymbol type, string name)
    {
        if (handles.Of(type) is not { } handle)
            return Fragment.False;

        // The compiler drops a partial method that has no body.
        var seen = type.GetMembers(name)
            .Count(member => member is not IMethodSymbol { IsPartialDefinition: true, PartialImplementationPart: null });
        return Test(type, $"HasOnly({handle}, {seen}, {Literals.Of(name)})");
    }

    private Fragment HasOnlySeenConversions(ITypeSymbol type)
    {
        var baseType = type.BaseType is null ? Fragment.Null : handles.Of(type.BaseType);
        if (handles.Of(type) is not { } handle || baseType is null)
            return Fragment.False;

        var interfaces = type.AllInterfaces.Length - (type.BaseType?.AllInterfaces.Length ?? 0);
        var operators = type.ConversionOperators().Count();
        return Test(type, $"ConvertsOnly({handle}, {baseType}, ownInterfaces: {interfaces}, operators: {operators})");
    }

    private Fragment Test(ITypeSymbol type, Fragment call) =>
        declarations.Once("AsSeen_" + TypeNames.Hint(type), "bool", $"PartialTypes.{call}");
}
