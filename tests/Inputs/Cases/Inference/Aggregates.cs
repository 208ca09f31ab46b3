// A base class that dispatches on itself and an argument is judged on the pairs that calls make.
using LikeTypes;

namespace Cases.Aggregates;

public interface IEvent;

public sealed record Added : IEvent;

public sealed record Registered : IEvent;

public static class Strict
{
    [Var]
    public abstract class Aggregate
    {
        public void Replay(IEnumerable<IEvent> history) { foreach (var change in history) Raise(change); }

        public void Handle(IEvent change) => Raise(change);

        public void Welcome() => Raise(new Registered());

        protected void Raise(IEvent change) => ((dynamic)this).When((dynamic)change);
    }

    public sealed class Cart : Aggregate
    {
        public void Add() => Raise(new Added());

        public void Register() => Raise(new Registered()); // error LIKE103

        public void When(Added change) { }
    }

    public class User : Aggregate
    {
        public void Register() => Raise(new Registered());

        public void When(Registered change) { }
    }

    public static void Calls()
    {
        new Cart().Handle(new Added());
        new Cart().Handle(new Registered()); // error LIKE103
        new Cart().Replay([new Added()]);
        new User().Welcome();
        new Cart().Welcome(); // error LIKE103
    }

    [Var] public static void UnknownEvents(string stored) => new Cart().Handle((IEvent)Activator.CreateInstance(Type.GetType(stored))); // warning LIKE106
}

public static class Lenient
{
    [VarDyn]
    public abstract class Aggregate<TId>
    {
        private readonly List<IEvent> _changes = [];

        protected void Raise(IEvent change) { Apply(change); _changes.Add(change); }

        private void Apply(IEvent change) { dynamic self = this; self.When((dynamic)change); }
    }

    public sealed class Cart : Aggregate<int>
    {
        public void Add() => Raise(new Added());

        public void Register() => Raise(new Registered()); // error LIKE103

        public void When(Added change) { }
    }

    public class User : Aggregate<string>
    {
        public void Register() => Raise(new Registered());

        public void Add() => Raise(new Added()); // warning LIKE108

        public void When(Registered change) { }
    }
}
