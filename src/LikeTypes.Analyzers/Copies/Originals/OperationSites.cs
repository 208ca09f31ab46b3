using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Finds the site of an operation, if a copy can take it over. The others stay as they are written.</summary>
internal sealed class OperationSites(Planning planning)
{
    private readonly ILookup<SyntaxNode?, Site> _bySyntax = planning
        .Sites.All.Where(site => site.View is null)
        .ToLookup(site => site.Syntax);

    private readonly Dictionary<ITypeSymbol, bool> _canBePassed = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the operation is part of the chain after a <c>?.</c>, which cannot be wrapped in a call.</summary>
    public static bool IsAfterNullTest(IOperation operation)
    {
        var start = operation.Syntax.GetFirstToken().Parent;
        return start is MemberBindingExpressionSyntax
            || start is BracketedArgumentListSyntax { Parent: ElementBindingExpressionSyntax or ImplicitElementAccessSyntax };
    }

    public bool HasAnnotatedSite(IOperation operation) => _bySyntax[operation.Syntax].Any(site => site.IsAnnotated);

    public Site? Of(IOperation operation, SiteKind kind) => Find(operation, site => site.Kind == kind);

    /// <summary>The site that computes the value of an operator, a compound assignment or a step.</summary>
    public Site? OperatorOf(IOperation operation)
    {
        var kind = operation is IUnaryOperation or IIncrementOrDecrementOperation ? SiteKind.UnaryOperation : SiteKind.BinaryOperation;
        return Find(operation, site => site.Kind == kind && !site.IsCondition());
    }

    /// <summary>The site that tests <paramref name="value"/> for <paramref name="operation"/>.</summary>
    public Site? TestOf(IOperation operation, IOperation value) =>
        Find(operation, site => site.Kind == SiteKind.UnaryOperation && site.IsCondition() && site.First.Syntax == value.Syntax);

    public Site? ConversionOf(IConversionOperation conversion) =>
        Find(conversion, site => site.Kind == SiteKind.Convert && site.First.Syntax == conversion.Operand.Syntax);

    private Site? Find(IOperation operation, Func<Site, bool> isWanted)
    {
        if (!_bySyntax.Contains(operation.Syntax))
            return null;

        var found = _bySyntax[operation.Syntax].Where(isWanted).ToList();
        if (found.Count == 0 || !CanTakeOver(found[0]) || IsAfterNullTest(operation))
            return null;

        // For some operands it is not certain which of several sites the compiler makes.
        var isAmbiguous = found.Count > 1 && found[0].Operands.Any(operand => operand.Operand.HasQuirk());
        return isAmbiguous ? null : found[0];
    }

    /// <summary>A copy passes the operands by value to a method of the class of stubs, and from there to a <c>Func</c>.</summary>
    private bool CanTakeOver(Site site)
    {
        if (!site.IsAnnotated || site.Operands.Length > StubSignature.MaxStandardOperands)
            return false;
        if (site.Operands.Any(operand => operand.RefKind != RefKind.None))
            return false;

        var hasStructReceiver = site is { HasReceiver: true, First: { IsTyped: true, Type.IsValueType: true } };
        if (hasStructReceiver && !site.First.Type.CanLeaveItsBox())
            return false;
        return site.StaticTypes.All(type => type is null || CanBePassed(type));
    }

    private bool CanBePassed(ITypeSymbol type)
    {
        if (!_canBePassed.TryGetValue(type, out var can))
            _canBePassed[type] = can = planning.Names.Of(type) is not null && !type.IsRefLikeType && TypeNames.CanBeTypeArgument(type);
        return can;
    }
}
