using System.Collections.Immutable;
using CsCheck;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Inference;

/// <summary>The laws that the solver relies on, for values and for whole states.</summary>
public class LatticeTests
{
    private const int Cases = 2000;

    private static readonly Gen<IRuntimeType> Type = Gen.OneOf<IRuntimeType>(new Named("int"), new Named("string"), new Named("Box"));

    private static readonly Gen<PossibleType> Case = Gen.Select(
        Gen.Enum<ValueKind>(),
        Type,
        Gen.Int[-1, 2],
        Gen.Int[0, 3],
        Gen.Int[0, 2],
        Gen.Bool,
        Type.Array[0, 2],
        (kind, type, id, inputs, start, isAssumed, excluded) =>
            new PossibleType(kind, kind <= ValueKind.Open ? type : null, kind == ValueKind.Exact ? id : PossibleType.Untracked)
            {
                Inputs = (Inputs)inputs,
                Origin = start == 0 ? null : new Origin(0, start, 1),
                IsAssumed = isAssumed,
                Excluded = [.. excluded],
            }
    );

    private static readonly Gen<PossibleTypes> Value = Case.Array[0, 4].Select(cases => PossibleTypes.Of(cases));

    private static readonly Gen<ObjectState> Object = Gen.Select(
        Gen.Select(Gen.OneOf("A", "B"), Value).Array[0, 2],
        Gen.Bool,
        Gen.Enum<Sharing>(),
        (slots, isMany, sharing) =>
            new ObjectState(
                "birth",
                slots
                    .Where(slot => sharing != Sharing.Escaped || !(slot.Item2.IsEmpty || slot.Item2.Has(ValueKind.Unset)))
                    .Aggregate(SlotMap.Empty, (all, slot) => all.SetItem(slot.Item1, slot.Item2))
            )
            {
                IsMany = isMany,
                Sharing = sharing,
            }
    );

    private static readonly Gen<FlowState> State = Gen.Select(
        Map(Value, 20),
        Map(Object, 2),
        Gen.Select(Gen.OneOf("p", "q"), Value, Gen.Bool).Array[0, 2],
        Gen.Bool,
        (variables, objects, paths, isCertainToFail) =>
            new FlowState(variables, Heap.Empty with { Objects = objects })
            {
                Refinements = paths
                    .DistinctBy(path => path.Item1)
                    .ToImmutableDictionary(path => path.Item1, path => new Refinement(path.Item2, path.Item3)),
                CertainFailure = isCertainToFail ? new Named("failure") : null,
            }
    );

    [Fact]
    public void ValuesFormASemilattice() => AssertLaws(Value, (left, right) => left.Join(right), Show);

    [Fact]
    public void StatesFormASemilattice() => AssertLaws(State, (left, right) => left.Join(right), Show);

    [Fact]
    public void TheEmptyValueIsTheIdentity() =>
        Assert.All(Value.Samples(1, Cases), value => Assert.Equal(Show(value), Show(PossibleTypes.Empty.Join(value))));

    [Fact]
    public void NothingThatAnEscapedValueLeadsToStaysPrivate() => Assert.All(Gen.Select(State, Value).Samples(1, Cases), sample =>
        {
            var (before, after) = (sample.Item1.Heap, sample.Item1.Heap.Escape(sample.Item2));
            var reached = before.Reachable(sample.Item2.Cases, []);
            Assert.All(before.Objects.Entries(), entry =>
                Assert.Equal(reached.Contains(entry.Key) ? Sharing.Escaped : entry.Value.Sharing, after.Objects[entry.Key].Sharing)
            );
        });

    [Fact]
    public void AMapAgreesWithADictionary() =>
        Assert.All(Gen.Select(Gen.Int[0, 200], Gen.OneOf("x", "y", null)).Array[0, 40].Samples(1, Cases), writes =>
        {
            var map = writes.Aggregate(IntMap<string>.Empty, (all, write) => all.With(write.Item1, write.Item2));
            var expected = writes.GroupBy(write => write.Item1).Select(same => same.Last()).Where(write => write.Item2 is not null).Order();
            Assert.Equal(expected, map.Entries().Order());
            Assert.All(expected, entry => Assert.Equal(entry.Item2, map[entry.Item1]));
        });

