using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>
/// The members that code uses without naming them, such as the <c>Add</c> of <c>new Bag { 1 }</c>. If one is private, a
/// copy has no place to put an accessor, and from the copy's class the compiler may find a different member.
/// </summary>
internal static class UnnamedMembers
{
    /// <summary>An item is null where the operation needs no such member.</summary>
    public static IEnumerable<ISymbol?> UsedBy(IOperation operation) =>
        operation switch
        {
            IInvocationOperation { IsImplicit: true } call => [call.TargetMethod],
            IObjectCreationOperation { IsImplicit: true } creation => [creation.Constructor],
            ICollectionExpressionOperation collection => [collection.ConstructMethod, .. AllNamed(collection.Type, "Add")],
            ISpreadOperation spread => [.. AllNamed(spread.Operand.Type, "Length"), .. AllNamed(spread.Operand.Type, "Count")],
            IImplicitIndexerReferenceOperation element => OfIndexFromEnd(element),
            IListPatternOperation list => [Getter(list.LengthSymbol), Getter(list.IndexerSymbol)],
            ISlicePatternOperation slice => [Getter(slice.SliceSymbol)],
            IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
            IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax syntax } => OfParts(operation.SemanticModel, syntax),
            IForEachLoopOperation { Syntax: CommonForEachStatementSyntax syntax } => OfLoop(operation.SemanticModel, syntax),
            IAwaitOperation { Syntax: AwaitExpressionSyntax syntax } => OfAwait(operation.SemanticModel, syntax),
            IVariableDeclaratorOperation { Symbol.IsUsing: true } resource => AllNamed(resource.Symbol.Type, "DisposeAsync"),
            IUsingOperation { IsAsynchronous: true } statement => AllNamed(statement.Resources.Type, "DisposeAsync"),
            _ => [],
        };

    private static IEnumerable<ISymbol?> OfIndexFromEnd(IImplicitIndexerReferenceOperation element)
    {
        var indexer = element.IndexerSymbol;
        return [Getter(element.LengthSymbol), indexer, Getter(indexer), (indexer as IPropertySymbol)?.SetMethod];
    }

    private static IEnumerable<ISymbol?> OfLoop(SemanticModel? model, CommonForEachStatementSyntax loop)
    {
        var info = model.GetForEachStatementInfo(loop);
        var deconstructors = loop is ForEachVariableStatementSyntax parts ? MethodsIn(model.GetDeconstructionInfo(parts)) : [];
        return [info.GetEnumeratorMethod, info.DisposeMethod, .. deconstructors];
    }

    private static IEnumerable<ISymbol?> OfAwait(SemanticModel? model, AwaitExpressionSyntax wait)
    {
        var info = model.GetAwaitExpressionInfo(wait);
        return [info.GetAwaiterMethod, Getter(info.IsCompletedProperty), info.GetResultMethod];
    }

    private static IEnumerable<ISymbol?> OfParts(SemanticModel? model, AssignmentExpressionSyntax deconstruction) =>
        MethodsIn(model.GetDeconstructionInfo(deconstruction));

    private static IEnumerable<ISymbol?> MethodsIn(DeconstructionInfo info) => info.Nested.SelectMany(MethodsIn).Append(info.Method);

    private static ISymbol? Getter(ISymbol? member) => (member as IPropertySymbol)?.GetMethod ?? member;

    // Roslyn does not expose which overload it chose, so all count. Only a member in source can be private and yet have been chosen.
    private static IEnumerable<ISymbol> AllNamed(ITypeSymbol? type, string name)
    {
        var members = type?.SelfAndBaseTypes().SelectMany(owner => owner.GetMembers(name)) ?? [];
        return members.Where(member => !member.DeclaringSyntaxReferences.IsEmpty);
    }
}
