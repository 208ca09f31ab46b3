using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Carries values through the conversions that the compiler binds.</summary>
internal sealed class Casts(Frame frame)
{
    public PossibleTypes Convert(IConversionOperation conversion)
    {
        var (value, type) = (frame.ValueOf(conversion.Operand), frame.Substituted(conversion.Type));
        if (
            type is not null
            && !conversion.Type.IsObjectOrDynamic()
            && !conversion.IsTryCast
            && (conversion.IsFromDynamic() || conversion.GetConversion().IsDynamic)
        )
            return frame.DynamicOperators.Convert(conversion, type);
        if (conversion.OperatorMethod is not null)
            return Lose(conversion, value, type);
        if (!conversion.IsTryCast || type is null)
            return Keep(conversion, value, type);

        var (passing, failing) = frame.Model.Tests.Is(value, type, frame.OriginOf(conversion));
        var otherwise = failing.WithoutNull().IsEmpty ? failing : frame.Null(conversion);
        return passing.Select(possible => possible with { IsAssumed = false }).Join(otherwise);
    }

    /// <summary>Converts without an operator: a reference keeps its object, and a number or a tuple gets the new type.</summary>
    public PossibleTypes Keep(IOperation site, PossibleTypes value, ITypeSymbol? type)
    {
        if (type is null || type.IsObjectOrDynamic() || type.TypeKind == TypeKind.TypeParameter)
            return value;
        if (type.IsReferenceType && !type.Is("System.Linq.Expressions", "Expression`1"))
            return frame.Model.Tests.Cast(value, type, frame.OriginOf(site));

        var isSame =
            !frame.Tracked.IsPlain(type)
            && value.Cases.All(possible =>
                possible.IsNull ? type.IsNullable() : frame.Conversions.Same(possible.Symbol(), type.WithoutNullable())
            );
        return isSame ? value
            : type is INamedTypeSymbol { IsTupleType: true } tuple
            && value.Cases is [var only]
            && only.Symbol() is INamedTypeSymbol { IsTupleType: true } source
            && ConvertsInPlace(source, tuple)
                ? Retupled(site, value, source, tuple)
            : type.IsNullable() && !value.Cases.Any(possible => possible.IsNull || possible.IsUnknown)
                ? Lose(site, value, type.WithoutNullable())
            : Lose(site, value, type);
    }

    /// <summary>The value is given to code that is not followed, and one of the declared type comes back.</summary>
    public PossibleTypes Lose(IOperation site, PossibleTypes value, ITypeSymbol? type)
    {
        frame.Escape(value);
        return frame.Declared(type, site).DependingOn(value.Inputs);
    }

    private bool ConvertsInPlace(INamedTypeSymbol source, INamedTypeSymbol target) =>
        frame.Tracked.IsRecord(target)
        && source.TupleElements.Length == target.TupleElements.Length
        && source.TupleElements.Zip(target.TupleElements, (from, to) => frame.Conversions.IsSubtype(from.Type, to.Type)).All(fits => fits);

    private PossibleTypes Retupled(IOperation site, PossibleTypes value, INamedTypeSymbol source, INamedTypeSymbol target) =>
        frame.Constructors.CreateRecord(
            site,
            target,
            target.TupleElements.Select((element, i) => ((ISymbol)element, frame.Fields.Read(site, value, source.TupleElements[i])))
        );
}
