using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// Lists the assumptions about one argument that are worth a case each: that it has an exact type, that it is null, or that it is an
/// instance of a base type and of no other type that an overload takes. Such a base type is a stand-in for all those classes.
/// </summary>
/// <param name="cases">The site's cases.</param>
/// <param name="position">The operand's position.</param>
/// <param name="targets">The types to which the candidate overloads would convert the argument.</param>
internal sealed class ArgumentChoices(SiteCases cases, int position, IReadOnlyList<ITypeSymbol> targets)
{
    // Testing for an exact class is fastest, but with more classes than this, one test for their base class is faster.
    private const int MaxClassesWithOwnCase = 16;

    private Dictionary<ITypeSymbol, List<ITypeSymbol>>? _rivals;
    private HashSet<ITypeSymbol>? _targetSet;

    private Planning Planning => cases.Planning;

    private Conversions Conversions => Planning.Conversions;

    private SiteOperand Operand => cases.Site.Operands[position];

    private Fragment Variable => StubVariables.Operand(position);

    private bool IsGeneric { get; } = targets.Any(target => target.ContainsTypeParameters());

    private List<ITypeSymbol> PlainTargets => field ??= [.. targets.Select(target => target.WithoutNullable()).InNameOrder()];

    /// <summary>The types that a target takes through an operator of its own.</summary>
    private List<ITypeSymbol> Accepted => field ??= [.. PlainTargets.SelectMany(OperatorFacts.ConvertsFrom)];

    private List<ITypeSymbol> StandIns => field ??= FindStandIns();

    /// <summary>
    /// Whether types are guessed that the user has not named. The guesses for two arguments multiply, and few of those combinations
    /// ever run.
    /// </summary>
    private bool GuessesFreely => cases.IsExhaustive || cases.Site.Arguments.Count(argument => argument.NeedsGuesses) <= 1;

    public List<Value> All()
    {
        if (!Operand.Operand.IsUnknown)
            return [cases.Static(position)];
        if (Operand.RefKind != RefKind.None)
            return [];

        // With only one type to become, the argument decides nothing, and one case converts it from whatever it is.
        var hasOneTarget = !IsGeneric && targets.All(target => Conversions.Same(target, targets[0]));
        if (hasOneTarget && (Operand.IsDynamic || targets[0].IsObjectOrDynamic()))
            return [Planning.Converters.Into(cases, position, targets[0], SiteOptions.None)];
        return ByRunTimeType();
    }

    private static bool CanStandIn(ITypeSymbol type) =>
        type.TypeKind is TypeKind.Class or TypeKind.Interface or TypeKind.Array
        && !type.IsExact()
        && !type.HasOperator(WellKnownMemberNames.ImplicitConversionName);

    private List<Value> ByRunTimeType()
    {
        var types = cases.TypesAt(position);
        var hasMany = types.Known.Count > MaxClassesWithOwnCase;
        var isCrowded = cases.IsCrowded(position);
        bool IsLeftToStandIn(ITypeSymbol type) =>
            (isCrowded && !IsLikely(type)) || IsHidden(type) || (hasMany && !IsTarget(type) && HasStandIn(type));

        var byIsLeft = types.CandidatesFor(PlainTargets).Where(MayFit).ToLookup(IsLeftToStandIn);
        NoteGaps(byIsLeft[true], types.Open);

        var guessed = Guessed(types.Open).Where(type => !IsHidden(type) && MayFit(type));
        var choices = cases.Exactly(position, byIsLeft[false], guessed);
        if (!Operand.IsTyped)
            choices.Add(cases.Null(position));
        if (types.Open.Count > 0 || byIsLeft.Contains(true) || (Operand.NeedsGuesses && GuessesFreely))
            choices.AddRange(StandIns.Where(MayFit).Select(AsStandIn).OfType<Value>());
        if (!GuessesFreely)
            choices.RemoveAll(value => value is { IsGuess: true, Operand.IsNull: true });
        return choices;
    }

    private void NoteGaps(IEnumerable<ITypeSymbol> leftToStandIns, IReadOnlyList<ITypeSymbol> open)
    {
        if (!cases.Gaps.AreWanted)
            return;

        cases.Gaps.DependOn(position);
        foreach (var type in leftToStandIns.Concat(open.Where(type => type.IsAbstract && MayFit(type))))
        {
            if (!HasStandIn(type))
                cases.Gaps.Add(GapKind.NoCase, type);
        }

        // A generic method takes its type argument from the class itself.
        foreach (var type in open)
        {
            if (IsGeneric && !type.IsAbstract && MayFit(type) && Planning.Guesses.ForeignSubclasses(type).Any())
                cases.Gaps.DependOnSubclass(position, type);
        }
    }

