using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Makes delegates of the type that a site needs. A stub takes as <see cref="object"/> what it cannot name: a private
/// type, or a type parameter. Native AOT interprets these expressions, so they need no code at run time.
/// </summary>
internal static class Adapters
{
    /// <summary>The same method behind another delegate type with the same parameters.</summary>
    public static TDelegate Retype<TDelegate>(Delegate stub)
        where TDelegate : class =>
        stub as TDelegate ?? (TDelegate)(object)Delegate.CreateDelegate(typeof(TDelegate), stub.Target, stub.Method);

    public static bool MustCopyVariables(Type stub, Type site) =>
        Stub.SignatureOf(site).Zip(Stub.SignatureOf(stub), (given, taken) => given.IsByRef && given != taken).Contains(true);

    /// <param name="stub">The method to call.</param>
    /// <param name="noteSlowCall">What to tell of each call, if the arguments must be converted.</param>
    public static TDelegate Adapt<TDelegate>(Delegate stub, Action? noteSlowCall)
        where TDelegate : class
    {
        var (given, taken) = (Stub.SignatureOf(typeof(TDelegate)), Stub.SignatureOf(stub.GetType()));
        if (given.Skip(1).SequenceEqual(taken.Skip(1)))
            return Retype<TDelegate>(stub);

        var parameters = ParametersFor(given);
        var copies = parameters
            .Where((parameter, i) => parameter.IsByRef && given[i] != taken[i])
            .ToDictionary(parameter => parameter, _ => Expression.Variable(typeof(object)));
        var arguments = parameters.Select(
            (parameter, i) =>
                copies.TryGetValue(parameter, out var copy) ? copy
                : parameter.IsByRef ? parameter
                : As(parameter, taken[i])
        );
        var body = As(Expression.Invoke(Expression.Constant(stub), arguments), given[^1]);
        if (copies.Count > 0)
        {
            var copyIn = copies.Select(pair => Expression.Assign(pair.Value, As(pair.Key, typeof(object))));
            var copyOut = copies.Select(pair => Expression.Assign(pair.Key, As(pair.Value, pair.Key.Type)));
            body = Expression.Block(copies.Values, [.. copyIn, Expression.TryFinally(body, Expression.Block(copyOut))]);
        }

        if (noteSlowCall is not null)
            body = Expression.Block(Expression.Invoke(Expression.Constant(noteSlowCall)), body);
        return Expression.Lambda<TDelegate>(body, parameters).Compile();
    }

    /// <summary>A delegate that throws when it is called, which is when the run-time types are known.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "An array of objects always exists.")]
    public static TDelegate Throwing<TDelegate>(Func<object?[], Exception> miss)
    {
        var types = Stub.SignatureOf(typeof(TDelegate));
        var parameters = ParametersFor(types);
        var operands = Expression.NewArrayInit(typeof(object), parameters.Skip(1).Select(parameter => As(parameter, typeof(object))));
        return Expression
            .Lambda<TDelegate>(Expression.Throw(Expression.Invoke(Expression.Constant(miss), operands), types[^1]), parameters)
            .Compile();
    }

    public static ParameterExpression[] ParametersFor(Type[] signature) =>
        [.. signature.Take(signature.Length - 1).Select(type => Expression.Parameter(type))];

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "It boxes, unboxes or casts, and looks for no operator.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "It boxes, unboxes or casts, and looks for no operator.")]
    public static Expression As(Expression value, Type type) => value.Type == type ? value : Expression.Convert(value, type);
}
