using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Makes a hot site as fast as plain <see langword="dynamic"/> where its stub cannot be. A real call site keeps the
/// binder's rule for the last operands as its delegate, and nothing beats that while the operands stay alike. So once
/// a site has made many slow calls, this class samples the next ones. If most are alike, it compiles the binder's rule
/// for them into the site's own delegate, with the stub behind it for all other operands.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal sealed class InlineCache(DynamicSite site, Delegate stub)
{
    private const int SampleSize = 64;

    // On a more even mix a real site searches its rules at most calls, which is slower than any stub.
    private const int Majority = SampleSize * 3 / 4;

    private readonly Dictionary<string, int> _counts = [];
    private Delegate? _sampler;
    private int _sampled;

    /// <summary>Whether a rule can be compiled for the site, and would be right and fast.</summary>
    public static bool Suits(DynamicSite site)
    {
#if NET
        if (!RuntimeFeature.IsDynamicCodeCompiled)
            return false;
#endif

        // After trimming the binder may not find a member that the stub calls.
        return !Trimming.IsTrimmed && !site.Types.Any(type => type.IsByRef) && !CanBeUnloaded(site.Operation.Context);
    }

    public void StartSampling()
    {
        var parameters = Parameters();
        var operands = Expression.NewArrayInit(typeof(object), parameters.Skip(1).Select(parameter => Adapters.As(parameter, typeof(object))));
        var sample = Expression.Invoke(Expression.Constant(new Action<object?[]>(Sample)), operands);
        lock (_counts)
        {
            _counts.Clear();
            _sampled = 0;
            site.Retarget(_sampler ??= Expression.Lambda(site.Signature, Expression.Block(sample, Call(stub, parameters)), parameters).Compile());
        }
    }

    private static MethodCallExpression Call(Delegate callee, ParameterExpression[] parameters) =>
        Expression.Call(Expression.Constant(callee), callee.GetType().GetMethod(nameof(Action.Invoke))!, parameters);

    // Binding asks such an object for its rule, which plain dynamic would not do again. The framework's own have no side effects there.
    private static bool BindsByOwnCode(object? operand) => operand switch
    {
        ExpandoObject => false,
        DynamicObject => operand.GetType().GetMethod(nameof(DynamicObject.GetMetaObject), [typeof(Expression)])?.DeclaringType != typeof(DynamicObject),
        _ => operand is IDynamicMetaObjectProvider || operand?.GetType().IsCOMObject == true,
    };

    // The binder and its rules keep the types that they have met alive.
    private static bool CanBeUnloaded(Type? type) =>
#if NET
        type?.IsCollectible == true;
#else
        type?.Assembly.IsDynamic == true;
#endif

    private ParameterExpression[] Parameters() => Adapters.ParametersFor(Stub.SignatureOf(site.Signature));

    private void Sample(object?[] operands)
    {
        // Handles, so that the sample keeps no type alive.
        var kind = string.Join(" ", operands.Select(operand => operand?.GetType().TypeHandle.Value));
        bool hasMajority;
        lock (_counts)
        {
            if (_sampled == SampleSize)
                return;
            _counts.TryGetValue(kind, out var count);
            _counts[kind] = ++count;
            hasMajority = count == Majority;
            _sampled = hasMajority ? SampleSize : _sampled + 1;
            if (_sampled < SampleSize)
                return;
        }

        site.Retarget(hasMajority && !operands.Any(operand => CanBeUnloaded(operand?.GetType())) ? TargetFor(operands) : stub);
    }

    private Delegate TargetFor(object?[] operands)
    {
        if (operands.Any(BindsByOwnCode))
            return site.LeaveToRuntimeBinder();

        try
        {
            var (parameters, done) = (Parameters(), Expression.Label(site.Types[^1]));
            var rule = RuntimeBinderBridge.BinderOf(site).Bind(operands!, new([.. parameters.Skip(1)]), done);
            var body = Expression.Block(rule, Expression.Label(CallSiteBinder.UpdateLabel), Expression.Label(done, Call(stub, parameters)));
            return Expression.Lambda(site.Signature, body, parameters).Compile();
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or InvalidProgramException)
        {
            // The binder crashes on a few operations that a stub can do.
            return stub;
        }
    }
}
