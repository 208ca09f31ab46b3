using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Retyping;

/// <summary>An operand of a dynamic operation, once none of them is dynamic.</summary>
internal sealed record RetypedOperand(IOperation Operation, Operand Value, bool IsRetyped);

/// <summary>Gives the type of an operation on static operands, if the compiler would do exactly what the runtime binder does; else null.</summary>
internal sealed class StaticBinding(BodyModel body)
{
    public ITypeSymbol? OfOperator(IOperation operation, List<RetypedOperand> operands)
    {
        var @operator = operation switch
        {
            IBinaryOperation binary => Operator.Of(binary.OperatorKind),
            ICompoundAssignmentOperation compound => Operator.Of(compound.OperatorKind),
            IUnaryOperation unary => Operator.Of(unary.OperatorKind),
            _ => operation.Kind == OperationKind.Increment ? Operator.Increment : Operator.Decrement,
        };
        ImmutableArray<Operand> values = [.. operands.Select(operand => operand.Value)];
        if (
            @operator is null
            || values.Any(value => value.HasQuirk())
            || body.Binder.Bind(new DynamicAction.Apply(@operator), values) is not Bound { Type: { } result } bound
        )
            return null;

        if (bound.Member is not IMethodSymbol method)
        {
            var dividesByZero = @operator.Symbol is "/" or "%" && values[1].Constant is 0 or 0u or 0L or 0m;
            return
                !dividesByZero
                && values.All(value =>
                    value.Type.IsNumeric() || value.Type?.SpecialType is SpecialType.System_Boolean or SpecialType.System_String
                )
                ? result
                : null;
        }

        // The compiler also knows checked operators, and those that change their operand in place.
        var hasNewerForms = method
            .ContainingType.GetMembers()
            .Any(other => other.Name.StartsWith("op_", StringComparison.Ordinal) && (other.Name.Contains("Checked") || !other.IsStatic));
        return
            !hasNewerForms
            && result.IsValueType
            && IsUnmarked(method)
            && method.Parameters.Zip(values, (parameter, value) => body.Conversions.Same(parameter.Type, value.Type)).All(same => same)
            ? result
            : null;
    }

    public (ITypeSymbol? Result, ISymbol? Member) OfMember(IOperation operation, List<RetypedOperand> operands)
    {
        var count = operation.DynamicArguments().Length;
        ImmutableArray<Operand> arguments = [.. operands.Skip(operands.Count - count).Select(operand => operand.Value)];
        var receiver = operands.Count > count ? operands[0].Value.Type : null;
        var callee = (operation as IDynamicInvocationOperation)?.Operation as IDynamicMemberReferenceOperation;
        var verdict = operation switch
        {
            _ when arguments.Any(value => value.HasQuirk()) || receiver?.BindsItself() == true => Verdict.Unknown,
            IDynamicMemberReferenceOperation member when member.AccessKind() is Access.Read or Access.Write => body.Members.Member(
                receiver!,
                member.MemberName,
                member.AccessKind()
            ),
            IDynamicIndexerAccessOperation when operation.AccessKind() is Access.Read or Access.Write => body.Members.Index(
                receiver!,
                arguments,
                operation.AccessKind()
            ),
            IDynamicInvocationOperation when callee is not null && receiver is not null && operands[0].IsRetyped => body.Members.Call(
                receiver,
                callee.MemberName,
                callee.TypeArguments,
                arguments,
                operation.IsResultUsed()
            ),
            IDynamicInvocationOperation
            or IDynamicObjectCreationOperation when body.CandidatesOf(operation.Syntax) is { Count: > 0 } group => MemberBinder.Result(
                OverloadResolution.Resolve(body.Conversions, group, callee?.TypeArguments ?? [], arguments),
                callee is not null && operation.IsResultUsed(),
                allowsStatic: true
            ),
            _ => Verdict.Unknown,
        };

        return verdict switch
        {
            Bound { Overloads.IsEmpty: true } element when receiver is IArrayTypeSymbol && operation is IDynamicIndexerAccessOperation => (
                arguments.All(index => index.Type?.SpecialType == SpecialType.System_Int32) ? element.Type : null,
                null
            ),
            Bound { Overloads.IsEmpty: true, Member: IFieldSymbol or IPropertySymbol } read
                when callee is null && IsUnmarked(read.Member) => (read.Type, read.Member),
            Bound { Member: null, Overloads: [{ IsCertain: true, IsExpanded: false } overload] }
                when IsPlain(overload) && IsCompilersChoice(operation, operands, overload.Member) => (
                operation is IDynamicObjectCreationOperation ? operation.Type : overload.Member.ValueType(),
                overload.Member
            ),
            _ => default,
        };
    }

    private static bool IsUnmarked(ISymbol member) =>
        !member
            .GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name is nameof(ObsoleteAttribute) or "OverloadResolutionPriorityAttribute");

    // Only the compiler fills in caller information, and takes defaults from a set-only override. It also has more conversions.
    private static bool IsPlain(Overload overload) =>
        IsUnmarked(overload.Member)
        && overload.Arguments.All(argument => argument.Conversion.Operator is null)
        && overload.Override is not IPropertySymbol { IsOverride: true, GetMethod: null }
        && overload
            .Override.Parameters()
            .Skip(overload.Arguments.Length)
            .All(omitted => omitted.HasExplicitDefaultValue && omitted.GetAttributes().IsEmpty);

    private bool IsCompilersChoice(IOperation operation, List<RetypedOperand> operands, ISymbol chosen)
    {
        var types = operands
            .Where(operand => operand.IsRetyped)
            .ToDictionary(operand => operand.Operation.Syntax, operand => operand.Value.Type!);
        if (operation.Syntax is not (InvocationExpressionSyntax or ElementAccessExpressionSyntax or ObjectCreationExpressionSyntax))
            return false;

        var retyped = operation.Syntax.ReplaceNodes(types.Keys, (node, _) =>
            SyntaxFactory.DefaultExpression(
                SyntaxFactory.ParseTypeName(types[node].ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat))
            )
        );
        var found = body
            .SemanticModel.GetSpeculativeSymbolInfo(operation.Syntax.SpanStart, retyped, SpeculativeBindingOption.BindAsExpression)
            .Symbol;
        return found is not null
            && SymbolEqualityComparer.Default.Equals(MemberLookup.FirstDeclaration(found), MemberLookup.FirstDeclaration(chosen));
    }
}
