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

    /// <summary>Whether the stub takes some <c>ref</c> or <c>out</c> argument as another type, and so must be given a copy.</summary>
    public static bool MustCopyVariables(Type stub, Type site) =>
        Stub.SignatureOf(site).Zip(Stub.SignatureOf(stub), (given, taken) => given.IsByRef && given != taken).Contains(true);

    /// <summary>A delegate of the site's type that calls the stub, and converts the arguments and the result if it must.</summary>
    /// <param name="stub">The method to call.</param>
    /// <param name="noteSlowCall">What to tell of each call, if the arguments must be converted.</param>
    public static TDelegate Adapt<TDelegate>(Delegate stub, Action? noteSlowCall)
        where TDelegate : class
    {
        var given = Stub.SignatureOf(typeof(TDelegate));
        var taken = Stub.SignatureOf(stub.GetType());
        if (given.Skip(1).SequenceEqual(taken.Skip(1)))
            return Retype<TDelegate>(stub);

        var parameters = ParametersFor(given);
        var body = CallWithConversions(stub, parameters, given, taken);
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
        var exception = Expression.Invoke(Expression.Constant(miss), operands);
        return Expression.Lambda<TDelegate>(Expression.Throw(exception, types[^1]), parameters).Compile();
    }

    /// <summary>A parameter for each type of a signature but the last, which is the result's.</summary>
    public static ParameterExpression[] ParametersFor(Type[] signature) =>
        [.. signature.Take(signature.Length - 1).Select(type => Expression.Parameter(type))];

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "It boxes, unboxes or casts, and looks for no operator.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "It boxes, unboxes or casts, and looks for no operator.")]
    public static Expression As(Expression value, Type type) => value.Type == type ? value : Expression.Convert(value, type);

    private static Expression CallWithConversions(Delegate stub, ParameterExpression[] parameters, Type[] given, Type[] taken)
    {
        // A variable that the stub takes as `ref object` is copied into an object before the call, and back after it.
        var copies = new Dictionary<ParameterExpression, ParameterExpression>();
        var arguments = new Expression[parameters.Length];
        for (var i = 0; i < parameters.Length; i++)
        {
            var parameter = parameters[i];
            if (parameter.IsByRef && given[i] != taken[i])
            {
                var copy = Expression.Variable(typeof(object));
                copies.Add(parameter, copy);
                arguments[i] = copy;
            }
            else
            {
                arguments[i] = parameter.IsByRef ? parameter : As(parameter, taken[i]);
            }
        }

        var call = As(Expression.Invoke(Expression.Constant(stub), arguments), given[^1]);
        if (copies.Count == 0)
            return call;

        var copyIn = copies.Select(pair => Expression.Assign(pair.Value, As(pair.Key, typeof(object))));
        var copyOut = copies.Select(pair => Expression.Assign(pair.Key, As(pair.Value, pair.Key.Type)));
        return Expression.Block(copies.Values, [.. copyIn, Expression.TryFinally(call, Expression.Block(copyOut))]);
    }
}