    [Theory]
    [InlineData(5, "5")]
    [InlineData(1000, null)]
    public void TheSolverFindsTheFixedPointOrGivesUp(int bound, string? expected) =>
        Assert.Equal(expected, Solver.Solve(new CountingLoop(bound), "0", maxVisits: 10, default)?[2]);

    [Fact]
    public void TheLatticeKnowsNothingOfRoslyn()
    {
        var types = typeof(Solver).Assembly.GetTypes().Where(type => type.Namespace == typeof(Solver).Namespace).ToList();
        var mentioned = types.SelectMany(type =>
            type.GetFields((System.Reflection.BindingFlags)(-1))
                .Select(field => field.FieldType.ToString())
                .Concat(type.GetMethods().Select(method => method.ToString()))
        );

        Assert.Contains(typeof(FlowState), types);
        Assert.DoesNotContain(mentioned, signature => signature.Contains("Microsoft.CodeAnalysis", StringComparison.Ordinal));
    }

    private static void AssertLaws<T>(Gen<T> generator, Func<T, T, T> join, Func<T, string> show)
        where T : class => Assert.All(generator.Array[3].Samples(1, Cases), sample =>
        {
            var (a, b, c) = (sample[0], sample[1], sample[2]);
            Assert.Equal(show(join(a, b)), show(join(b, a)));
            Assert.Equal(show(join(join(a, b), c)), show(join(a, join(b, c))));

            // The solver sees a fixed point by getting the same instance back.
            var joined = join(a, b);
            Assert.All([a, b, joined], part => Assert.Same(joined, join(joined, part)));
        });

    private static Gen<IntMap<T>> Map<T>(Gen<T> values, int maxKey)
        where T : class =>
        Gen.Select(Gen.Int[0, maxKey], values)
            .Array[0, 4]
            .Select(entries => entries.Aggregate(IntMap<T>.Empty, (map, entry) => map.With(entry.Item1, entry.Item2)));

    private static string Sorted(IEnumerable<string> parts) => $"[{string.Join(", ", parts.Order(StringComparer.Ordinal))}]";

    private static string Show(PossibleTypes value) =>
        Sorted(
            value.Cases.Select(one =>
                $"{one.Kind} {one.Type} {one.Object} {one.Inputs} {one.Origin} {one.IsAssumed} {Sorted(one.Excluded.Select(type => $"{type}"))}"
            )
        );

    private static string Show(FlowState state) =>
        Sorted(state.Variables.Entries().Select(entry => $"{entry.Key} {Show(entry.Value)}"))
        + Sorted(
            state
                .Heap.Objects.Entries()
                .Select(entry =>
                    $"{entry.Key} {entry.Value.IsMany} {entry.Value.Sharing} {Show(entry.Value["A"])} {Show(entry.Value["B"])}"
                )
        )
        + Sorted(state.Refinements.Select(entry => $"{entry.Key} {entry.Value.IsVolatile} {Show(entry.Value.Value)}"))
        + (state.CertainFailure is null);

    private sealed record Named(string Name, bool IsCertain = true) : IRuntimeType, IFailure;

    /// <summary>Node 1 counts up to a bound, and jumps back to itself.</summary>
    private sealed class CountingLoop(int bound) : IFlowProblem<string>
    {
        public ImmutableArray<int> LoopEnds => [0, 1, 2];

        public string Join(string known, string arriving) => Number(arriving) > Number(known) ? arriving : known;

        public IEnumerable<(int Node, string State)> Transfer(int node, string state) =>
            node switch
            {
                0 => [(1, state)],
                1 => [(1, $"{Math.Min(Number(state) + 1, bound)}"), (2, state)],
                _ => [],
            };

        private static int Number(string state) => int.Parse(state, System.Globalization.CultureInfo.InvariantCulture);
    }
}
