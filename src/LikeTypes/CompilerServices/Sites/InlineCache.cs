using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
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
        var boxed = parameters.Skip(1).Select(parameter => Adapters.As(parameter, typeof(object)));
        var operands = Expression.NewArrayInit(typeof(object), boxed);
        var sample = Expression.Invoke(Expression.Constant(new Action<object?[]>(Sample)), operands);
        lock (_counts)
        {
            _counts.Clear();
            _sampled = 0;
            _sampler ??= Expression.Lambda(site.Signature, Expression.Block(sample, Call(stub, parameters)), parameters).Compile();
            site.Retarget(_sampler);
        }
    }

    private static MethodCallExpression Call(Delegate callee, ParameterExpression[] parameters) =>
        Expression.Call(Expression.Constant(callee), callee.GetType().GetMethod(nameof(Action.Invoke))!, parameters);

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
        var kind = Rule.KindOf(operands);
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

        var canUseRule = hasMajority && !operands.Any(operand => CanBeUnloaded(operand?.GetType()));
        site.Retarget(canUseRule ? TargetFor(operands) : stub);
    }

    private Delegate TargetFor(object?[] operands)
    {
        try
        {
            var binder = RuntimeBinderBridge.BinderOf(site);

            // An object that binds itself must not be asked twice, so the rule that it has given is used.
            var rule = operands.Any(Rule.IsMadeBy) ? binder.OnlyRuleFor(operands, site.Types) : Bind(binder, operands);
            return rule is null ? site.LeaveToRuntimeBinder() : Compile(rule);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or InvalidProgramException)
        {
            // The binder crashes on a few operations that a stub can do.
            return stub;
        }
    }

    private Rule Bind(CallSiteBinder binder, object?[] operands)
    {
        var parameters = new ReadOnlyCollection<ParameterExpression>([.. Parameters().Skip(1)]);
        var done = Expression.Label(site.Types[^1]);
        return new(binder.Bind(operands!, parameters, done), parameters, done);
    }

    private Delegate Compile(Rule rule)
    {
        ParameterExpression[] parameters = [Parameters()[0], .. rule.Parameters];
        var otherwise = Expression.Label(rule.Done, Call(stub, parameters));

        // A rule jumps to the update label when its operands are not those that it was made for.
        var body = Expression.Block(rule.Body, Expression.Label(CallSiteBinder.UpdateLabel), otherwise);
        return Expression.Lambda(site.Signature, body, parameters).Compile();
    }
}
