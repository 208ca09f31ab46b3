using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>What specialization generates beside the stubs. Like their plan, it holds only text, and compares by value.</summary>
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

/// <summary>A call in the user's code.</summary>
/// <param name="Version">The version of Roslyn's encoding.</param>
/// <param name="Data">The call in that encoding, which holds a checksum of its whole file.</param>
/// <param name="Display">The file's name, the line and the column.</param>
/// <param name="Path">The file.</param>
/// <param name="Position">The position of the parenthesis that opens its arguments.</param>
internal sealed record CallLocation(int Version, string Data, string Display, string Path, int Position)
{
    /// <summary>Null if the call cannot be intercepted.</summary>
    public static CallLocation? Of(InvocationExpressionSyntax call, SemanticModel model, CancellationToken cancellationToken)
    {
        if (model.GetInterceptableLocation(call, cancellationToken) is not { } location)
            return null;

        var display = location.GetDisplayLocation().Split('/', '\\')[^1];
        return new(location.Version, location.Data, display, call.SyntaxTree.FilePath, call.ArgumentList.SpanStart);
    }
}

/// <summary>Why a method runs as it is written. The span is that of its name.</summary>
internal sealed record Refusal(string Path, TextSpan Span, string Method, string Reason);
