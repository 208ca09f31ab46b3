using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Binding;

/// <summary>
/// Decides whether a method or indexer can take the arguments of one call: C#'s "applicable function member". Each argument is matched
/// with a parameter, type arguments are inferred, and then each argument must convert. An instance serves one thread.
/// </summary>
internal sealed class Applicability(Conversions conversions, ImmutableArray<ITypeSymbol> typeArguments, ImmutableArray<Operand> arguments)
{
    /// <summary>For each argument, the position of its parameter in the candidate that is being tried.</summary>
    private readonly int[] _ordinals = new int[arguments.Length];

    /// <summary>
    /// A <see cref="Bound"/> with the overload, or the reason why it does not apply. Where an unknown argument decides whether a
    /// <c>params</c> array is expanded, it has both forms.
    /// </summary>
    public Verdict Of(FoundMember candidate)
    {
        var arity = (candidate.Member as IMethodSymbol)?.Arity ?? 0;
        if (!typeArguments.IsEmpty && typeArguments.Length != arity)
            return new Failed(Failure.TypeArgumentCount) { Member = candidate.Member };

        // The expanded form counts only where the normal form does not apply: Sum(new[] { 1 }) passes the array itself.
        var normal = InForm(candidate, isExpanded: false);
        if (normal is Bound { Overloads: [{ IsCertain: true }] } || candidate.DeclaredParameters is not [.., { IsParams: true } last])
            return normal;

        // The binder expands only arrays, not the params collections of C# 13.
        if (last.Type is not IArrayTypeSymbol)
            return normal is Bound ? normal : new Failed(Failure.ParamsCollection) { Member = candidate.Member };

        var expanded = InForm(candidate, isExpanded: true);
        if (normal is not Bound uncertain)
            return expanded;
        return expanded is Bound other ? uncertain with { Overloads = uncertain.Overloads.AddRange(other.Overloads) } : uncertain;
    }

    private Verdict InForm(FoundMember candidate, bool isExpanded)
    {
        var form = new Form(candidate.Member, candidate.DeclaredParameters, isExpanded);
        var failure = MatchParameters(candidate, isExpanded) ?? ConstructIfGeneric(ref form) ?? CheckArguments(form) ?? CheckOmitted(form);
        if (failure is not null)
            return failure;

        var passed = ImmutableArray.CreateBuilder<PassedArgument>(arguments.Length);
        for (var i = 0; i < arguments.Length; i++)
        {
            var type = form.TypeAt(_ordinals[i]);
            passed.Add(new(_ordinals[i], type, ConversionOf(arguments[i], type)));
        }

        var overload = new Overload(form.Member, candidate.Override, passed.MoveToImmutable(), isExpanded);
        var isCertain = overload.Arguments.All(argument => argument.Conversion.Exists) && !MeetsBinderQuirk(candidate, form);
        return new Bound(form.Member.ValueType()) { Overloads = [isCertain ? overload : overload with { IsCertain = false }] };
    }

