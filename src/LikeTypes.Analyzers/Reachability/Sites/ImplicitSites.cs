using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Predicts the sites for which Roslyn shows no dynamic operation: those for the dynamic elements of a tuple, a loop or a collection
/// expression, which the compiler adds only when it lowers the code.
/// </summary>
internal sealed class ImplicitSites(SiteBuilder build)
{
    public IEnumerable<Site> Of(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion when !conversion.IsFromDynamic() => TupleConversion(conversion),
            IDeconstructionAssignmentOperation deconstruction => Deconstruction(deconstruction),
            ICompoundAssignmentOperation compound => ConversionOfResult(compound),
            ITupleBinaryOperation comparison => Comparisons(comparison),
            IForEachLoopOperation loop => CastOfElement(loop),
            ISpreadOperation spread => ConversionOfElement(spread),
            ICollectionExpressionOperation collection => collection.Elements.SelectMany(element => Add(collection, element)),
            _ => [],
        };

    // The elements of a tuple literal are converted by operations of their own.
    private IEnumerable<Site> TupleConversion(IConversionOperation conversion)
    {
        var tuple = conversion.Operand;
        if (tuple is ITupleOperation || tuple.Type.WithoutNullable() is not { IsTupleType: true })
            return [];

        var options = build.ConversionOptions(conversion, conversion.IsImplicit ? ConversionForm.Implicit : ConversionForm.Explicit);
        return ElementConversions(conversion, tuple, tuple.Type, conversion.Type, options);
    }

    private IEnumerable<Site> Deconstruction(IDeconstructionAssignmentOperation assignment)
    {
        var whole = assignment.Value.WithoutImplicitConversions();
        return whole is ITupleOperation ? [] : ElementConversions(assignment, whole, whole.Type, assignment.Target.Type, SiteOptions.None);
    }

    /// <summary>A site for each dynamic part of <paramref name="from"/>, at any depth, that becomes a part with a static type.</summary>
    private IEnumerable<Site> ElementConversions(
        IOperation source,
        IOperation whole,
        ITypeSymbol? from,
        ITypeSymbol? to,
        SiteOptions options
    )
    {
        if (to is null || to.IsObjectOrDynamic())
            return [];
        if (from.IsDynamic())
            return [build.Convert(source, build.Computed(build.Values.Parts(whole)), to, options)];
        if (to.WithoutNullable() is not INamedTypeSymbol { IsTupleType: true, TupleElements: var targets })
            return [];

        var parts = from.WithoutNullable().DeconstructedInto(targets.Length) ?? [];
        return parts.SelectMany((part, i) => ElementConversions(source, whole, part.ValueType(), targets[i].Type, options));
    }

    /// <summary><c>money += 1</c>, where the operator that the compiler has chosen returns dynamic.</summary>
    private IEnumerable<Site> ConversionOfResult(ICompoundAssignmentOperation compound)
    {
        if (compound is not { OperatorMethod: { } method, Type: { } type } || !method.ReturnType.IsDynamic() || type.IsObjectOrDynamic())
            return [];
        return [build.Convert(compound, build.Computed(build.Flow.Members.Slot(method)), type, SiteOptions.None)];
    }

    /// <summary><c>(a, b) == (c, d)</c> compares each pair, and tests whether that result ends the comparison.</summary>
    private IEnumerable<Site> Comparisons(ITupleBinaryOperation comparison)
    {
        var left = comparison.LeftOperand.WithoutImplicitConversions();
        var right = comparison.RightOperand.WithoutImplicitConversions();
        if (!left.Type.ContainsDynamic() && !right.Type.ContainsDynamic())
            yield break;

        var name = OperatorNames.Of(Operator.Of(comparison.OperatorKind)!);
        var endsIfTrue = comparison.OperatorKind == BinaryOperatorKind.NotEquals;
        var pairs = Elements(left, left.Type).Zip(Elements(right, right.Type), (one, other) => (one, other));
        foreach (var (one, other) in pairs.Where(pair => pair.one.IsDynamic || pair.other.IsDynamic))
        {
            // The compiler converts both elements to dynamic first.
            var site = build.New(SiteKind.BinaryOperation, comparison, AsDynamic(one), AsDynamic(other)) with { Name = name };
            yield return site;
            yield return site with
            {
                Options = SiteOptions.Checked,
            };
            yield return build.Condition(comparison, build.Computed(site.Results), endsIfTrue);
        }
    }

