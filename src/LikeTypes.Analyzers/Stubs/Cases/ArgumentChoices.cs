using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Lists the assumptions about one argument that are worth a case each.</summary>
/// <param name="cases">The site's cases.</param>
/// <param name="position">The operand's position.</param>
/// <param name="targets">The types that the overloads which may apply would make of it.</param>
internal sealed class ArgumentChoices(SiteCases cases, int position, IReadOnlyList<ITypeSymbol> targets)
{
    // A test for an exact class is the fastest, but past this many one test for their base class is.
    private const int MaxClassesWithOwnCase = 16;

    private readonly List<ITypeSymbol> _plainTargets = [.. targets.Select(target => target.WithoutNullable()).InNameOrder()];

    private Planning Planning => cases.Planning;

    private Conversions Conversions => Planning.Conversions;

    private SiteOperand Operand => cases.Site.Operands[position];

    private Fragment Variable => Variables.Operand(position);

    private bool IsGeneric => targets.Any(target => target.ContainsTypeParameters());

    /// <summary>The types that a target takes through an operator of its own.</summary>
    private IEnumerable<ITypeSymbol> Accepted => _plainTargets.SelectMany(ConversionCases.AcceptedBy);

    public List<Value> All()
    {
        if (!Operand.Operand.IsUnknown)
            return [cases.Static(position)];
        if (Operand.RefKind != RefKind.None)
            return [];
        if (
            !IsGeneric
            && targets.All(target => Conversions.Same(target, targets[0]))
            && (Operand.IsDynamic || targets[0].IsObjectOrDynamic())
        )
            return Planning.Converters.Into(cases, position, targets[0], SiteOptions.None) is { } converted ? [converted] : [];

        cases.Gaps.DependOn(Operand);
        var known = SiteCases.Known(Operand).ToList();
        var open = Operand.IsDynamic ? Operand.Values!.Types(ArrivalKind.Open).ToList() : [];
        var standIns =
            IsGeneric || Operand.IsTyped
                ? []
                : _plainTargets.Append(Planning.Compilation.ObjectType).Where(CanStandIn).InNameOrder().ToList();
        var covered = known
            .Where(type =>
                IsHidden(type) || (known.Count > MaxClassesWithOwnCase && StandInFor(type, standIns) is not null && !IsTarget(type))
            )
            .ToList();
        foreach (
            var type in covered
                .Concat(open.Where(type => type.IsAbstract))
                .Where(type => StandInFor(type, standIns) is null && MayFit(type))
        )
            cases.Gaps.Note(new(GapKind.NoCase, type));

        // A generic method takes its type argument from the class itself.
        foreach (
            var type in open.Where(type => IsGeneric && !type.IsAbstract && MayFit(type) && Planning.Guesses.ForeignSubclasses(type).Any())
        )
            cases.Gaps.DependOnSubclass(Operand, type);

        var needsStandIns = Operand.NeedsGuesses || open.Count > 0 || covered.Count > 0;
        var exact = cases.Exactly(
            position,
            known.Except<ITypeSymbol>(covered, SymbolEqualityComparer.Default).Where(MayFit),
            Guessed(open).Where(type => !IsHidden(type) && MayFit(type))
        );
        return
        [
            .. exact,
            .. Operand.IsTyped ? [] : new[] { cases.Null(position) },
            .. (needsStandIns ? standIns : []).Where(MayFit).Select(StandIn).OfType<Value>(),
        ];
    }

    private IEnumerable<ITypeSymbol> Guessed(List<ITypeSymbol> open)
    {
        if (!Operand.NeedsGuesses)
            return _plainTargets.Where(target => open.Any(type => Conversions.IsSubtype(target, type)) && !target.ContainsTypeParameters());

        var closed = _plainTargets.Where(target => !target.ContainsTypeParameters()).ToList();
        var converting = Planning
            .Guesses.WithConversions(cases.Site, Operand)
            .Where(type => closed.Any(target => Conversions.Implicit(type, target).Operator is not null));
        return closed
            .Concat(Planning.Guesses.Expected(Operand))
            .Concat(Planning.Catalog.BuiltIn)
            .Concat(Accepted)
            .Concat(converting)
            .Concat(closed.SelectMany(Planning.Guesses.Below).Take(MaxClassesWithOwnCase));
    }

    // The binder looks past the base class of such an object to its interfaces.
    private bool IsHidden(ITypeSymbol type) => !ReferenceEquals(cases.Site.Sees(type), type);

    private bool IsTarget(ITypeSymbol type) => _plainTargets.Any(target => Conversions.Same(target, type));

    private bool MayFit(ITypeSymbol type) => targets.Any(target => Conversions.Implicit(type, target).MayExist);

    private static bool CanStandIn(ITypeSymbol type) =>
        type.TypeKind is TypeKind.Class or TypeKind.Interface or TypeKind.Array
        && !type.IsExact()
        && !type.HasOperator(WellKnownMemberNames.ImplicitConversionName);

    /// <summary>The types that tell a value apart from others of a base type.</summary>
    private IEnumerable<ITypeSymbol> Rivals(ITypeSymbol baseType) =>
        _plainTargets
            .Concat(Accepted)
            .Where(other =>
                !other.IsRefLikeType
                && !other.IsNumeric()
                && !Conversions.IsSubtype(baseType, other)
                && (
                    Conversions.IsSubtype(other, baseType)
                    || (!other.IsSealed && (other.TypeKind == TypeKind.Interface || baseType.TypeKind == TypeKind.Interface))
                )
            )
            .InNameOrder();

    private ITypeSymbol? StandInFor(ITypeSymbol type, List<ITypeSymbol> standIns) =>
        type.HasOperators() || type.IsNumeric() || type.SpecialType == SpecialType.System_String
            ? null
            : standIns.FirstOrDefault(baseType =>
                Conversions.IsSubtype(type, baseType)
                && !Rivals(baseType).Any(rival => Conversions.IsSubtype(type, rival))
                && !(MustBeVisible(baseType) && IsHidden(type))
            );

    // A class that cannot be seen binds as object, which is then the better parameter.
    private bool MustBeVisible(ITypeSymbol baseType) =>
        baseType.TypeKind == TypeKind.Array
        || (baseType.TypeKind == TypeKind.Interface && _plainTargets.Any(target => target.IsObjectOrDynamic()));

    /// <summary>A value that is nothing more to the overloads than a base type is chooses as that type does.</summary>
    private Value? StandIn(ITypeSymbol baseType)
    {
        var type = baseType.IsDynamic() ? Planning.Compilation.ObjectType : baseType;
        List<Fragment?> tests =
        [
            .. type.IsObjectOrDynamic() ? [] : new[] { Planning.Handles.IsInstance(Variable, type) },
            .. Rivals(type).Select(rival => Planning.Handles.IsInstance(Variable, rival) is { } test ? Fragment.Of($"!({test})") : null),
            $"{Variables.Site}.HasNoConversions({Variable})",
            .. MustBeVisible(type) ? new Fragment[] { $"{Variables.Site}.CanSee({Variable})" } : [],
        ];
        Fragment value = type.TypeKind == TypeKind.Class && type.SpecialType == SpecialType.None ? Variable : $"Stub.Rebox({Variable})";
        return tests.Contains(null)
            ? null
            : new(Binding.Operand.Of(type), Planning.Handles.As(value, type), [.. tests.OfType<Fragment>()])
            {
                IsConverted = true,
                IsGuess = Operand.NeedsGuesses,
            };
    }
}
