// Overflow, promotion, constants, and variables that change their type.
using LikeTypes;

[assembly: VarDyn]

public enum Suit { Clubs, Hearts }

public static class Program
{
    public static void Run()
    {
        Probe.Value(() => Add(1, 2));
        Probe.Value(() => Add(int.MaxValue, 1));
        Probe.Value(() => Add((byte)200, (byte)100));
        Probe.Value(() => Add(1u, -2));
        Probe.Value(() => Add('a', 0.5f));
        Probe.Value(() => Add(1.10m, 2));
        Probe.Value(() => Add("a", 1));
        Probe.Value(() => Checked(int.MaxValue));
        Probe.Value(() => Checked(5L));
        Probe.Value(() => Unchecked(int.MaxValue));
        Probe.Value(() => Folded());
        Probe.Value(() => ByZero(1));
        Probe.Value(() => ByZero(1.0));
        Probe.Value(() => OddZeros(-0.0, 1.0m));
        Probe.Value(() => Narrowed(5u, 16777217L));
        Probe.Value(() => Steps((byte)255));
        Probe.Value(() => Steps('a'));
        Probe.Value(() => Steps(0.5));
        Probe.Value(() => Changes(3));
        Probe.Value(() => Sum(new[] { 0.5, 1.5 }));
        Probe.Value(() => Sum(new double[0]));
        Probe.Value(() => Sum(new[] { 1L, 2L }));
        Probe.Value(() => Promoted(new[] { 0.5, 1.5 }));
        Probe.Value(() => Promoted(new double[0]));
        Probe.Value(() => NotPromoted(false));
        Probe.Value(() => NotPromoted(true));
        Probe.Value(() => Fibonacci(10));
        Probe.Value(() => Fibonacci(7.5));
        Probe.Value(() => IsEven(7));
        Probe.Value(() => Casts(300.7));
        Probe.Value(() => Casts(-1L));
        Probe.Value(() => Bytes(new byte[] { 250, 1 }));
        Probe.Value(() => Grid(2));
        Probe.Value(() => Index(new[] { 1, 2 }, 2));
        Probe.Value(() => Index(new[] { 1, 2 }, 1L));
        Probe.Value(() => Index((int[])(object)new[] { Suit.Hearts }, 0));
        Probe.Value(() => Disguised());
        Probe.Value(() => Logic(1, 2));
        Probe.Value(() => Into(2));
        Probe.Value(() => Many(3));
        Probe.Value(() => Jumps(3));
        Probe.Value(() => Handled(0));
        Probe.Value(() => Never(1));
        Probe.Value(() => Switched(1));
        Probe.Value(() => Switched(2));
    }

    static dynamic Add(dynamic a, dynamic b) => a + b; // typed

    static dynamic Promoted(dynamic all) // typed
    {
        dynamic sum = 7, into = new double[1];
        foreach (var one in all)
            sum += one;
        into[0] = sum;
        return sum > 7.0 ? into[0] : (double)sum + sum / 2.0;
    }

    // Each variable has one use that shows an int.
    static string NotPromoted(bool isDouble) // copied
    {
        dynamic halved = 7, stored = 0.5, paired = 7, other = 2, stepped = int.MaxValue, placed = 7, captured = 7, index = 0, into = new object[1], numbers = new double[1];
        dynamic result = isDouble ? 0.5 : (stored = 7);
        if (isDouble)
        {
            halved = 0.5; paired = 0.5; other = 0.5; stepped = 0.5; placed = 0.5; captured = 0.5;
        }
        if (numbers.Length > 1)
            index = 0.5;
        stepped++;
        into[0] = placed;
        numbers[index] = stored * 1.0;
        string Later() => Probe.Show((object)(captured / 2));
        return Probe.Show((object)(halved / 2)) + Probe.Show((object)result) + Probe.Show((object)(paired / other)) + Probe.Show((object)(stepped * 1.0)) + Probe.Show((object)into[0]) + Later();
    }

    static dynamic Checked(dynamic a) => checked(a + 1) - 1; // typed

    static dynamic Unchecked(dynamic a) { checked { return unchecked(a + 1) + (unchecked((int)(a * 3L))); } } // typed

    static dynamic Folded() => (dynamic)int.MaxValue + 1 + (byte)(dynamic)300; // typed

