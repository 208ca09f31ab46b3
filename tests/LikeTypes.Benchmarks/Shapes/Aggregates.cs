using static LikeTypes.Benchmarks.Shapes.Shape;

namespace LikeTypes.Benchmarks.Shapes;

/// <summary>Event sourcing: one site takes any aggregate with any event, though each aggregate applies only its own three.</summary>
internal static class Aggregates
{
    public static string Source(int aggregates) =>
        $$"""
            using System.Collections.Generic;

            public abstract record Event;

            public abstract class Aggregate
            {
                private readonly List<Event> _changes = [];

                public void Load(IEnumerable<Event> history)
                {
                    foreach (var change in history)
                        ((dynamic)this).Apply((dynamic)change);
                }

                protected void Raise(Event change)
                {
                    ((dynamic)this).Apply((dynamic)change);
                    _changes.Add(change);
                }
            }

            {{Repeat(aggregates, Aggregate)}}
            """;

    private static string Aggregate(int i) =>
        $$"""
            public sealed record Opened{{i}}(string Owner) : Event;
            public sealed record Paid{{i}}(decimal Amount) : Event;
            public sealed record Closed{{i}} : Event;

            public sealed class Account{{i}} : Aggregate
            {
                public string? Owner { get; private set; }
                public decimal Balance { get; private set; }

                public void Open(string owner) => Raise(new Opened{{i}}(owner));
                public void Pay(decimal amount) => Raise(new Paid{{i}}(amount));
                public void Close() => Raise(new Closed{{i}}());

                public void Apply(Opened{{i}} opened) => Owner = opened.Owner;
                public void Apply(Paid{{i}} paid) => Balance += paid.Amount;
                public void Apply(Closed{{i}} closed) => Owner = null;
            }

            public static class Projection{{i}}
            {
                public static void Replay(Account{{i}} account, Event change) => account.Apply((dynamic)change);
            }

            """;
}
