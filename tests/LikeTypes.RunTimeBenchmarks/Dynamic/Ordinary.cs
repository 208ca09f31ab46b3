namespace LikeTypes.Workloads;

/// <summary>Code of the kinds that applications have: values from libraries, data in fields, async and generic methods.</summary>
internal static class Ordinary
{
    internal static class OnRows
    {
        public static double Total(List<dynamic> rows)
        {
            double total = 0;
            foreach (var row in rows)
                total += row.Qty * row.Price;
            return total;
        }
    }

    internal static class OnJson
    {
        public static double Total(List<dynamic> lines)
        {
            double total = 0;
            foreach (var line in lines)
                total += (int)line.Qty * (double)line.Price;
            return total;
        }
    }

    internal static class OnExpandos
    {
        public static double Total(List<dynamic> lines)
        {
            double total = 0;
            foreach (var line in lines)
                total += line.Qty * line.Price;
            return total;
        }
    }

    internal sealed class Vector(dynamic x, dynamic y)
    {
        private readonly dynamic _x = x;
        private readonly dynamic _y = y;

        public static double Walk(int steps)
        {
            dynamic place = new Vector(0.0, 0.0),
                step = new Vector(0.5, 0.25);
            for (var i = 0; i < steps; i++)
                place = place.Plus(step);
            return place.Dot(step);
        }

        public dynamic Plus(dynamic other) => new Vector(_x + other._x, _y + other._y);

        public dynamic Dot(dynamic other) => (_x * other._x) + (_y * other._y);
    }

    internal sealed class Pile
    {
        private readonly dynamic _items = new int[Data.Count];
        private dynamic _count = 0;

        public static int FillAndEmpty()
        {
            var (pile, sum) = (new Pile(), 0);
            for (var i = 0; i < Data.Count; i++)
                pile.Push(i);
            for (var i = 0; i < Data.Count; i++)
                sum += pile.Pop();
            return sum;
        }

        private void Push(dynamic item) => _items[_count++] = item;

        private dynamic Pop() => _items[--_count];
    }

    internal static class Uncopied
    {
        public static async Task<double> SumAsync(dynamic count)
        {
            await Task.CompletedTask;
            dynamic sum = 0.0;
            for (dynamic i = 0; i < count; i++)
                sum += i * 0.5;
            return sum;
        }

        public static T Sum<T>(T[] items)
        {
            dynamic sum = default(T);
            foreach (var item in items)
                sum += item;
            return sum;
        }
    }
}
