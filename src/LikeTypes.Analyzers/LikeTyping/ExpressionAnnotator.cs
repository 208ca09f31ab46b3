using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>Derives the annotation of an expression from those of its operands.</summary>
internal sealed class ExpressionAnnotator(BodyModel body)
{
    public AnnotatedType Annotate(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation local => body.Variables.Of(local.Local),
            IParameterReferenceOperation parameter => body.Variables.Of(parameter.Parameter),
            IDeclarationExpressionOperation declaration => body.Of(declaration.Expression),
            IMemberReferenceOperation member and not IMethodReferenceOperation => Member(member),
            IInvocationOperation call => OrInferred(body.Calls.TypeArgumentsOf(call).Of(call.TargetMethod), call, call.TargetMethod),
            IArrayElementReferenceOperation { Indices: [{ Type.Name: "Range" }] } slice => body.Of(slice.ArrayReference),
            IArrayElementReferenceOperation element => body.Of(element.ArrayReference)[0],
            IImplicitIndexerReferenceOperation index => body.Calls.MemberOf(index.Instance, index.IndexerSymbol),
            IConversionOperation conversion => Converted(conversion),
            ISimpleAssignmentOperation { Target: IDiscardOperation } assignment => body.Of(assignment.Value),
            ISimpleAssignmentOperation assignment => body.Of(assignment.Target),
            ICoalesceAssignmentOperation assignment => body.Of(assignment.Target),
            IConditionalOperation conditional => OneOf([conditional.WhenTrue, conditional.WhenFalse]),
            ISwitchExpressionOperation choice => OneOf(choice.Arms.Select(arm => arm.Value)),
            ICoalesceOperation coalesce => Coalesced(coalesce),
            IConditionalAccessOperation access => OrNull(body.Of(access.WhenNotNull)),
            IConditionalAccessInstanceOperation instance => instance.TestedValue() is { } tested ? NotNull(tested) : AnnotatedType.None,
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } receiver => Initialized(receiver),
            IAwaitOperation wait when !wait.Operation.Type.IsDynamic() => Awaited(wait),
            ITranslatedQueryOperation query => body.Of(query.Operation),
            _ => Created(operation) ?? Computed(operation),
        };

    /// <summary>What holds whichever of several expressions gives the value.</summary>
    public AnnotatedType OneOf(IEnumerable<IOperation?> branches)
    {
        AnnotatedType? joined = null;
        var staticBranches = new List<Operand>();
        var mayBeNull = false;
        foreach (var branch in branches.OfType<IOperation>())
        {
            var written = branch.WithoutImplicitConversions();
            if (written is IThrowOperation)
                continue;

            if (written.IsNullConstant())
                mayBeNull = true;
            else if (branch.Type.IsDynamic() && !written.Type.IsDynamic())
                staticBranches.Add(written.StaticOperand());
            else
                joined = joined is null ? body.Of(branch) : AnnotatedType.Join(body.Conversions, joined, body.Of(branch));
        }

        // These come last, so that the constant in `c ? p.Width : 0` can take the other branch's type.
        var result = staticBranches.Aggregate(joined ?? AnnotatedType.None, JoinStatic);
        return mayBeNull ? OrNull(result) : result;
    }

    private AnnotatedType Member(IMemberReferenceOperation reference) =>
        OrInferred(body.Calls.MemberOf(reference.Instance, reference.Member), reference, reference.Member);

    /// <summary>The annotation of a new tuple, object or collection; null for any other operation.</summary>
    private AnnotatedType? Created(IOperation operation)
    {
        switch (operation)
        {
            case ITupleOperation tuple when tuple.Elements.Length <= AnnotatedType.MaxTupleElements:
                return AnnotatedType.Containing(tuple.Elements.Select(body.Of));
            case IAnonymousObjectCreationOperation creation:
                return AnnotatedType.Containing(creation.Initializers.Select(member => body.Of((member as IAssignmentOperation)?.Value)));
            case IDynamicObjectCreationOperation { Type.IsAnonymousType: true } rangeVariablesOfQuery:
                return AnnotatedType.Containing(rangeVariablesOfQuery.Arguments.Select(body.Of));
            case IArrayCreationOperation { Initializer: { } initializer } array when IsTypedByItsElements(array):
                return Gathered(initializer.ElementValues);
            case ICollectionExpressionOperation collection
                when collection.Parent.IsParamsArgument() && collection.Type?.Parts().Length == 1:
                return Gathered(collection.Elements);
            case IArrayCreationOperation or IObjectCreationOperation:
                return AnnotatedType.Spread(operation.Type, body.DefaultAt(operation));
            default:
                return null;
        }
    }

    private static bool IsTypedByItsElements(IArrayCreationOperation array) =>
        array.Syntax is ImplicitArrayCreationExpressionSyntax || array.Parent.IsParamsArgument();

    private AnnotatedType Gathered(IEnumerable<IOperation> elements) => AnnotatedType.Containing([OneOf(elements).WithoutDeclared()]);

    /// <summary>
    /// The result of a dynamic operation: what a like type declares for it. Else, if all its dynamic operands are inferred, it is
    /// inferred too, as leniently as the most lenient of them.
    /// </summary>
    private AnnotatedType Computed(IOperation operation)
    {
        var declared = body.UseOf(operation)?.Result ?? AnnotatedType.None;
        var isStaticCallee = operation is IDynamicMemberReferenceOperation { Instance: null };
        if (!operation.Type.IsDynamic() || isStaticCallee || !(declared.IsNone || declared.IsInferred))
            return declared;

        var result = declared;
        foreach (var child in operation.ChildOperations)
        {
            var operand =
                child is IDynamicMemberReferenceOperation callee && callee.IsCallee()
                    ? callee.Instance
                    : child.WithoutImplicitConversions();
            if (!(operand?.Type).IsDynamic())
                continue;

            var annotated = body.Of(operand);
            if (annotated.Dynamism == Dynamism.Declared)
                continue;
            if (!annotated.IsInferred)
                return declared;
            if (annotated.Dynamism > result.Dynamism)
                result = annotated;
        }

        return result;
    }

    /// <summary>
    /// The user cannot annotate a dynamic that a library returns, so it takes the [Var] or [VarDyn] of the scope that uses it.
    /// </summary>
    private AnnotatedType OrInferred(AnnotatedType annotated, IOperation operation, ISymbol member)
    {
        if (!annotated.IsNone || DeclaresDynamicInProject(member) || operation.ChildOperations.Any(HasDynamicValue))
            return annotated;

        var scope = body.DefaultAt(operation);
        return scope?.Kind is AnnotationKind.Var or AnnotationKind.VarDyn ? AnnotatedType.Spread(operation.Type, scope) : annotated;
    }

    private bool DeclaresDynamicInProject(ISymbol member) =>
        SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, body.Owner.ContainingAssembly)
        && member.OriginalDefinition.ValueType().ContainsDynamic();

    private static bool HasDynamicValue(IOperation operand) =>
        ((operand as IArgumentOperation)?.Value ?? operand).WithoutImplicitConversions().Type.ContainsDynamic();

    private AnnotatedType JoinStatic(AnnotatedType annotated, Operand other)
    {
        var isFittingConstant = annotated.Type is { } type && other.Constant is not null && body.Conversions.Standard(other, type).Exists;
        return isFittingConstant ? annotated : AnnotatedType.Join(body.Conversions, annotated, AnnotatedType.Declared(other.Type));
    }

    private AnnotatedType Converted(IConversionOperation conversion)
    {
        // A cast or an `as` that the user writes starts afresh, with the scope's annotation.
        if (conversion is { IsImplicit: false, Syntax: CastExpressionSyntax or BinaryExpressionSyntax })
            return AnnotatedType.Spread(conversion.Type, body.DefaultAt(conversion));

        var operand = body.Of(conversion.Operand);
        if (conversion.Type.IsDynamic())
            return conversion.Operand.Type.IsDynamic() ? operand : AnnotatedType.None;

        var from = operand.Type ?? conversion.Operand.Type;
        return from is null ? AnnotatedType.None : TypeArguments.Upcast(body.Compilation, from, operand, conversion.Type!);
    }

    private AnnotatedType Coalesced(ICoalesceOperation coalesce)
    {
        var left = NotNull(coalesce.Value);
        var right = coalesce.WhenNull.WithoutImplicitConversions();
        if (right is IThrowOperation || right.IsNullConstant())
            return left;
        if (coalesce.Type.IsDynamic() && right.Type.IsDynamic())
            return AnnotatedType.Join(body.Conversions, left, body.Of(right));
        if (coalesce.Type.IsDynamic())
            return JoinStatic(left, right.StaticOperand());

        var addsNoElement = right is ICollectionExpressionOperation { Elements.IsEmpty: true };
        return addsNoElement ? left : AnnotatedType.Join(body.Conversions, left, body.Of(coalesce.WhenNull));
    }

    /// <summary>The object that an initializer fills has the annotation of the place where it will be stored.</summary>
    private AnnotatedType Initialized(IInstanceReferenceOperation receiver)
    {
        // In `A = { B = 1 }` the receiver of A belongs to the outer braces, and that of B to the inner ones.
        var owner = receiver.Ancestors().OfType<IObjectOrCollectionInitializerOperation>().FirstOrDefault()?.Parent;
        if (owner is IMemberInitializerOperation nested)
            return body.Of(nested.InitializedMember);

        var created = owner?.WithImplicitConversions();
        return created is not null && body.Conversions.Same(created.Type, receiver.Type)
            ? body.Destinations.Of(created)
            : AnnotatedType.None;
    }

    private AnnotatedType Awaited(IAwaitOperation wait)
    {
        if (wait.Syntax is not AwaitExpressionSyntax syntax)
            return AnnotatedType.None;

        var info = body.SemanticModel.GetAwaitExpressionInfo(syntax);
        if (info.GetAwaiterMethod is not { } getAwaiter || info.GetResultMethod is not { } getResult)
            return AnnotatedType.None;

        var awaiter = body.Calls.MemberOf(wait.Operation, getAwaiter);
        return body.Calls.MemberOf(getAwaiter.ReturnType, awaiter, getResult);
    }

    private AnnotatedType NotNull(IOperation value)
    {
        var annotated = body.Of(value);
        if (value.Type.IsNullable())
            return annotated[0];

        var isDeclaredNullable = annotated.Dynamism == Dynamism.Declared && annotated.Type.IsNullable();
        return isDeclaredNullable ? AnnotatedType.Declared(annotated.Type.WithoutNullable(), annotated[0].Parts) : annotated;
    }

    private AnnotatedType OrNull(AnnotatedType annotated) =>
        annotated is { Dynamism: Dynamism.Declared, Type: { IsValueType: true } type } && !type.IsNullable()
            ? AnnotatedType.Declared(type.Lifted(body.Conversions.Compilation))
            : annotated;
}
