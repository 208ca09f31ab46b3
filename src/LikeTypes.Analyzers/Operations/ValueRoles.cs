using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>What the code around an expression does with it: reads, writes, tests, disposes or drops it.</summary>
internal static class ValueRoles
{
    public static bool IsResultUsed(this IOperation operation)
    {
        while (operation.Parent is IConditionalAccessOperation access && access.WhenNotNull == operation)
            operation = access;
        return operation.Parent is not (IExpressionStatementOperation or IObjectOrCollectionInitializerOperation);
    }

    public static Access AccessKind(this IOperation place) =>
        place.Parent switch
        {
            ISimpleAssignmentOperation assignment when assignment.Target == place => Access.Write,
            ICompoundAssignmentOperation assignment when assignment.Target == place => CompoundAccess(assignment),
            ICoalesceAssignmentOperation assignment when assignment.Target == place => Access.Read | Access.Write,
            IIncrementOrDecrementOperation => Access.Read | Access.Write,
            _ => place.IsDeconstructionTarget() ? Access.Write : Access.Read,
        };

    /// <summary>Whether a variable, or a field inside it, may be changed here, also through a reference.</summary>
    public static bool MayBeWritten(this IOperation variable)
    {
        while (variable is { Type.IsValueType: true, Parent: IFieldReferenceOperation field })
            variable = field;

        var isByReference = variable.Syntax.Parent is RefExpressionSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 };
        return isByReference || variable.AccessKind() != Access.Read;
    }

    public static bool IsDeconstructionTarget(this IOperation operation)
    {
        var outer = operation;
        while (outer.Parent is ITupleOperation or IDeclarationExpressionOperation)
            outer = outer.Parent;
        return outer != operation && outer.Parent is IDeconstructionAssignmentOperation assignment && assignment.Target == outer;
    }

    /// <summary>Whether a value decides a branch.</summary>
    public static bool IsCondition(this IOperation operation) =>
        operation.Parent switch
        {
            IConditionalOperation conditional => conditional.Condition == operation,
            IWhileLoopOperation loop => loop.Condition == operation,
            IForLoopOperation loop => loop.Condition == operation,
            ICatchClauseOperation handler => handler.Filter == operation,
            IPatternCaseClauseOperation clause => clause.Guard == operation,
            ISwitchExpressionArmOperation arm => arm.Guard == operation,
            IReturnOperation => IsWhereClause(operation.Syntax),
            _ => false,
        };

    /// <summary>Whether a <c>using</c> disposes the value, and if so whether it awaits that.</summary>
    public static bool IsDisposed(this IOperation value, out bool isAsync)
    {
        var isInitializer = value.Parent is IVariableInitializerOperation;
        var resource = isInitializer ? value.Ancestors().OfType<IVariableDeclarationGroupOperation>().FirstOrDefault() : value;
        bool? awaits = resource?.Parent switch
        {
            IUsingOperation statement when statement.Resources == resource => statement.IsAsynchronous,
            IUsingDeclarationOperation declaration => declaration.IsAsynchronous,
            _ => null,
        };
        isAsync = awaits == true;
        return awaits is not null;
    }

    private static Access CompoundAccess(ICompoundAssignmentOperation assignment)
    {
        var addsOrRemoves = assignment.OperatorKind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract;
        return addsOrRemoves && assignment.Target is IDynamicMemberReferenceOperation ? Access.Subscribe : Access.Read | Access.Write;
    }

    // A query's condition is the result of a lambda that the compiler writes.
    private static bool IsWhereClause(SyntaxNode condition) =>
        condition.Ancestors().FirstOrDefault(outer => outer is not ParenthesizedExpressionSyntax) is WhereClauseSyntax;
}
