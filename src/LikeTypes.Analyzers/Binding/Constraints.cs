using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Checks type arguments against their constraints, as far as the runtime knows them: it has no <c>notnull</c> and no
/// <c>unmanaged</c>. What depends on a type parameter or on broken code is taken to hold.
/// </summary>
internal static class Constraints
{
    /// <summary>Whether a constructed method's own type arguments are allowed.</summary>
    public static bool Hold(Conversions conversions, IMethodSymbol method) =>
        Hold(conversions, method.TypeParameters, method.TypeArguments);

    /// <summary>Whether every generic type inside a parameter's type is allowed its arguments.</summary>
    public static bool HoldIn(Conversions conversions, ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { Arity: > 0 } generic && !Hold(conversions, generic.TypeParameters, generic.TypeArguments))
            return false;

        foreach (var part in type.Parts())
        {
            if (!HoldIn(conversions, part))
                return false;
        }

        return true;
    }

    private static bool Hold(
        Conversions conversions,
        ImmutableArray<ITypeParameterSymbol> parameters,
        ImmutableArray<ITypeSymbol> arguments
    )
    {
        for (var i = 0; i < parameters.Length; i++)
        {
            if (arguments[i].IsUnresolved())
                continue;
            if (!HasRequiredKind(parameters[i], arguments[i]))
                return false;

            // A constraint may name the type parameters, as in `where T : IComparable<T>`.
            foreach (var written in parameters[i].ConstraintTypes)
            {
                var constraint = TypeSubstitution.None.With(parameters, arguments).Apply(conversions.Compilation, written);
                if (!constraint.IsUnresolved() && !Meets(conversions, arguments[i], constraint))
                    return false;
            }
        }

        return true;
    }

    // An int? boxes to an IComparable, but meets no interface constraint.
    private static bool Meets(Conversions conversions, ITypeSymbol argument, ITypeSymbol constraint) =>
        conversions.IsSubtype(argument, constraint) && !(argument.IsNullable() && constraint.TypeKind == TypeKind.Interface);

    /// <summary>Checks <c>class</c>, <c>struct</c> and <c>new()</c>.</summary>
    private static bool HasRequiredKind(ITypeParameterSymbol parameter, ITypeSymbol argument)
    {
        if (parameter.HasReferenceTypeConstraint && !argument.IsReferenceType)
            return false;
        if (parameter.HasValueTypeConstraint && (!argument.IsValueType || argument.IsNullable()))
            return false;
        return !parameter.HasConstructorConstraint || HasPublicDefaultConstructor(argument);
    }

    private static bool HasPublicDefaultConstructor(ITypeSymbol type)
    {
        if (type.IsValueType || type.IsDynamic())
            return true;
        return type is INamedTypeSymbol { IsAbstract: false } named
            && named.InstanceConstructors.Any(method =>
                method is { Parameters.IsEmpty: true, DeclaredAccessibility: Accessibility.Public }
            );
    }
}
