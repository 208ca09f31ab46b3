using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Checks type arguments against their constraints, as far as the runtime knows them.</summary>
internal static class Constraints
{
    /// <summary>Whether a constructed method's own type arguments are allowed.</summary>
    public static bool Hold(Conversions conversions, IMethodSymbol method) =>
        Hold(conversions, method.TypeParameters, method.TypeArguments);

    /// <summary>Whether every generic type inside a parameter's type is allowed its arguments.</summary>
    public static bool HoldIn(Conversions conversions, ITypeSymbol type) =>
        !type.Contains(part =>
            part is INamedTypeSymbol { Arity: > 0 } generic && !Hold(conversions, generic.TypeParameters, generic.TypeArguments)
        );

    private static bool Hold(
        Conversions conversions,
        ImmutableArray<ITypeParameterSymbol> parameters,
        ImmutableArray<ITypeSymbol> arguments
    )
    {
        ITypeSymbol Substitute(ITypeSymbol type) => TypeSubstitution.None.With(parameters, arguments).Apply(conversions.Compilation, type);

        return parameters
            .Zip(arguments, (parameter, argument) =>
                argument.ContainsTypeParameters()
                || argument.ContainsErrors()
                || (
                    HasRequiredKind(parameter, argument)
                    && parameter
                        .ConstraintTypes.Select(Substitute)
                        .All(constraint =>
                            constraint.ContainsTypeParameters() || constraint.ContainsErrors() || Meets(conversions, argument, constraint)
                        )
                )
            )
            .All(holds => holds);
    }

    private static bool Meets(Conversions conversions, ITypeSymbol argument, ITypeSymbol constraint) =>
        conversions.IsSubtype(argument, constraint) && !(argument.IsNullable() && constraint.TypeKind == TypeKind.Interface);

    private static bool HasRequiredKind(ITypeParameterSymbol parameter, ITypeSymbol argument) =>
        (!parameter.HasReferenceTypeConstraint || argument.IsReferenceType)
        && (!parameter.HasValueTypeConstraint || (argument.IsValueType && !argument.IsNullable()))
        && (!parameter.HasConstructorConstraint || argument.IsValueType || argument.IsDynamic() || HasPublicDefaultConstructor(argument));

    private static bool HasPublicDefaultConstructor(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsAbstract: false } named
        && named.InstanceConstructors.Any(constructor =>
            constructor is { Parameters.IsEmpty: true, DeclaredAccessibility: Accessibility.Public }
        );
}
