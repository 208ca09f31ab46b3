using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Guesses the delegate types that may stand in for a like type's method. An ExpandoObject or an anonymous object can have <c>Add</c>
/// only as a delegate in a member, and if unseen code stores that delegate, the call gets cases only from these guesses. For
/// <c>int Add(int)</c> they are <c>Func&lt;int, int&gt;</c>, and the same with <c>object</c> for the parameters, the result or both.
/// </summary>
internal static class LikelyDelegates
{
    public static IEnumerable<ITypeSymbol> For(Bound call, Compilation compilation)
    {
        var methods = call.Overloads.Select(overload => overload.Member).OfType<IMethodSymbol>().Where(FitsFuncOrAction);
        foreach (var method in methods)
        {
            var name = method.ReturnsVoid ? "System.Action" : "System.Func";
            foreach (var arguments in TypeArguments(method, compilation.ObjectType))
            {
                var definition = compilation.GetTypeByMetadataName(arguments.Length == 0 ? name : $"{name}`{arguments.Length}");
                if (definition is not null)
                    yield return arguments.Length == 0 ? definition : definition.Construct(arguments);
            }
        }
    }

    private static bool FitsFuncOrAction(IMethodSymbol method) =>
        method is { Arity: 0, ReturnType.IsRefLikeType: false }
        && method.Parameters.All(parameter => parameter is { RefKind: RefKind.None, Type.IsRefLikeType: false });

    private static ITypeSymbol[][] TypeArguments(IMethodSymbol method, ITypeSymbol anyObject)
    {
        ITypeSymbol[] typed = [.. method.Parameters.Select(parameter => parameter.Type)];
        ITypeSymbol[] untyped = [.. typed.Select(_ => anyObject)];
        if (method.ReturnsVoid)
            return [typed, untyped];
        return
        [
            [.. typed, method.ReturnType],
            [.. typed, anyObject],
            [.. untyped, method.ReturnType],
            [.. untyped, anyObject],
        ];
    }
}
