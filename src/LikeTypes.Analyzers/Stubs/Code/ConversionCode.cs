using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Writes the conversions that the runtime binder would make. Each method returns null where that cannot be done.</summary>
internal sealed class ConversionCode(Conversions conversions, TypeNames names, TypeHandles handles, MemberCode members, UnseenCode unseen)
{
    /// <summary>C# that has exactly the target type, or object if that has no name.</summary>
    public Fragment? Write(Value value, ITypeSymbol target, RuntimeConversion conversion)
    {
        if (!conversion.Exists)
            return null;
        if (conversion.Operator is not { } method)
            return Standard(value, target);

        // An operator stands between two standard conversions.
        if (Standard(value, method.Parameters[0].Type) is not { } operand || ByOperator(method, operand) is not { } converted)
            return null;
        return Standard(method.ReturnType, converted, target);
    }

    public Fragment? Implicit(Value value, ITypeSymbol target) => Write(value, target, conversions.Implicit(value.Operand, target));

    /// <summary>Calls an operator by its method. The result is typed as that of <see cref="Write"/> is.</summary>
    public Fragment? Apply(IMethodSymbol @operator, params IEnumerable<Fragment> operands)
    {
        var call = members.Call(@operator, receiver: null, [.. operands.Select(operand => new Argument(operand))]);
        return call?.Expression is { } result ? handles.As(result, @operator.ReturnType) : null;
    }

    /// <summary>
    /// The run-time tests that no conversion operator from another generator, or from another version of a dependency, would be chosen
    /// instead.
    /// </summary>
    public IEnumerable<Fragment> UnseenCodeTests(Value value, ITypeSymbol target) =>
        conversions.Standard(value.Operand, target).Exists ? [] : unseen.Conversions([value.Operand.Type, target]);

    /// <summary>The arguments of a call in the order of the parameters, with the defaults and the <c>params</c> array.</summary>
    public List<Argument>? Arguments(Overload overload, IReadOnlyList<Value> values)
    {
        var arguments = new List<Argument>();
        foreach (var parameter in overload.Member.Parameters())
        {
            if (ArgumentFor(parameter, overload, values) is not { } argument)
                return null;
            arguments.Add(argument);
        }

        return arguments;
    }

    private Argument? ArgumentFor(IParameterSymbol parameter, Overload overload, IReadOnlyList<Value> values)
    {
        var given = new List<Fragment>();
        var refKind = RefKind.None;
        for (var i = 0; i < values.Count; i++)
        {
            var match = overload.Arguments[i];
            if (match.Ordinal != parameter.Ordinal)
                continue;
            if (Write(values[i], match.Type, match.Conversion) is not { } converted)
                return null;
            given.Add(converted);
            refKind = values[i].Operand.RefKind;
        }

        if (overload.IsExpanded && parameter.IsParams)
            return NewArray((IArrayTypeSymbol)parameter.Type, Fragment.List(given)) is { } array ? new(array) : null;
        if (given.Count > 0)
            return new(given[0], refKind);

        var declared = overload.Parameters[parameter.Ordinal];
        if (parameter.RefKind != RefKind.None || Default(declared, parameter.Type) is not { } omitted)
            return null;
        return new(omitted) { IsMissing = Literals.DefaultsToMissing(declared, parameter.Type) };
    }

    /// <summary>A cast, if C# does by that what the operator does. Else a call of the operator's method.</summary>
    private Fragment? ByOperator(IMethodSymbol method, Fragment operand)
    {
        var from = method.Parameters[0].Type;
        var chosen = conversions.Compilation.ClassifyConversion(from, method.ReturnType);

        // C# has taken over some operators, such as those of spans, as conversions of its own.
        var isSame = chosen.IsUserDefined ? SymbolEqualityComparer.Default.Equals(chosen.MethodSymbol, method) : chosen.IsImplicit;
        if (isSame && names.Of(from) is not null && names.Of(method.ReturnType) is { } name)
            return $"({name}){operand}";
        return Apply(method, operand);
    }

    private Fragment? NewArray(IArrayTypeSymbol type, Fragment items)
    {
        if (names.Of(type) is { } name)
            return $"new {name} {{ {items} }}";
        if (handles.Of(type.ElementType) is { } element)
            return $"Hidden.NewArray({element}, new object[] {{ {items} }})";
        return null;
    }

    private Fragment? Default(IParameterSymbol parameter, ITypeSymbol type)
    {
        var hasValue = parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: not null };
        if (hasValue && names.Of(type) is null && type.WithoutNullable().EnumUnderlyingType() is { } number)
            return HiddenEnum(type, DefaultLiteral(parameter, number));
        return DefaultLiteral(parameter, type);
    }

    private Fragment? DefaultLiteral(IParameterSymbol parameter, ITypeSymbol type) =>
        Literals.DefaultOf(parameter, type, names.Erased(type)) is { } literal ? Fragment.Of(literal) : null;

    /// <summary>A value of an enum that has no name, in its box.</summary>
    private Fragment? HiddenEnum(ITypeSymbol type, Fragment? number)
    {
        if (number is null || handles.Of(type.WithoutNullable()) is not { } handle)
            return null;
        return $"Enum.ToObject({handle}, {number})";
    }

    private Fragment? Standard(Value value, ITypeSymbol to)
    {
        // The binder folds a wide constant: to a float it rounds twice, and to a decimal it overflows like a long.
        var constantType = value.IsConstant ? value.Operand.Type?.SpecialType : null;
        Fragment expression = (constantType, to.WithoutNullable().SpecialType) switch
        {
            (SpecialType.System_Int64 or SpecialType.System_UInt64, SpecialType.System_Single) => $"(double){value.Expression}",
            (SpecialType.System_UInt64, SpecialType.System_Decimal) => $"global::System.Convert.ToInt64({value.Expression})",
            _ => value.Expression,
        };
        return Standard(value.Operand.Type, expression, to);
    }

    private Fragment? Standard(ITypeSymbol? from, Fragment expression, ITypeSymbol to)
    {
        if (from is null)
            return $"default({names.Erased(to)})";
        if (conversions.Same(from, to))
            return expression;

        // A struct without a name is held in its box, and a conversion makes a new one.
        var isHeldBoxed = from.IsValueType && names.Of(from) is null;
        if (isHeldBoxed && to.IsValueType && !conversions.Same(from.WithoutNullable(), to.WithoutNullable()))
            return null;
        if (from.IsNumeric() && to.WithoutNullable().EnumUnderlyingType() is { } number && names.Of(to) is null)
            return HiddenEnum(to, $"({names.Of(number)}){expression}");
        return $"({names.Erased(to)}){(isHeldBoxed ? Value.Reboxed(expression) : expression)}";
    }
}
