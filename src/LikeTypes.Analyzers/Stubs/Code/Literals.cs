using System.Globalization;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>Writes constants as C#, whatever the culture.</summary>
internal static class Literals
{
    /// <summary>What the binder passes for an [Optional] object. Reflection would take it for "use the default".</summary>
    public const string Missing = "Type.Missing";

    public static string Of(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>The value that the runtime binder gives an omitted parameter, or null if that is not known.</summary>
    public static string? DefaultOf(IParameterSymbol parameter, ITypeSymbol type, string typeName)
    {
        if (!parameter.HasKnownDefault(type))
            return null;
        if (!parameter.HasExplicitDefaultValue)
            return type.IsObjectOrDynamic() && !parameter.IsMarshalledAsInterface() ? Missing : $"default({typeName})";
        if (parameter.ExplicitDefaultValue is not { } value)
            return $"default({typeName})";
        return type.IsObjectOrDynamic() ? Converted(value, typeName) : $"({typeName})({Of(value)})";
    }

    /// <summary>A constant as the compiler has it, converted to a type; null if it cannot be written.</summary>
    public static string? Constant(object? value, string typeName) =>
        value is null ? $"default({typeName})"
        : Operand.IsOddZero(value) ? null
        : Converted(value, typeName);

    public static string Converted(object value, string typeName) => $"(({typeName})(global::System.{value.GetType().Name})({Of(value)}))";

    // The binder replaces any zero by the plain one, without sign or scale.
    private static string Of(object value) =>
        value switch
        {
            string text => Of(text),
            char letter => SymbolDisplay.FormatLiteral(letter, quote: true),
            bool truth => truth ? "true" : "false",
            decimal number => (number == 0 ? "0" : number.ToString(CultureInfo.InvariantCulture)) + "m",
            float number => Of(number, "float", "G9", "f"),
            double number => Of(number, "double", "G17", "d"),
            DateTime time => FormattableString.Invariant($"new global::System.DateTime({time.Ticks}L)"),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string Of(double number, string type, string format, string suffix) =>
        double.IsNaN(number) ? $"{type}.NaN"
        : double.IsInfinity(number) ? $"{type}.{(number < 0 ? "Negative" : "Positive")}Infinity"
        : (number == 0 ? "0" : number.ToString(format, CultureInfo.InvariantCulture)) + suffix;
}
