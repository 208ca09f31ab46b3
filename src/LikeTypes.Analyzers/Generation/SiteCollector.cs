using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Generation;

/// <summary>
/// Predicts the call sites that the compiler makes of one body. A wrong prediction costs speed, never a result: a stub
/// is right for its key whoever asks, and a site that finds none goes to the runtime binder.
/// </summary>
internal sealed class SiteCollector(BodyModel body, INamedTypeSymbol context)
{
    private Compilation Compilation => body.Conversions.Compilation;

    private SiteArgument AnyValue => new(OperandOptions.None, Compilation.ObjectType, Operand.Unknown);

    public IEnumerable<Site> Collect() => body.Operations.SelectMany(SitesOf);

    private IEnumerable<Site> SitesOf(IOperation operation) => operation switch
    {
        IDynamicMemberReferenceOperation { Instance.Type.TypeKind: TypeKind.Dynamic, MemberName.Length: > 0 } member => member.IsCallee() ? [Call(member)] : Accesses(member),
        IConversionOperation conversion when conversion.IsFromDynamic() => [Convert(conversion)],
        IUnaryOperation { OperatorKind: UnaryOperatorKind.True, Operand.Type.TypeKind: TypeKind.Dynamic } test =>
            [On(test.Operand, SiteKind.UnaryOperation, Compilation.GetSpecialType(SpecialType.System_Boolean)) with { Name = "IsTrue" }],
        IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation { Symbol.Type: var type } } loop when !type.IsObjectOrDynamic()
            && body.Received.Element(loop).Annotated.Type is { } element =>
            [new(SiteKind.Convert, context, element.WithoutNullable(), type) { Options = SiteOptions.Explicit | CheckedAt(loop) }],
        IUsingOperation statement => Disposal(statement.Resources),
        IVariableInitializerOperation initializer => Disposal(initializer.Value),
        IAwaitOperation { Operation.Type.TypeKind: TypeKind.Dynamic } =>
        [
            Unpredicted(SiteKind.InvokeMember, WellKnownMemberNames.GetAwaiter),
            Unpredicted(SiteKind.GetMember, WellKnownMemberNames.IsCompleted),
            Unpredicted(SiteKind.InvokeMember, WellKnownMemberNames.GetResult),
        ],
        _ => [],
    };

    private Site Call(IDynamicMemberReferenceOperation member)
    {
        var call = member.Parent!;
        var result = call.IsResultUsed() ? Compilation.ObjectType : Compilation.GetSpecialType(SpecialType.System_Void);
        return On(member.Instance!, SiteKind.InvokeMember, result) with
        {
            Name = member.MemberName,
            TypeArguments = member.TypeArguments,
            Arguments = [.. call.DynamicArguments().Select(argument => Argument(argument.Value, argument.Name, argument.RefKind))],
        };
    }

    private IEnumerable<Site> Accesses(IDynamicMemberReferenceOperation member)
    {
        var read = On(member.Instance!, SiteKind.GetMember, Compilation.ObjectType) with { Name = member.MemberName };
        var write = read with { Kind = SiteKind.SetMember };
        var access = member.AccessKind();
        if (access.HasFlag(Access.Read))
            yield return read;
        if (!access.HasFlag(Access.Write))
            yield break;

        yield return member.Parent switch
        {
            ISimpleAssignmentOperation assignment => write with { Arguments = [Argument(assignment.Value, null, RefKind.None)] },
            ICompoundAssignmentOperation or IIncrementOrDecrementOperation => write with { Options = SiteOptions.Compound | CheckedAt(member), Arguments = [AnyValue] },
            _ => write with { Arguments = [AnyValue] },
        };
    }

    private Site Convert(IConversionOperation conversion)
    {
        var options = !conversion.IsImplicit ? SiteOptions.Explicit
            : conversion.IsToIndex() ? SiteOptions.ArrayIndex
            : SiteOptions.None;
        return On(conversion.Operand, SiteKind.Convert, conversion.Type!) with { Options = options | CheckedAt(conversion) };
    }

    private IEnumerable<Site> Disposal(IOperation resource) =>
        resource.Type.IsDynamic() && resource.IsDisposed(out var isAsync) && !isAsync
            ? [On(resource, SiteKind.Convert, Compilation.GetSpecialType(SpecialType.System_IDisposable))]
            : [];

    private Site On(IOperation value, SiteKind kind, ITypeSymbol result) => new(kind, context, body.Of(value).Type.WithoutNullable(), result);

    private Site Unpredicted(SiteKind kind, string name) => new(kind, context, null, Compilation.ObjectType) { Name = name, IsPredicted = false };

    private SiteArgument Argument(IOperation value, string? name, RefKind refKind)
    {
        var isDynamic = value.Type is null || value.Type.IsDynamic();
        var options = (name is null ? OperandOptions.None : OperandOptions.Named)
            | (value.ConstantValue.HasValue ? OperandOptions.Constant : OperandOptions.None)
            | (isDynamic && refKind == RefKind.None ? OperandOptions.None : OperandOptions.Typed)
            | refKind switch { RefKind.None => OperandOptions.None, RefKind.Out => OperandOptions.Out, _ => OperandOptions.Ref };
        var operand = !isDynamic ? value.StaticOperand()
            : refKind != RefKind.None ? Operand.Of(Compilation.ObjectType)
            : value.IsNullConstant() ? Operand.Null
            : Operand.Unknown;
        var expected = body.Of(value).Type ?? (value as IConversionOperation)?.Operand.Type;
        return new(options, isDynamic ? Compilation.ObjectType : value.Type!, operand with { Name = name, RefKind = refKind }, expected.WithoutNullable());
    }

    private SiteOptions CheckedAt(IOperation operation)
    {
        var nearest = operation.Syntax.Ancestors().FirstOrDefault(node => node is CheckedExpressionSyntax or CheckedStatementSyntax);
        var isChecked = nearest is null ? Compilation.Options.CheckOverflow : nearest.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement;
        return isChecked ? SiteOptions.Checked : SiteOptions.None;
    }
}
