using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Makes delegates that call a real call site. The user's delegate type cannot be that site's own, because its first
/// parameter is the generated CallSite class.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal static class Forwarders
{
    public static Delegate Create(Type signature, CallSiteBinder binder)
    {
        if (!signature.IsGenericType || FactoryName(signature.GetGenericTypeDefinition()) is not { } name)
            return Compile(signature, binder);

        var factory = typeof(Forwarders).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Delegate)factory.MakeGenericMethod(signature.GetGenericArguments()).Invoke(null, [binder])!;
    }

    // The common signatures have a factory, which spares each site the compilation of a lambda.
    private static string? FactoryName(Type definition) =>
        definition == typeof(Func<,,>) ? nameof(Func1)
        : definition == typeof(Func<,,,>) ? nameof(Func2)
        : definition == typeof(Func<,,,,>) ? nameof(Func3)
        : definition == typeof(Func<,,,,,>) ? nameof(Func4)
        : definition == typeof(Action<,>) ? nameof(Action1)
        : definition == typeof(Action<,,>) ? nameof(Action2)
        : definition == typeof(Action<,,,>) ? nameof(Action3)
        : definition == typeof(Action<,,,,>) ? nameof(Action4)
        : null;

    private static Delegate Compile(Type signature, CallSiteBinder binder)
    {
        var types = Stub.SignatureOf(signature);
        var parameters = types.Take(types.Length - 1).Select(type => Expression.Parameter(type)).ToArray();
        var siteType = Expression.GetDelegateType([typeof(CallSite), .. types.Skip(1)]);
        return Expression.Lambda(signature, Expression.MakeDynamic(siteType, binder, parameters.Skip(1)), parameters).Compile();
    }

    private static Func<TSite, T1, TResult> Func1<TSite, T1, TResult>(CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, TResult>>.Create(binder);
        return (_, a) => site.Target(site, a);
    }

    private static Func<TSite, T1, T2, TResult> Func2<TSite, T1, T2, TResult>(CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, T2, TResult>>.Create(binder);
        return (_, a, b) => site.Target(site, a, b);
    }

    private static Func<TSite, T1, T2, T3, TResult> Func3<TSite, T1, T2, T3, TResult>(CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, T2, T3, TResult>>.Create(binder);
        return (_, a, b, c) => site.Target(site, a, b, c);
    }

    private static Func<TSite, T1, T2, T3, T4, TResult> Func4<TSite, T1, T2, T3, T4, TResult>(CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, T2, T3, T4, TResult>>.Create(binder);
        return (_, a, b, c, d) => site.Target(site, a, b, c, d);
    }

    private static Action<TSite, T1> Action1<TSite, T1>(CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1>>.Create(binder);
        return (_, a) => site.Target(site, a);
    }

    private static Action<TSite, T1, T2> Action2<TSite, T1, T2>(CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1, T2>>.Create(binder);
        return (_, a, b) => site.Target(site, a, b);
    }

    private static Action<TSite, T1, T2, T3> Action3<TSite, T1, T2, T3>(CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1, T2, T3>>.Create(binder);
        return (_, a, b, c) => site.Target(site, a, b, c);
    }

    private static Action<TSite, T1, T2, T3, T4> Action4<TSite, T1, T2, T3, T4>(CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1, T2, T3, T4>>.Create(binder);
        return (_, a, b, c, d) => site.Target(site, a, b, c, d);
    }
}
