using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Writes the conversions that the runtime binder would make.</summary>
internal sealed class ConversionCode(Conversions conversions, TypeNames names, TypeHandles handles, MemberCode members, UnseenCode unseen)
{
    /// <summary>C# that has exactly the target type, or object if that has no name. Null if it cannot be written.</summary>
    public Fragment? Write(Value value, ITypeSymbol target, RuntimeConversion conversion)
    {
        if (!conversion.Exists)
            return null;
        if (conversion.Operator is not { Parameters: [{ Type: var from }], ReturnType: var to } method)
            return Standard(value, target);
        if (Standard(value, from) is not { } operand)
            return null;

        var chosen = conversions.Compilation.ClassifyConversion(from, to);
        Fragment? converted =
            (chosen.IsUserDefined ? SymbolEqualityComparer.Default.Equals(chosen.MethodSymbol, method) : chosen.IsImplicit)
            && names.Of([from, to]) is [_, var name]
                ? $"({name}){operand}"
                : Apply(method, operand);
        return converted is null ? null : Standard(to, converted, target);
    }

    public Fragment? Implicit(Value value, ITypeSymbol target) => Write(value, target, conversions.Implicit(value.Operand, target));

    /// <summary>Calls an operator by its method. The result is typed as that of <see cref="Write"/> is.</summary>
    public Fragment? Apply(IMethodSymbol @operator, params IEnumerable<Fragment> operands) =>
        members.Call(@operator, null, [.. operands.Select(operand => new Argument(operand))])?.Expression is { } call
            ? handles.As(call, @operator.ReturnType)
            : null;

    /// <summary>The tests that an operator which was not seen would not be chosen instead.</summary>
    public IEnumerable<Fragment> Guards(Value value, ITypeSymbol target) =>
        conversions.Standard(value.Operand, target).Exists ? [] : unseen.Conversions([value.Operand.Type, target]);

    /// <summary>The arguments of a call in the order of the parameters, with the defaults and the <c>params</c> array.</summary>
    public List<Argument>? Arguments(Overload overload, IReadOnlyList<Value> values)
    {
        var written = new List<Argument>();
        foreach (var parameter in overload.Member.Parameters())
        {
            var given = Enumerable.Range(0, values.Count).Where(i => overload.Arguments[i].Ordinal == parameter.Ordinal).ToList();
            var codes = given.Select(i => Write(values[i], overload.Arguments[i].Type, overload.Arguments[i].Conversion)).ToList();
            var code =
                codes.Contains(null) ? null
                : overload.IsExpanded && parameter.IsParams ? NewArray((IArrayTypeSymbol)parameter.Type, Fragment.List(codes!))
                : codes is [var only] ? only
                : Default(overload.Parameters[parameter.Ordinal], parameter.Type);
            if (code is null || (given.Count == 0 && parameter.RefKind != RefKind.None))
                return null;
            written.Add(new(code, given is [var position] ? values[position].Operand.RefKind : RefKind.None));
        }

        return written;
    }

    private Fragment? NewArray(IArrayTypeSymbol type, Fragment items) =>
        names.Of(type) is { } name ? Fragment.Of($"new {name} {{ {items} }}")
        : handles.Of(type.ElementType) is { } element ? Fragment.Of($"Hidden.NewArray({element}, new object[] {{ {items} }})")
        : null;

    private Fragment? Default(IParameterSymbol parameter, ITypeSymbol type) =>
        names.Of(type) is null
        && type.WithoutNullable().EnumUnderlyingType() is { } number
        && parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: not null }
            ? HiddenEnum(type, DefaultLiteral(parameter, number))
            : DefaultLiteral(parameter, type);

    private Fragment? DefaultLiteral(IParameterSymbol parameter, ITypeSymbol type) =>
        Literals.DefaultOf(parameter, type, names.Erased(type)) is { } literal ? Fragment.Of(literal) : null;

    private Fragment? HiddenEnum(ITypeSymbol type, Fragment? number) =>
        number is not null && handles.Of(type.WithoutNullable()) is { } handle ? Fragment.Of($"Enum.ToObject({handle}, {number})") : null;

    // The binder folds a wide constant: to a float it rounds twice, and to a decimal it overflows like a long.
    private Fragment? Standard(Value value, ITypeSymbol to)
    {
        Fragment expression = (value.IsConstant ? value.Operand.Type?.SpecialType : null, to.WithoutNullable().SpecialType) switch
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
        if (from.IsNumeric() && to.WithoutNullable().TypeKind == TypeKind.Enum && names.Of(to) is null)
            return HiddenEnum(to, $"({names.Of(to.WithoutNullable().EnumUnderlyingType()!)}){expression}");
        Fragment source = isHeldBoxed ? $"Stub.Rebox({expression})" : expression;
        return $"({names.Erased(to)}){source}";
    }
}
