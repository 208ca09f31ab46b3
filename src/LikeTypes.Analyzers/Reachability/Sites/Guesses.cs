using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>The types that are worth a case where an operand may have any type.</summary>
internal sealed class Guesses(TypeFlow flow)
{
    // A value of another type is tested against all of them before the runtime binder gets it.
    private const int MaxReceivers = 64;
    private const int MaxOperatorTypes = 16;

    private static readonly string[] CommonOperatorTypes = ["System.DateTime", "System.TimeSpan", "System.DateTimeOffset", "System.Guid"];

    private readonly Dictionary<string, List<ITypeSymbol>> _byMember = [];
    private readonly Dictionary<(string, string), List<ITypeSymbol>> _nearest = [];
    private readonly Dictionary<ISymbol, ILookup<ISymbol?, INamedTypeSymbol>> _subclasses = new(SymbolEqualityComparer.Default);
    private HashSet<string>? _nonPublic;
    private List<ITypeSymbol>? _closed;
    private List<ITypeSymbol>? _dynamicObjects;

    private Compilation Compilation => flow.Conversions.Compilation;

    private List<ITypeSymbol> Closed => _closed ??= [.. flow.Catalog.All.Where(type => !type.ContainsTypeParameters())];

    private List<ITypeSymbol> DynamicObjects => _dynamicObjects ??= [.. Closed.Where(type => type.IsDynamicObject())];

    public static bool Has(ITypeSymbol type, string member) =>
        (member == WellKnownMemberNames.Indexer && type is IArrayTypeSymbol)
        || type.SelfAndSupertypes().Any(super => !super.GetMembers(member).IsEmpty);

    /// <summary>Whether the user may have said what an operand's unseen values are. The site itself is judged by the cases that it gets.</summary>
    public bool HasDeclaredTypes(Site site, SiteOperand operand) =>
        operand.LikeType is not null || flow.Catalog.Named.Any(type => Serves(site, operand, type));

    /// <summary>The like type and the named types, then the others with the member, then the objects that may have any.</summary>
    public IEnumerable<ITypeSymbol> Receivers(Site site)
    {
        var like = site.First.LikeType;
        var others =
            like is null && site.Context.Library is null
                ? Nearest(site, site.MemberName, With(site.MemberName), MaxReceivers)
                : With(site.MemberName)
                    .OrderByDescending(type => like is not null && flow.Conversions.IsSubtype(type, like))
                    .AsEnumerable();
        ITypeSymbol?[] first = [like, .. flow.Catalog.Named.Where(type => Has(type, site.MemberName) || type.BindsItself())];
        return first
            .Concat(others)
            .Append(Compilation.GetTypeByMetadataName("System.Dynamic.ExpandoObject"))
            .Concat(Nearest(site, "", DynamicObjects, MaxOperatorTypes))
            .OfType<ITypeSymbol>()
            .Where(type => type.IsConcrete());
    }

    /// <summary>The types that have the site's operator, or that may convert to a type that has.</summary>
    public IEnumerable<ITypeSymbol> WithOperator(Site site, SiteOperand operand)
    {
        var name = site.Operator().MethodName;
        var common = CommonOperatorTypes.Select(Compilation.GetTypeByMetadataName).OfType<ITypeSymbol>().Where(type => Has(type, name));
        return Expected(operand)
            .Concat(Nearest(site, name, With(name), MaxOperatorTypes))
            .Concat(
                Nearest(
                    site,
                    WellKnownMemberNames.ImplicitConversionName,
                    With(WellKnownMemberNames.ImplicitConversionName),
                    MaxOperatorTypes
                )
            )
            .Concat(Nearest(site, "", DynamicObjects, MaxOperatorTypes))
            .Concat(common);
    }

    /// <summary>The types that may convert by an operator or by their own rules.</summary>
    public IEnumerable<ITypeSymbol> WithConversions(Site site, SiteOperand operand) =>
        Expected(operand)
            .Concat(
                new[] { WellKnownMemberNames.ImplicitConversionName, WellKnownMemberNames.ExplicitConversionName }.SelectMany(name =>
                    Nearest(site, name, With(name), MaxReceivers)
                )
            )
            .Concat(Nearest(site, "", DynamicObjects, MaxOperatorTypes));

    /// <summary>What the user has said that an operand may be.</summary>
    public IEnumerable<ITypeSymbol> Expected(SiteOperand operand) =>
        (operand.LikeType is { } like ? [like, .. Below(like)] : flow.Catalog.Named)
            .Concat(flow.Catalog.Named)
            .Where(type => type.IsConcrete());

    /// <summary>The concrete types at and below a type.</summary>
    public IEnumerable<ITypeSymbol> Below(ITypeSymbol type) =>
        type.IsObjectOrDynamic()
            ? []
            : flow.Catalog.Below(type).Where(sub => !sub.ContainsTypeParameters() && flow.Conversions.IsSubtype(sub, type));

