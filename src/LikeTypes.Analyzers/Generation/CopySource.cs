using LikeTypes.Analyzers.Dispatch.Code;
using LikeTypes.Analyzers.Dispatch.Copies;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Writes the files of typed copies, and that of their interceptors.</summary>
internal static class CopySource
{
    /// <summary>The package's targets enable interceptors in this namespace.</summary>
    public const string InterceptorsNamespace = "LikeTypes.Generated";

    public static IEnumerable<(string File, string? Class, string Text)> Write(CopyPlan plan) =>
        plan.Classes.Select(holder => ($"{holder.Name}.g.cs", (string?)holder.Name, Write(holder))).Concat(plan.Interceptors.Count == 0 ? [] : [("Interceptors.g.cs", null, Write(plan.Interceptors))]);

    private static string Write(CopyClass holder)
    {
        var source = new SourceWriter();
        source.Lines(CallSiteSource.Header);
        source.Line("#nullable enable annotations");
        WriteScopes(source, holder, depth: 0);
        return source.ToString();
    }

    private static void WriteScopes(SourceWriter source, CopyClass holder, int depth)
    {
        foreach (var directive in holder.Scopes[depth].Directives)
            source.Line(directive);
        if (depth == 0)
            source.Lines(Declarations.OutsideAlias + "\n");
        if (depth + 1 < holder.Scopes.Count)
        {
            source.Block("namespace " + holder.Scopes[depth + 1].Namespace, () => WriteScopes(source, holder, depth + 1));
            return;
        }

        // Obsolete, so that it may use whatever its originals may.
        source.Lines("[global::Microsoft.CodeAnalysis.Embedded]\n[global::System.Obsolete]");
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
        source.Lines($$"""
            {{CallSiteSource.Header}}
            namespace System.Runtime.CompilerServices
            {
                [global::System.AttributeUsage(global::System.AttributeTargets.Method, AllowMultiple = true)]
                file sealed class InterceptsLocationAttribute : global::System.Attribute
                {
                    public InterceptsLocationAttribute(int version, string data) { }
                }
            }

            """);
        source.Block("namespace " + InterceptorsNamespace, () =>
        {
            source.Lines("using global::System.Runtime.CompilerServices;\n\n[global::System.Diagnostics.DebuggerNonUserCode]\n[global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]");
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
            source.Line(FormattableString.Invariant($"[InterceptsLocation({call.Version}, {Literals.Of(call.Data)})] // {Literals.Of(call.Display)}"));
        var entry = interceptor.Entry;
        var parameters = (interceptor.IsExtension ? "this " : "") + string.Join(", ", entry.Parameters.Select(parameter => parameter.Declaration));
        source.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        source.Line($"public static {entry.ReturnType} {entry.Name}({parameters}) => Stubs.{entry.Name}({string.Join(", ", entry.Parameters.Select(parameter => parameter.Argument))});");
        source.Line();
    }
}
