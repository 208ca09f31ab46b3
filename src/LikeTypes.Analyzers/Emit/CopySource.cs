using LikeTypes.Analyzers.Copies;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Emit;

/// <summary>Writes the files of typed copies, and that of their interceptors.</summary>
internal static class CopySource
{
    /// <summary>The package's targets enable interceptors in this namespace.</summary>
    public const string InterceptorsNamespace = "LikeTypes.Generated";

    // While coverage is measured, the originals run and the copies do not.
    private const string NotCovered = "[global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]";

    // Few enough that a large project still has a file for each processor.
    private const int ClassesTogether = 50;

    /// <summary>A file for each class, so that an edit changes little.</summary>
    public static IEnumerable<(string File, string Text)> Write(CopyPlan plan) =>
        Write(plan, plan.Classes.Select(holder => new[] { holder }));

    /// <summary>The same code in few files. Asked for a file's errors, Roslyn walks all of the project's types.</summary>
    public static IEnumerable<(string File, string Text)> WriteTogether(CopyPlan plan) =>
        Write(
            plan,
            plan.Classes.Select((holder, i) => (holder, i))
                .GroupBy(entry => (entry.holder.Scopes[0], entry.i / ClassesTogether), entry => entry.holder)
                .Select(same => same.ToArray())
        );

    private static IEnumerable<(string File, string Text)> Write(CopyPlan plan, IEnumerable<CopyClass[]> files) =>
        files
            .Select(holders => ($"{holders[0].Name}.g.cs", Write(holders)))
            .Concat(plan.Interceptors.Count == 0 ? [] : [("Interceptors.g.cs", Write(plan.Interceptors))]);

    private static string Write(CopyClass[] holders)
    {
        var source = new SourceWriter();
        source.Lines(CallSiteSource.Header);
        source.Line("#nullable enable annotations");
        WriteDirectives(source, holders[0].Scopes[0]);
        source.Lines(Declarations.OutsideAlias + "\n");
        foreach (var holder in holders)
            WriteScopes(source, holder, depth: 1);
        return source.ToString();
    }

    private static void WriteDirectives(SourceWriter source, Scope scope)
    {
        foreach (var directive in scope.Directives)
            source.Line(directive);
    }

    private static void WriteScopes(SourceWriter source, CopyClass holder, int depth)
    {
        if (depth < holder.Scopes.Count)
        {
            source.Block("namespace " + holder.Scopes[depth].Namespace, () =>
            {
                WriteDirectives(source, holder.Scopes[depth]);
                WriteScopes(source, holder, depth + 1);
            });
            return;
        }

        // Obsolete, so that it may use whatever its originals may.
        source.Lines("[global::Microsoft.CodeAnalysis.Embedded]\n[global::System.Obsolete]");
        source.Line(NotCovered);
        source.Block("internal static class " + holder.Name, () =>
        {
            // The text holds the user's own string literals, so its lines are neither indented nor ended anew.
            foreach (var method in holder.Methods)
                source.Line(method + "\n");
        });
    }

    private static string Write(EquatableArray<Interceptor> interceptors)
    {
        var source = new SourceWriter();
        source.Lines(
            $$"""
            {{CallSiteSource.Header}}
            namespace System.Runtime.CompilerServices
            {
                [global::System.AttributeUsage(global::System.AttributeTargets.Method, AllowMultiple = true)]
                {{NotCovered}}
                file sealed class InterceptsLocationAttribute : global::System.Attribute
                {
                    public InterceptsLocationAttribute(int version, string data) { }
                }
            }

            """
        );
        source.Block("namespace " + InterceptorsNamespace, () =>
        {
            source.Lines("using global::System.Runtime.CompilerServices;\n\n[global::System.Diagnostics.DebuggerNonUserCode]");
            source.Line(NotCovered);
            source.Block("file static class Interceptors", () =>
            {
                foreach (var interceptor in interceptors)
                    Write(source, interceptor);
            });
        });
        return source.ToString();
    }

    private static void Write(SourceWriter source, Interceptor interceptor)
    {
        foreach (var call in interceptor.Calls)
            source.Line(
                FormattableString.Invariant(
                    $"[InterceptsLocation({call.Version}, {Literals.Of(call.Data)})] // {Literals.Of(call.Display)}"
                )
            );
        var entry = interceptor.Entry;
        var parameters =
            (interceptor.IsExtension ? "this " : "") + string.Join(", ", entry.Parameters.Select(parameter => parameter.Declaration));
        source.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        source.Line(
            $"public static {entry.ReturnType} {entry.Name}({parameters}) => Stubs.{entry.Name}({string.Join(", ", entry.Parameters.Select(parameter => parameter.Argument))});"
        );
        source.Line();
    }
}
