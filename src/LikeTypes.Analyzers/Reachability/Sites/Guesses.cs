using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>The types that are worth a case where an operand may have any type.</summary>
internal sealed class Guesses(TypeFlow flow)
{
    // The limits on guesses: a value of any other type is tested against every guess before the runtime binder gets it.
    private const int MaxReceivers = 64;
    private const int MaxOperatorTypes = 16;
    private const int MaxSelfBinding = 16;

    // The guessed cases for one member name, in all views together.
    private const int MaxCasesOfViews = 1024;

    private static readonly string[] CommonOperatorTypes = ["System.DateTime", "System.TimeSpan", "System.DateTimeOffset", "System.Guid"];

    private readonly NearestTypes _nearest = new();
    private readonly ConformingTypes _conforming = new(flow.Catalog);
    private HashSet<string>? _nonPublicNames;
    private List<ITypeSymbol>? _commonSelfBinding;
    private List<ITypeSymbol>? _otherSelfBinding;

    /// <summary>Whether some view has no case for a class of the project that has the member, and so may need the runtime binder.</summary>
    public bool HasLeftOutReceivers { get; private set; }

    private TypeCatalog Catalog => flow.Catalog;

    private SelfBinders SelfBinders => flow.Conversions.SelfBinders;

    private List<ITypeSymbol> CommonSelfBinding =>
        _commonSelfBinding ??= [.. SelfBinders.All.Select(kind => kind.CommonType(flow.Compilation)).OfType<ITypeSymbol>()];

    /// <summary>Whether this is a self-binding type that every site guesses, as ExpandoObject is.</summary>
    public bool IsCommon(ITypeSymbol type) => CommonSelfBinding.Contains(type, SymbolEqualityComparer.Default);

    /// <summary>
    /// Whether a like type or [Receivers] may say which types an operand's unseen values have. LIKE301 for the site itself does not
    /// depend on this, but on the cases that the site gets.
    /// </summary>
    public bool HasExpectedTypes(Site site, SiteOperand operand) =>
        operand.LikeType is not null || Catalog.Named.Any(type => MayServe(site, operand, type));

    /// <summary>
    /// The receivers to guess, in order: the like type, the types in [Receivers], other types with the member, and self-binding types,
    /// which may have any member.
    /// </summary>
    public IEnumerable<ITypeSymbol> Receivers(Site site)
    {
        var withMember = WithMember(site);
        if (site.First.LikeType is not { } like)
            return Receivers(site, withMember);

        var subtypes = Below(like).Where(type => type.HasMember(site.MemberName));
        return Receivers(site, subtypes.Union<ITypeSymbol>(withMember, SymbolEqualityComparer.Default));
    }

    /// <summary>The receivers to guess, with <paramref name="withMember"/> as the other types that have the member.</summary>
    public IEnumerable<ITypeSymbol> Receivers(Site site, IEnumerable<ITypeSymbol> withMember)
    {
        var named = Catalog.Named.Where(type => type.HasMember(site.MemberName) || type.BindsItself());
        var all = named.Prepend(site.First.LikeType).Concat(withMember).Concat(CommonSelfBinding).Concat(OtherSelfBinding(site));
        return all.OfType<ITypeSymbol>().Where(type => type.IsConcrete());
    }

    /// <summary>The types that a site guesses because they have its member. Sites with the same guesses get the same list object.</summary>
    public IReadOnlyList<ITypeSymbol> WithMember(Site site)
    {
        var all = Catalog.WithMember(site.MemberName);
        if (site.Context.Library is not null)
            return all;
        if (site.First.LikeType is not { } like)
            return _nearest.Choose(site, all, MaxReceivers);
        if (site.View is null || !flow.UsesRuntimeBinder || site.View.ViewsWithMember * all.Count <= MaxCasesOfViews)
            return all;

        // A view has typed cases of its own, which no other site can share. With hundreds of views and of classes with an Id,
        // each view guesses only the classes that have its other members too, and leaves the rest to the runtime binder.
        var likely = _nearest.Choose(site, _conforming.To(like), MaxReceivers);
        HasLeftOutReceivers |= likely.Count < all.Count;
        return likely;
    }

