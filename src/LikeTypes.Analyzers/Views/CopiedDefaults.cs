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

/// <summary>
/// Makes each parameter of a view as optional as the like type's: by <c>= value</c> where C# allows that, else by attributes.
/// </summary>
internal sealed class CopiedDefaults(OpenTypeNames types, ImmutableArray<IParameterSymbol> parameters)
{
    private const string Interop = "global::System.Runtime.InteropServices.";
    private const string Compiler = "global::System.Runtime.CompilerServices.";

    public CopiedDefault Of(IParameterSymbol parameter)
    {
        if (!parameter.IsOptional || parameter.IsParams || parameter.RefKind is RefKind.Ref or RefKind.Out)
            return CopiedDefault.None;

        // After a parameter with `= value`, each other needs one too.
        var allHaveInitializers = parameters.Skip(parameter.Ordinal).All(later => later.IsParams || Initializer(later) is not null);
        return allHaveInitializers ? new("", " = " + Initializer(parameter), HasValue: true) : ByAttributes(parameter);
    }

    private static CopiedDefault Optional(string? other, bool hasValue) =>
        new($"[{Interop}Optional{(other is null ? "" : ", " + other)}] ", "", hasValue);

    private static string DecimalConstant(decimal number)
    {
        var bits = decimal.GetBits(number);
        var scale = (bits[3] >> 16) & byte.MaxValue;
        var sign = bits[3] < 0 ? 1 : 0;
        return Invariant($"{Compiler}DecimalConstant({scale}, {sign}, {bits[2]}, {bits[1]}, {bits[0]})");
    }

    /// <summary>What follows the <c>=</c>; null if C# has no way to write this default there.</summary>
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
            // For an omitted object, C# passes Type.Missing, but null if it is marshalled as an interface.
            var isInterface = parameter.Type.IsObjectOrDynamic() && parameter.IsMarshalledAsInterface();
            return Optional(isInterface ? $"{Interop}DefaultParameterValue(null)" : null, hasValue: false);
        }

        var constant = parameter.ExplicitDefaultValue switch
        {
            null => parameter.Type.IsReferenceType ? $"{Interop}DefaultParameterValue(null)" : null,
            DateTime time => Invariant($"{Compiler}DateTimeConstant({time.Ticks})"),
            decimal number => DecimalConstant(number),
            var value => $"{Interop}DefaultParameterValue({Constant(parameter.Type.WithoutNullable(), value)})",
        };
        return Optional(constant, hasValue: constant is not null);
    }

    // Metadata holds an enum's value as a number.
    private string Constant(ITypeSymbol type, object value) =>
        Literals.Converted(value, type.TypeKind == TypeKind.Enum ? types.Erased(type) : "global::" + value.GetType().FullName);
}