    static dynamic ByZero(dynamic a) => a / 0; // typed

    static string OddZeros(dynamic a, dynamic m) // copied
    {
        dynamic sum = a + -0.0, money = m + 0.000m;
        return Probe.Show((object)(1 / sum)) + Probe.Show((object)money);
    }

    static object[] Narrowed(dynamic u, dynamic wide) => new object[] { u + 1, u + -1, u - 6, wide + 0f, 9007199791611905L + (dynamic)0f, -u, u << 33 }; // copied

    static string Steps(dynamic a) // copied
    {
        var before = a++;
        var after = --a;
        a++;
        return $"{before} {after,3} {a:G} {a.GetType()}";
    }

    static dynamic Changes(dynamic x) // typed
    {
        x = x * 1.5;
        x = "is " + x;
        x = x.Length;
        dynamic y;
        if (x > 2)
            y = x + 1;
        else
            y = x / 2.0;
        return y * 2;
    }

    static dynamic Sum(dynamic all) // typed
    {
        dynamic sum = 0;
        for (dynamic i = 0, n = all.Length; i < n; i++)
            sum += all[i];
        foreach (var each in all)
            sum = sum + each;
        return sum;
    }

    static dynamic Fibonacci(dynamic n) => n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2); // typed

    static dynamic IsEven(dynamic n) => n == 0 || IsOdd(n - 1); // typed

    static dynamic IsOdd(dynamic n) => n != 0 && IsEven(n - 1); // typed

    static string Casts(dynamic a) // copied
    {
        double wide = a;
        return $"{wide} {(byte)a} {(char)a + 0} {(Suit)a} {(decimal)a} {(long?)a} {(IComparable)a}";
    }

    static dynamic Bytes(dynamic all) // typed
    {
        dynamic i = 0;
        all[i++] += 10;
        all[i]--;
        all[i] <<= i;
        return all;
    }

    static dynamic Grid(dynamic n) // typed
    {
        dynamic grid = new double[n, n], rows = new double[n][];
        rows[0] = new double[1];
        grid[1, 0] = n;
        rows[0][0] = grid[1, 0] / 4;
        return rows[0][0] + rows[1][0];
    }

    static dynamic Index(dynamic all, dynamic i) => all[i]; // typed

    static readonly int[] Suits = (int[])Enum.GetValues(typeof(Suit));

    static dynamic Disguised() // copied
    {
        dynamic all = Suits;
        return all[1];
    }

    static bool Noisy(bool value) => Probe.Effect("noisy", value);

    static dynamic Logic(dynamic a, dynamic b) // typed
    {
        if (a > b || Noisy(false) || !(a == b) && Noisy(true))
            return Noisy(true) && a < b;
        return false;
    }

    static int _total;

    static dynamic Into(dynamic a) // typed
    {
        byte small = 250;
        var all = new float[2];
        var at = 0;
        small += a * 5;
        all[at++] += a / 4.0;
        all[a - 1] -= a;
        _total += a;
        return small + all[0] + all[1] + at + _total;
    }

    static dynamic Many(dynamic n) // copied
    {
        dynamic x = 1;
        for (var i = 0; i < 5; i++)
            x = i == 0 ? x + 1u : i == 1 ? x * 2f : i == 2 ? x / 3.0 : i == 3 ? x + "" : x.Length * n;
        return x;
    }

    static dynamic Jumps(dynamic n) // typed
    {
        dynamic x = 1;
    again:
        x *= 1.5f;
        if (n-- > 0)
            goto again;
        return x;
    }

    static dynamic Handled(dynamic zero) // typed
    {
        dynamic x = 1;
        try
        {
            x = 2.5;
            x = 1 / zero;
        }
        catch (DivideByZeroException)
        {
            x *= 2;
        }

        return x;
    }

    static dynamic Never(dynamic a) // copied
    {
        var x = Throws(a + 1);
        return x + 1;
    }

    static dynamic Throws(dynamic a) => throw new FormatException(); // copied

    static dynamic Switched(dynamic a) // copied
    {
        dynamic picked = (int)a switch { 1 => 1, _ => "two" };
        switch ((int)a)
        {
            case 1:
                dynamic x = a + 0.5;
                return x + picked;
            default:
                x = a + 1L;
                return x is long ? x + picked : null;
        }
    }
}
