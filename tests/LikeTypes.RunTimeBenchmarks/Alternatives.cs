using System.Reflection;
using Dynamitey;
using FastMember;
using LikeTypes.Workloads;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>
/// The other ways to use a member by its name, each with the caching that its users would add. FastMember calls no methods.
/// </summary>
internal static class Alternatives
{
    public static Func<double> Reflection(string workload)
    {
        if (workload == "linked list")
            return Walking(ReadByReflection);

        var method = ByType(type => MethodInvoker.Create(type.GetMethod("Area")));
        return Calling(workload, shape => method(shape).Invoke(shape, 2));
    }

    public static Func<double> Dynamitey(string workload)
    {
        if (workload == "linked list")
            return Walking(ReadByDynamitey);

        var call = new CacheableInvocation(InvocationKind.InvokeMember, "Area", argCount: 1, context: typeof(Alternatives));
        return Calling(workload, shape => call.Invoke(shape, 2));
    }

    public static Func<double> FastMember() => Walking(ReadByFastMember);

    private static Func<object, object> ReadByReflection(string name)
    {
        var property = ByType(type => type.GetProperty(name));
        return link => property(link).GetValue(link);
    }

    private static Func<object, object> ReadByDynamitey(string name)
    {
        var read = new CacheableInvocation(InvocationKind.Get, name, context: typeof(Alternatives));
        return link => read.Invoke(link);
    }

    private static Func<object, object> ReadByFastMember(string name)
    {
        var accessor = ByType(type => TypeAccessor.Create(type, allowNonPublicAccessors: true));
        return link => accessor(link)[link, name];
    }

    private static Func<object, T> ByType<T>(Func<Type, T> create)
    {
        var known = new Dictionary<Type, T>();
        return value => known.TryGetValue(value.GetType(), out var found) ? found : known[value.GetType()] = create(value.GetType());
    }

    private static Func<double> Calling(string workload, Func<object, object> area)
    {
        var shapes = Catalog.ShapesOf(workload);
        return () =>
        {
            var sum = 0;
            foreach (var shape in shapes)
                sum += (int)area(shape);
            return sum;
        };
    }

    private static Func<double> Walking(Func<string, Func<object, object>> reader)
    {
        var (first, value, next) = (Data.List(), reader("Value"), reader("Next"));
        return () =>
        {
            var sum = 0.0;
            for (object link = first; link is not null; link = next(link))
                sum += ((IConvertible)value(link)).ToDouble(null);
            return sum;
        };
    }
}
