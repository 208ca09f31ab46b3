using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using static System.FormattableString;

namespace LikeTypes.Analyzers.Views;

/// <summary>What makes a parameter of a view optional.</summary>
/// <param name="Attributes">The text before the parameter.</param>
/// <param name="Initializer">The text after it.</param>
/// <param name="HasValue">Whether it states a default, and does not leave that to the compiler.</param>
internal sealed record CopiedDefault(string Attributes, string Initializer, bool HasValue)
{
    public static CopiedDefault None { get; } = new("", "", HasValue: false);
}

/// <summary>Makes each parameter of a view as optional as the like type's: by <c>= value</c> where C# allows that, else by attributes.</summary>
internal sealed class CopiedDefaults(OpenTypeNames types)
{
    private const string Interop = "global::System.Runtime.InteropServices.";
    private const string Compiler = "global::System.Runtime.CompilerServices.";

    // After a parameter with `= value`, each other needs one too.
    public List<CopiedDefault> Of(ImmutableArray<IParameterSymbol> parameters) =>
        [
            .. parameters.Select(parameter =>
                parameter switch
                {
                    { IsOptional: false } or { IsParams: true } or { RefKind: RefKind.Ref or RefKind.Out } => CopiedDefault.None,
                    _ when parameters.Skip(parameter.Ordinal).All(later => later.IsParams || Initializer(later) is not null) => new(
                        "",
                        " = " + Initializer(parameter),
                        HasValue: true
                    ),
                    _ => ByAttributes(parameter),
                }
            ),
        ];

    private static CopiedDefault Optional(string? other, bool hasValue) =>
        new($"[{Interop}Optional{(other is null ? "" : ", " + other)}] ", "", hasValue);

    private static string DecimalConstant(decimal number)
    {
        var bits = decimal.GetBits(number);
        var (scale, sign) = ((bits[3] >> 16) & byte.MaxValue, bits[3] < 0 ? 1 : 0);
        return Invariant($"{Compiler}DecimalConstant({scale}, {sign}, {bits[2]}, {bits[1]}, {bits[0]})");
    }

    private string? Initializer(IParameterSymbol parameter) =>
        parameter switch
        {
            { HasExplicitDefaultValue: false } or { RefKind: RefKind.Ref or RefKind.Out } or { ExplicitDefaultValue: DateTime } => null,
            { ExplicitDefaultValue: null } => "default",
            _ when parameter.Type.WithoutNullable().IsNativeInteger() => Invariant($"{parameter.ExplicitDefaultValue}"),
            _ when parameter.Type.IsObjectOrDynamic() => null,
            _ => Literals.DefaultOf(parameter, parameter.Type, types.Erased(parameter.Type.WithoutNullable())),
        };

    private CopiedDefault ByAttributes(IParameterSymbol parameter)
    {
        if (!parameter.HasExplicitDefaultValue)
        {
            var isInterface = parameter.Type.IsObjectOrDynamic() && parameter.IsMarshalledAsInterface();
            return Optional(isInterface ? $"{Interop}DefaultParameterValue(null)" : null, hasValue: false);
        }

        var constant = parameter.ExplicitDefaultValue switch
        {
            null => parameter.Type.IsReferenceType ? $"{Interop}DefaultParameterValue(null)" : null,
            DateTime time => Invariant($"{Compiler}DateTimeConstant({time.Ticks})"),
            decimal number => DecimalConstant(number),
            var value =>
                $"{Interop}DefaultParameterValue({Literals.Converted(value, ConstantType(parameter.Type.WithoutNullable(), value))})",
        };
        return Optional(constant, hasValue: constant is not null);
    }

    // Metadata holds an enum's value as a number.
    private string ConstantType(ITypeSymbol type, object value) =>
        type.TypeKind == TypeKind.Enum ? types.Erased(type) : "global::" + value.GetType().FullName;
}
