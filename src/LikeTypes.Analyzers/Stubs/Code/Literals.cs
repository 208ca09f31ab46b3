using System.Globalization;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Writes constants as C#, whatever the culture.</summary>
internal static class Literals
{
    /// <summary>
    /// Whether the binder passes <c>Type.Missing</c> for an omitted parameter. Reflection takes that for "use the default".
    /// </summary>
    public static bool DefaultsToMissing(IParameterSymbol parameter, ITypeSymbol type) =>
        !parameter.HasExplicitDefaultValue && type.IsObjectOrDynamic() && !parameter.IsMarshalledAsInterface();

    public static string Of(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>Text as it stands between the quotes of <c>@"..."</c>.</summary>
    public static string InVerbatimString(string text) => text.Replace("\"", "\"\"");

    public static string Of(bool truth) => truth ? "true" : "false";

    /// <summary>The value that the runtime binder gives an omitted parameter, or null if that is not known.</summary>
    public static string? DefaultOf(IParameterSymbol parameter, ITypeSymbol type, string typeName)
    {
        if (!parameter.HasKnownDefault(type))
            return null;
        if (!parameter.HasExplicitDefaultValue)
            return DefaultsToMissing(parameter, type) ? "Type.Missing" : $"default({typeName})";
        if (parameter.ExplicitDefaultValue is not { } value)
            return $"default({typeName})";
        return type.IsObjectOrDynamic() ? Converted(value, typeName) : $"({typeName})({OfConstant(value)})";
    }

    /// <summary>A constant as the compiler has it, converted to a type; null if it cannot be written.</summary>
    public static string? Constant(object? value, string typeName)
    {
        if (value is null)
            return $"default({typeName})";
        return Operand.IsOddZero(value) ? null : Converted(value, typeName);
    }

    public static string Converted(object value, string typeName) =>
        $"(({typeName})(global::System.{value.GetType().Name})({OfConstant(value)}))";

    // The binder replaces any zero by the plain one, without sign or scale.
    private static string OfConstant(object value) =>
        value switch
        {
            string text => Of(text),
            char letter => SymbolDisplay.FormatLiteral(letter, quote: true),
            bool truth => Of(truth),
            decimal number => (number == 0 ? "0" : number.ToString(CultureInfo.InvariantCulture)) + "m",
            float number => OfReal(number, "float", format: "G9", suffix: "f"),
            double number => OfReal(number, "double", format: "G17", suffix: "d"),
            DateTime time => FormattableString.Invariant($"new global::System.DateTime({time.Ticks}L)"),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string OfReal(double number, string type, string format, string suffix) =>
        number switch
        {
            double.NaN => type + ".NaN",
            double.PositiveInfinity => type + ".PositiveInfinity",
            double.NegativeInfinity => type + ".NegativeInfinity",
            0 => "0" + suffix,
            _ => number.ToString(format, CultureInfo.InvariantCulture) + suffix,
        };
}
