using LikeTypes.Analyzers.Binding;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Groups sites as the run time will, and plans a stub for each group that has a like-typed site.</summary>
internal sealed class StubPlanner(GenerationContext generation)
{
    // Cases are tested one after another, and the first call compiles them all.
    private const int MaxCases = 1024;

    // Func and Action go up to sixteen parameters, and the site and the target are two of them.
    private const int MaxStandardArguments = 14;

    public EquatableArray<PlannedStub> Plan(IReadOnlyList<Site> sites, CancellationToken cancellationToken)
    {
        var identified = sites.Select(site => (Site: site, Signature: SignatureOf(site))).ToList();
        var unidentified = new HashSet<(string, SiteKind, string?)>(identified.Where(entry => entry.Signature is null).Select(entry => Family(entry.Site)));
        var stubs = identified.Where(entry => entry.Signature is not null)
            .GroupBy(entry => (entry.Site.Key, Signature: entry.Signature!), entry => entry.Site)
            .Where(group => group.Any(site => site.LikeType is not null))
            .OrderBy(group => group.Key.Key, StringComparer.Ordinal)
            .ThenBy(group => string.Join(",", [group.Key.Signature.ReturnType, .. group.Key.Signature.Parameters, .. group.Key.Signature.TypeArguments]), StringComparer.Ordinal)
            .Select(group =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                return (group.Key.Key, Code: Plan([.. group], group.Key.Signature, mayHaveStrangers: unidentified.Contains(Family(group.First()))));
            })
            .Where(stub => stub.Code.Cases.Count > 0 || stub.Code.LikeRoute is not null);
        return [.. stubs.GroupBy(stub => stub.Code, stub => stub.Key).Select(same => new PlannedStub(same.Key, [.. same]))];
    }

    private static (string, SiteKind, string?) Family(Site site) => (TypeNames.MetadataName(site.Context), site.Kind, site.Name);

    private StubSignature? SignatureOf(Site site)
    {
        var names = generation.Names;
        if (!site.IsPredicted || site.Arguments.Any(argument => argument.Type.IsRefLikeType || argument.Type.SpecialType == SpecialType.System_Void) || site.Result.IsRefLikeType
            || names.Of(site.Result) is not { } result || names.Of(site.Arguments.Select(argument => argument.Type)) is not { } types || names.Of(site.TypeArguments) is not { } typeArguments)
        {
            return null;
        }

        var arguments = types.Select((type, i) => new StubParameter(type, ArgumentChoices.Variable(i), site.Arguments[i].Operand.RefKind != RefKind.None));
        return new(result, [new("object", "target", IsByReference: false), .. arguments], typeArguments)
        {
            IsStandard = types.Count <= MaxStandardArguments && TypeNames.CanBeTypeArgument(site.Result)
                && site.Arguments.All(argument => argument.Operand.RefKind == RefKind.None && TypeNames.CanBeTypeArgument(argument.Type)),
        };
    }

    private StubCode Plan(List<Site> sites, StubSignature signature, bool mayHaveStrangers)
    {
        var site = sites[0];
        List<ITypeSymbol> likeTypes = [.. sites.Select(other => other.LikeType).OfType<ITypeSymbol>()
            .GroupBy(type => generation.Names.Of(type) ?? type.ToDisplayString()).OrderBy(same => same.Key, StringComparer.Ordinal).Select(same => same.First())];
        if (site.Kind is SiteKind.Convert or SiteKind.UnaryOperation)
        {
            var conversions = generation.Converter.Cases("target", site.Result, site.Options, likeTypes);
            return new(site.Kind == SiteKind.Convert ? "ConvertTo_" + TypeNames.Hint(site.Result) : "IsTrue", signature, [.. conversions.Take(MaxCases)], null);
        }

        var members = new MemberCases(generation, sites);
        var sharedLikeType = !mayHaveStrangers && likeTypes is [var only] && sites.All(other => other.LikeType is not null) ? only : null;
        var expando = members.OnExpando(likeTypes).Take(MaxCases / 2).ToList();
        var classes = Receivers(site.Name!, likeTypes).SelectMany(receiver => Cases(members, site.Name!, receiver, sharedLikeType)).Take(MaxCases - expando.Count);
        var verb = site.Kind switch { SiteKind.GetMember => "Get", SiteKind.SetMember => "Set", _ => "Call" };
        return new($"{verb}_{site.Name}", signature, [.. classes, .. expando], Route(members, site.Name!, sharedLikeType));
    }

    /// <summary>The like types, then the project's types that derive from one, then its others that have the member.</summary>
    private IEnumerable<ITypeSymbol> Receivers(string member, List<ITypeSymbol> likeTypes) =>
        likeTypes.Where(generation.Project.IsTestable)
            .Concat(generation.Project.With(member).OrderByDescending(type => likeTypes.Any(like => generation.Conversions.IsSubtype(type, like))))
            .GroupBy(generation.Names.Of)
            .Select(same => same.First());

    private IEnumerable<StubCase> Cases(MemberCases members, string name, ITypeSymbol receiver, ITypeSymbol? likeType)
    {
        // The one intended difference from plain dynamic: an explicit implementation serves as the like type's member.
        var servesAsLikeType = likeType is not null && generation.Conversions.IsSubtype(receiver, likeType) && members.Bind(receiver) is Failed;
        List<string> tests = [.. generation.Project.Exactly("target", receiver, name).Tests, .. servesAsLikeType ? generation.Unseen.Members(receiver, name, null, isPerfect: false) : []];
        return members.On(servesAsLikeType ? likeType! : receiver).Select(call => call with { Tests = [.. tests, .. call.Tests] });
    }

    private LikeRoute? Route(MemberCases members, string member, ITypeSymbol? likeType)
    {
        if (likeType is null)
            return null;

        // Every object has the members of System.Object.
        if (members.Bind(likeType) is Bound { Overloads: [var only] } && only.Member.ContainingType is { SpecialType: SpecialType.System_Object } root)
            likeType = root;
        return !likeType.IsExact() && generation.Names.Of(likeType) is { } name && members.On(likeType).Take(MaxCases).ToList() is { Count: > 0 } cases
            ? new(name, [.. cases], [.. Rivals(member, likeType)])
            : null;
    }

    /// <summary>The members that could take the like type's place, in the project's classes that can have no case.</summary>
    private IEnumerable<string> Rivals(string member, ITypeSymbol likeType)
    {
        var compilation = generation.Conversions.Compilation;
        if (!generation.Names.CanUse(compilation.GetTypeByMetadataName("System.Diagnostics.CodeAnalysis.DynamicDependencyAttribute")))
            return [];

        return generation.Project.Untestable
            .Where(type => !type.IsAbstract && type.SelfAndSupertypes().Any(super => SymbolEqualityComparer.Default.Equals(super.OriginalDefinition, likeType.OriginalDefinition)))
            .SelectMany(type => type.SelfAndBaseTypes())
            .Where(type => type is INamedTypeSymbol { IsFileLocal: false, DeclaringSyntaxReferences.IsEmpty: false }
                && SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly))
            .SelectMany(type => type.OriginalDefinition.GetMembers(member))
            .Where(rival => rival is { IsOverride: false } and not (ITypeSymbol or IMethodSymbol { IsPartialDefinition: true }))
            .Select(rival => string.Join(
                ", ",
                Literals.Of(rival is IMethodSymbol { Arity: > 0 and var arity } ? $"{member}``{arity}" : member),
                Literals.Of(TypeNames.MetadataName(rival.ContainingType).Replace('+', '.')),
                Literals.Of(compilation.Assembly.Name)))
            .Distinct();
    }
}
