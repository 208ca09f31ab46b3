using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Writes the body of one partial method of a view. It tries the first typed cases, which are inlined into the caller.
/// All else is in a method that is not inlined: the other typed cases, a real instance of the like type, and the site.
/// An accessor that the project does not use has no typed cases. It still needs a body, since another generator's code may use it.
/// </summary>
internal sealed class ViewAccessorWriter(SourceWriter source, View view, ViewAccessor accessor, IReadOnlyList<TypedCases> typed)
{
    private const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImpl";
    private const string Inlined = $"[{MethodImpl}({MethodImpl}Options.AggressiveInlining)]";

    // Obsolete, so that it may use members that are obsolete as errors.
    private const string OutOfLine = $"[global::System.Obsolete, {MethodImpl}({MethodImpl}Options.NoInlining)]";

    private readonly List<Parameter> _parameters = [.. accessor.Parameters];

    private string Arguments => string.Join(", ", _parameters.Select(parameter => parameter.Argument));

    public static string WriteAll(ProjectViews views, Plan? plan, bool usesRuntimeBinder)
    {
        var typedCases = (plan?.TypedCases ?? []).ToLookup(cases => (cases.Class, cases.Accessor));

        // An edit may give an accessor typed cases, and hot reload cannot change how a method is inlined.
        var mayBeEdited = plan is not { IsEditable: false };
        var source = new SourceWriter();
        void WriteAccessors(View view)
        {
            foreach (var accessor in view.Accessors)
            {
                var site = new ViewSiteCode(view, accessor, hasStubs: plan is not null, usesRuntimeBinder);
                new ViewAccessorWriter(source, view, accessor, [.. typedCases[(view.Class, accessor.Name)]]).Write(site, mayBeEdited);
            }
        }

        source.Lines(CallSiteSource.Header);
        source.Line(NullableAnalysis.Off);
        source.Line("#nullable enable annotations");
        foreach (var view in views.All)
            source.Block($"partial class {view.Class}", () => WriteAccessors(view));
        return source.ToString();
    }

    /// <summary>The statement that leaves the partial method with a value, or with none.</summary>
    private static string Store(string? value) => value is null ? "return;" : $"{{ {ViewAccessor.ResultVariable} = {value}; return; }}";

    private static string Return(string? value) => value is null ? "return;" : $"return {value};";

    private void Write(ViewSiteCode site, bool mayBeEdited)
    {
        foreach (var declaration in site.Declarations())
            source.Line(declaration);

        if (mayBeEdited || typed.Any(cases => cases.First is not null))
        {
            WriteInTwoMethods(site);
        }
        else
        {
            source.Line(OutOfLine);
            source.Block(accessor.Signature, () => WriteSlowPath(site, Store));
        }

        source.Line();
    }

    private void WriteInTwoMethods(ViewSiteCode site)
    {
        var slow = $"{accessor.Name}_Slow{accessor.TypeParameters}";
        var callSlow = accessor.HasResult ? $"{ViewAccessor.ResultVariable} = {slow}({Arguments});" : $"{slow}({Arguments});";
        source.Line(Inlined);
        source.Block(accessor.Signature, () =>
        {
            WriteTypedCases(cases => cases.First, Store);
            source.Line(callSlow);
        });

        var declared = string.Join(", ", _parameters.Select(parameter => parameter.Declaration));
        source.Line(OutOfLine);
        source.Block($"private static {accessor.Result} {slow}({declared}){accessor.Constraints}", () => WriteSlowPath(site, Return));
    }

