using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// All that decides how a site binds on given types, except its context. Sites with equal signatures can share their flow.
/// </summary>
internal sealed record SiteSignature(
    SiteKind Kind,
    string? Name,
    SiteOptions Options,
    bool IsView,
    bool MayCallHeldValues,
    ITypeSymbol Result,
    ITypeSymbol? Owner,
    EquatableArray<ITypeSymbol> TypeArguments,
    EquatableArray<SiteOperand> Operands
)
{
    /// <summary>The signature with the operands' sets and like types, so that equal sites also get the same values.</summary>
    public static SiteSignature WithValues(Site site) => Of(site, operand => operand with { Syntax = null, CastFrom = null });

    /// <summary>The signature of the operation alone, whatever values reach it.</summary>
    public static SiteSignature WithoutValues(Site site) =>
        Of(site, operand => operand with { Syntax = null, CastFrom = null, Values = null, LikeType = null });

    private static SiteSignature Of(Site site, Func<SiteOperand, SiteOperand> reduce) =>
        new(
            site.Kind,
            site.Name,
            site.Options,
            site.Context.IsView,
            site.HeldValues is not null,
            site.Result,
            site.Owner,
            [.. site.TypeArguments],
            [.. site.Operands.Select(reduce)]
        );
}
