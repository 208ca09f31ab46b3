using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>
/// An operation as a small generated method, with an arm for each combination of its operands' types and the original site
/// for the rest. Being a call, it evaluates all operands before it converts one, as a site does.
/// </summary>
/// <param name="Site">The site.</param>
/// <param name="Operands">What each of its dynamic operands can be.</param>
/// <param name="Arms">The combinations that the method handles without the site.</param>
/// <param name="Fallback">What the site does with the other combinations.</param>
internal sealed record TypeSwitch(Site Site, EquatableArray<RunTimeTypes> Operands, IReadOnlyList<Arm> Arms, Fallback Fallback)
{
    public bool IsStore => Site.Kind is SiteKind.SetMember or SiteKind.SetIndex;

    public bool HasDynamicResult => Site.Result.SpecialType == SpecialType.System_Object && !IsStore;

    /// <summary>What it gives, by what is known so far of the copies that it calls.</summary>
    public RunTimeTypes Result()
    {
        if (!HasDynamicResult || Arms.Count == 0)
            return RunTimeTypes.Any;

        var result = Fallback == Fallback.MayReturn ? RunTimeTypes.Any : RunTimeTypes.None;
        foreach (var arm in Arms)
            result = result.Join(arm.Case.Result);
        return result.Read;
    }
}

/// <summary>A combination with one alternative for each operand, and what the site does on it.</summary>
internal sealed record Arm(ImmutableArray<Alternative> Operands, ExactCase Case);

/// <summary>One thing that an operand of a switch may be.</summary>
/// <param name="Kind">How the switch tests for it.</param>
/// <param name="Operand">What the operand then is to the binder.</param>
/// <param name="Type">The type of a known or a guessed alternative.</param>
internal sealed record Alternative(AlternativeKind Kind, Operand Operand, SpelledType? Type = null);

internal enum AlternativeKind
{
    /// <summary>The operand is not dynamic, so there is nothing to test.</summary>
    Static,

    /// <summary>One of the known types of its <see cref="RunTimeTypes"/>.</summary>
    Known,

    /// <summary>A type that the project's flow has seen to reach an operand that may be anything.</summary>
    Guessed,
    Null,

    /// <summary>Any other object. A call may bind all the same, if the parameter takes any.</summary>
    Unknown,
}

internal enum Fallback
{
    /// <summary>The arms serve every value.</summary>
    None,

    /// <summary>The site only gets a null receiver, and throws the original's exception.</summary>
    Throws,
    MayReturn,
}

/// <summary>What a site does on one combination of types.</summary>
/// <param name="Call">The case, in terms of a stub's parameters.</param>
/// <param name="Type">The static type of its result; null if a copy cannot hold a value as that type.</param>
/// <param name="ByType">What a result of that type can be.</param>
/// <param name="Callee">The copy that it calls, which knows more about a dynamic result.</param>
internal sealed record ExactCase(StubCase Call, ITypeSymbol? Type, RunTimeTypes ByType, Copy? Callee)
{
    /// <summary>The tests that other assemblies are as the case takes them to be.</summary>
    public EquatableArray<Fragment> DependencyTests { get; init; } = [];

    public RunTimeTypes Result => Callee?.Result?.Read ?? ByType;
}