    private SiteOperand AsDynamic(SiteOperand operand) =>
        operand.IsTyped ? build.Computed(build.Flow.Objects.Boxed(operand.Values, operand.Type)) : operand;

    /// <summary>The elements of a tuple, flattened.</summary>
    /// <param name="whole">The nearest expression that holds them.</param>
    /// <param name="type">The type of that expression, or of a part of it.</param>
    private IEnumerable<SiteOperand> Elements(IOperation whole, ITypeSymbol? type)
    {
        if (whole is ITupleOperation literal)
        {
            var elements = literal.Elements.Select(element => element.WithoutImplicitConversions());
            return elements.SelectMany(element => Elements(element, element.Type));
        }

        if (type.WithoutNullable() is INamedTypeSymbol { IsTupleType: true } tuple)
            return tuple.TupleElements.SelectMany(element => Elements(whole, element.Type));
        if (ReferenceEquals(type, whole.Type))
            return [build.Operand(whole)];
        return [type.IsDynamic() ? build.Computed(build.Values.Parts(whole)) : new(OperandOptions.Typed, type!, build.Values.Of(whole))];
    }

    /// <summary><c>foreach (int n in values)</c> casts each dynamic element.</summary>
    private IEnumerable<Site> CastOfElement(IForEachLoopOperation loop)
    {
        var collection = loop.Collection.WithoutImplicitConversions();
        if (loop.LoopControlVariable is not IVariableDeclaratorOperation variable || variable.Symbol.Type.IsObjectOrDynamic())
            return [];
        if (!collection.Type.IsDynamic() && !HasDynamicElements(loop))
            return [];

        var element = build.Computed(build.Values.Elements(collection), build.Body.Received.Element(loop).Annotated.Type);
        var cast = build.Convert(loop, element, variable.Symbol.Type, SiteOptions.Explicit | build.CheckedAt(loop));
        return [cast with { Syntax = variable.Syntax }];
    }

    private bool HasDynamicElements(IForEachLoopOperation loop)
    {
        if (loop.Syntax is not CommonForEachStatementSyntax statement)
            return false;

        var info = build.Body.SemanticModel.GetForEachStatementInfo(statement);
        return info.ElementType.IsDynamic() || (info.CurrentProperty?.Type).IsDynamic();
    }

    /// <summary><c>int[] numbers = [.. values]</c> converts each dynamic element.</summary>
    private IEnumerable<Site> ConversionOfElement(ISpreadOperation spread)
    {
        if (!spread.ElementType.IsDynamic() || spread.Parent?.Type is not { } collectionType)
            return [];

        var elementType = collectionType.ElementType() ?? collectionType.Parts().FirstOrDefault();
        if (elementType is null || elementType.IsObjectOrDynamic())
            return [];

        var element = build.Computed(build.Values.Elements(spread.Operand.WithoutImplicitConversions()));
        return [build.Convert(spread, element, elementType, SiteOptions.None)];
    }

    private IEnumerable<Site> Add(ICollectionExpressionOperation collection, IOperation element)
    {
        if (!element.IsAddedDynamically())
            return [];

        var value = element is ISpreadOperation spread ? build.Computed(build.Values.Elements(spread.Operand)) : build.Operand(element);
        return build
            .Receivers(collection)
            .Select(receiver => build.Call(element, WellKnownMemberNames.CollectionInitializerAddMethodName, receiver, value))
            .Select(site => site with { Result = build.Special(SpecialType.System_Void) });
    }
}
