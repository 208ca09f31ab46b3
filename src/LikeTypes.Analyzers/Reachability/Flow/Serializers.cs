using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Guesses, from its name and signature, whether another assembly's method makes objects from data, as a serializer does.
/// </summary>
internal static class Serializers
{
    /// <summary>
    /// Whether a generic method's result is none of its arguments. <c>Query&lt;T&gt;(sql)</c> is given no T, and
    /// <c>DeserializeAnonymousType(json, example)</c> only an example. <c>Array.Empty&lt;T&gt;()</c> has nothing to make one from.
    /// </summary>
    public static bool MakesItsOwnResult(IMethodSymbol method)
    {
        if (method.Arity == 0 || (method.IsStatic && method.Parameters.IsEmpty))
            return false;
        var takesItsTypeArguments = method.OriginalDefinition.Parameters.Any(parameter => parameter.Type.ContainsTypeParameters());
        return !takesItsTypeArguments || IsDeserialize(method);
    }

    /// <summary>The types of which a call may make objects, and fill their members.</summary>
    public static IEnumerable<ITypeSymbol> TypesMadeBy(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (IsDeserialize(method) || method.Name == "ToObject" || method.Name.StartsWith("Populate", StringComparison.Ordinal))
        {
            var given = call.Arguments.Select(argument => TypeMeantBy(argument.Value.WithoutImplicitConversions()));
            return method.TypeArguments.Concat(given.OfType<ITypeSymbol>());
        }

        if (method.Parameters.IsEmpty || GivesExistingObjects(method) || !MakesItsOwnResult(method))
            return [];
        return method.OriginalDefinition.ReturnType.ContainsTypeParameters() ? method.TypeArguments : [];
    }

    /// <summary>The T of <c>typeof(T)</c>, the static type of x in <c>x.GetType()</c>, or else the value's own static type.</summary>
    public static ITypeSymbol? TypeMeantBy(IOperation value)
    {
        if (value is ITypeOfOperation named)
            return named.TypeOperand;
        if (value is IInvocationOperation { TargetMethod.Name: nameof(GetType), Instance: { } instance })
            return instance.WithoutImplicitConversions().Type;
        return value.Type;
    }

    private static bool IsDeserialize(IMethodSymbol method) => method.Name.Contains("Deserialize");

    // These give objects that were made elsewhere, by their constructors.
    private static bool GivesExistingObjects(IMethodSymbol method) =>
        method.Name is "Cast" or "OfType" || method.Name.EndsWith("Service", StringComparison.Ordinal);
}
