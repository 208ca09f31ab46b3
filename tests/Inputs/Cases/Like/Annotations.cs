// Where annotations may stand, what they reach, and how they are inherited.
using LikeTypes;
using AsRow = LikeTypes.LikeAttribute<Cases.Annotations.IRow>;

[assembly: VarDyn]
[assembly: Like<Cases.Annotations.IRow>] // error LIKE201
[module: Dyn] // error LIKE201

namespace Cases.Annotations;

public interface IRow { string Name { get; } }
public interface IOther { int Code { get; } }
public class Generic<T> { public T Value; public class Nested { public T Inner; } }
public static class Static { }

public record Positional([Like<IRow>] dynamic First, [property: Like<IRow>] dynamic Second);

public partial class Valid([Like<IRow>] dynamic captured)
{
    private class Secret { public int Code; }

    [field: Like<IRow>] public dynamic ByField { get; set; }
    public dynamic ByAccessor { [return: Like<IRow>] get => null; }
    [Like<IRow>] public dynamic Backed { get => field.Nmae; set => _ = value.Nmae; } // error LIKE001 // error LIKE001
    public int this[[Like<IRow>] dynamic key] => key.Nmae; // error LIKE001
    [Like<IRow>, Like(typeof(IRow))] public dynamic Twice, Over;
    [Var] public int WithBody { get { dynamic local = 1; return local; } }
    [Like<IRow>("row")] public string NamesALocal { get { dynamic row = null; return row.Nmae; } } // error LIKE001

    public partial void Split([Like<IRow>] dynamic row);
    public partial void Split(dynamic row) => row.Nmae(); // error LIKE001

    public void Positions(Positional record, [AsRow] dynamic aliased, [LikeTypes.LikeAttribute(typeof(IRow))] dynamic qualified)
    {
        _ = captured.Nmae; // error LIKE001
        _ = record.First.Nmae; // error LIKE001
        _ = record.Second.Nmae; // error LIKE001
        _ = ByField.Nmae; // error LIKE001
        _ = ByAccessor.Nmae; // error LIKE001
        _ = Over.Nmae; // error LIKE001
        _ = aliased.Nmae; // error LIKE001
        _ = qualified.Nmae; // error LIKE001
        var lambda = ([Like<IRow>] dynamic row) => row.Nmae; // error LIKE001
        [return: Like<IRow>] static dynamic Local() => null;
        _ = Local().Nmae; // error LIKE001
    }

    public void Kinds([Like<Generic<string>.Nested>] dynamic nested, [Like<Secret>] dynamic secret, [Like<int[]>] dynamic array, [Like<Func<int, string>>] dynamic function, [Like<DayOfWeek>] dynamic day, [Like<object>] dynamic any)
    {
        _ = nested.Inner.Length + secret.Code + array[0] + function(1).Length + (day + 1).ToString() + any.GetHashCode();
        _ = nested.Inner.Lenght; // error LIKE001
        _ = function("one"); // error LIKE002
    }

    [Like<IRow>("row", "found", "each", "item"), Like(typeof(IOther), "other"), Dyn("loose"), Var]
    public void Locals(Dictionary<int, dynamic> table, List<dynamic> rows)
    {
        dynamic row = null, other = null, loose = null;
        var each = rows;
        table.TryGetValue(0, out var found);
        _ = row.Nmae; // error LIKE001
        _ = other.Name; // error LIKE001
        _ = found.Nmae; // error LIKE001
        _ = each[0].Nmae; // error LIKE001
        _ = rows.Select(item => item.Nmae); // error LIKE001
        int number = loose; // error LIKE003
    }
}

[Like<IRow>] // error LIKE201
[Var("local")] // error LIKE201
public class Misplaced<[Dyn] T> // error LIKE201
{
    [Dyn] public int Number; // error LIKE201
    [Var] public object Boxed { get; set; } // error LIKE201
    [Like<IRow>] public List<object> List; // error LIKE201
    [Like<IRow>] public T Parameterized; // error LIKE201
    [Dyn("name")] public dynamic Named; // error LIKE201
    [Dyn] public enum Choice { } // error LIKE201

    [Like<IRow>] public dynamic ForgotReturn() => null; // error LIKE201
    [return: Dyn] public void NoResult() { } // error LIKE201

    public void Contradiction([Like<IRow>, Like<IOther>] dynamic value) => value.Neither(); // error LIKE201
    public void Mixed([Dyn, Like<IRow>] dynamic value) { } // error LIKE201
    [Var, VarDyn] public void TwoDefaults() { } // error LIKE201
    [Var("value"), Dyn("value")] public void TwoForALocal() { dynamic value = 1; } // error LIKE201
    [Dyn("value")] public void NamesAParameter(dynamic value) { } // error LIKE201
    [Dyn("value")] public void NotDynamic() { var value = 1; } // error LIKE201
    [Dyn((string)null)] public void NullName() { } // error LIKE201
    [Dyn(null)] public void NullNames() { } // error LIKE201

    public void Unbound([Like(typeof(Generic<>))] dynamic value) => value.Anything(); // error LIKE201
    public void StaticClass([Like(typeof(Static))] dynamic value) => value.Anything(); // error LIKE201
    public void Void([Like(typeof(void))] dynamic value) => value.Anything(); // error LIKE201
    public void RefStruct([Like(typeof(Span<int>))] dynamic value) => value.Anything(); // error LIKE201
    public void Null([Like(null)] dynamic value) => value.Anything(); // error LIKE201
}

public interface IStore
{
    [Like<IRow>] dynamic Current { get; set; }
    [return: Like<IRow>] dynamic Load([Like<IOther>] dynamic key);
    void Save([Like<IRow>] dynamic row);
    [Dyn] void Loose(dynamic value);
}

public abstract class Store : IStore
{
    public dynamic Current { get => null; set => _ = value.Nmae; } // error LIKE001
    public virtual dynamic Load(dynamic key) => key.Cdoe; // error LIKE001
    void IStore.Save(dynamic row) => row.Nmae(); // error LIKE001
    public void Loose(dynamic value) { int number = value; } // error LIKE003
    public abstract void Unannotated(dynamic value);
}

public class Cache : Store
{
    public override dynamic Load([Like<IOther>] dynamic renamed) => base.Load(1).Nmae; // error LIKE001
    public override void Unannotated([Like<IRow>] dynamic value) => _ = Current.Nmae; // error LIKE001
}

public class Contradicting : Store, IStore
{
    [Dyn] dynamic IStore.Current { get; set; } // error LIKE201
    [return: Like<IOther>] public override dynamic Load(dynamic key) => null; // error LIKE201
    public void Save([Var] dynamic row) { } // error LIKE201
    public override void Unannotated(dynamic value) { }
}
