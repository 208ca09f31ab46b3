using System.Globalization;
using LikeTypes.Analyzers.Copies.Project;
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

    // A large project gets about a file for each processor, and no more however large it is.
    private const int MinClassesTogether = 50;
    private const int MaxBatches = 8;

    /// <summary>A file for each class, so that an edit changes little.</summary>
    public static IEnumerable<(string File, string Text)> Write(CopyPlan plan) => Write(plan, classesInFile: 1);

    /// <summary>The same code in few files. Asked for a file's errors, Roslyn walks all of the project's types.</summary>
    public static IEnumerable<(string File, string Text)> WriteTogether(CopyPlan plan) =>
        Write(plan, classesInFile: Math.Max(MinClassesTogether, plan.Classes.Count / MaxBatches));

    private static IEnumerable<(string File, string Text)> Write(CopyPlan plan, int classesInFile)
    {
        // Only classes with the same usings at the top can share a file.
        var files = Enumerable
            .Range(0, plan.Classes.Count)
            .GroupBy(i => (plan.Classes[i].Scopes[0], Batch: i / classesInFile), i => plan.Classes[i]);
        foreach (var file in files)
            yield return ($"{file.First().Name}.g.cs", WriteFile([.. file]));
        if (plan.Interceptors.Count > 0)
            yield return ("Interceptors.g.cs", Write(plan.Interceptors));
    }

    private static string WriteFile(CopyClass[] copyClasses)
    {
        var source = new SourceWriter();
        source.Lines(CallSiteSource.Header);
        source.Line(NullableAnalysis.Off);
        source.Line("#nullable enable annotations");
        WriteDirectives(source, copyClasses[0].Scopes[0]);
        source.Lines(Declarations.OutsideAlias + "\n");
        foreach (var copyClass in copyClasses)
            WriteScopes(source, copyClass, depth: 1);
        return source.ToString();
    }

    private static void WriteDirectives(SourceWriter source, Scope scope)
    {
        foreach (var directive in scope.Directives)
            source.Line(directive);
    }

    private static void WriteScopes(SourceWriter source, CopyClass copyClass, int depth)
    {
        if (depth < copyClass.Scopes.Count)
        {
            source.Block("namespace " + copyClass.Scopes[depth].Namespace, () =>
            {
                WriteDirectives(source, copyClass.Scopes[depth]);
                WriteScopes(source, copyClass, depth + 1);
            });
            return;
        }

        // Obsolete, so that it may use whatever its originals may.
        source.Lines("[global::Microsoft.CodeAnalysis.Embedded]\n[global::System.Obsolete]");
        source.Line(NotCovered);
        source.Block("internal static class " + copyClass.Name, () =>
        {
            // The text holds the user's own string literals, so its indentation and line endings must stay as they are.
            foreach (var method in copyClass.Methods)
                source.Line(method + "\n");
        });
    }

    private static string Write(EquatableArray<Interceptor> interceptors)
    {
        var source = new SourceWriter();
        source.Lines(
            $$"""
            {{CallSiteSource.Header}}
            {{NullableAnalysis.Off}}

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
        {
            var version = call.Version.ToString(CultureInfo.InvariantCulture);
            source.Line($"[InterceptsLocation({version}, {Literals.Of(call.Data)})] // {Literals.Of(call.Display)}");
        }

        var entry = interceptor.Entry;
        var receiver = interceptor.IsExtension ? "this " : "";
        var parameters = string.Join(", ", entry.Parameters.Select(parameter => parameter.Declaration));
        var arguments = string.Join(", ", entry.Parameters.Select(parameter => parameter.Argument));
        source.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        source.Line($"public static {entry.ReturnType} {entry.Name}({receiver}{parameters}) => Stubs.{entry.Name}({arguments});");
        source.Line();
    }
}