    /// <param name="methodOf">Chooses the method with the first cases, or that with the others.</param>
    /// <param name="leave">Writes the statement that gives a result.</param>
    private void WriteTypedCases(Func<TypedCases, string?> methodOf, Func<string?, string> leave)
    {
        foreach (var cases in typed)
        {
            if (methodOf(cases) is not { } method)
                continue;
            if (!accessor.IsGeneric)
            {
                WriteTypedCall(cases, method, leave);
                return;
            }

            // The JIT folds the tests of type arguments, and the casts through object with them.
            var open = accessor.TypeArguments.Prepend(view.LikeType);
            var tests = open.Zip(cases.TypeArguments, (type, closed) => $"typeof({type}) == typeof({closed})").Skip(view.IsGeneric ? 0 : 1);
            source.Block($"if ({string.Join(" && ", tests)})", () => WriteTypedCall(cases, method, leave));
        }
    }

    private void WriteTypedCall(TypedCases cases, string method, Func<string?, string> leave)
    {
        var arguments = string.Join(", ", _parameters.Zip(cases.Types, AsArgument));
        if (!accessor.HasResult)
        {
            source.Line($"if ({ViewSiteCode.Stubs}.{method}({arguments})) {leave(null)}");
            return;
        }

        var resultType = cases.Types[^1];
        source.Line($"{resultType} typed = default;");
        source.Line($"if ({ViewSiteCode.Stubs}.{method}({arguments}, ref typed)) {leave(Cast(resultType, accessor.Result, "typed"))}");
    }

    /// <summary>A parameter as the closed type that the typed cases take.</summary>
    private string AsArgument(Parameter parameter, string closed)
    {
        if (!parameter.IsByReference)
            return Cast(parameter.Type, closed, parameter.Name);
        return accessor.IsGeneric
            ? $"ref global::System.Runtime.CompilerServices.Unsafe.As<{parameter.Type}, {closed}>(ref {parameter.Name})"
            : parameter.Argument;
    }

    private string Cast(string from, string to, string value) => accessor.IsGeneric && from != to ? $"({to})(object){value}" : value;

    // The locals start in lower case, as no type parameter of a view does.
    private void WriteSlowPath(ViewSiteCode site, Func<string?, string> leave)
    {
        WriteTypedCases(cases => cases.Others, leave);
        source.Line($"var site = {site.Expression};");

        // An operator may take null, as it does on dynamic.
        var objects = ObjectsOfViews();
        if (!accessor.IsOperator)
            source.Line($"site.Require({objects[0]});");
        if (accessor.Through is { } through)
        {
            var areReal = string.Join(" && ", objects.Select(operand => $"site.GoesThroughLikeType({operand})"));
            source.Line(accessor.HasResult ? $"if ({areReal}) {leave(through)}" : $"if ({areReal}) {{ {through}; return; }}");
        }

        if (accessor.Unwrapped is var (unwrapped, arguments))
            source.Line($"if (!site.TakesViews({objects[0]})) {{ {CallUnwrapped(unwrapped, arguments, leave)} }}");

        var call = $"site.Target(site, {Arguments})";
        source.Line(accessor.HasResult ? leave(AsResult(call, objects[0])) : call + ";");
    }

    private List<string> ObjectsOfViews()
    {
        if (!accessor.IsOperator)
            return [_parameters[0].Name];
        return [.. _parameters.Where((_, i) => accessor.Operands[i].Passing == Passing.View).Select(parameter => parameter.Name)];
    }

    private string CallUnwrapped(ViewAccessor unwrapped, string arguments, Func<string?, string> leave)
    {
        var method = unwrapped.Name + accessor.TypeParameters;
        if (!accessor.HasResult)
            return $"{method}({arguments}); return;";
        return $"{accessor.Result} returned = default; {method}({arguments}, ref returned); {leave("returned")}";
    }

    /// <summary>Converts the object that the site gives to the declared type.</summary>
    private string AsResult(string call, string target)
    {
        if (accessor.IsCondition)
            return call;
        if (accessor.ResultLikeType is not { } like)
            return $"site.Result<{accessor.Result}>({target}, {call})";
        return accessor.IsResultNullable ? $"site.ViewOrNull<{like}>({call})" : $"site.View<{like}>({call})";
    }
}