    /// <summary>The public subclasses that another assembly's class has in that assembly, as Exception has ArgumentException.</summary>
    public IEnumerable<INamedTypeSymbol> ForeignSubclasses(ITypeSymbol type)
    {
        if (type.ContainingAssembly is not { } assembly || flow.Catalog.IsOwn(type) || type.IsSealed || type.IsObjectOrDynamic())
            return [];
        if (!_subclasses.TryGetValue(assembly, out var subclasses))
        {
            _subclasses[assembly] = subclasses = assembly
                .GlobalNamespace.AllTypes()
                .Where(other => other is { TypeKind: TypeKind.Class, DeclaredAccessibility: Accessibility.Public })
                .SelectMany(other => other.SelfAndBaseTypes().Skip(1).Select(super => (Super: super.OriginalDefinition, Sub: other)))
                .ToLookup(pair => pair.Super, pair => pair.Sub, SymbolEqualityComparer.Default);
        }

        return subclasses[type.OriginalDefinition];
    }

    /// <summary>Whether a class of the project, or a base class of one, has a member with this name that is not public.</summary>
    public bool HasNonPublic(string member) =>
        (
            _nonPublic ??= [
                .. flow
                    .Catalog.Declared.SelectMany(type => type.SelfAndBaseTypes())
                    .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
                    .SelectMany(type => type.GetMembers())
                    .Where(other =>
                        other.DeclaredAccessibility != Accessibility.Public
                        || other
                            is IPropertySymbol { SetMethod.DeclaredAccessibility: not Accessibility.Public }
                                or IPropertySymbol { GetMethod.DeclaredAccessibility: not Accessibility.Public }
                    )
                    .Select(other => other.Name),
            ]
        ).Contains(member);

    /// <summary>The delegate types in which a program is likely to store the like type's method.</summary>
    public IEnumerable<ITypeSymbol> DelegateTypes(Bound bound)
    {
        foreach (
            var method in bound
                .Overloads.Select(overload => overload.Member)
                .OfType<IMethodSymbol>()
                .Where(method =>
                    method.Arity == 0
                    && !method.ReturnType.IsRefLikeType
                    && method.Parameters.All(parameter => parameter.RefKind == RefKind.None && !parameter.Type.IsRefLikeType)
                )
        )
        {
            ITypeSymbol[] typed = [.. method.Parameters.Select(parameter => parameter.Type)],
                untyped = [.. typed.Select(_ => Compilation.ObjectType)];
            ITypeSymbol[][] signatures = method.ReturnsVoid
                ? [typed, untyped]
                :
                [
                    [.. typed, method.ReturnType],
                    [.. typed, Compilation.ObjectType],
                    [.. untyped, method.ReturnType],
                    [.. untyped, Compilation.ObjectType],
                ];
            foreach (var types in signatures)
            {
                if (
                    Compilation.GetTypeByMetadataName(
                        (method.ReturnsVoid ? "System.Action" : "System.Func") + (types.Length == 0 ? "" : $"`{types.Length}")
                    ) is
                    { } definition
                )
                    yield return types.Length == 0 ? definition : definition.Construct(types);
            }
        }
    }

    private bool Serves(Site site, SiteOperand operand, ITypeSymbol type) =>
        site.Kind switch
        {
            SiteKind.Convert => flow.Conversions.Explicit(Operand.Of(type), site.Result).MayExist,
            SiteKind.UnaryOperation or SiteKind.BinaryOperation => type.SpecialType != SpecialType.None
                || type.TypeKind == TypeKind.Enum
                || site.Operator().Family == OperatorFamily.Equality
                || Has(type, site.Operator().MethodName)
                || Has(type, WellKnownMemberNames.ImplicitConversionName),
            _ => !ReferenceEquals(operand, site.First)
                || Has(type, site.MemberName)
                || type.IsDynamicObject()
                || TrackedTypes.IsExpando(type),
        };

    private List<ITypeSymbol> With(string member) =>
        _byMember.TryGetValue(member, out var types) ? types : _byMember[member] = [.. Closed.Where(type => Has(type, member))];

    /// <summary>Where there are too many, those whose namespace has the most in common with the site's.</summary>
    private List<ITypeSymbol> Nearest(Site site, string purpose, List<ITypeSymbol> types, int count)
    {
        if (types.Count <= count)
            return types;

        var scope = site.Context.Name.Substring(0, site.Context.Name.LastIndexOf('.') + 1);
        var key = (scope, $"{count} {purpose}");
        int Shared(ITypeSymbol type) => type.SortName().Zip(scope, (one, other) => one == other).TakeWhile(isSame => isSame).Count();
        return _nearest.TryGetValue(key, out var nearest) ? nearest : _nearest[key] = [.. types.OrderByDescending(Shared).Take(count)];
    }
}
