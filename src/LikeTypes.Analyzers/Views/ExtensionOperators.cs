using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Views;

/// <summary>Declares the operators of a view, and the accessors that they hand their operands to.</summary>
internal sealed class ExtensionOperators(ViewScope scope)
{
    private OpenTypeNames Types => scope.Types;

    public ViewMember Write(ViewOperator form)
    {
        var isUnary = form.Operands.Length == 1;
        string[] names = isUnary ? [Types.Local("operand")] : [Types.Local("left"), Types.Local("right")];
        var parameters = new List<string>();
        var operands = new List<ViewOperand>();
        var arguments = new List<string>();
        for (var i = 0; i < names.Length; i++)
        {
            var (type, isView) = form.Operands[i];
            parameters.Add($"{(isView ? scope.ViewType : Types.Declared(type))} {names[i]}");
            operands.Add(isView ? ViewOperand.Object : new(Types.Erased(type), Passing.Value));
            arguments.Add(isView ? $"{names[i]}.{ViewTypes.Underlying}" : ViewScope.WithoutDynamic(names[i], type));
        }

        var draft = new ViewAccessor("Apply_" + form.Name, isUnary ? SiteKind.UnaryOperation : SiteKind.BinaryOperation, form.Name)
        {
            Operands = [.. operands],
            Options = form.IsChecked ? SiteOptions.Checked : SiteOptions.None,
            Through = Through(form),
        };
        var accessor = scope.Declare(draft, [], form.Result);

        var preamble = form.Method is { } method
            ? scope.Copied.Preamble(method) + OverloadRanks.Attribute(OverloadRanks.DeclaredBy(method))
            : "";
        var symbol = form.IsChecked ? "checked " + form.Operator.Symbol : form.Operator.Symbol;
        var signature = $"{Types.Declared(form.Result)} operator {symbol}({string.Join(", ", parameters)})";
        return new($"{preamble}{ViewScope.Inlined}\npublic static {signature} {scope.BodyCalling(accessor, arguments)}", accessor);
    }

    /// <summary>The runtime binder finds no operator that an interface declares, so C# applies it to the real instances.</summary>
    private string? Through(ViewOperator form)
    {
        // C# cannot write ++, --, true or false on a cast.
        var symbol = form.Operator.Symbol;
        if (scope.LikeType.TypeKind != TypeKind.Interface || form.Operator.Family == OperatorFamily.Step || symbol is "true" or "false")
            return null;

        var casts = form.Operands.Select((operand, i) => $"(({Types.Erased(operand.Type)}){Value.Variable(i)})").ToList();
        return casts.Count == 1 ? symbol + casts[0] : $"{casts[0]} {symbol} {casts[1]}";
    }
}
