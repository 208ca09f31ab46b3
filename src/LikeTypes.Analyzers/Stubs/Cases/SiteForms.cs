using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Finds the form of a site.</summary>
internal sealed class SiteForms(Planning planning)
{
    private readonly Dictionary<(string Context, string? Member), bool> _isPrivileged = [];
    private readonly Dictionary<ITypeSymbol, bool> _hasProtectedTypes = new(SymbolEqualityComparer.Default);

    /// <param name="site">The site.</param>
    /// <param name="sharedLikeType">The like type of every site that shares its stub, if there is one.</param>
    /// <param name="receivers">If given, these stand in for all that is known about the site's own receiver.</param>
    public SiteForm Of(Site site, ITypeSymbol? sharedLikeType, ReceiverGroup? receivers)
    {
        List<OperandForm> operands = [.. site.Operands.Select(operand => FormOf(operand, site))];
        if (receivers is not null)
            operands[0] = operands[0] with { LikeType = null, Types = null };

        var mayGuess = site.Operands.Skip(receivers is null ? 0 : 1).Any(planning.MayHaveUnlistedType);
        return new(site.Kind, site.Name, site.Options, site.Result, [.. operands])
        {
            Owner = site.Owner,
            TypeArguments = [.. site.TypeArguments],
            TypeArgumentGap = TypeArgumentGap(site),
            SharedLikeType = sharedLikeType,
            ViewResult = site.View?.Declared,
            IsAwaitedForNothing = site.IsAwaitedForNothing,
            MayCallHeldValue = site.HeldValues is not null,
            Context = ContextOf(site, mayGuess),
            Receivers = receivers,
        };
    }

    /// <summary>Why the generic code around a site may run with type arguments that have no stub; null if it may not.</summary>
    public GapKind? TypeArgumentGap(Site site)
    {
        if (!planning.Sites.HasUnseenTypeArguments(site))
            return null;
        return planning.Sites.Flow.TypeArguments.AreExposed(site.StaticTypes) ? GapKind.ExposedTypeArguments : GapKind.UnseenTypeArguments;
    }

    private static bool IsRestricted(ISymbol? symbol) =>
        symbol is { DeclaredAccessibility: not (Accessibility.Public or Accessibility.Internal) };

    // Inside its class, an event is also a field.
    private static bool HasRestrictedUse(ISymbol member) =>
        IsRestricted(member)
        || member is IEventSymbol
        || (member is IPropertySymbol property && (IsRestricted(property.GetMethod) || IsRestricted(property.SetMethod)));

    private OperandForm FormOf(SiteOperand operand, Site site) =>
        new(operand.Options, operand.Type, operand.Name)
        {
            LikeType = operand.LikeType,

            // ++ and -- go by the run-time type even of an operand that is typed as object.
            Types = site.Kind == SiteKind.UnaryOperation ? planning.TypesIn(operand.Values) : planning.TypesOf(operand),
            Constant = operand.IsNumericConstant || operand.Constant is string ? null : operand.Constant,
        };

    private ContextForm ContextOf(Site site, bool mayGuess)
    {
        var context = site.Context;
        var isPrivileged =
            context is { Library: null, IsView: false } && IsPrivileged(context.Name, site.HasReceiver ? site.MemberName : null);
        var scope = mayGuess ? context.Name.Substring(0, context.Name.LastIndexOf('.') + 1) : null;
        return new(context.Library, context.HasHiddenMembers, context.IsView, isPrivileged ? context.Name : null, scope);
    }

    /// <summary>Whether code in a class may use a type, or a member with this name, that other code of the project may not.</summary>
    private bool IsPrivileged(string context, string? member)
    {
        if (_isPrivileged.TryGetValue((context, member), out var known))
            return known;

        var scope = planning.Compilation.Assembly.GetTypeByMetadataName(context);
        var isPrivileged = scope is null;
        for (; scope is not null && !isPrivileged; scope = scope.ContainingType)
        {
            isPrivileged = scope.GetTypeMembers().Any(IsRestricted) || scope.SelfAndSupertypes().Any(type => GrantsAccess(type, member));
        }

        return _isPrivileged[(context, member)] = isPrivileged;
    }

    private bool GrantsAccess(ITypeSymbol supertype, string? member)
    {
        if (!_hasProtectedTypes.TryGetValue(supertype, out var hasProtectedTypes))
        {
            hasProtectedTypes = supertype
                .GetTypeMembers()
                .Any(type => IsRestricted(type) && type.DeclaredAccessibility != Accessibility.Private);
            _hasProtectedTypes[supertype] = hasProtectedTypes;
        }

        return hasProtectedTypes || (member is not null && supertype.GetMembers(member).Any(HasRestrictedUse));
    }
}
