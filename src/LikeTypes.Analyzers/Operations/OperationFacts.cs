using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Small questions about an operation and its place in the tree.</summary>
internal static class OperationFacts
{
    /// <summary>Every operation that can run, operands first. It uses no recursion, because expressions can be very deep.</summary>
    public static List<IOperation> InEvaluationOrder(IEnumerable<IOperation> roots)
    {
        var reversed = new List<IOperation>();
        var pending = new Stack<IOperation>(roots);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            reversed.Add(operation);
            if (operation is INameOfOperation)
                continue;
            foreach (var child in operation.ChildOperations)
                pending.Push(child);
        }

        reversed.Reverse();
        return reversed;
    }

    /// <summary>Whether it is part of a call that the compiler may drop.</summary>
    public static bool MayBeOmitted(this IOperation operation) =>
        operation.Ancestors().Any(outer => outer is IInvocationOperation call && call.TargetMethod.MayBeOmitted());

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var ancestor = operation.Parent; ancestor is not null; ancestor = ancestor.Parent)
            yield return ancestor;
    }

    /// <summary>The expression as written, without the conversions that the compiler put around it.</summary>
    public static IOperation WithoutImplicitConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion)
            operation = conversion.Operand;
        return operation;
    }

    /// <summary>The local or parameter that the operation names.</summary>
    public static ISymbol? Variable(this IOperation operation) =>
        (operation as ILocalReferenceOperation)?.Local ?? (ISymbol?)(operation as IParameterReferenceOperation)?.Parameter;

    /// <summary>The method that the operation calls, or makes a delegate of.</summary>
    public static IMethodSymbol? NamedMethod(this IOperation operation) =>
        (operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method;

    /// <summary>The value whose type a call of <c>GetType</c> asks for; null for any other operation.</summary>
    public static IOperation? GetTypeReceiver(this IOperation operation) =>
        operation switch
        {
            IInvocationOperation { TargetMethod: { Name: nameof(GetType), ContainingType.SpecialType: SpecialType.System_Object } } call =>
                call.Instance,
            IDynamicInvocationOperation
            {
                Arguments.IsEmpty: true,
                Operation: IDynamicMemberReferenceOperation { MemberName: nameof(GetType) } member
            } => member.Instance,
            _ => null,
        };

    public static bool IsCallOrAwait(this IOperation operation) =>
        operation
            is IInvocationOperation
                or IDynamicInvocationOperation
                or IObjectCreationOperation
                or IDynamicObjectCreationOperation
                or IAwaitOperation;

    public static bool IsNullConstant(this IOperation operation) => operation.ConstantValue is { HasValue: true, Value: null };

    /// <summary>The operand that a statically typed expression is to the runtime binder.</summary>
    public static Operand StaticOperand(this IOperation operation) =>
        operation.Type is null && operation.IsNullConstant()
            ? Operand.Null
            : Operand.Of(operation.Type) with
            {
                Constant = operation.ConstantValue.Value,
            };

    /// <summary>The lambda or local function that holds the operation, if any.</summary>
    public static IMethodSymbol? EnclosingFunction(this IOperation operation) =>
        operation
            .Ancestors()
            .Select(ancestor => (ancestor as IAnonymousFunctionOperation)?.Symbol ?? (ancestor as ILocalFunctionOperation)?.Symbol)
            .FirstOrDefault(symbol => symbol is not null);

    /// <summary>The value before the <c>?.</c> that an instance stands for.</summary>
    public static IOperation? TestedValue(this IConditionalAccessInstanceOperation instance) =>
        instance
            .Ancestors()
            .Prepend(instance)
            .Select(inner => inner.Parent is IConditionalAccessOperation access && access.WhenNotNull == inner ? access.Operation : null)
            .FirstOrDefault(value => value is not null);

    /// <summary>The user-defined operator or conversion that the compiler has bound, unless it is lifted.</summary>
    public static IMethodSymbol? OperatorMethod(this IOperation operation) =>
        operation switch
        {
            IBinaryOperation { IsLifted: false } binary => binary.OperatorMethod,
            IUnaryOperation { IsLifted: false } unary => unary.OperatorMethod,
            IConversionOperation { OperatorMethod: { Parameters: [var from] } method } conversion
                when SymbolEqualityComparer.Default.Equals(from.Type, conversion.Operand.Type)
                    && SymbolEqualityComparer.Default.Equals(method.ReturnType, conversion.Type) => method,
            _ => null,
        };

    public static bool IsResultUsed(this IOperation operation)
    {
        while (operation.Parent is IConditionalAccessOperation access && access.WhenNotNull == operation)
            operation = access;
        return operation.Parent is not (IExpressionStatementOperation or IObjectOrCollectionInitializerOperation);
    }

    /// <summary>Whether this is an argument that the compiler gathered from several, or a conversion of one.</summary>
    public static bool IsParamsArgument(this IOperation? operation) =>
        (operation is IConversionOperation { IsImplicit: true } ? operation.Parent : operation)
            is IArgumentOperation { ArgumentKind: ArgumentKind.ParamArray or ArgumentKind.ParamCollection };

    /// <summary>Whether the compiler fills the argument in with something about the call, such as its line.</summary>
    public static bool IsCallerInformation(this IArgumentOperation argument) =>
        argument is { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
        && parameter
            .GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) == true);

    public static Access AccessKind(this IOperation place) =>
        place.Parent switch
        {
            ISimpleAssignmentOperation assignment when assignment.Target == place => Access.Write,
            ICompoundAssignmentOperation assignment when assignment.Target == place => assignment.OperatorKind
                is BinaryOperatorKind.Add
                    or BinaryOperatorKind.Subtract
            && place is IDynamicMemberReferenceOperation
                ? Access.Subscribe
                : Access.Read | Access.Write,
            ICoalesceAssignmentOperation assignment when assignment.Target == place => Access.Read | Access.Write,
            IIncrementOrDecrementOperation => Access.Read | Access.Write,
            _ => place.IsDeconstructionTarget() ? Access.Write : Access.Read,
        };

    /// <summary>Whether a variable, or a field inside it, may be changed here, also through a reference.</summary>
    public static bool MayBeWritten(this IOperation variable)
    {
        while (variable is { Type.IsValueType: true, Parent: IFieldReferenceOperation field })
            variable = field;
        return variable.AccessKind() != Access.Read
            || variable.Syntax.Parent is RefExpressionSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 };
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
            IReturnOperation => operation
                .Syntax.AncestorsAndSelf()
                .FirstOrDefault(node => node != operation.Syntax && node is not ParenthesizedExpressionSyntax) is WhereClauseSyntax,
            _ => false,
        };

    /// <summary>Whether a <c>using</c> disposes the value, and if so whether it awaits that.</summary>
    public static bool IsDisposed(this IOperation value, out bool isAsync)
    {
        var owner =
            value.Parent is IVariableInitializerOperation
                ? value.Ancestors().OfType<IVariableDeclarationGroupOperation>().FirstOrDefault()
                : value;
        (var isDisposed, isAsync) = owner?.Parent switch
        {
            IUsingOperation statement when statement.Resources == owner => (true, statement.IsAsynchronous),
            IUsingDeclarationOperation declaration => (true, declaration.IsAsynchronous),
            _ => (false, false),
        };
        return isDisposed;
    }

    /// <summary>The arguments of a call or an index, whether it is dynamic or not.</summary>
    public static IEnumerable<IOperation> ArgumentValues(this IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => call.Arguments.Select(argument => argument.Value),
            IPropertyReferenceOperation indexer => indexer.Arguments.Select(argument => argument.Value),
            IArrayElementReferenceOperation element => element.Indices,
            _ => operation.DynamicArguments().Select(argument => argument.Value),
        };

    /// <summary>Whether the compiler may drop a call of the method, and its arguments with it.</summary>
    public static bool MayBeOmitted(this IMethodSymbol method) =>
        method is { IsPartialDefinition: true, PartialImplementationPart: null, ReturnsVoid: true }
        || MemberLookup.FirstDeclaration(method).HasAttribute("System.Diagnostics", "ConditionalAttribute");
}
