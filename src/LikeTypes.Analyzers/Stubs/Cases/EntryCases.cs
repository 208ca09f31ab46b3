using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>The cases for an object whose members are the entries of a dictionary, such as an ExpandoObject.</summary>
/// <param name="key">The key of the entry that the site uses.</param>
internal sealed class EntryCases(string key) : ProtocolCases
{
    private const string Entries = "((IDictionary<string, object>)target)";

    public override IEnumerable<StubCase> OnReceiver(SiteCases cases, BoundReceiver receiver)
    {
        // With a static type, the compiler has already found the method in the class.
        if (!cases.Site.First.IsDynamic)
            return base.OnReceiver(cases, receiver);

        // The binder's rule remembers where the entry is, and a stub must look it up.
        return OnEntry(cases, receiver).Select(call => call with { IsSlow = true });
    }

    private List<StubCase> OnEntry(SiteCases cases, BoundReceiver receiver)
    {
        Fragment isFound = $"{Entries}.TryGetValue({Literals.Of(key)}, out {StubVariables.Result})";
        if (cases.Site.Kind == SiteKind.GetMember)
            return [new([isFound], StubVariables.Result)];
        if (cases.Site.Kind == SiteKind.SetMember)
            return [StubCase.Returning($"{Entries}[{Literals.Of(key)}] = {StubVariables.Operand(1)}")];
        if (cases.Site.HeldValues is null)
            return [];

        var members = new MemberCases(cases);
        var declared = members.On(receiver with { IsGuess = true });
        return [members.CallHeld(StubVariables.Result).When([isFound]), .. declared.Select(call => call.When([$"!{isFound}"]))];
    }
}
