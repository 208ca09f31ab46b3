// How far the declared type of a result, and an annotation, are carried.
using System.Dynamic;
using LikeTypes;

namespace Cases.Results;

public class Animal { }
public class Dog : Animal { }
public class Cat : Animal { }
public interface IOwner { int Id { get; set; } string Name { get; set; } int? Age { get; } Animal Pet { get; } string[] Tags { get; } }
public interface IOther { int Code { get; } }
public record Pair([Like<IOwner>] dynamic Owner, int Rank);

public class NotARecord([Like<IOwner>] dynamic Owner)
{
    public dynamic Owner { get; } = Owner.Name;

    public void Deconstruct(out dynamic Owner) => Owner = this.Owner.Length;
}

public static class Extensions
{
    extension([Like<IOwner>] List<dynamic> owners)
    {
        public object Inside() => owners[0].Nmae; // error LIKE001
    }

    extension(string text)
    {
        [Like<IOwner>] public dynamic Parsed => null;

        [return: Like<IOwner>] public dynamic Find([Like<IOther>] dynamic key) => key.Cdoe; // error LIKE001
    }
}

public class Uses
{
    private static void Visit(Dog dog) { }
    private static void Visit(Cat cat) { }
    private static int Format(Animal animal) => 0;
    private static string Format(Dog dog) => "";
    private static int Format(int? age) => 0;
    private static string Format(int age) => "";
    private static void Greet([Like<IOwner>] dynamic owner, string greeting) => _ = owner.Name;

    public void ChosenAtRunTime([Like<IOwner>] dynamic owner, dynamic plain)
    {
        Visit(owner.Pet);
        Visit(owner.Name); // error LIKE002
        _ = Format(owner.Pet).Length;
        _ = Format(owner.Age).Length;
        _ = (DynamicObject)owner.Tags;
        Greet(5, plain); // warning LIKE006
        (owner.Id, owner.Name) = (1, "one");
        (owner.Id, owner.Name) = ("one", "one"); // error LIKE002
    }

    public void Overwritten([Like<IOwner>] List<dynamic> owners)
    {
        var names = owners.Select(owner => owner.Name);
        names = names.Select(name => name.Length);
        _ = names.First() * 2;

        var tuple = (Id: owners[0].Id, Rank: 1);
        tuple.Id = "text";
        _ = tuple.Id.Length;

        var anonymous = new { Id = owners[0].Id };
        anonymous = anonymous with { Id = "text" };
        _ = anonymous.Id.Length;

        var tuples = owners.Select(owner => (Id: owner.Id, Rank: 1)).ToList();
        tuples.Add(("text", 2));
        _ = tuples[^1].Id.Length;
    }

    public void Matched([Like<IOwner>] dynamic[] owners, Pair pair, object boxed)
    {
        if (owners is [var first, .. var rest]) _ = first.Nmae + rest[0].Nmae; // error LIKE001 // error LIKE001
        if (boxed is Pair { Owner: var named }) _ = named.Nmae; // error LIKE001
        if (pair is (var positional, 1)) _ = positional.Nmae; // error LIKE001
        _ = owners[0] switch { null => null, var arm => arm.Nmae }; // error LIKE001
        switch (owners[0]) { case var label: _ = label.Nmae; break; } // error LIKE001
        var (owner, _) = pair;
        _ = owner.Nmae; // error LIKE001
        _ = "".Parsed.Nmae; // error LIKE001
        _ = "".Find(null).Nmae; // error LIKE001
    }

    [Dyn("names", "matches")]
    public object Queried(List<dynamic> rows) =>
        from row in rows join other in rows on 1 equals 1 into matches select matches into names select names;
}

public interface IReadsOwner { void Read([Like<IOwner>] dynamic value); }
public interface IReadsOther { void Read([Like<IOther>] dynamic value); }
public interface IReadsAny { void Read(dynamic value); }
public class Reader : IReadsOwner, IReadsAny { public void Read(dynamic value) { } }
public class Torn : IReadsOwner, IReadsOther { public void Read(dynamic value) { } } // error LIKE201
public class Reused : Reader, IReadsOther { } // error LIKE201
public class Settled : Reader, IReadsOther { void IReadsOther.Read(dynamic value) { } }
