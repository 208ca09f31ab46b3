// To the runtime binder, an enum that the site cannot see is a System.Enum.
using LikeTypes;

[assembly: VarDyn]

public enum Size : byte { Small, Large }

public static class Elsewhere
{
    public static object Make() => Mood.Glad;

    private enum Mood { Sad, Glad }
}

public static class Program
{
    public static void Run()
    {
        dynamic mood = Elsewhere.Make(), other = Elsewhere.Make();
        Probe.Value(() => (DayOfWeek)mood);
        Probe.Value(() => (Size)mood);
        Probe.Value(() => (DayOfWeek?)mood);
        Probe.Value(() => (int)mood);
        Probe.Value(() => { DayOfWeek day = mood; return day; });
        Probe.Value(() => mood == (object)mood);
        Probe.Value(() => (object)other != mood);
        Probe.Value(() => mood == mood);
        Probe.Value(() => mood == other);
        Probe.Value(() => mood == null);
        Probe.Value(() => mood == DayOfWeek.Monday);
    }
}
