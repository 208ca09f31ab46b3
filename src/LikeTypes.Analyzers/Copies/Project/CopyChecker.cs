using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Copies.Writing;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Project;

/// <summary>Compiles copies and interceptors against the members of the generated class that they need, and gives the errors.</summary>
internal delegate IReadOnlyList<CopyError> CopyCheck(CopyPlan copies, EquatableArray<Declaration> declarations);

/// <summary>An error of the compiler.</summary>
/// <param name="Class">The class of the copy that has it; null if it is in other generated code.</param>
/// <param name="Method">The name of that copy.</param>
/// <param name="Message">Its id and its text.</param>
internal sealed record CopyError(string? Class, string? Method, string Message);

/// <summary>Has copies compiled before they are given out. A text that has passed is not compiled again.</summary>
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
        var byName = changed.ToLookup(copy => ((string?)copy.Original.Class, (string?)copy.Name));
        var errors = check(plan, planning.Declarations.NeededBy(plan.Members))
            .Select(error => (Copy: (Copy?)byName[(error.Class, error.Method)].FirstOrDefault(), error.Message))
            .ToList();

        if (errors.All(error => error.Copy is not null))
            _passedCalls.UnionWith(added.SelectMany(interceptor => interceptor.Calls));
        _passed.UnionWith(changed.Except(errors.Select(error => error.Copy)).Select(KeyOf!));
        return errors;
    }

    private (Copy, string Signature, string Body) KeyOf(Copy copy) => (copy, textOf(copy).Signature, textOf(copy).Body);

    /// <summary>These copies, and the signatures of the others that they call.</summary>
    private EquatableArray<CopyClass> ClassesFor(List<Copy> changed)
    {
        var needsBody = new HashSet<Copy>(changed);
        string Text(Copy copy) => textOf(copy).Signature + (needsBody.Contains(copy) ? textOf(copy).Body : " => throw null;");
        return CopyClasses.Of(changed.Union(changed.SelectMany(copy => copy.Body.Callees)), planning.Names, Text, copy =>
            textOf(copy).Members
        );
    }
}
