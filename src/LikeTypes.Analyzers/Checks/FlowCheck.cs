using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE003, LIKE004 and LIKE005: the flows of an annotated value that need a cast.</summary>
internal static class FlowCheck
{
    public static IEnumerable<Finding?> Run(BodyModel body, IOperation operation)
    {
        var annotated = body.Of(operation);
        if (!annotated.IsNone && !IsCollectionLiteral(operation) && !IsOutArgument(operation))
            yield return BetweenLikeTypes(body, operation, annotated, body.Destinations.Of(operation));

        if (body.UseOf(operation) is not { } use)
            yield break;
        foreach (var value in use.Values)
        {
            if (!value.Destinations.IsEmpty && value.Operand.RefKind != RefKind.Out)
                yield return ToConcrete(body, value, canCast: operation is not ICompoundAssignmentOperation) ?? ToParameters(body, value);
        }
    }

    // Each element of such a collection is checked on its own.
    private static bool IsCollectionLiteral(IOperation operation) =>
        operation.WithoutImplicitConversions() is IArrayCreationOperation or ICollectionExpressionOperation;

    private static bool IsOutArgument(IOperation operation) => operation.Parent is IArgumentOperation { Parameter.RefKind: RefKind.Out };

    /// <summary>LIKE003 and LIKE004: a [Dyn] or like value becomes a concrete type.</summary>
    private static Finding? ToConcrete(BodyModel body, UsedValue value, bool canCast)
    {
        var annotated = body.Of(value.Operation);
        if (annotated.Dynamism is not (Dynamism.Dyn or Dynamism.Like))
            return null;
        if (value.Destinations.Any(destination => TakesAnything(destination.Type, value.Operation)))
            return null;

        // `Visit((dynamic)node)` is the cast that asks for a choice at run time, also where the default is [Dyn].
        if (value.Operation is IConversionOperation { IsImplicit: false } && value.Destinations.Length > 1)
            return null;

        var types = value
            .Destinations.Select(destination => destination.Type)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .ToList();
        var onlyType = types.Count == 1 ? types[0] : null;
        var remedy = onlyType is null
            ? "cast it to the one intended, or to 'dynamic' to choose at run time"
            : $"cast it to '{Display.Of(onlyType)}' to show that this can fail";
        var descriptor = annotated.Dynamism == Dynamism.Dyn ? Descriptors.DynToConcrete : Descriptors.LikeToConcrete;
        var destinations = Display.List(types.Select(Display.Of), "or");
        var finding = new Finding(descriptor, value.Operation.Syntax, destinations, remedy, Display.Of(annotated.Type));
        return canCast ? finding.With(FixProperties.CastType, Display.AsSource(onlyType)) : finding;
    }

    private static bool TakesAnything(ITypeSymbol destination, IOperation value)
    {
        if (destination.IsObjectOrDynamic() || destination.ContainsErrors())
            return true;

        // In a dynamic call, a method's type parameter becomes whatever the value is.
        return destination is ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method }
            && value.Parent is IDynamicInvocationOperation;
    }

    /// <summary>LIKE005 for an argument of a dynamic call. It is reported only if no overload that may be called suits it.</summary>
    private static Finding? ToParameters(BodyModel body, UsedValue value)
    {
        var annotated = body.Of(value.Operation);
        var type = annotated.Type ?? value.Operation.Type;
        Finding? first = null;
        foreach (var destination in value.Destinations)
        {
            var source = annotated;
            if (!annotated.Parts.IsEmpty && type is not null)
                source = TypeArguments.Upcast(body.Compilation, type, annotated, destination.Type);

            var finding = BetweenLikeTypes(body, value.Operation, source, destination.Annotated);
            if (finding is null)
                return null;
            first ??= finding;
        }

        return first;
    }

    /// <summary>LIKE005: a value that is like one type becomes like an unrelated one.</summary>
    private static Finding? BetweenLikeTypes(BodyModel body, IOperation value, AnnotatedType source, AnnotatedType target)
    {
        if (UnrelatedLikeTypes(body.Conversions, value.Type, source, target) is not var (from, to))
            return null;

        var type = value.WithoutImplicitConversions().Type;
        var remedy = $"cast it to '{Display.Of(type)}' if that is intended";
        var finding = new Finding(Descriptors.LikeToUnrelatedLike, value.Syntax, Display.Of(from), Display.Of(to), remedy);
        return finding.With(FixProperties.CastType, Display.AsSource(type));
    }

    /// <summary>The first pair of like types that do not fit: the value's own, or those of a part such as a list's element.</summary>
    private static (ITypeSymbol From, ITypeSymbol To)? UnrelatedLikeTypes(
        Conversions conversions,
        ITypeSymbol? type,
        AnnotatedType source,
        AnnotatedType target
    )
    {
        if (source is { Dynamism: Dynamism.Like, Type: { } from } && target is { Dynamism: Dynamism.Like, Type: { } to })
        {
            var mayFit = conversions.IsSubtype(from.WithoutNullable(), to.WithoutNullable()) || from.IsIncomplete();
            return mayFit ? null : (from, to);
        }

        var parts = type?.Parts() ?? [];
        var typeParameters = type?.OriginalDefinition.Parts() ?? [];
        for (var i = 0; i < Math.Min(source.Parts.Length, target.Parts.Length); i++)
        {
            // A delegate's arguments flow in the opposite direction to the delegate itself, so source and target are swapped.
            var isContravariant = typeParameters.ElementAtOrDefault(i) is ITypeParameterSymbol { Variance: VarianceKind.In };
            var (partSource, partTarget) = isContravariant ? (target[i], source[i]) : (source[i], target[i]);
            if (UnrelatedLikeTypes(conversions, parts.ElementAtOrDefault(i), partSource, partTarget) is { } unrelated)
                return unrelated;
        }

        return null;
    }
}
