using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>What specialization generates in addition to the stubs. Like their plan, it holds only text, and compares by value.</summary>
internal sealed record CopyPlan(
    EquatableArray<CopyClass> Classes,
    EquatableArray<Interceptor> Interceptors,
    EquatableArray<Refusal> Refusals
)
{
    public static CopyPlan Empty { get; } = new([], [], []);

    /// <summary>Where the copied methods stand. Their copies hold those lines, in <c>#line</c> directives and caller information.</summary>
    public EquatableArray<MethodPlace> Originals { get; init; } = [];

    /// <summary>The members of the class of stubs that the copies and the interceptors refer to.</summary>
    public IEnumerable<string> Members =>
        Classes.SelectMany(copyClass => copyClass.Members).Concat(Interceptors.Select(interceptor => interceptor.Entry.Name));

    /// <summary>
    /// Each class of copies, with the class of its originals. The compiler gives a site in a copy the copy's class as its context.
    /// Generated code maps that back, so that the site has the original's key and sees the same private members.
    /// </summary>
    public EquatableArray<(string Class, string Original)> Contexts =>
        [.. Classes.Select(copyClass => (copyClass.FullName, copyClass.Context))];

    /// <summary>The plan that a new run would make after these edits; null if they have moved a copied method to another line.</summary>
    public CopyPlan? MovedBy(UnrelatedEdits edits)
    {
        EquatableArray<MethodPlace> originals = [.. Originals.Select(place => place.MovedBy(edits))];
        if (!originals.Select(place => place.Line).SequenceEqual(Originals.Select(place => place.Line)))
            return null;

        return this with
        {
            Originals = originals,
            Interceptors = [.. Interceptors.Select(interceptor => interceptor.MovedBy(edits))],
            Refusals = [.. Refusals.Select(refusal => refusal.MovedBy(edits))],
        };
    }
}

/// <summary>The copies of the methods in one declaration of a type.</summary>
/// <param name="Name">Its name.</param>
/// <param name="FullName">The name that it has at run time.</param>
/// <param name="Context">
/// The class of the originals. A site in a copy binds as if it stood in that class, and so sees its private members.
/// </param>
/// <param name="Scopes">The file and each namespace around that declaration, so that names mean what they do there.</param>
/// <param name="Methods">The copies.</param>
/// <param name="Members">The members of the class of stubs that they refer to.</param>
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
internal sealed record Interceptor(Method Entry, bool IsExtension, EquatableArray<CallLocation> Calls)
{
    public Interceptor MovedBy(UnrelatedEdits edits) => this with { Calls = [.. Calls.Select(call => call.MovedBy(edits))] };
}
