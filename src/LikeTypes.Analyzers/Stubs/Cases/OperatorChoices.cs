using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// Lists what the operands of an operator may be. A custom operand has a class that can change what the operator does, by operators
/// of its own or by binding itself. Every other is plain.
/// </summary>
internal sealed class OperatorChoices(SiteCases cases, Operator @operator)
{
    private Planning Planning => cases.Planning;

    private Site Site => cases.Site;

    public bool IsCustom(ITypeSymbol type) => type.MayRedefine(@operator) || ProtocolCases.For(Site, type).TakesPart;

    public List<Value> Custom(int position)
    {
        bool Counts(ITypeSymbol type) => IsCustom(type) && CanHaveCase(position, type);

        var operand = Site.Operands[position];
        if (operand.Operand is { IsUnknown: false } known)
            return known.Type is not null && Counts(known.Type) ? [Static(position)] : [];

        var choices = cases.Exactly(position, Known(position).Where(Counts), GuessedCustom(operand).Where(Counts));
        foreach (var baseClass in BaseClasses(position).Where(Counts))
        {
            if (AsSubclass(position, baseClass) is { } value)
                choices.Add(value);
        }

        return choices;
    }

    /// <param name="position">The operand's position.</param>
    /// <param name="others">The custom choices for the other operand. Without one, only numbers and booleans are worth a case.</param>
    public List<Value> Plain(int position, List<Value> others)
    {
        bool Counts(ITypeSymbol type) => !IsCustom(type) && CanHaveCase(position, type);

        var operand = Site.Operands[position];
        if (operand.Operand is { IsUnknown: false } typed)
            return typed.Type is null || Counts(typed.Type) ? [Static(position)] : [];

        var types = cases.TypesAt(position);
        if (others.Any(other => !other.IsGuess))
        {
            foreach (var baseType in types.Open.Where(type => type.IsAbstract && Counts(type)))
                cases.Gaps.DependOnSubclass(position, baseType);
        }

        var known = Known(position).Where(type => others.Count > 0 || type.IsNumberOrBoolean());
        if (operand.LikeType.IsNumeric())
            known = known.Append(operand.LikeType!);

        var choices = cases.Exactly(position, known.Where(Counts), GuessedPlain(operand, others).Where(Counts));
        if (operand.IsDynamic)
            choices.Add(cases.Null(position));
        return choices;
    }

    /// <summary>
    /// An operand that binds by its static type. The binder still asks a first operand that is self-binding at run time, so the case
    /// tests for that.
    /// </summary>
    public Value Static(int position)
    {
        var value = cases.Static(position);
        var mayBeSubclass = position == 0 && Site.First is { IsTyped: true, IsExact: false, Type.IsSealed: false };
        return mayBeSubclass && !Site.First.Type.BindsItself() ? value with { Tests = [Value.DoesNotBindItself] } : value;
    }

    /// <summary>The types that reach an operand. Of a crowd, only the built-in ones and those that have the operator are likely.</summary>
    private IEnumerable<ITypeSymbol> Known(int position)
    {
        var known = cases.TypesAt(position).Known;
        if (!cases.IsCrowded(position))
            return known;
        return known.Where(type => type.SpecialType != SpecialType.None || type.HasOperator(@operator.MethodName));
    }

    // Only the first operand is asked to bind the operation.
    private bool CanHaveCase(int position, ITypeSymbol type) => position > 0 || !ProtocolCases.For(Site, type).IsOpaque;

    // An operand with a type parameter has a stub for each instantiation, unless some of those are unseen.
    private bool NeedsGuesses(SiteOperand operand) =>
        operand.NeedsGuesses && (operand.IsDynamic || Site.Context.Library is not null || Planning.Sites.HasUnseenTypeArguments(Site));

    private IEnumerable<ITypeSymbol> GuessedCustom(SiteOperand operand)
    {
        if (!NeedsGuesses(operand))
            return [];
        return cases.IsExhaustive ? Planning.Guesses.WithOperator(Site, operand) : Planning.Guesses.Expected(operand);
    }

    private IEnumerable<ITypeSymbol> GuessedPlain(SiteOperand operand, List<Value> others)
    {
        if (others.Count == 0 || !NeedsGuesses(operand))
            return [];

        var likely = others.SelectMany(other => other.Operand.Type!.OperandsOf(@operator)).Concat(Planning.Guesses.Expected(operand));
        return cases.IsExhaustive ? likely.Concat(Planning.Catalog.BuiltIn) : likely;
    }

    /// <summary>The classes whose unseen subclasses may arrive. Every <see cref="Type"/> is of one, and those are often compared.</summary>
    private IEnumerable<ITypeSymbol> BaseClasses(int position)
    {
        var operand = Site.Operands[position];
        IEnumerable<ITypeSymbol?> types = cases.TypesAt(position).Open;
        if (cases.IsExhaustive && operand is { IsDynamic: true, NeedsGuesses: true } && @operator.Family == OperatorFamily.Equality)
            types = types.Append(Planning.Compilation.GetTypeByMetadataName("System.Type"));
        return types.OfType<ITypeSymbol>().Where(type => type.TypeKind == TypeKind.Class && !type.BindsItself()).InNameOrder();
    }

    /// <summary>
    /// An operand of an unseen subclass. After trimming, the run-time support can check that a subclass adds no operator only for + and
    /// ==.
    /// </summary>
    private Value? AsSubclass(int position, ITypeSymbol baseClass)
    {
        var canTest = Site.Kind == SiteKind.BinaryOperation && @operator.Family is OperatorFamily.Add or OperatorFamily.Equality;
        if (canTest && Planning.Handles.Guarded(baseClass) is { } handle)
        {
            var variable = StubVariables.Operand(position);
            Fragment test = $"{StubVariables.Site}.Inherits({variable}, {handle})";
            return new(Operand.Of(baseClass), Planning.Handles.As(variable, baseClass), test) { IsGuess = true, IsConverted = true };
        }

        // A value of an abstract type is always of some subclass.
        if (baseClass.IsAbstract)
            cases.Gaps.DependOnSubclass(position, baseClass);
        return null;
    }
}
