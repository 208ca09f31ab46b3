using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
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

    public Site? Of(IOperation operation, SiteKind kind, Func<Site, bool>? isWanted = null) =>
        _bySyntax[operation.Syntax].Where(site => site.Kind == kind && isWanted?.Invoke(site) != false).ToList() is [var site, ..] found
        && CanTakeOver(site)
        && !(found.Count > 1 && site.Operands.Any(operand => operand.Operand.HasQuirk()))
        && !IsAfterNullTest(operation)
            ? site
            : null;

    /// <summary>The site that computes the value of an operator, a compound assignment or a step.</summary>
    public Site? OperatorOf(IOperation operation) =>
        Of(
            operation,
            operation is IUnaryOperation or IIncrementOrDecrementOperation ? SiteKind.UnaryOperation : SiteKind.BinaryOperation,
            site => !site.IsCondition()
        );

    /// <summary>The site that tests <paramref name="value"/> for <paramref name="operation"/>.</summary>
    public Site? TestOf(IOperation operation, IOperation value) =>
        Of(operation, SiteKind.UnaryOperation, site => site.IsCondition() && site.First.Syntax == value.Syntax);

    /// <summary>Whether it is part of the chain after a <c>?.</c>, which cannot be wrapped in a call.</summary>
    public static bool IsAfterNullTest(IOperation operation) =>
        operation.Syntax.GetFirstToken().Parent
            is MemberBindingExpressionSyntax
                or BracketedArgumentListSyntax { Parent: ElementBindingExpressionSyntax or ImplicitElementAccessSyntax };

    private bool CanTakeOver(Site site) =>
        site.IsAnnotated
        && site.Operands.Length <= StubSignature.MaxStandardOperands
        && site.Operands.All(operand => operand.RefKind == RefKind.None)
        && site.StaticTypes.OfType<ITypeSymbol>()
            .All(type => planning.Names.Of(type) is not null && !type.IsRefLikeType && Stubs.Code.TypeNames.CanBeTypeArgument(type))
        && !(site is { HasReceiver: true, First: { IsTyped: true, Type: { IsValueType: true } receiver } } && !receiver.CanLeaveItsBox());
}