    /// <summary>The types that have the site's operator, or that may convert to a type that has.</summary>
    public IEnumerable<ITypeSymbol> WithOperator(Site site, SiteOperand operand)
    {
        var name = site.Operator().MethodName;
        var common = CommonOperatorTypes.Select(flow.Compilation.GetTypeByMetadataName).OfType<ITypeSymbol>();
        return Expected(operand)
            .Concat(Nearest(site, name, MaxOperatorTypes))
            .Concat(Nearest(site, WellKnownMemberNames.ImplicitConversionName, MaxOperatorTypes))
            .Concat(OtherSelfBinding(site))
            .Concat(common.Where(type => type.HasMember(name)));
    }

    /// <summary>The types that may convert by an operator or by their own rules.</summary>
    public IEnumerable<ITypeSymbol> WithConversions(Site site, SiteOperand operand) =>
        Expected(operand)
            .Concat(Nearest(site, WellKnownMemberNames.ImplicitConversionName, MaxReceivers))
            .Concat(Nearest(site, WellKnownMemberNames.ExplicitConversionName, MaxReceivers))
            .Concat(OtherSelfBinding(site));

    /// <summary>What the user has said that an operand may be: its like type with the types below it, and the named types.</summary>
    public IEnumerable<ITypeSymbol> Expected(SiteOperand operand)
    {
        var like = operand.LikeType is null ? [] : Below(operand.LikeType).Prepend(operand.LikeType);
        return like.Concat(Catalog.Named).Where(type => type.IsConcrete());
    }

    /// <summary>The concrete types at and below a type.</summary>
    public IEnumerable<ITypeSymbol> Below(ITypeSymbol type)
    {
        if (type.IsObjectOrDynamic())
            return [];
        return Catalog.Below(type).Where(sub => !sub.ContainsTypeParameters() && flow.Conversions.IsSubtype(sub, type));
    }

    /// <summary>The public subclasses that another assembly's class has in that assembly, as Exception has ArgumentException.</summary>
    public IEnumerable<INamedTypeSymbol> ForeignSubclasses(ITypeSymbol type)
    {
        var isForeignClass =
            type is { TypeKind: TypeKind.Class, IsSealed: false, ContainingAssembly: not null } && !Catalog.IsInProject(type);
        return isForeignClass && !type.IsObjectOrDynamic() ? PublicSubclasses.Of(type) : [];
    }

    /// <summary>Whether a class of the project, or a base class of one, has a member with this name that is not public.</summary>
    public bool HasNonPublic(string member)
    {
        if (_nonPublicNames is null)
        {
            var classes = Catalog.Declared.SelectMany(type => type.SelfAndBaseTypes()).Select(type => type.OriginalDefinition);
            var members = classes.Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).SelectMany(type => type.GetMembers());
            _nonPublicNames = [.. members.Where(other => !other.IsWhollyPublic()).Select(other => other.Name)];
        }

        return _nonPublicNames.Contains(member);
    }

    private static bool MayHaveOperator(ITypeSymbol type, Operator @operator) =>
        type.SpecialType != SpecialType.None
        || type.TypeKind == TypeKind.Enum
        || @operator.Family == OperatorFamily.Equality
        || type.HasMember(@operator.MethodName)
        || type.HasMember(WellKnownMemberNames.ImplicitConversionName);

    /// <summary>Whether the site may work where an operand has this type.</summary>
    private bool MayServe(Site site, SiteOperand operand, ITypeSymbol type)
    {
        if (site.Kind == SiteKind.Convert)
            return flow.Conversions.Explicit(Operand.Of(type), site.Result).MayExist;
        if (!site.HasReceiver)
            return MayHaveOperator(type, site.Operator());

        var isReceiver = ReferenceEquals(operand, site.First);
        return !isReceiver || type.HasMember(site.MemberName) || HasKnownProtocol(type);
    }

    private bool HasKnownProtocol(ITypeSymbol type) => SelfBinders.Of(type) is not null && !SelfBinders.IsOpaque(type);

    private IReadOnlyList<ITypeSymbol> Nearest(Site site, string member, int count) =>
        _nearest.Choose(site, Catalog.WithMember(member), count);

    private IReadOnlyList<ITypeSymbol> OtherSelfBinding(Site site)
    {
        _otherSelfBinding ??= [.. Catalog.All.Where(type => HasKnownProtocol(type) && !IsCommon(type) && !type.ContainsTypeParameters())];
        return _nearest.Choose(site, _otherSelfBinding, MaxSelfBinding);
    }
}
