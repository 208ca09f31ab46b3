using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Makes delegates that call a real call site. The user's delegate type cannot be that site's own, because its first
/// parameter is the generated CallSite class. Plain dynamic does not make that extra call, so each counts as slow.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal static class Forwarders
{
    // The common signatures have a factory method, which spares each site the compilation of a lambda.
    private static readonly Dictionary<Type, string> FactoryNames = new()
    {
        [typeof(Func<,,>)] = nameof(Func1),
        [typeof(Func<,,,>)] = nameof(Func2),
        [typeof(Func<,,,,>)] = nameof(Func3),
        [typeof(Func<,,,,,>)] = nameof(Func4),
        [typeof(Action<,>)] = nameof(Action1),
        [typeof(Action<,,>)] = nameof(Action2),
        [typeof(Action<,,,>)] = nameof(Action3),
        [typeof(Action<,,,,>)] = nameof(Action4),
    };

    private delegate Delegate Factory(DynamicSite owner, CallSiteBinder binder);

    /// <param name="signature">The type of the delegate to make.</param>
    /// <param name="site">Has the types by which typed operands bind. The signature may have object for some.</param>
    /// <param name="binder">The real binder.</param>
    public static Delegate Create(Type signature, DynamicSite site, CallSiteBinder binder)
    {
        if (!FactoryNames.TryGetValue(signature.Definition(), out var name) || !site.HasTypesOf(signature))
            return Compile(signature, site, binder);

        var definition = typeof(Forwarders).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!;
        var factory = (Factory)Delegate.CreateDelegate(typeof(Factory), definition.MakeGenericMethod(signature.GetGenericArguments()));
        return factory(site, binder);
    }

    private static Delegate Compile(Type signature, DynamicSite site, CallSiteBinder binder)
    {
        var taken = Stub.SignatureOf(signature);
        var parameters = Adapters.ParametersFor(taken);
        var operands = parameters.Skip(1).Select((parameter, i) => parameter.IsByRef ? parameter : Adapters.As(parameter, site.Types[i]));
        var noteSlowCall = Expression.Invoke(Expression.Constant(new Action(site.NoteSlowCall)));
        var call = Expression.MakeDynamic(RealSignature(site), binder, operands);
        return Expression.Lambda(signature, Expression.Block(noteSlowCall, Adapters.As(call, taken[^1])), parameters).Compile();
    }

    /// <summary>The delegate type of the real call site.</summary>
    private static Type RealSignature(DynamicSite site)
    {
        // A delegate type that is made at run time can refer neither to a collectible assembly nor to two with one name. So
        // try the compiler's own first: it is generic in every parameter, and can take the real site as well.
        var operandsAndResult = site.Types.Where(type => type != typeof(void)).Select(type => type.IsByRef ? type.GetElementType()! : type);
        Type[] typeArguments = [typeof(CallSite), .. operandsAndResult];
        if (site.Signature.GetGenericArguments().Length == typeArguments.Length)
        {
            var reused = site.Signature.GetGenericTypeDefinition().MakeGenericType(typeArguments);
            if (Stub.SignatureOf(reused).Skip(1).SequenceEqual(site.Types))
                return reused;
        }

        return Expression.GetDelegateType([typeof(CallSite), .. site.Types]);
    }

    private static Func<TSite, T1, TResult> Func1<TSite, T1, TResult>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, TResult>>.Create(binder);
        return (_, a) =>
        {
            owner.NoteSlowCall();
            return site.Target(site, a);
        };
    }

    private static Func<TSite, T1, T2, TResult> Func2<TSite, T1, T2, TResult>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, T2, TResult>>.Create(binder);
        return (_, a, b) =>
        {
            owner.NoteSlowCall();
            return site.Target(site, a, b);
        };
    }

    private static Func<TSite, T1, T2, T3, TResult> Func3<TSite, T1, T2, T3, TResult>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, T2, T3, TResult>>.Create(binder);
        return (_, a, b, c) =>
        {
            owner.NoteSlowCall();
            return site.Target(site, a, b, c);
        };
    }

    private static Func<TSite, T1, T2, T3, T4, TResult> Func4<TSite, T1, T2, T3, T4, TResult>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Func<CallSite, T1, T2, T3, T4, TResult>>.Create(binder);
        return (_, a, b, c, d) =>
        {
            owner.NoteSlowCall();
            return site.Target(site, a, b, c, d);
        };
    }

    private static Action<TSite, T1> Action1<TSite, T1>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1>>.Create(binder);
        return (_, a) =>
        {
            owner.NoteSlowCall();
            site.Target(site, a);
        };
    }

    private static Action<TSite, T1, T2> Action2<TSite, T1, T2>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1, T2>>.Create(binder);
        return (_, a, b) =>
        {
            owner.NoteSlowCall();
            site.Target(site, a, b);
        };
    }

    private static Action<TSite, T1, T2, T3> Action3<TSite, T1, T2, T3>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1, T2, T3>>.Create(binder);
        return (_, a, b, c) =>
        {
            owner.NoteSlowCall();
            site.Target(site, a, b, c);
        };
    }

    private static Action<TSite, T1, T2, T3, T4> Action4<TSite, T1, T2, T3, T4>(DynamicSite owner, CallSiteBinder binder)
    {
        var site = CallSite<Action<CallSite, T1, T2, T3, T4>>.Create(binder);
        return (_, a, b, c, d) =>
        {
            owner.NoteSlowCall();
            site.Target(site, a, b, c, d);
        };
    }
}
