using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>The exceptions that only views throw.</summary>
internal static class ViewFailures
{
    public static InvalidOperationException Empty(Type likeType, string action) =>
        new(
            $"This Like<{NameOf(likeType)}> holds no object, so it cannot {action}. "
                + $"It is a default view, or was made from null; make one with value.Like<{NameOf(likeType)}>()."
        );

    public static RuntimeBinderException WrongResult(Type likeType, string member, object? target, object? result, Type declared)
    {
        var given = result is null ? "null" : $"a '{result.GetType()}'";
        return new($"'{member}' on '{target?.GetType()}' gave {given}, but '{NameOf(likeType)}' declares it as '{declared}'.");
    }

    public static RuntimeBinderException NotReal(Type likeType, string member, object target) =>
        new(
            $"'{NameOf(likeType)}.{member}' takes or gives a reference or a ref struct, "
                + $"which only a real '{NameOf(likeType)}' can serve, and this is a '{target.GetType()}'."
        );

    private static string NameOf(Type type)
    {
        if (!type.IsGenericType)
            return type.Name;

        var withoutArity = type.Name.Split('`')[0];
        return $"{withoutArity}<{string.Join(", ", type.GetGenericArguments().Select(NameOf))}>";
    }
}
