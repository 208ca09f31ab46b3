using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Methods;

/// <summary>
/// Takes the cases that need neither a site nor a box out of a view's stub, into methods that the view calls first. A case is right
/// whenever its tests hold, so any of them can be tried first.
/// </summary>
internal sealed class TypedViewCases(Planning planning)
{
    // These are copied into every caller.
    private const int MaxInlined = 6;

    private const string Result = "returned";

    private readonly Dictionary<SiteCases, StubCase?> _groupCalls = [];

    public static bool IsTyped(Site site, StubCase call) =>
        (!HasResult(site) || call.Typed is not null)
        && !call.Tests.Contains(RuntimeBinder.IsOff)
        && !call.Has(CodeFacts.UsesSite | CodeFacts.UsesResult);

    /// <summary>Null for a site that serves no view, or that has no such case.</summary>
    public TypedCases? Declare(Site site, SiteCases cases)
    {
        if (site.View is not { } use || site.IsOpen || ParametersOf(site) is not { } parameters)
            return null;
        if (planning.Names.Of([use.LikeType, .. site.TypeArguments]) is not { } typeArguments)
            return null;

        var own = Reporting(cases);
        var first = own.Where(call => !call.Tests.Any(test => test.Has(CodeFacts.Gate))).Take(MaxInlined).ToList();
        StubCase?[] groups = [GroupCall(cases.KnownGroup, parameters), GroupCall(cases.GuessedGroup, parameters)];
        List<StubCase> others = [.. own.Except(first), .. groups.OfType<StubCase>()];
        if (first.Count + others.Count == 0)
            return null;

        var firstMethod = DeclareMethod("First_" + use.Accessor, parameters, first, isInlined: true);
        var othersMethod = DeclareMethod("Others_" + use.Accessor, parameters, others, isInlined: false);
        EquatableArray<string> types = [.. parameters.Select(parameter => parameter.Type)];
        return new(site.Context.Name, use.Accessor, typeArguments, types, firstMethod?.Text, othersMethod?.Text);
    }

    private static bool HasResult(Site site) => site.View!.Declared.SpecialType != SpecialType.System_Void;

    private static List<StubCase> Reporting(SiteCases cases)
    {
        var variable = HasResult(cases.Site) ? Result : null;
        var typed = cases.Exact.Where(call => IsTyped(cases.Site, call)).Distinct().Take(SiteCases.MaxCases);
        return [.. typed.Select(call => (variable is null ? call : call with { Expression = call.Typed }).Reporting(variable))];
    }

    private EquatableArray<Parameter>? ParametersOf(Site site)
    {
        var types = site.Operands.Select(operand => operand.Type).Concat(HasResult(site) ? [site.View!.Declared] : []);
        if (planning.Names.Of(types) is not { } names)
            return null;

        // A generic accessor needs Unsafe.As to pass a variable on.
        var hasVariables = site.Operands.Any(operand => operand.RefKind != RefKind.None);
        if (hasVariables && !planning.Names.CanUse(planning.Compilation.GetTypeByMetadataName("System.Runtime.CompilerServices.Unsafe")))
            return null;

        var operands = site.Operands.Select((operand, i) => new Parameter(names[i], Value.Variable(i), operand.RefKind != RefKind.None));
        return HasResult(site) ? [.. operands, new(names[^1], Result, IsByReference: true)] : [.. operands];
    }

    private StubCase? GroupCall(SiteCases? group, EquatableArray<Parameter> parameters)
    {
        if (group is null)
            return null;
        if (_groupCalls.TryGetValue(group, out var known))
            return known;

        var method = DeclareMethod("Typed_" + TypeNames.Hint(group.Site), parameters, Reporting(group), isInlined: false);
        return _groupCalls[group] = method is null ? null : new([$"{method}({Parameter.Arguments(parameters)})"], Fragment.True);
    }

    private Fragment? DeclareMethod(string name, EquatableArray<Parameter> parameters, List<StubCase> cases, bool isInlined)
    {
        if (cases.Count == 0)
            return null;
        return planning.Declarations.Add(
            new Method(name, "bool", parameters, [.. cases], $"return false;") { IsInternal = true, IsInlined = isInlined }
        );
    }
}
