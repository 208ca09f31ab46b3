using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Divides values by patterns, and gives the variables in a pattern their values.</summary>
internal sealed class Patterns(Frame frame)
{
    public static bool AlwaysMatches(IPatternOperation pattern) =>
        pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };

    public PossibleTypes Match(IIsPatternOperation test)
    {
        Bind(frame.ValueOf(test.Value), test.Pattern);
        return frame.Declared(test);
    }

    public Division Divide(PossibleTypes value, IPatternOperation pattern)
    {
        Division ByType(ITypeSymbol? type) =>
            type is null ? new(value, value) : frame.Model.Tests.Is(value, frame.Substituted(type), frame.OriginOf(pattern));

        // The pattern asks for more than the type, so a value of that type may fail too.
        Division ByTypeAndMore(ITypeSymbol? type) => ByType(type) with { Failing = value };

        return pattern switch
        {
            _ when AlwaysMatches(pattern) => new(value, PossibleTypes.Empty),
            IConstantPatternOperation constant when constant.Value.IsNullConstant() => TypeTests.IsNull(value),
            IConstantPatternOperation or IRelationalPatternOperation => ByTypeAndMore(
                pattern.InputType.IsValueType ? null : pattern.NarrowedType
            ),
            ITypePatternOperation type => ByType(type.MatchedType),
            IDeclarationPatternOperation declaration => ByType(declaration.MatchedType),
            IRecursivePatternOperation recursive when AlwaysMatchesParts(recursive) => ByType(recursive.MatchedType),
            IRecursivePatternOperation recursive => ByTypeAndMore(recursive.MatchedType),
            INegatedPatternOperation negated => Divide(value, negated.Pattern).Negated,
            IBinaryPatternOperation binary => Combine(value, binary),
            _ => new(value, value),
        };
    }

    /// <summary>One of the values into which a tuple, a pair or a positional record is taken apart.</summary>
    public PossibleTypes Component(IOperation at, PossibleTypes whole, ITypeSymbol? type, int index, int count)
    {
        var component = type.DeconstructedInto(count)?[index];
        if (component is IFieldSymbol)
            return frame.Fields.Read(at, whole, component);
        if (ContainerMembers.IsPair(type) && component is not null)
            return index == 0 ? frame.Declared(component.ValueType(), at) : frame.Containers.Stored(at, whole, component.ValueType());

        // The Deconstruct that the compiler writes for a record reads the properties.
        var isOfRecord = component is { ContainingSymbol.IsImplicitlyDeclared: true };
        if (isOfRecord && component!.ContainingType.GetMembers(component.Name) is [var positional])
            return Read(at, whole, positional);

        frame.Escape(whole);
        return component is null ? PossibleTypes.Unknown : frame.Declared(component.ValueType(), at);
    }

    /// <summary>A pattern that goes through <c>ITuple</c>, whose symbol is that type, also tests the length.</summary>
    private static bool AlwaysMatchesParts(IRecursivePatternOperation pattern) =>
        pattern.DeconstructSymbol is not ITypeSymbol
        && pattern.DeconstructionSubpatterns.Concat(pattern.PropertySubpatterns.Select(property => property.Pattern)).All(AlwaysMatches);

    private static ILocalSymbol? VariableOf(IPatternOperation pattern) =>
        pattern switch
        {
            IDeclarationPatternOperation declaration => declaration.DeclaredSymbol as ILocalSymbol,
            IRecursivePatternOperation recursive => recursive.DeclaredSymbol as ILocalSymbol,
            IListPatternOperation list => list.DeclaredSymbol as ILocalSymbol,
            _ => null,
        };

    /// <summary><c>a or b</c> is treated as <c>not (not a and not b)</c>.</summary>
    private Division Combine(PossibleTypes value, IBinaryPatternOperation binary)
    {
        Division AsAnd(Division division) => binary.OperatorKind == BinaryOperatorKind.And ? division : division.Negated;

        var left = AsAnd(Divide(value, binary.LeftPattern));
        var right = AsAnd(Divide(left.Passing, binary.RightPattern));
        return AsAnd(new(right.Passing, left.Failing.Join(right.Failing)));
    }

    private void Bind(PossibleTypes value, IPatternOperation pattern)
    {
        var matched = Divide(value, pattern).Passing.Confirmed();
        if (VariableOf(pattern) is { } variable)
            frame.Variables.Write(variable, matched);

        switch (pattern)
        {
            case IRecursivePatternOperation recursive:
                BindParts(matched, recursive);
                break;
            case IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both:
                Bind(value, both.LeftPattern);
                Bind(Divide(value, both.LeftPattern).Passing, both.RightPattern);
                break;
            case IListPatternOperation list:
                frame.Escape(value);
                BindElements(list);
                break;
            default:
                foreach (var part in pattern.ChildOperations.OfType<IPatternOperation>())
                    Bind(value, part);
                break;
        }
    }

    private void BindElements(IListPatternOperation list)
    {
        foreach (var element in list.Patterns)
        {
            var part = element is ISlicePatternOperation slice ? slice.Pattern : element;
            if (part is not null)
                Bind(frame.Declared(frame.Substituted(part.InputType), part), part);
        }
    }

    private void BindParts(PossibleTypes matched, IRecursivePatternOperation pattern)
    {
        var parts = pattern.DeconstructionSubpatterns;
        for (var i = 0; i < parts.Length; i++)
        {
            var component = Component(parts[i], matched, frame.Substituted(pattern.MatchedType), i, parts.Length);
            Bind(frame.Casts.Keep(parts[i], component, frame.Substituted(parts[i].InputType)), parts[i]);
        }

        foreach (var property in pattern.PropertySubpatterns)
            Bind(ValueOf(property, matched), property.Pattern);
    }

    private PossibleTypes ValueOf(IPropertySubpatternOperation property, PossibleTypes owner)
    {
        if (property.Member is not IMemberReferenceOperation member)
            return PossibleTypes.Suppressed;
        return frame.Refinements.Apply(member, Read(property, owner, frame.SubstitutedMember(member.Member)), isUntracked: true);
    }

    // An earlier part may fail to match, and then the getter does not run.
    private PossibleTypes Read(IOperation at, PossibleTypes owner, ISymbol member) =>
        frame.Optionally(() => frame.Calls.Get(at, owner, member));
}
