using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Views;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Writes the field that holds the <c>ViewSite</c> of one accessor, and the code that fills it on first use.</summary>
internal sealed class ViewSiteCode(View view, ViewAccessor accessor, bool hasStubs, bool usesRuntimeBinder)
{
    public const string Stubs = "global::LikeTypes.Generated.Stubs";

    private const string Support = "global::LikeTypes.CompilerServices";

    // The flag of CSharpBinderFlags that lets a call have no result.
    private const int ResultDiscarded = 256;

    private readonly List<Parameter> _parameters = [.. accessor.Parameters];

    /// <summary>Gives the site. Two threads may each make one, which does no harm.</summary>
    public string Expression
    {
        get
        {
            var place = accessor.IsGeneric ? $"{Holder}{accessor.TypeParameters}.site" : Holder;
            var find = hasStubs ? Stubs + ".Find" : "null";
            var allowsBinder = usesRuntimeBinder ? "true" : "false";
            return $"{place} ??= new({Operation()}, typeof({view.LikeType}), typeof({accessor.Result}), {find}, {allowsBinder})";
        }
    }

    private string Holder => accessor.Name + "_Site";

    private string OwnDelegate => accessor.Name + "_Delegate";

    private bool GivesNothing => accessor.IsCall && !accessor.HasResult;

    private bool FitsFuncOrAction =>
        _parameters.Count <= StubSignature.MaxStandardOperands && !_parameters.Any(parameter => parameter.IsByReference);

    public IEnumerable<string> Declarations()
    {
        if (!FitsFuncOrAction)
            yield return DeclareDelegate();

        // Each instantiation of a generic accessor needs a site of its own, so its field stands in a generic class.
        var type = $"{Support}.ViewSite<{DelegateType()}>";
        yield return accessor.IsGeneric
            ? $"private static class {Holder}{accessor.TypeParameters}{accessor.Constraints} {{ public static {type} site; }}"
            : $"private static {type} {Holder};";
    }

    // Generic in every parameter, like the compiler's own, so that the runtime binder's site can use it too.
    private string DeclareDelegate()
    {
        List<Parameter> parameters = [new("TSite", "site"), .. _parameters.Select((parameter, i) => parameter with { Type = $"T{i}" })];
        var types = string.Join(", ", parameters.Select(parameter => parameter.Type));
        var declared = string.Join(", ", parameters.Select(parameter => parameter.Declaration));
        return GivesNothing
            ? $"private delegate void {OwnDelegate}<{types}>({declared});"
            : $"private delegate TResult {OwnDelegate}<{types}, TResult>({declared});";
    }

    private string DelegateType()
    {
        List<string> types = [Support + ".DynamicSite", .. _parameters.Select(parameter => parameter.Type)];
        if (!GivesNothing)
            types.Add(accessor.IsCondition ? "bool" : "object");

        var standard = GivesNothing ? "global::System.Action" : "global::System.Func";
        return $"{(FitsFuncOrAction ? standard : OwnDelegate)}<{string.Join(", ", types)}>";
    }

    /// <summary>The call that describes the operation, with the arguments that the compiler would give the runtime binder.</summary>
    private string Operation()
    {
        var flags = (int)accessor.Options;
        if (accessor is { Kind: SiteKind.InvokeMember, HasResult: false })
            flags |= ResultDiscarded;

        List<string> arguments = [flags == 0 ? "0" : $"(global::Microsoft.CSharp.RuntimeBinder.CSharpBinderFlags){flags}"];
        if (accessor.IsOperator)
            arguments.Add($"global::System.Linq.Expressions.ExpressionType.{accessor.Member}");
        else if (accessor.Member is { } name)
            arguments.Add(Literals.Of(name));
        if (accessor.Kind == SiteKind.InvokeMember)
            arguments.Add($"new global::System.Type[] {{ {string.Join(", ", accessor.TypeArguments.Select(type => $"typeof({type})"))} }}");

        var operands = accessor.Operands.Select(operand => $"{Support}.ViewOperand.{operand.Passing}");
        arguments.Add($"typeof(global::{view.Class})");
        arguments.Add($"new[] {{ {string.Join(", ", operands)} }}");
        return $"{Support}.DynamicOperation.{accessor.Kind}({string.Join(", ", arguments)})";
    }
}
