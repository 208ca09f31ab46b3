using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Views;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Writes the body of one partial method of a view: its first typed cases, and a class with all that is slower.</summary>
internal sealed class ViewAccessorWriter(SourceWriter source, View view, ViewAccessor accessor, Plan? plan, bool usesRuntimeBinder)
{
    private const string Support = "global::LikeTypes.CompilerServices.";
    private const string Stubs = "global::LikeTypes.Generated.Stubs.";
    private const string Inlining = "global::System.Runtime.CompilerServices.MethodImpl";

    // The flag of CSharpBinderFlags that lets a call have no result.
    private const int ResultDiscarded = 256;

    private readonly List<TypedCases> _typed =
    [
        .. plan?.TypedCases.Where(cases => cases.Class == view.Class && cases.Accessor == accessor.Name) ?? [],
    ];
    private readonly List<Parameter> _parameters = [.. accessor.Parameters];

    private string Arguments => string.Join(", ", _parameters.Select(parameter => parameter.Argument));

    private string SiteClass => $"{accessor.Name}_Site{accessor.TypeParameters}";

    private bool IsOperator => accessor.Kind is SiteKind.UnaryOperation or SiteKind.BinaryOperation;

    private bool IsDiscarded => accessor is { Kind: SiteKind.InvokeMember, Options: SiteOptions.None, HasResult: false };

    private bool IsStandard =>
        _parameters.Count <= StubSignature.MaxStandardOperands && !_parameters.Any(parameter => parameter.IsByReference);

    public static string WriteAll(ProjectViews views, Plan? plan, bool usesRuntimeBinder)
    {
        var source = new SourceWriter();
        source.Lines(CallSiteSource.Header);
        source.Line("#nullable enable annotations");
        foreach (var view in views.All)
            source.Block($"partial class {view.Class}", () =>
                view.Accessors.ToList().ForEach(accessor => new ViewAccessorWriter(source, view, accessor, plan, usesRuntimeBinder).Write())
            );
        return source.ToString();
    }

    private void Write()
    {
        source.Line($"[{Inlining}({Inlining}Options.AggressiveInlining)]");
        source.Block(accessor.Signature, () =>
        {
            WriteTyped(
                cases => cases.First,
                value => value is null ? "return;" : $"{{ {ViewAccessor.ResultVariable} = {value}; return; }}"
            );
            source.Line($"{(accessor.HasResult ? ViewAccessor.ResultVariable + " = " : "")}{SiteClass}.run({Arguments});");
        });

        if (!IsStandard)
            WriteDelegate();

        // Obsolete, so that it may use members that are obsolete as errors.
        source.Lines("\n[global::System.Obsolete]\n[global::System.Diagnostics.DebuggerNonUserCode]");
        source.Block($"private static class {SiteClass}{accessor.Constraints}", () =>
        {
            WriteSite();
            source.Lines($"\n[{Inlining}({Inlining}Options.NoInlining)]");
            source.Block(
                $"public static {accessor.Result} run({string.Join(", ", _parameters.Select(parameter => parameter.Declaration))})",
                WriteRun
            );
        });
        source.Line();
    }

    // The JIT folds the tests of type arguments, and the casts through object with them.
    private void WriteTyped(Func<TypedCases, string?> choose, Func<string?, string> leave)
    {
        foreach (var cases in _typed.Where(cases => choose(cases) is not null))
        {
            var isGeneric = accessor.TypeParameters.Length > 0;
            string Cast(string from, string to, string value) => isGeneric && from != to ? $"({to})(object){value}" : value;

            var tests = accessor
                .TypeArguments.Prepend(view.LikeType)
                .Zip(cases.TypeArguments, (open, closed) => $"typeof({open}) == typeof({closed})")
                .Skip(view.IsGeneric ? 0 : 1)
                .ToList();
            var arguments = _parameters
                .Zip(cases.Types, (parameter, type) => !parameter.IsByReference ? Cast(parameter.Type, type, parameter.Name)
                    : isGeneric ? $"ref global::System.Runtime.CompilerServices.Unsafe.As<{parameter.Type}, {type}>(ref {parameter.Name})"
                    : parameter.Argument)
                .Concat(accessor.HasResult ? ["ref typed"] : []);
            void WriteCall()
            {
                if (accessor.HasResult)
                    source.Line($"{cases.Types[^1]} typed = default;");
                source.Line($"if ({Stubs}{choose(cases)}({string.Join(", ", arguments)}))");
                source.Indented(leave(accessor.HasResult ? Cast(cases.Types[^1], accessor.Result, "typed") : null));
            }

            if (tests.Count == 0)
            {
                WriteCall();
                return;
            }

            source.Block($"if ({string.Join(" && ", tests)})", WriteCall);
        }
    }

