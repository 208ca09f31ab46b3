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
    public static IEnumerable<Finding?> Run(IOperation operation, BodyModel? body, CancellationToken cancellationToken)
    {
        if (operation is IConversionOperation box && BoxesView(box))
            return [new(Descriptors.BoxedView, box.Operand.Syntax, Display.Of(box.Operand.Type), Display.Of(box.Type))];
        if (body is null)
            return [];
        if (operation is IDynamicInvocationOperation call && ExtensionOnDynamic(call, body, cancellationToken) is { } finding)
            return [finding];

        return operation switch
        {
            IConversionOperation cast when cast.IsFromDynamic() => [Conversion(cast.Operand, cast.Syntax, cast.Type, body)],
            IForEachLoopOperation loop => [LoopVariable(loop)],
            _ when HasKnownCandidates(operation) => Arguments(operation, body),
            _ => [],
        };
    }

    /// <summary>As in <c>object boxed = view</c>.</summary>
    private static bool BoxesView(IConversionOperation conversion) =>
        conversion is { OperatorMethod: null, Type.IsReferenceType: true }
        && conversion.Operand.Type.IsViewOrNullableView()
        && !IsHarmless(conversion);

    // Boxing is harmless in string concatenation, since a view prints as its object does. The view's own methods and IsLike unwrap the box.
    private static bool IsHarmless(IConversionOperation box)
    {
        if (!box.IsImplicit)
            return false;
        if (box.Parent is IBinaryOperation or ICompoundAssignmentOperation)
            return box.Parent.Type?.SpecialType == SpecialType.System_String;
        if (box.Parent is not IArgumentOperation { Parent: IInvocationOperation { TargetMethod: var method } })
            return box.Parent is IInterpolationOperation;

        var isViewsOwn = method.ContainingType.ViewedType() is not null;
        return isViewsOwn || method is { Name: ViewTypes.IsLike, ContainingNamespace.Name: AnnotationAttribute.Namespace };
    }

    /// <summary>Reports <c>value.Like&lt;T&gt;()</c> and <c>value.IsLike&lt;T&gt;()</c> on a dynamic value.</summary>
    private static Finding? ExtensionOnDynamic(IDynamicInvocationOperation call, BodyModel body, CancellationToken cancellationToken)
    {
        if (!call.Arguments.IsEmpty || call.Operation is not IDynamicMemberReferenceOperation member)
            return null;
        if (member is not { MemberName: ViewTypes.Name or ViewTypes.IsLike, TypeArguments: [var like] })
            return null;
        if (!(member.Instance?.Type).IsDynamic() || DiagnosticLocations.MemberName(call.Syntax) is not { } name)
            return null;
        if (MayBeInstanceMethod(member, body, cancellationToken) || body.Compilation.IntendedFailure.Surrounds(call))
            return null;

        var problem = $"'{member.MemberName}' is an extension method, which cannot run on a dynamic value";
        return new(Descriptors.ViewOfDynamic, name, problem, $"{member.MemberName}<{Display.Of(like)}>");
    }

    /// <summary>Whether the project, or the receiver's declared type, has a generic instance method of the same name.</summary>
    private static bool MayBeInstanceMethod(IDynamicMemberReferenceOperation use, BodyModel body, CancellationToken cancellationToken)
    {
        var declared = body.Of(use.Instance).Type ?? (use.Instance as IConversionOperation)?.Operand.Type;
        var inDeclaredType = declared?.SelfAndSupertypes().SelectMany(type => type.GetMembers(use.MemberName)) ?? [];
        var inProject = body.Conversions.Compilation.GetSymbolsWithName(use.MemberName, SymbolFilter.Member, cancellationToken);
        return inProject
            .Concat(inDeclaredType)
            .Any(member => member is IMethodSymbol { IsStatic: false, Arity: 1 } && !member.ContainingType.IsExtensionBlock());
    }

    /// <summary>Reports <c>foreach (Like&lt;T&gt; item in dynamicValues)</c>.</summary>
    private static Finding? LoopVariable(IForEachLoopOperation loop)
    {
        if (loop is not { LoopControlVariable: IVariableDeclaratorOperation variable, Syntax: ForEachStatementSyntax statement })
            return null;
        if (variable.Symbol.Type.ViewedType() is not { } like)
            return null;

        var element = loop.Collection.WithoutImplicitConversions().Type?.ElementType();
        return element.IsDynamic() ? ThrowsUnlessReal(statement.Type, like) : null;
    }

    /// <summary>Whether the operation is a call that is dynamic only because of its arguments.</summary>
    private static bool HasKnownCandidates(IOperation operation)
    {
        if (operation is IDynamicInvocationOperation { IsImplicit: false, Operation: IDynamicMemberReferenceOperation member })
            return member.Instance is null or { Type.TypeKind: not TypeKind.Dynamic };
        return operation is IDynamicObjectCreationOperation;
    }

    /// <summary>Reports each dynamic argument that every candidate takes as the same view.</summary>
    private static IEnumerable<Finding?> Arguments(IOperation call, BodyModel body)
    {
        var candidates = body.CandidatesOf(call.Syntax);
        var arguments = call.DynamicArguments();
        for (var position = 0; position < arguments.Length; position++)
        {
            var argument = arguments[position];
            if (argument is not { RefKind: RefKind.None, Value.Type.TypeKind: TypeKind.Dynamic })
                continue;

            var types = candidates.Select(candidate => ParameterFor(candidate.Override, argument.Name, position)?.Type).ToList();
            var allAgree = types.Count > 0 && types.All(type => body.Conversions.Same(type, types[0]));
            if (allAgree && !types[0].ContainsTypeParameters())
                yield return Conversion(argument.Value, argument.Value.Syntax, types[0], body);
        }
    }

    private static IParameterSymbol? ParameterFor(ISymbol callee, string? name, int position) =>
        callee.Parameters().FirstOrDefault(parameter => name is null ? parameter.Ordinal == position : parameter.Name == name);

    /// <summary>Reports a dynamic value that is converted to a view.</summary>
    private static Finding? Conversion(IOperation value, SyntaxNode place, ITypeSymbol? target, BodyModel body)
    {
        if (target.WithoutNullable().ViewedType() is not { } like)
            return null;

        // The result of a dynamic operation may be a view that the binder has boxed, and then the conversion works.
        var mayBeView = value.IsDynamicOperation() || value is IConditionalAccessOperation || body.Of(value).Dynamism == Dynamism.Declared;
        if (mayBeView || body.Compilation.IntendedFailure.Surrounds(value))
            return null;
        return ThrowsUnlessReal(place, like).With(FixProperties.Type, Display.AsSource(like));
    }

    private static Finding ThrowsUnlessReal(SyntaxNode place, ITypeSymbol like)
    {
        var problem = $"This conversion from dynamic throws unless the object is a real '{Display.Of(like)}'";
        var makeView = $"{ViewTypes.Name}<{Display.Of(like)}>";
        return new(Descriptors.ViewOfDynamic, place, problem, makeView) { Severity = DiagnosticSeverity.Warning };
    }
}
