using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>Decides whether one method or indexer can take the arguments of a call.</summary>
internal sealed class Applicability(Conversions conversions, ImmutableArray<ITypeSymbol> typeArguments, ImmutableArray<Operand> arguments)
{
    /// <summary>A <see cref="Bound"/> with the one overload, or the reason why it cannot.</summary>
    public Verdict Of(FoundMember candidate)
    {
        var arity = (candidate.Member as IMethodSymbol)?.Arity ?? 0;
        if (!typeArguments.IsEmpty && typeArguments.Length != arity)
            return new Failed(Failure.TypeArgumentCount) { Member = candidate.Member };

        var normal = InForm(candidate, isExpanded: false);
        if (normal is Bound { Overloads: [{ IsCertain: true }] } || candidate.Member.Parameters() is not [.., { IsParams: true } last])
            return normal;
        if (last.Type is not IArrayTypeSymbol)
            return normal is Bound ? normal : new Failed(Failure.ParamsCollection) { Member = candidate.Member };

        var expanded = InForm(candidate, isExpanded: true);
        return (normal, expanded) is (Bound one, Bound other) ? one with { Overloads = one.Overloads.AddRange(other.Overloads) }
            : normal is Bound ? normal
            : expanded;
    }

    private Verdict InForm(FoundMember candidate, bool isExpanded)
    {
        var member = candidate.Member;
        var ordinals = new int[arguments.Length];
        var declared = candidate.Parameters;
        if (Place(declared, isExpanded, ordinals) is { } misplaced)
            return misplaced with { Member = member };

        ITypeSymbol TypeAt(int argument) =>
            member.Parameters()[ordinals[argument]] switch
            {
                { IsParams: true, Type: IArrayTypeSymbol array } when isExpanded => array.ElementType,
                var parameter => parameter.Type,
            };

        if (member is IMethodSymbol { Arity: > 0 } generic)
        {
            var inferred = typeArguments.IsEmpty ? Infer(generic, TypeAt) : [.. typeArguments];
            if (inferred is null)
                return new Failed(Failure.TypeArgumentInference) { Member = member };
            member = generic.Construct(inferred);
            if (!member.Parameters().All(parameter => Constraints.HoldIn(conversions, parameter.Type)))
                return new Failed(Failure.TypeArgumentConstraint) { Member = member };
        }

        var passed = ImmutableArray.CreateBuilder<PassedArgument>(arguments.Length);
        for (var i = 0; i < arguments.Length; i++)
        {
            var (argument, parameter, type) = (arguments[i], member.Parameters()[ordinals[i]], TypeAt(i));
            if (ModifierFailure(argument.RefKind, parameter.RefKind) is { } reason)
                return new Failed(reason)
                {
                    Member = member,
                    Argument = i,
                    Expected = type,
                };

            var conversion =
                argument.RefKind == RefKind.None ? conversions.Implicit(argument, type)
                : argument.IsUnknown || type.ContainsTypeParameters() || type.ContainsErrors() ? RuntimeConversion.Unknown
                : conversions.Same(argument.Type, type) ? RuntimeConversion.Identity
                : RuntimeConversion.None;
            if (!conversion.MayExist)
                return new Failed(Failure.ArgumentType)
                {
                    Member = member,
                    Argument = i,
                    Expected = type,
                };
            passed.Add(new(ordinals[i], type, conversion));
        }

        var omitted = member.Parameters().Where(parameter => !ordinals.Contains(parameter.Ordinal)).ToList();
        if (omitted.Any(parameter => parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter))
            return new Failed(Failure.InParameter) { Member = member };

        // To the binder no reference is optional, whatever its attributes say.
        if (omitted.Any(parameter => parameter.RefKind != RefKind.None))
            return new Failed(Failure.ArgumentCount) { Member = member };

        // The binder has no constants of these types, and treats a named params argument in its own way.
        var isQuirk =
            omitted.Any(parameter => parameter.Type.IsRefLikeType || parameter.Type.WithoutNullable().IsNativeInteger())
            || omitted.Any(parameter => !declared[parameter.Ordinal].HasKnownDefault(parameter.Type))
            || (omitted.Count > 0 && candidate.Override.HasUnwrittenGetter())
            || (isExpanded && (omitted.Any(parameter => !parameter.IsParams) || arguments.Any(argument => argument.Name is not null)));
        var overload = new Overload(member, candidate.Override, passed.MoveToImmutable(), isExpanded);
        return new Bound(member.ValueType())
        {
            Overloads = [overload with { IsCertain = !isQuirk && overload.Arguments.All(argument => argument.Conversion.Exists) }],
        };
    }

    /// <summary>Fills in the parameter of each argument. Named arguments follow the others in a dynamic call.</summary>
    private Failed? Place(ImmutableArray<IParameterSymbol> parameters, bool isExpanded, int[] ordinals)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].Name is { } name)
            {
                var named = parameters.FirstOrDefault(parameter => parameter.Name == name);
                if (named is null || Array.IndexOf(ordinals, named.Ordinal, 0, i) >= 0)
                    return new Failed(Failure.ArgumentName) { Argument = i };
                ordinals[i] = named.Ordinal;
            }
            else if (i < parameters.Length || isExpanded)
            {
                ordinals[i] = Math.Min(i, parameters.Length - 1);
            }
            else
            {
                return new Failed(Failure.ArgumentCount) { Argument = i };
            }
        }

        var required = isExpanded ? parameters.RemoveAt(parameters.Length - 1) : parameters;
        return required.Any(parameter => !parameter.IsOptional && !ordinals.Contains(parameter.Ordinal))
            ? new Failed(Failure.ArgumentCount)
            : null;
    }

    /// <summary>The type arguments. Where an unknown argument has a say, the type parameters stand for themselves.</summary>
    private ITypeSymbol[]? Infer(IMethodSymbol method, Func<int, ITypeSymbol> typeAt)
    {
        var inference = new TypeInference(conversions, method);
        for (var i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].IsUnknown && typeAt(i).ContainsTypeParameters())
                return [.. method.TypeParameters];
            if (arguments[i].Type is { } type)
                inference.Relate(type, typeAt(i), arguments[i].RefKind == RefKind.None ? VarianceKind.Out : VarianceKind.None);
        }

        return inference.Fix();
    }

    // To the binder, an `in` or `ref readonly` parameter is a `ref` one.
    private static Failure? ModifierFailure(RefKind argument, RefKind parameter) =>
        (argument, parameter) switch
        {
            (RefKind.Ref, RefKind.In or RefKind.RefReadOnlyParameter) => null,
            (RefKind.None, RefKind.In or RefKind.RefReadOnlyParameter) => Failure.InParameter,
            _ => argument == parameter ? null : Failure.ArgumentModifier,
        };
}
