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
        // Each element of a literal collection flows on its own.
        if (
            body.Of(operation) is { IsNone: false } annotated
            && operation.WithoutImplicitConversions() is not (IArrayCreationOperation or ICollectionExpressionOperation)
            && !IsOutArgument(operation)
        )
            yield return BetweenLikeTypes(body, operation, annotated, body.Destinations.Of(operation));

        foreach (var value in body.UseOf(operation)?.Values ?? [])
        {
            if (!value.Destinations.IsEmpty && value.Operand.RefKind != RefKind.Out)
                yield return ToConcrete(body, value, canCast: operation is not ICompoundAssignmentOperation) ?? ToParameters(body, value);
        }
    }

    private static bool IsOutArgument(IOperation operation) => operation.Parent is IArgumentOperation { Parameter.RefKind: RefKind.Out };

    private static Finding? ToConcrete(BodyModel body, UsedValue value, bool canCast)
    {
        // In a dynamic call, a method's type parameter becomes whatever the value is.
        var annotated = body.Of(value.Operation);
        bool TakesAnything(ITypeSymbol type) =>
            type.IsObjectOrDynamic()
            || type.ContainsErrors()
            || (
                type is ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method }
                && value.Operation.Parent is IDynamicInvocationOperation
            );
        if (
            annotated.Dynamism is not (Dynamism.Dyn or Dynamism.Like)
            || value.Destinations.Any(destination => TakesAnything(destination.Type))
        )
            return null;

        // `Visit((dynamic)node)` is the cast that asks for a choice at run time, also where the default is [Dyn].
        if (value.Operation is IConversionOperation { IsImplicit: false } && value.Destinations.Length > 1)
            return null;

        var types = value
            .Destinations.Select(destination => destination.Type)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
            .ToList();
        var remedy =
            types.Count == 1
                ? $"cast it to '{Display.Of(types[0])}' to show that this can fail"
                : "cast it to the one intended, or to 'dynamic' to choose at run time";
        var descriptor = annotated.Dynamism == Dynamism.Dyn ? Descriptors.DynToConcrete : Descriptors.LikeToConcrete;
        return new Finding(
            descriptor,
            value.Operation.Syntax,
            Display.List(types.Select(Display.Of), "or"),
            remedy,
            Display.Of(annotated.Type)
        ).With(FixProperties.CastType, canCast && types.Count == 1 ? Display.AsSource(types[0]) : null);
    }

    private static Finding? ToParameters(BodyModel body, UsedValue value)
    {
        var annotated = body.Of(value.Operation);
        var findings = value
            .Destinations.Select(destination =>
            {
                var type = annotated.Type ?? value.Operation.Type;
                var seen =
                    annotated.Parts.IsEmpty || type is null
                        ? annotated
                        : TypeArguments.Upcast(body.Compilation, type, annotated, destination.Type);
                return BetweenLikeTypes(body, value.Operation, seen, destination.Annotated);
            })
            .ToList();
        return findings.Contains(null) ? null : findings[0];
    }

    private static Finding? BetweenLikeTypes(BodyModel body, IOperation value, AnnotatedType source, AnnotatedType target)
    {
        if (Clash(body.Conversions, value.Type, source, target) is not var (from, to))
            return null;

        var type = value.WithoutImplicitConversions().Type;
        return new Finding(
            Descriptors.LikeToUnrelatedLike,
            value.Syntax,
            Display.Of(from),
            Display.Of(to),
            $"cast it to '{Display.Of(type)}' if that is intended"
        ).With(FixProperties.CastType, Display.AsSource(type));
    }

    private static (ITypeSymbol From, ITypeSymbol To)? Clash(
        Conversions conversions,
        ITypeSymbol? type,
        AnnotatedType source,
        AnnotatedType target
    )
    {
        if (source is { Dynamism: Dynamism.Like, Type: { } from } && target is { Dynamism: Dynamism.Like, Type: { } to })
            return conversions.IsSubtype(from.WithoutNullable(), to.WithoutNullable()) || from.IsIncomplete() ? null : (from, to);

        // Values travel into a delegate's parameters, against the flow of the delegate itself.
        var (parts, declared) = (type?.Parts() ?? [], type?.OriginalDefinition.Parts() ?? []);
        return Enumerable
            .Range(0, Math.Min(source.Parts.Length, target.Parts.Length))
            .Select(i =>
                declared.ElementAtOrDefault(i) is ITypeParameterSymbol { Variance: VarianceKind.In }
                    ? Clash(conversions, parts.ElementAtOrDefault(i), target[i], source[i])
                    : Clash(conversions, parts.ElementAtOrDefault(i), source[i], target[i])
            )
            .FirstOrDefault(clash => clash is not null);
    }
}