    private IEnumerable<ITypeSymbol> Guessed(IReadOnlyList<ITypeSymbol> open)
    {
        var closed = PlainTargets.Where(target => !target.ContainsTypeParameters()).ToList();
        if (!Operand.NeedsGuesses)
            return closed.Where(target => open.Any(type => Conversions.IsSubtype(target, type)));

        var expected = Planning.Guesses.Expected(Operand);
        if (!GuessesFreely)
            return expected;

        var subclasses = closed.SelectMany(Planning.Guesses.Below).Take(MaxClassesWithOwnCase);
        if (!cases.IsExhaustive)
            return [.. closed, .. expected, .. subclasses];

        bool ConvertsByOperator(ITypeSymbol type) => closed.Any(target => Conversions.Implicit(type, target).Operator is not null);
        var converting = Planning.Guesses.WithConversions(cases.Site, Operand).Where(ConvertsByOperator);
        return [.. closed, .. expected, .. Planning.Catalog.BuiltIn, .. Accepted, .. converting, .. subclasses];
    }

    // The site cannot access such a class. The binder then uses a base class, but still sees the interfaces, so an exact case could be
    // wrong.
    private bool IsHidden(ITypeSymbol type) => !SymbolEqualityComparer.Default.Equals(cases.Site.Sees(type), type);

    /// <summary>Whether the type is built in, or is one that an overload is written for.</summary>
    private bool IsLikely(ITypeSymbol type) =>
        type.SpecialType != SpecialType.None
        || PlainTargets.Exists(target => SymbolEqualityComparer.Default.Equals(target.OriginalDefinition, type.OriginalDefinition));

    private bool IsTarget(ITypeSymbol type) => IsListedTarget(type) || PlainTargets.Any(target => Conversions.Same(target, type));

    private bool IsListedTarget(ITypeSymbol type) => (_targetSet ??= new(PlainTargets, SymbolEqualityComparer.Default)).Contains(type);

    private bool MayFit(ITypeSymbol type) => IsListedTarget(type) || targets.Any(target => Conversions.Implicit(type, target).MayExist);

    private List<ITypeSymbol> FindStandIns()
    {
        if (IsGeneric || Operand.IsTyped)
            return [];
        return [.. PlainTargets.Append(Planning.Compilation.ObjectType).Where(CanStandIn).InNameOrder()];
    }

    private bool HasStandIn(ITypeSymbol type)
    {
        if (type.HasOperators() || type.IsNumeric() || type.SpecialType == SpecialType.System_String)
            return false;

        return StandIns.Any(baseType =>
            Conversions.IsSubtype(type, baseType)
            && !Rivals(baseType).Any(rival => Conversions.IsSubtype(type, rival))
            && !(MustBeVisible(baseType) && IsHidden(type))
        );
    }

    /// <summary>The types that some instances of a base type have besides, and that would let them choose another overload.</summary>
    private List<ITypeSymbol> Rivals(ITypeSymbol baseType)
    {
        bool MayOverlap(ITypeSymbol other) =>
            Conversions.IsSubtype(other, baseType)
            || (!other.IsSealed && (other.TypeKind == TypeKind.Interface || baseType.TypeKind == TypeKind.Interface));
        bool IsRival(ITypeSymbol other) =>
            !other.IsRefLikeType && !other.IsNumeric() && !Conversions.IsSubtype(baseType, other) && MayOverlap(other);

        _rivals ??= new(SymbolEqualityComparer.Default);
        if (!_rivals.TryGetValue(baseType, out var rivals))
            _rivals[baseType] = rivals = [.. PlainTargets.Concat(Accepted).Where(IsRival).InNameOrder()];
        return rivals;
    }

    // An object of an inaccessible class binds as object, so an overload that takes object would win.
    private bool MustBeVisible(ITypeSymbol baseType) =>
        baseType.TypeKind == TypeKind.Array
        || (baseType.TypeKind == TypeKind.Interface && PlainTargets.Any(target => target.IsObjectOrDynamic()));

    private Value? AsStandIn(ITypeSymbol baseType)
    {
        var handles = Planning.Handles;
        var type = baseType.IsDynamic() ? Planning.Compilation.ObjectType : baseType;
        var tests = new List<Fragment?>();
        if (!type.IsObjectOrDynamic())
            tests.Add(handles.IsInstance(Variable, type));
        foreach (var rival in Rivals(type))
            tests.Add(handles.IsInstance(Variable, rival) is { } isRival ? Fragment.Of($"!({isRival})") : null);
        tests.Add($"{StubVariables.Site}.HasNoConversions({Variable})");
        if (MustBeVisible(type))
            tests.Add($"{StubVariables.Site}.CanSee({Variable})");
        if (Fragment.AllOrNull(tests) is not { } written)
            return null;

        var mayBeBoxed = type.TypeKind != TypeKind.Class || type.SpecialType != SpecialType.None;
        var value = mayBeBoxed ? Value.Reboxed(Variable) : Variable;
        return new(Binding.Operand.Of(type), handles.As(value, type), [.. written]) { IsConverted = true, IsGuess = Operand.NeedsGuesses };
    }
}
