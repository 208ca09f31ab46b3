using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE007 and LIKE008: the ways into and out of a view that compile and do not work.</summary>
internal static class ViewCheck
{
    public static IEnumerable<Finding?> Run(IOperation operation, BodyModel? body, CancellationToken cancellationToken) =>
        operation switch
        {
            IConversionOperation { OperatorMethod: null, Type.IsReferenceType: true } box
                when box.Operand.Type.IsViewOrNullableView() && !IsHarmless(box) =>
            [
                new(Descriptors.BoxedView, box.Operand.Syntax, Display.Of(box.Operand.Type), Display.Of(box.Type)),
            ],
            _ when body is null => [],
            IConversionOperation conversion when conversion.IsFromDynamic() =>
            [
                Converted(conversion.Operand, conversion.Syntax, conversion.Type, body),
            ],
            IDynamicInvocationOperation
            {
                Arguments.IsEmpty: true,
                Operation: IDynamicMemberReferenceOperation
                {
                    MemberName: ViewTypes.Name or ViewTypes.IsLike,
                    TypeArguments: [var like]
                } member
            }
                when (member.Instance?.Type).IsDynamic()
                    && DiagnosticLocations.MemberName(operation.Syntax) is { } name
                    && !MayHaveOwn(body, member, cancellationToken)
                    && !body.Compilation.IntendedFailure.Surrounds(operation) =>
            [
                new(
                    Descriptors.ViewOfDynamic,
                    name,
                    $"'{member.MemberName}' is an extension method, which cannot run on a dynamic value",
                    $"{member.MemberName}<{Display.Of(like)}>"
                ),
            ],
            IDynamicObjectCreationOperation
            or IDynamicInvocationOperation
            {
                IsImplicit: false,
                Operation: IDynamicMemberReferenceOperation { Instance: null or { Type.TypeKind: not TypeKind.Dynamic } }
            } => Arguments(operation, body),
            IForEachLoopOperation
            {
                LoopControlVariable: IVariableDeclaratorOperation variable,
                Syntax: ForEachStatementSyntax statement
            } loop
                when variable.Symbol.Type.ViewedType() is { } like
                    && loop.Collection.WithoutImplicitConversions().Type?.ElementType().IsDynamic() == true =>
            [
                Doubted(statement.Type, like),
            ],
            _ => [],
        };

    private static IEnumerable<Finding?> Arguments(IOperation call, BodyModel body)
    {
        var candidates = body.CandidatesOf(call.Syntax);
        return call.DynamicArguments()
            .Select(
                (argument, position) =>
                {
                    var types = candidates
                        .Select(found =>
                            found
                                .Override.Parameters()
                                .FirstOrDefault(parameter =>
                                    argument.Name is null ? parameter.Ordinal == position : parameter.Name == argument.Name
                                )
                                ?.Type
                        )
                        .ToList();
                    return
                        argument is { RefKind: RefKind.None, Value.Type.TypeKind: TypeKind.Dynamic }
                        && types.Count > 0
                        && types.All(type => body.Conversions.Same(type, types[0]))
                        && !types[0].ContainsTypeParameters()
                        ? Converted(argument.Value, argument.Value.Syntax, types[0], body)
                        : null;
                }
            );
    }

    // The text of a view is its object's, and these methods look into the box.
    private static bool IsHarmless(IConversionOperation box) =>
        box.IsImplicit
        && box.Parent switch
        {
            IBinaryOperation or ICompoundAssignmentOperation => box.Parent.Type?.SpecialType == SpecialType.System_String,
            IArgumentOperation { Parent: IInvocationOperation { TargetMethod: var method } } => method.ContainingType.ViewedType()
                is not null
                || method is { Name: ViewTypes.IsLike, ContainingNamespace.Name: AnnotationAttribute.Namespace },
            _ => box.Parent is IInterpolationOperation,
        };

    // What a dynamic operation gives may well be a view, in a box that the binder made.
    private static Finding? Converted(IOperation value, SyntaxNode place, ITypeSymbol? type, BodyModel body) =>
        type.WithoutNullable().ViewedType() is { } like
        && !value.IsDynamicOperation()
        && value is not IConditionalAccessOperation
        && body.Of(value).Dynamism != Dynamism.Declared
        && !body.Compilation.IntendedFailure.Surrounds(value)
            ? Doubted(place, like).With(FixProperties.Type, Display.AsSource(like))
            : null;

    private static Finding Doubted(SyntaxNode place, ITypeSymbol like) =>
        new(
            Descriptors.ViewOfDynamic,
            place,
            $"This conversion from dynamic throws unless the object is a real '{Display.Of(like)}'",
            $"{ViewTypes.Name}<{Display.Of(like)}>"
        )
        {
            Severity = DiagnosticSeverity.Warning,
        };

    private static bool MayHaveOwn(BodyModel body, IDynamicMemberReferenceOperation use, CancellationToken cancellationToken)
    {
        var declared = body.Of(use.Instance).Type ?? (use.Instance as IConversionOperation)?.Operand.Type;
        return body
            .Conversions.Compilation.GetSymbolsWithName(use.MemberName, SymbolFilter.Member, cancellationToken)
            .Concat(declared?.SelfAndSupertypes().SelectMany(type => type.GetMembers(use.MemberName)) ?? [])
            .Any(member => member is IMethodSymbol { IsStatic: false, Arity: 1 } && !member.ContainingType.IsExtensionBlock());
    }
}
