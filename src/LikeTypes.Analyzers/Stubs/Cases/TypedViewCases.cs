using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Takes the cases that need neither a site nor a box out of a view's stub, into methods that the view calls first.</summary>
internal static class TypedViewCases
{
    // These are copied into every caller.
    private const int MaxInlined = 6;

    private const string Returned = "returned";

    public static TypedCases? Take(SiteCases cases)
    {
        var (site, planning) = (cases.Site, cases.Planning);
        if (site.View is not { } use || site.IsOpen || planning.Names.Of([use.LikeType, .. site.TypeArguments]) is not { } typeArguments)
            return null;

        var hasResult = use.Declared.SpecialType != SpecialType.System_Void;
        if (
            planning.Names.Of(site.Operands.Select(operand => operand.Type).Concat(hasResult ? [use.Declared] : [])) is not { } types
            || (
                site.Operands.Any(operand => operand.RefKind != RefKind.None)
                && !planning.Names.CanUse(planning.Compilation.GetTypeByMetadataName("System.Runtime.CompilerServices.Unsafe"))
            )
        )
        {
            return null;
        }

        // A case is right whenever its tests hold, so any of them can be tried first.
        bool CanMove(StubCase call) =>
            (!hasResult || call.Typed is not null)
            && !call.Tests.Contains(ReflectedAccess.WithoutRuntimeBinder)
            && !call.Has(CodeFacts.UsesSite | CodeFacts.UsesResult);
        var moved = cases.Exact.Where(CanMove).Distinct().Take(SiteCases.MaxCases).Select(call => Reporting(call, hasResult)).ToList();
        cases.Exact.RemoveAll(CanMove);

        EquatableArray<Parameter> parameters =
        [
            .. types.Select(
                (type, i) =>
                    i < site.Operands.Length
                        ? new Parameter(type, Value.Variable(i), site.Operands[i].RefKind != RefKind.None)
                        : new(type, Returned, IsByReference: true)
            ),
        ];
        var first = moved.Where(call => !call.Tests.Any(test => test.Has(CodeFacts.Gate))).Take(MaxInlined).ToList();
        string? Add(string name, List<StubCase> some, bool isInlined) =>
            some.Count == 0
                ? null
                : planning
                    .Declarations.Add(
                        new Method(name + use.Accessor, "bool", parameters, [.. some], $"return false;")
                        {
                            IsInternal = true,
                            IsInlined = isInlined,
                        }
                    )
                    .Text;
        return moved.Count == 0
            ? null
            : new(
                site.Context.Name,
                use.Accessor,
                typeArguments,
                types,
                Add("First_", first, isInlined: true),
                Add("Others_", [.. moved.Except(first)], isInlined: false)
            );
    }

    private static StubCase Reporting(StubCase call, bool hasResult) =>
        new(call.Tests, Fragment.True) { Steps = hasResult ? [.. call.Steps, $"{Returned} = {call.Typed!};"] : call.WithoutResult().Steps };
}
