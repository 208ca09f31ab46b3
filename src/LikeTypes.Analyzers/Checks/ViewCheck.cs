using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Dispatch.Flow;
using LikeTypes.Analyzers.Inference;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE007 and LIKE008: the ways into and out of a view that compile and do not work.</summary>
internal static class ViewCheck
{
    public static Finding? Run(IOperation operation, BodyModel? body, CancellationToken cancellationToken) => operation switch
    {
        IConversionOperation { OperatorMethod: null, Type.IsReferenceType: true } box when box.Operand.Type.WithoutNullable().ViewedType() is not null && !IsHarmless(box) =>
            new(Descriptors.BoxedView, box.Operand.Syntax, Display.Of(box.Operand.Type), Display.Of(box.Type)),
        IConversionOperation { Type: var type } conversion when type.WithoutNullable().ViewedType() is { } like && conversion.IsFromDynamic() => Converted(conversion, like, body!),
        IDynamicInvocationOperation { Arguments.IsEmpty: true, Operation: IDynamicMemberReferenceOperation { MemberName: ViewTypes.Name, TypeArguments: [var like] } member }
            when (member.Instance?.Type).IsDynamic() && Places.MemberName(operation.Syntax) is { } name
                && !MayHaveOwn(body!, member.Instance!, cancellationToken) && !IntendedFailure.Surrounds(operation) =>
            new(Descriptors.ViewOfDynamic, name, "'Like' is an extension method, which cannot run on a dynamic value", Display.Of(like)),
        _ => null,
    };

    // The text of a view is its object's, and these methods look into the box.
    private static bool IsHarmless(IConversionOperation box) => box.IsImplicit && box.Parent switch
    {
        IBinaryOperation or ICompoundAssignmentOperation => box.Parent.Type?.SpecialType == SpecialType.System_String,
        IArgumentOperation { Parent: IInvocationOperation { TargetMethod: var method } } =>
            method.ContainingType.ViewedType() is not null || method is { Name: "IsLike", ContainingNamespace.Name: AnnotationAttribute.Namespace },
        _ => box.Parent is IInterpolationOperation,
    };

    // What a dynamic operation gives may well be a view, in a box that the binder made.
    private static Finding? Converted(IConversionOperation conversion, ITypeSymbol like, BodyModel body) =>
        conversion.Operand.IsDynamicOperation() || conversion.Operand is IConditionalAccessOperation || body.Of(conversion.Operand).Dynamism == Dynamism.Declared || IntendedFailure.Surrounds(conversion)
            ? null
            : new Finding(Descriptors.ViewOfDynamic, conversion.Syntax, $"This conversion from dynamic throws unless the object is a real '{Display.Of(like)}'", Display.Of(like))
            {
                Severity = DiagnosticSeverity.Warning,
            }.With(FixProperties.Type, Display.AsSource(like));

    private static bool MayHaveOwn(BodyModel body, IOperation receiver, CancellationToken cancellationToken)
    {
        var declared = body.Of(receiver).Type ?? (receiver as IConversionOperation)?.Operand.Type;
        return body.Conversions.Compilation.GetSymbolsWithName(ViewTypes.Name, SymbolFilter.Member, cancellationToken)
            .Concat(declared?.SelfAndSupertypes().SelectMany(type => type.GetMembers(ViewTypes.Name)) ?? [])
            .Any(member => member is IMethodSymbol { IsStatic: false, Arity: 1 } && !member.ContainingType.IsExtensionBlock());
    }
}
