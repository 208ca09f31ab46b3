// A null fits several lifted operators of BigInteger, and the runtime binder takes none.
using System.Numerics;

[assembly: LikeTypes.VarDyn]

public static class Program
{
    public static void Run()
    {
        foreach (dynamic value in new object[] { 1L, null })
        {
            Probe.Value(() => value >= new BigInteger(5));
            Probe.Value(() => value + new BigInteger(5));
        }
    }
}
