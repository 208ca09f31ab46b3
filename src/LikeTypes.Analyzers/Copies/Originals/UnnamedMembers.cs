using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>The members that the compiler finds by a pattern. No accessor can stand in for one, and from another class it may find a different one.</summary>
internal static class UnnamedMembers
{
    public static IEnumerable<ISymbol?> UsedBy(IOperation operation) =>
        operation switch
        {
            IInvocationOperation { IsImplicit: true } call => [call.TargetMethod],
            IObjectCreationOperation { IsImplicit: true } creation => [creation.Constructor],
            ICollectionExpressionOperation collection =>
            [
                collection.ConstructMethod,
                .. Named(collection.Type, WellKnownMemberNames.CollectionInitializerAddMethodName),
            ],
            ISpreadOperation { Operand.Type: var type } => Named(type, WellKnownMemberNames.LengthPropertyName)
                .Concat(Named(type, WellKnownMemberNames.CountPropertyName)),
            IImplicitIndexerReferenceOperation element =>
            [
                Getter(element.LengthSymbol),
                element.IndexerSymbol,
                Getter(element.IndexerSymbol),
                (element.IndexerSymbol as IPropertySymbol)?.SetMethod,
            ],
            IListPatternOperation list => [Getter(list.LengthSymbol), Getter(list.IndexerSymbol)],
            ISlicePatternOperation slice => [Getter(slice.SliceSymbol)],
            IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
            IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax parts } => In(
                operation.SemanticModel.GetDeconstructionInfo(parts)
            ),
            IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop }
                when operation.SemanticModel.GetForEachStatementInfo(loop) is var steps =>
            [
                steps.GetEnumeratorMethod,
                steps.DisposeMethod,
                .. loop is ForEachVariableStatementSyntax parts ? In(operation.SemanticModel.GetDeconstructionInfo(parts)) : [],
            ],
            IAwaitOperation { Syntax: AwaitExpressionSyntax wait } when operation.SemanticModel.GetAwaitExpressionInfo(wait) is var steps =>
                [steps.GetAwaiterMethod, Getter(steps.IsCompletedProperty), steps.GetResultMethod],
            IVariableDeclaratorOperation { Symbol: { IsUsing: true } resource } => Named(
                resource.Type,
                WellKnownMemberNames.DisposeAsyncMethodName
            ),
            IUsingOperation { IsAsynchronous: true } statement => Named(
                statement.Resources.Type,
                WellKnownMemberNames.DisposeAsyncMethodName
            ),
            _ => [],
        };

    private static ISymbol? Getter(ISymbol? member) => (member as IPropertySymbol)?.GetMethod ?? member;

    private static IEnumerable<ISymbol?> In(DeconstructionInfo parts) => parts.Nested.SelectMany(In).Append(parts.Method);

    // Roslyn does not tell which of them it chose.
    private static IEnumerable<ISymbol> Named(ITypeSymbol? type, string name) =>
        type?.SelfAndBaseTypes().SelectMany(owner => owner.GetMembers(name)).Where(member => !member.DeclaringSyntaxReferences.IsEmpty)
        ?? [];
}
