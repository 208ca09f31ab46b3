using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Retyping;

/// <summary>An operand of a dynamic operation, once none of them is dynamic.</summary>
/// <param name="Operation">The expression.</param>
/// <param name="Value">Its static type and its constant.</param>
/// <param name="IsRetyped">Whether it was dynamic before.</param>
internal sealed record RetypedOperand(IOperation Operation, Operand Value, bool IsRetyped);

/// <summary>
/// Gives the type of an operation on static operands, if the compiler would do exactly what the runtime binder does; else null.
/// </summary>
internal sealed class StaticBinding(BodyModel body)
{
    public ITypeSymbol? OfOperator(DynamicAction.Apply action, List<RetypedOperand> operands)
    {
        var values = ValuesOf(operands);
        if (values.Any(value => value.HasQuirk()) || body.Binder.Bind(action, values) is not Bound bound)
            return null;

        var isAlike = bound.Member is IMethodSymbol method
            ? IsUserDefinedAlike(method, bound.Type, values)
            : IsPredefinedAlike(action.Operator, values);
        return isAlike ? bound.Type : null;
    }

    /// <summary>The type of a member access, an index, a call or a construction, and the member that it uses.</summary>
    public (ITypeSymbol? Result, ISymbol? Member) OfMember(DynamicOperation operation, List<RetypedOperand> operands)
    {
        var hasReceiver = operation.Receiver is not null;
        var receiver = hasReceiver ? operands[0].Value.Type : null;
        var arguments = ValuesOf(operands.Skip(hasReceiver ? 1 : 0));
        if (arguments.Any(value => value.HasQuirk()) || receiver?.BindsItself() == true)
            return default;
        if (Bind(operation, operands, arguments) is not Bound bound)
            return default;

        // The binder converts other indexes in its own way.
        if (operation.Action is DynamicAction.Index && receiver is IArrayTypeSymbol)
            return arguments.All(index => index.Type?.SpecialType == SpecialType.System_Int32) ? (bound.Type, null) : default;
        if (operation.Action is DynamicAction.Member)
        {
            var isAlike = bound.Member is IFieldSymbol or IPropertySymbol && !HasCompilerAttribute(bound.Member);
            return isAlike ? (bound.Type, bound.Member) : default;
        }

        // A verdict with a Member calls a delegate held in a property or a field. Only direct calls are compared.
        if (bound is not { Member: null, Overloads: [{ IsCertain: true, IsExpanded: false } overload] })
            return default;
        if (!IsCalledAlike(overload) || !IsCompilersChoice(operation.Source.Syntax, operands, overload.Member))
            return default;
        return (operation.Action is DynamicAction.Construct construct ? construct.Type : overload.Member.ValueType(), overload.Member);
    }

    private Verdict Bind(DynamicOperation operation, List<RetypedOperand> operands, ImmutableArray<Operand> arguments)
    {
        switch (operation.Action)
        {
            case DynamicAction.Member { Access: Access.Read or Access.Write }:
            case DynamicAction.Index { Access: Access.Read or Access.Write }:
            case DynamicAction.Call when operation.Receiver is not null && operands[0].IsRetyped:
                return body.Binder.Bind(operation.Action, ValuesOf(operands));

            // Only the arguments were dynamic, so the compiler has listed the candidates.
            case DynamicAction.Call
            or DynamicAction.Invoke
            or DynamicAction.Construct:
                return body.Binder.Bind(operation.Among(body.CandidatesOf(operation.Source.Syntax)), arguments);
            default:
                return Verdict.Unknown;
        }
    }

    private static bool IsPredefinedAlike(Operator @operator, ImmutableArray<Operand> values)
    {
        // The compiler rejects a division by a constant zero, where the binder throws.
        var dividesByZero = @operator.Symbol is "/" or "%" && values[1].Constant is 0 or 0u or 0L or 0m;
        return !dividesByZero
            && values.All(value => value.Type.IsNumberOrBoolean() || value.Type?.SpecialType == SpecialType.System_String);
    }

    private bool IsUserDefinedAlike(IMethodSymbol method, ITypeSymbol? result, ImmutableArray<Operand> values)
    {
        if (result is not { IsValueType: true } || HasCompilerAttribute(method) || method.ContainingType.GetMembers().Any(IsNewerOperator))
            return false;
        return method.Parameters.Zip(values, (parameter, value) => body.Conversions.Same(parameter.Type, value.Type)).All(same => same);
    }

    // Only the compiler knows checked operators, and those that change their operand in place.
    private static bool IsNewerOperator(ISymbol member) =>
        member.Name.StartsWith("op_", StringComparison.Ordinal) && (member.Name.Contains("Checked") || !member.IsStatic);

    /// <summary>Whether it has an attribute that the compiler heeds and the binder does not.</summary>
    private static bool HasCompilerAttribute(ISymbol member) =>
        member.GetAttributes().Any(data => data.AttributeClass?.Name is nameof(ObsoleteAttribute) or "OverloadResolutionPriorityAttribute");

    private static bool IsCalledAlike(Overload overload)
    {
        // The compiler has more conversions, and so may choose another operator.
        if (HasCompilerAttribute(overload.Member) || overload.Arguments.Any(argument => argument.Conversion.Operator is not null))
            return false;

        // Only the compiler takes defaults from a set-only override, and fills in caller information.
        if (overload.Override is IPropertySymbol { IsOverride: true, GetMethod: null })
            return false;
        var omitted = overload.Override.Parameters().Skip(overload.Arguments.Length);
        return omitted.All(parameter => parameter.HasExplicitDefaultValue && parameter.GetAttributes().IsEmpty);
    }

    /// <summary>Asks the compiler to bind the call with <c>default(T)</c> in place of each retyped operand.</summary>
    private bool IsCompilersChoice(SyntaxNode call, List<RetypedOperand> operands, ISymbol chosen)
    {
        if (call is not (InvocationExpressionSyntax or ElementAccessExpressionSyntax or ObjectCreationExpressionSyntax))
            return false;

        var types = operands
            .Where(operand => operand.IsRetyped)
            .ToDictionary(operand => operand.Operation.Syntax, operand => operand.Value.Type!);
        var retyped = call.ReplaceNodes(types.Keys, (node, _) => DefaultOf(types[node]));
        var found = body.SemanticModel.GetSpeculativeSymbolInfo(call.SpanStart, retyped, SpeculativeBindingOption.BindAsExpression).Symbol;
        return found is not null && SymbolEqualityComparer.Default.Equals(found.FirstInSlot(), chosen.FirstInSlot());
    }

    private static DefaultExpressionSyntax DefaultOf(ITypeSymbol type) =>
        SyntaxFactory.DefaultExpression(SyntaxFactory.ParseTypeName(type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)));

    private static ImmutableArray<Operand> ValuesOf(IEnumerable<RetypedOperand> operands) => [.. operands.Select(operand => operand.Value)];
}