    /// <summary>Finds the parameter of each argument. In a dynamic call, named arguments always follow the others.</summary>
    private Failed? MatchParameters(FoundMember candidate, bool isExpanded)
    {
        var parameters = candidate.Parameters;
        for (var i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].Name is { } name)
            {
                _ordinals[i] = OrdinalOf(name, parameters);
                var isTaken = Array.IndexOf(_ordinals, _ordinals[i]) < i;
                if (_ordinals[i] < 0 || isTaken)
                    return new Failed(Failure.ArgumentName) { Member = candidate.Member, Argument = i };
            }
            else if (i < parameters.Length || isExpanded)
            {
                _ordinals[i] = Math.Min(i, parameters.Length - 1);
            }
            else
            {
                return new Failed(Failure.ArgumentCount) { Member = candidate.Member, Argument = i };
            }
        }

        // An expanded params array may stay empty.
        var required = isExpanded ? parameters.Length - 1 : parameters.Length;
        for (var i = 0; i < required; i++)
        {
            if (IsOmitted(parameters[i]) && !parameters[i].IsOptional)
                return new Failed(Failure.ArgumentCount) { Member = candidate.Member };
        }

        return null;
    }

    /// <summary>Gives a generic method its type arguments. Its own constraints are checked only once it is chosen.</summary>
    private Failed? ConstructIfGeneric(ref Form form)
    {
        if (form.Member is not IMethodSymbol { Arity: > 0 } generic)
            return null;

        var inferred = typeArguments.IsEmpty ? Infer(generic, form) : [.. typeArguments];
        if (inferred is null)
            return new Failed(Failure.TypeArgumentInference) { Member = generic };

        var constructed = generic.Construct(inferred);
        form = new(constructed, constructed.Parameters, form.IsExpanded);
        foreach (var parameter in form.Parameters)
        {
            if (!Constraints.HoldIn(conversions, parameter.Type))
                return new Failed(Failure.TypeArgumentConstraint) { Member = constructed };
        }

        return null;
    }

    /// <summary>The type arguments. If they depend on an unknown argument, the type parameters stand for themselves.</summary>
    private ITypeSymbol[]? Infer(IMethodSymbol method, Form form)
    {
        var inference = new TypeInference(conversions, method);
        for (var i = 0; i < arguments.Length; i++)
        {
            var argument = arguments[i];
            var parameterType = form.TypeAt(_ordinals[i]);
            if (argument.IsUnknown && parameterType.ContainsTypeParameters())
                return [.. method.TypeParameters];
            if (argument.Type is not null)
                inference.Relate(argument.Type, parameterType, argument.RefKind == RefKind.None ? VarianceKind.Out : VarianceKind.None);
        }

        return inference.Fix();
    }

    private Failed? CheckArguments(Form form)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            var type = form.TypeAt(_ordinals[i]);
            var failure = ModifierFailure(arguments[i].RefKind, form.Parameters[_ordinals[i]].RefKind);
            if (failure is null && !ConversionOf(arguments[i], type).MayExist)
                failure = Failure.ArgumentType;
            if (failure is { } reason)
            {
                return new Failed(reason)
                {
                    Member = form.Member,
                    Argument = i,
                    Expected = type,
                };
            }
        }

        return null;
    }

    /// <summary>Fails if a by-reference parameter is omitted: to the binder none is optional, whatever its attributes say.</summary>
    private Failed? CheckOmitted(Form form)
    {
        var omitsReference = false;
        foreach (var parameter in form.Parameters)
        {
            if (parameter.RefKind == RefKind.None || !IsOmitted(parameter))
                continue;
            if (parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter)
                return new Failed(Failure.InParameter) { Member = form.Member };
            omitsReference = true;
        }

        return omitsReference ? new Failed(Failure.ArgumentCount) { Member = form.Member } : null;
    }

    /// <summary>Whether the binder fills in or gathers arguments in a way of its own, which the model does not follow.</summary>
    private bool MeetsBinderQuirk(FoundMember candidate, Form form)
    {
        if (form.IsExpanded && arguments.Any(argument => argument.Name is not null))
            return true;

        foreach (var parameter in form.Parameters)
        {
            if (!IsOmitted(parameter))
                continue;
            if (form.IsExpanded && !parameter.IsParams)
                return true;

            // The binder has no constants of these types.
            if (parameter.Type.IsRefLikeType || parameter.Type.WithoutNullable().IsNativeInteger())
                return true;
            if (!candidate.Parameters[parameter.Ordinal].HasKnownDefault(parameter.Type) || candidate.Override.HasUnwrittenGetter())
                return true;
        }

        return false;
    }

    /// <summary>A value converts implicitly; a <c>ref</c> or <c>out</c> variable must have the parameter's own type.</summary>
    private RuntimeConversion ConversionOf(Operand argument, ITypeSymbol type)
    {
        if (argument.RefKind == RefKind.None)
            return conversions.Implicit(argument, type);
        if (argument.IsUnknown || type.IsUnresolved())
            return RuntimeConversion.Unknown;
        return conversions.Same(argument.Type, type) ? RuntimeConversion.Identity : RuntimeConversion.None;
    }

    private bool IsOmitted(IParameterSymbol parameter) => Array.IndexOf(_ordinals, parameter.Ordinal) < 0;

    private static int OrdinalOf(string name, ImmutableArray<IParameterSymbol> parameters) =>
        parameters.FirstOrDefault(parameter => parameter.Name == name)?.Ordinal ?? -1;

    // To the binder, an `in` or `ref readonly` parameter is a `ref` one.
    private static Failure? ModifierFailure(RefKind argument, RefKind parameter) =>
        (argument, parameter) switch
        {
            (RefKind.Ref, RefKind.In or RefKind.RefReadOnlyParameter) => null,
            (RefKind.None, RefKind.In or RefKind.RefReadOnlyParameter) => Failure.InParameter,
            _ => argument == parameter ? null : Failure.ArgumentModifier,
        };

    /// <summary>A candidate in its normal form, or with its <c>params</c> array expanded into any number of parameters.</summary>
    private readonly record struct Form(ISymbol Member, ImmutableArray<IParameterSymbol> Parameters, bool IsExpanded)
    {
        /// <summary>The type that an argument for this parameter must convert to.</summary>
        public ITypeSymbol TypeAt(int ordinal)
        {
            var parameter = Parameters[ordinal];
            return IsExpanded && parameter is { IsParams: true, Type: IArrayTypeSymbol array } ? array.ElementType : parameter.Type;
        }
    }
}
