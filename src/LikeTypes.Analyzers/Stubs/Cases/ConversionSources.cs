using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Finds the types that need a case of their own to convert to one target: numbers, and those that an operator converts.</summary>
/// <param name="cases">The site's cases.</param>
/// <param name="position">The position of the operand that is converted.</param>
/// <param name="variable">The variable that holds it in the cases.</param>
/// <param name="target">The type to convert to.</param>
/// <param name="options">Whether the conversion is a cast, and whether that is checked.</param>
internal sealed class ConversionSources(SiteCases cases, int position, Fragment variable, ITypeSymbol target, SiteOptions options)
{
    // An operator that takes a base class takes all its subclasses, and those must not crowd out the other cases.
    private const int MaxGuessedSubclasses = 64;

    /// <summary>The types that the target's own operators convert from.</summary>
    private readonly List<ITypeSymbol> _accepted = [.. target.ConvertsFrom()];
    private readonly List<StubCase> _found = [];

    private Planning Planning => cases.Planning;

    private Conversions Conversions => Planning.Conversions;

    private Site Site => cases.Site;

    private SiteOperand Operand => Site.Operands[position];

    private ITypeSymbol PlainTarget => target.WithoutNullable();

    /// <summary>The guessed types of an operand that may convert by an operator, or because they are self-binding.</summary>
    public static IEnumerable<ITypeSymbol> Guessed(SiteCases cases, int position)
    {
        var operand = cases.Site.Operands[position];
        if (!operand.NeedsGuesses)
            return [];
        return cases.IsExhaustive ? cases.Planning.Guesses.WithConversions(cases.Site, operand) : cases.Planning.Guesses.Expected(operand);
    }

    public List<StubCase> Cases()
    {
        // No operator converts to an interface.
        if (target.TypeKind == TypeKind.Interface || target.IsObjectOrDynamic())
            return [];

        cases.Gaps.DependOn(position);
        foreach (var named in Planning.Catalog.Named.Where(ConvertsWithoutCase))
            cases.Gaps.Serve(position, named);

        foreach (var source in ExactSources())
            PlanExact(source);
        foreach (var source in BaseClasses())
            PlanSubclasses(source);

        // The operator of a struct may take null.
        if (target.IsValueType && !target.IsNullable() && _accepted.Count > 0 && Convert(Value.Null(variable)).Case is { } fromNull)
            _found.Add(fromNull);
        return _found;
    }

    private Attempt Convert(Value value) => Planning.Converters.From(value, target, options);

    /// <summary>Whether the test for an instance, or the run-time support, converts a value of this type.</summary>
    private bool ConvertsWithoutCase(ITypeSymbol source) =>
        Conversions.IsSubtype(source, PlainTarget)
        || (options.HasFlag(SiteOptions.Explicit) && source.IsNumberOrEnum() && PlainTarget.IsNumberOrEnum());

    private IEnumerable<ITypeSymbol> ExactSources()
    {
        var types = cases.TypesAt(position);
        var guessed = Guessed(cases, position);
        if (Operand.NeedsGuesses)
            guessed = guessed.Concat(_accepted.SelectMany(Planning.Guesses.Below).Take(MaxGuessedSubclasses));

        // If the target has no operator, the source needs one.
        var byOperator =
            _accepted.Count > 0
                ? types.Known.Concat(_accepted).Concat(guessed)
                : types.WithConversions.Concat(guessed).Where(type => type.HasConversionOperators());
        return BuiltInSources().Concat(byOperator).Where(NeedsExactCase).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default);
    }

    private ImmutableArray<ITypeSymbol> BuiltInSources()
    {
        // The library's own stub has these.
        if (Site.Context.Library is not null && position == 0)
            return [];
        if (_accepted.Count > 0 || target.IsRefLikeType)
            return Planning.Catalog.BuiltIn;
        return PlainTarget.IsNumeric() ? Planning.Catalog.Numbers : [];
    }

    private bool NeedsExactCase(ITypeSymbol source)
    {
        var convertsItself = Site.Kind == SiteKind.Convert && ProtocolCases.For(Site, source).IsOpaque;
        return source.IsConcrete() && !convertsItself && !Conversions.IsSubtype(source, PlainTarget);
    }

    private void PlanExact(ITypeSymbol source)
    {
        if (Site.Sees(source) is not { } bindsAs || Planning.Handles.Exactly(variable, source, bindsAs) is not { } value)
            return;

        var attempt = Convert(value);
        if (attempt.Case is not null)
        {
            cases.Gaps.Serve(position, source);
            _found.Add(attempt.Case);
        }
        else if (attempt.MayWork && cases.TypesAt(position).Has(Arrival.Exactly(source)))
        {
            cases.Gaps.Add(GapKind.NoCase, source);
        }
    }

    /// <summary>The classes whose unseen subclasses may arrive, as those of JsonNode do. A subclass comes before its base class.</summary>
    private IEnumerable<ITypeSymbol> BaseClasses()
    {
        IEnumerable<ITypeSymbol> types = cases.TypesAt(position).Open;
        if (Operand.NeedsGuesses)
            types = types.Concat(Planning.Catalog.Named.Append(Operand.LikeType).OfType<ITypeSymbol>().Where(type => !type.IsExact()));

        return types
            .InNameOrder()
            .Where(type => !type.BindsItself() && !ConvertsWithoutCase(type))
            .OrderByDescending(type => type.SelfAndBaseTypes().Count());
    }

    private void PlanSubclasses(ITypeSymbol baseClass)
    {
        if (FromSubclass(baseClass) is { } call)
        {
            cases.Gaps.Serve(position, baseClass);
            _found.Add(call with { IsSlow = true });
        }
        else if (cases.TypesAt(position).Open.Contains(baseClass, SymbolEqualityComparer.Default) && NeedsSubclassOperator(baseClass))
        {
            cases.Gaps.DependOnSubclass(position, baseClass);
        }
    }

    private StubCase? FromSubclass(ITypeSymbol baseClass)
    {
        // Where only its own operators count, a class converts as the nearest base class that has some.
        var withOperators =
            _accepted.Count > 0 ? null : baseClass.SelfAndBaseTypes().FirstOrDefault(super => super.ConversionOperators().Any());
        var source = withOperators ?? baseClass;

        // The target's operator for a subclass, or for an interface, would be chosen instead.
        var hasRival = _accepted.Any(other => !Conversions.IsSubtype(source, other) && Conversions.IsSubtype(other, source));
        if (hasRival || source.TypeKind != TypeKind.Class || Site.Context.Library is not null)
            return null;
        if (Planning.Handles.Guarded(source) is not { } handle)
            return null;

        Fragment test = $"Subclasses.ConvertsAs({variable}, {handle})";
        return Convert(new(Binding.Operand.Of(source), Planning.Handles.As(variable, source), test)).Case;
    }

    // A value of an abstract type is always of some subclass. If the target is none of those, only an operator converts it.
    private bool NeedsSubclassOperator(ITypeSymbol source) =>
        source is { IsAbstract: true, SpecialType: not SpecialType.System_Enum }
        && !Planning.Catalog.IsInProject(source)
        && !Conversions.IsSubtype(PlainTarget, source);
}
