using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Operations;

/// <summary>Questions about calls and their arguments.</summary>
internal static class CallFacts
{
    /// <summary>The method that the operation calls, or makes a delegate of.</summary>
    public static IMethodSymbol? NamedMethod(this IOperation operation) =>
        (operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method;

    /// <summary>The user-defined operator or conversion that the compiler has bound, unless it is lifted.</summary>
    public static IMethodSymbol? OperatorMethod(this IOperation operation) =>
        operation switch
        {
            IBinaryOperation { IsLifted: false } binary => binary.OperatorMethod,
            IUnaryOperation { IsLifted: false } unary => unary.OperatorMethod,
            IConversionOperation { OperatorMethod: { } method } conversion when IsWholeConversion(method, conversion) => method,
            _ => null,
        };

    /// <summary>The value whose type a call of <c>GetType</c> asks for; null for any other operation.</summary>
    public static IOperation? GetTypeReceiver(this IOperation operation) =>
        operation switch
        {
            IInvocationOperation call when IsGetType(call.TargetMethod) => call.Instance,
            IDynamicInvocationOperation { Arguments.IsEmpty: true } call => GetTypeReceiver(call.AsDynamic()!),
            _ => null,
        };

    public static bool IsCallOrAwait(this IOperation operation) =>
        operation switch
        {
            IInvocationOperation or IDynamicInvocationOperation or IAwaitOperation => true,
            IObjectCreationOperation or IDynamicObjectCreationOperation => true,
            _ => false,
        };

    /// <summary>The arguments of a call or an index, whether it is dynamic or not.</summary>
    public static IEnumerable<IOperation> ArgumentValues(this IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => call.Arguments.Select(argument => argument.Value),
            IPropertyReferenceOperation indexer => indexer.Arguments.Select(argument => argument.Value),
            IArrayElementReferenceOperation element => element.Indices,
            _ => operation.DynamicArguments().Select(argument => argument.Value),
        };

    /// <summary>Whether this is an argument that the compiler gathered from several, or a conversion of one.</summary>
    public static bool IsParamsArgument(this IOperation? operation)
    {
        var argument = operation is IConversionOperation { IsImplicit: true } ? operation.Parent : operation;
        return argument is IArgumentOperation { ArgumentKind: ArgumentKind.ParamArray or ArgumentKind.ParamCollection };
    }

    /// <summary>Whether the compiler fills the argument in with something about the call, such as its line.</summary>
    public static bool IsCallerInformation(this IArgumentOperation argument)
    {
        static bool IsCallerAttribute(AttributeData attribute) =>
            attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) == true;

        return argument is { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
            && parameter.GetAttributes().Any(IsCallerAttribute);
    }

    /// <summary>Whether it is part of a call that the compiler may drop.</summary>
    public static bool MayBeOmitted(this IOperation operation) =>
        operation.Ancestors().Any(outer => outer is IInvocationOperation call && call.TargetMethod.MayBeOmitted());

    /// <summary>Whether the compiler may drop a call of the method, and its arguments with it.</summary>
    public static bool MayBeOmitted(this IMethodSymbol method) =>
        method is { IsPartialDefinition: true, PartialImplementationPart: null, ReturnsVoid: true }
        || method.FirstInSlot().HasAttribute("System.Diagnostics", "ConditionalAttribute");

    // A lifted conversion has the same method, between other types.
    private static bool IsWholeConversion(IMethodSymbol method, IConversionOperation conversion) =>
        method.Parameters is [var from]
        && SymbolEqualityComparer.Default.Equals(from.Type, conversion.Operand.Type)
        && SymbolEqualityComparer.Default.Equals(method.ReturnType, conversion.Type);

    private static bool IsGetType(IMethodSymbol method) =>
        method is { Name: nameof(GetType), ContainingType.SpecialType: SpecialType.System_Object };

    private static IOperation? GetTypeReceiver(DynamicOperation call) => call.Action.MemberName == nameof(GetType) ? call.Receiver : null;
}
