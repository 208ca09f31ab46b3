using System.Reflection;
using Dynamitey;
using FastMember;
using LikeTypes.Workloads;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>The other ways to use a member by its name, each with the caching that its users would add. FastMember calls no methods.</summary>
internal static class Alternatives
{
    public static Func<double> Reflection(string workload) =>
        workload == "linked list"
            ? Walking(name => ByType(type => type.GetProperty(name)) is var property ? link => property(link).GetValue(link) : null)
            : Calling(
                workload,
                ByType(type => MethodInvoker.Create(type.GetMethod("Area"))) is var method ? shape => method(shape).Invoke(shape, 2) : null
            );

    public static Func<double> Dynamitey(string workload) =>
        workload == "linked list"
            ? Walking(name =>
                new CacheableInvocation(InvocationKind.Get, name, context: typeof(Alternatives)) is var read
                    ? link => read.Invoke(link)
                    : null
            )
            : Calling(
                workload,
                new CacheableInvocation(InvocationKind.InvokeMember, "Area", argCount: 1, context: typeof(Alternatives)) is var call
                    ? shape => call.Invoke(shape, 2)
                    : null
            );

    public static Func<double> FastMember() =>
        Walking(name =>
            ByType(type => TypeAccessor.Create(type, allowNonPublicAccessors: true)) is var accessor
                ? link => accessor(link)[link, name]
                : null
        );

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
