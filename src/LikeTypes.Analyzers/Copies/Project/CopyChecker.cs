using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Copies.Writing;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>Compiles copies and interceptors against the members of the class of stubs that they need, and gives the errors.</summary>
internal delegate IReadOnlyList<CopyError> CopyCheck(CopyPlan copies, EquatableArray<Declaration> declarations);

/// <summary>An error of the compiler.</summary>
/// <param name="Method">The method that has it, as <c>Class.Method</c>; empty if it is in none.</param>
/// <param name="Message">Its id and its text.</param>
internal sealed record CopyError(string Method, string Message);

/// <summary>Compiles copies before the generator adds them. A text that has passed is not compiled again.</summary>
internal sealed class CopyChecker(Planning planning, CopyCheck check, Func<Copy, WrittenCopy> textOf)
{
    private readonly HashSet<(Copy, string Signature, string Body)> _passed = [];
    private readonly HashSet<CallLocation> _passedCalls = [];

    /// <summary>Each error with its copy, or with null if it is in none.</summary>
    public List<(Copy? Copy, string Message)> ErrorsIn(List<Copy> copies, EquatableArray<Interceptor> interceptors)
    {
        var changed = copies.FindAll(copy => !_passed.Contains(KeyOf(copy)));
        EquatableArray<Interceptor> added = [.. interceptors.Where(interceptor => !interceptor.Calls.All(_passedCalls.Contains))];
        if (changed.Count == 0 && added.Count == 0)
            return [];

        var plan = new CopyPlan(ClassesFor(changed), added, []);
        var byName = changed.ToLookup(copy => $"{copy.Original.Class}.{copy.Name}");
        var errors = new List<(Copy? Copy, string Message)>();
        foreach (var error in check(plan, planning.Declarations.NeededBy(plan.Members)))
        {
            List<Copy> blamed = byName.Contains(error.Method)
                ? [.. byName[error.Method]]
                : changed.FindAll(copy => Needs(copy, error.Method));
            if (blamed.Count == 0)
                errors.Add((null, error.Message));
            foreach (var copy in blamed)
                errors.Add((copy, error.Message));
        }

        if (errors.All(error => error.Copy is not null))
            _passedCalls.UnionWith(added.SelectMany(interceptor => interceptor.Calls));

        var failed = errors.Select(error => error.Copy).OfType<Copy>();
        _passed.UnionWith(changed.Except(failed).Select(KeyOf));
        return errors;
    }

    /// <summary>Whether a copy calls this method of the class of stubs, at once or through another.</summary>
    private bool Needs(Copy copy, string method) =>
        planning.Declarations.NeededBy(textOf(copy).Members).Any(member => method == $"Stubs.{member.Name}");

    private (Copy, string Signature, string Body) KeyOf(Copy copy) => (copy, textOf(copy).Signature, textOf(copy).Body);

    /// <summary>These copies, and the signatures of the others that they call.</summary>
    private EquatableArray<CopyClass> ClassesFor(List<Copy> changed)
    {
        var needsBody = new HashSet<Copy>(changed);
        WrittenCopy TextOf(Copy copy) => needsBody.Contains(copy) ? textOf(copy) : textOf(copy) with { Body = " => throw null;" };

        var callees = changed.SelectMany(copy => copy.Body.Callees);
        return CopyClasses.Of(changed.Union(callees), TextOf, planning.Names);
    }
}