    // Generic in every parameter, like the compiler's own, so that the runtime binder's site can use it too.
    private void WriteDelegate()
    {
        List<Parameter> parameters = [new("TSite", "site"), .. _parameters.Select((parameter, i) => parameter with { Type = $"T{i}" })];
        var types = parameters.Select(parameter => parameter.Type).Concat(IsDiscarded ? [] : ["TResult"]);
        source.Lines(
            $"\nprivate delegate {(IsDiscarded ? "void" : "TResult")} {accessor.Name}_Delegate<{string.Join(", ", types)}>({string.Join(", ", parameters.Select(parameter => parameter.Declaration))});"
        );
    }

    private void WriteSite()
    {
        List<string> types =
        [
            Support + "DynamicSite",
            .. _parameters.Select(parameter => parameter.Type),
            .. IsDiscarded ? [] : new[] { accessor.IsCondition ? "bool" : "object" },
        ];
        var call = IsStandard ? (IsDiscarded ? "global::System.Action" : "global::System.Func") : $"{accessor.Name}_Delegate";
        var flags = (int)accessor.Options | (accessor is { Kind: SiteKind.InvokeMember, HasResult: false } ? ResultDiscarded : 0);
        var named = accessor.Kind switch
        {
            SiteKind.GetIndex or SiteKind.SetIndex => "",
            SiteKind.InvokeMember =>
                $"{Literals.Of(accessor.Member!)}, new global::System.Type[] {{ {string.Join(", ", accessor.TypeArguments.Select(type => $"typeof({type})"))} }}, ",
            _ => IsOperator ? $"global::System.Linq.Expressions.ExpressionType.{accessor.Member}, " : Literals.Of(accessor.Member!) + ", ",
        };
        var operands = string.Join(", ", accessor.Operands.Select(operand => $"{Support}ViewOperand.{operand.Passing}"));
        source.Lines(
            $$"""
            private static readonly {{Support}}ViewSite<{{call}}<{{string.Join(", ", types)}}>> site = new(
                {{Support}}DynamicOperation.{{accessor.Kind}}((global::Microsoft.CSharp.RuntimeBinder.CSharpBinderFlags){{flags}}, {{named}}typeof(global::{{view.Class}}), new[] { {{operands}} }),
                typeof({{view.LikeType}}), typeof({{accessor.Result}}), {{(
                plan is null ? "null" : Stubs + "Find"
            )}}, allowRuntimeBinder: {{(usesRuntimeBinder ? "true" : "false")}});
            """
        );
    }

    // The names in the class start in lower case, as no type parameter of a view does.
    private void WriteRun()
    {
        string Leave(string? value) => value is null ? "return;" : $"return {value};";
        WriteTyped(cases => cases.Others, Leave);

        // An operator may take null, as it does on dynamic.
        var objects = _parameters
            .Where((_, i) => IsOperator ? accessor.Operands[i].Passing == Passing.View : i == 0)
            .Select(parameter => parameter.Name)
            .ToList();
        if (!IsOperator)
            source.Line($"site.Require({objects[0]});");
        if (accessor.Through is { } through)
        {
            source.Line($"if ({string.Join(" && ", objects.Select(operand => $"site.GoesThroughLikeType({operand})"))})");
            source.Indented(accessor.HasResult ? Leave(through) : $"{{ {through}; return; }}");
        }

        if (accessor.Unwrapped is var (name, arguments))
        {
            var (before, last) = accessor.HasResult ? ($"{accessor.Result} returned = default; ", ", ref returned") : ("", "");
            source.Line($"if (!site.TakesViews({objects[0]}))");
            source.Indented(
                $"{{ {before}{name}{accessor.TypeParameters}({arguments}{last}); {Leave(accessor.HasResult ? "returned" : null)} }}"
            );
        }

        var call = $"site.Target(site, {Arguments})";
        source.Line(
            !accessor.HasResult
                ? call + ";"
                : Leave(
                    accessor.IsCondition ? call
                    : accessor.ResultLikeType is { } like ? $"site.View{(accessor.IsResultNullable ? "OrNull" : "")}<{like}>({call})"
                    : $"site.Result<{accessor.Result}>({objects[0]}, {call})"
                )
        );
    }
}
