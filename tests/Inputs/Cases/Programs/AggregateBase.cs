// Each aggregate raises only the event that it handles, so the program works.
new Cart().Add(); new User().Register(); Console.WriteLine("works");
interface IEvent { }
sealed record Added : IEvent;
sealed record Registered : IEvent;
[LikeTypes.Var] abstract class Aggregate { protected void Raise(IEvent e) => ((dynamic)this).When((dynamic)e); }
sealed class Cart : Aggregate { public void Add() => Raise(new Added()); public void When(Added e) { } }
sealed class User : Aggregate { public void Register() => Raise(new Registered()); public void When(Registered e) { } }
