using LikeTypes;
interface IBox<T> where T : class { T Get(int at = 1); int this[int i] { get; set; } event Action Full; }
class Num { public static Num operator <(Num a, int b) => a; public static Num operator >(Num a, int b) => a; }
class Box { public string Get(long at) => ""; }
class Use
{
    string Open(Like<IBox<string>> box, Like<Num> n) => box.Get() + box.GetItem(0) + (n < 1);
    object Make(dynamic row) => Open(new Box().Like<IBox<string>>(), row.Like<Num>());
}
