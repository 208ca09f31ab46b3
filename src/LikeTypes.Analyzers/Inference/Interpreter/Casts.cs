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
        var value = frame.ValueOf(conversion.Operand);
        if (frame.Substituted(conversion.Type) is not { } type)
            return conversion.OperatorMethod is null ? value : Lose(conversion, value, type: null);
        if (IsDynamic(conversion))
            return frame.DynamicConversions.Convert(conversion, type);
        if (conversion.OperatorMethod is not null)
            return Lose(conversion, value, type);
        if (!conversion.IsTryCast)
            return Keep(conversion, value, type);

        // `as` gives null for each object that fails the test.
        var (passing, failing) = frame.Model.Tests.Is(value, type, frame.OriginOf(conversion));
        return passing.Confirmed().Join(failing.WithoutNull().IsEmpty ? failing : frame.Null(conversion));
    }

    /// <summary>Converts without an operator: a reference keeps its object, and a number or a tuple gets the new type.</summary>
    public PossibleTypes Keep(IOperation at, PossibleTypes value, ITypeSymbol? type)
    {
        if (type is null || type.IsObjectOrDynamic() || type.TypeKind == TypeKind.TypeParameter)
            return value;

        // An expression tree is no delegate, though its operand is a lambda.
        if (type.IsReferenceType && !type.Is("System.Linq.Expressions", "Expression`1"))
            return frame.Model.Tests.Cast(value, type, frame.OriginOf(at));
        if (!frame.Tracked.IsPlain(type) && HasTypeAlready(value, type))
            return value;
        if (type is INamedTypeSymbol { IsTupleType: true } tuple && TryConvertTuple(at, value, tuple) is { } converted)
            return converted;

        var mayBeNull = value.Cases.Any(static possible => possible.IsNull || possible.IsUnknown);
        return Lose(at, value, mayBeNull ? type : type.WithoutNullable());
    }

    /// <summary>Lets the value escape to unseen code, and returns a value of which only the declared type is known.</summary>
    public PossibleTypes Lose(IOperation at, PossibleTypes value, ITypeSymbol? type)
    {
        frame.Escape(value);
        return frame.Declared(type, at).DependingOn(value.Inputs);
    }

    private static bool IsDynamic(IConversionOperation conversion) =>
        conversion.IsFromDynamic()
        || (!conversion.IsTryCast && !conversion.Type.IsObjectOrDynamic() && conversion.GetConversion().IsDynamic);

    private bool HasTypeAlready(PossibleTypes value, ITypeSymbol type) =>
        value.Cases.All(possible =>
            possible.IsNull ? type.IsNullable() : frame.Conversions.Same(possible.Symbol(), type.WithoutNullable())
        );

    /// <summary>A new tuple with the same elements. Null unless each element keeps its object.</summary>
    private PossibleTypes? TryConvertTuple(IOperation at, PossibleTypes value, INamedTypeSymbol target)
    {
        if (value.Cases is not [var only] || only.Symbol() is not INamedTypeSymbol { IsTupleType: true } source)
            return null;

        var from = source.TupleElements;
        var to = target.TupleElements;
        if (!frame.Tracked.IsRecord(target) || from.Length != to.Length)
            return null;
        if (!Enumerable.Range(0, to.Length).All(i => frame.Conversions.IsSubtype(from[i].Type, to[i].Type)))
            return null;
        return frame.Constructors.CreateRecord(
            at,
            target,
            to.Select((element, i) => ((ISymbol)element, frame.Fields.Read(at, value, from[i])))
        );
    }
}
