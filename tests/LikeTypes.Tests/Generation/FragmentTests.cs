using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Tests.Generation;

/// <summary>Planned code knows what it refers to, whatever its text looks like.</summary>
public class FragmentTests
{
    [Fact]
    public void AFragmentHasTheMembersAndTheFactsOfItsParts()
    {
        Fragment call = $"{Fragment.Member("Convert")}({Fragment.List(StubVariables.Site, Fragment.Member("Other"))})";

        Assert.Equal("Convert(site, Other)", call.Text);
        Assert.Equal<string>(["Convert", "Other"], call.Members);
        Assert.Equal(CodeFacts.UsesSite, call.Facts);
    }

    [Fact]
    public void AUsersWordKeepsNoMemberAlive()
    {
        var declarations = new Declarations(isEditable: false);
        var unused = declarations.Once("Unused", "int", $"1");
        var used = declarations.Once("Used", "int", $"2");
        var root = declarations.Once("Root", "int", $"{used} + site.{unused.Text}");

        Assert.Equal(["Used", "Root"], declarations.NeededBy(root.Members).Select(declaration => declaration.Name));
    }
}
