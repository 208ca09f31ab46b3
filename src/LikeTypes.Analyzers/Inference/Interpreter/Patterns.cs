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
        Division Is(ITypeSymbol? type) =>
            type is null ? new(value, value) : frame.Model.Tests.Is(value, frame.Substituted(type), frame.OriginOf(pattern));
        Division Among(ITypeSymbol? type) => Is(type) with { Failing = value };

        return pattern switch
        {
            _ when AlwaysMatches(pattern) => new(value, PossibleTypes.Empty),
            IConstantPatternOperation constant when constant.Value.IsNullConstant() => TypeTests.IsNull(value),
            IConstantPatternOperation or IRelationalPatternOperation => Among(pattern.InputType.IsValueType ? null : pattern.NarrowedType),
            ITypePatternOperation type => Is(type.MatchedType),
            IDeclarationPatternOperation declaration => Is(declaration.MatchedType),
            IRecursivePatternOperation
            {
                PropertySubpatterns.IsEmpty: true,
                DeconstructionSubpatterns.IsEmpty: true,
                DeconstructSymbol: null
            } recursive => Is(recursive.MatchedType),
            IRecursivePatternOperation recursive => AlwaysMatchesParts(recursive)
                ? Is(recursive.MatchedType)
                : Among(recursive.MatchedType),
            INegatedPatternOperation negated => Divide(value, negated.Pattern).Negated,
            IBinaryPatternOperation binary => Combine(value, binary),
            _ => new(value, value),
        };
    }

    /// <summary>One of the values into which a tuple, a pair or a positional record is taken apart.</summary>
    public PossibleTypes Component(IOperation site, PossibleTypes whole, ITypeSymbol? type, int index, int count)
    {
        var component = type.DeconstructedInto(count)?[index];
        if (component is IFieldSymbol)
            return frame.Fields.Read(site, whole, component);
        if (ContainerMembers.IsPair(type) && component is not null)
            return index == 0 ? frame.Declared(component.ValueType(), site) : frame.Containers.Stored(site, whole, component.ValueType());
        if (
            component is { ContainingSymbol.IsImplicitlyDeclared: true }
            && component.ContainingType.GetMembers(component.Name) is [var positional]
        )
            return Read(site, whole, positional);

        frame.Escape(whole);
        return component is null ? PossibleTypes.Unknown : frame.Declared(component.ValueType(), site);
    }

    private static bool AlwaysMatchesParts(IRecursivePatternOperation pattern) =>
        pattern.DeconstructSymbol is not ITypeSymbol
        && pattern.DeconstructionSubpatterns.Concat(pattern.PropertySubpatterns.Select(property => property.Pattern)).All(AlwaysMatches);

    private Division Combine(PossibleTypes value, IBinaryPatternOperation binary)
    {
        Division AsAnd(Division division) => binary.OperatorKind == BinaryOperatorKind.And ? division : division.Negated;

        var left = AsAnd(Divide(value, binary.LeftPattern));
        var right = AsAnd(Divide(left.Passing, binary.RightPattern));
        return AsAnd(new(right.Passing, left.Failing.Join(right.Failing)));
    }

    private void Bind(PossibleTypes value, IPatternOperation pattern)
    {
        var matched = Divide(value, pattern).Passing.Select(possible => possible with { IsAssumed = false });
        if (
            (
                (pattern as IDeclarationPatternOperation)?.DeclaredSymbol
                ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol
                ?? (pattern as IListPatternOperation)?.DeclaredSymbol
            )
            is ILocalSymbol variable
        )
        {
            frame.Variables.Write(variable, matched);
        }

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
                foreach (
                    var part in list
                        .Patterns.Select(part => part is ISlicePatternOperation slice ? slice.Pattern : part)
                        .OfType<IPatternOperation>()
                )
                    Bind(frame.Declared(frame.Substituted(part.InputType), part), part);
                break;
            default:
                foreach (var part in pattern.ChildOperations.OfType<IPatternOperation>())
                    Bind(value, part);
                break;
        }
    }

    private void BindParts(PossibleTypes matched, IRecursivePatternOperation pattern)
    {
        var parts = pattern.DeconstructionSubpatterns;
        for (var i = 0; i < parts.Length; i++)
            Bind(
                frame.Casts.Keep(
                    parts[i],
                    Component(parts[i], matched, frame.Substituted(pattern.MatchedType), i, parts.Length),
                    frame.Substituted(parts[i].InputType)
                ),
                parts[i]
            );
        foreach (var property in pattern.PropertySubpatterns)
        {
            Bind(
                property.Member is IMemberReferenceOperation member
                    ? frame.Refinements.Apply(member, Read(property, matched, frame.SubstitutedMember(member.Member)), isUntracked: true)
                    : PossibleTypes.Suppressed,
                property.Pattern
            );
        }
    }

    // An earlier part may fail to match, and then the getter does not run.
    private PossibleTypes Read(IOperation site, PossibleTypes owner, ISymbol member) =>
        frame.Either([true, false], isRead => isRead ? frame.Calls.Get(site, owner, member) : PossibleTypes.Empty);
}
