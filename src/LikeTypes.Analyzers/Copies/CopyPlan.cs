using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Copies;

/// <summary>What specialization generates beside the stubs. Like their plan, it holds only text.</summary>
internal sealed record CopyPlan(
    EquatableArray<CopyClass> Classes,
    EquatableArray<Interceptor> Interceptors,
    EquatableArray<Refusal> Refusals
)
{
    public static CopyPlan Empty { get; } = new([], [], []);

    /// <summary>The members of the generated class that the copies and the interceptors refer to.</summary>
    public IEnumerable<string> Members =>
        Classes.SelectMany(holder => holder.Members).Concat(Interceptors.Select(interceptor => interceptor.Entry.Name));

    public EquatableArray<(string Class, string Original)> Contexts => [.. Classes.Select(holder => (holder.FullName, holder.Context))];
}

/// <summary>The copies of the methods in one declaration of a type.</summary>
/// <param name="Name">Its name.</param>
/// <param name="FullName">The name that it has at run time.</param>
/// <param name="Context">The originals' type, as which its dynamic operations bind.</param>
/// <param name="Scopes">The file and each namespace around that declaration, so that names mean what they do there.</param>
/// <param name="Methods">The copies.</param>
/// <param name="Members">The members of the generated class that they refer to.</param>
internal sealed record CopyClass(
    string Name,
    string FullName,
    string Context,
    EquatableArray<Scope> Scopes,
    EquatableArray<string> Methods,
    EquatableArray<string> Members
);

/// <param name="Namespace">Null for the file.</param>
/// <param name="Directives">Its aliases and usings.</param>
internal sealed record Scope(string? Namespace, EquatableArray<string> Directives);

/// <summary>A method that takes some calls of an original, and passes them to its entry.</summary>
internal sealed record Interceptor(Method Entry, bool IsExtension, EquatableArray<CallLocation> Calls);

/// <summary>A call as Roslyn encodes it, and as a person reads it.</summary>
internal sealed record CallLocation(int Version, string Data, string Display);

/// <summary>Why a method runs as it is written.</summary>
internal sealed record Refusal(string Path, TextSpan Span, string Method, string Reason);

/// <summary>An error of the compiler in a copy; in other generated code, if the class is null.</summary>
internal sealed record CopyError(string? Class, int Method, string Message);
