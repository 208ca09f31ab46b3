using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Reachability;

public class OpenSiteTests
{
    [Fact]
    public void ADamagedDescriptionIsIgnored()
    {
        string[] descriptions = ["", "Lib|x", "Lib|1|0||0|2147483647", .. OfEveryKind()];
        var attributes = descriptions.Select(text =>
            $"[LikeTypes.CompilerServices.OpenSite(\"{text}\", typeof(object), null, typeof(object), typeof(byte), typeof(object))]"
        );
        var library = new TestProject($"namespace LikeTypes.Generated; {string.Concat(attributes)} class Stubs {{ }}")
        {
            Name = "Library",
            Stubs = false,
        };
        var application = new TestProject("public class Square { public int Area; public int this[int side] => side; }")
        {
            References = [library.AsReference()],
        };

        Assert.NotEmpty(application.Emit());
    }

    /// <summary>Each kind of site, with too few or too many operands, and a name that is missing or no operator's.</summary>
    private static IEnumerable<string> OfEveryKind()
    {
        string[] operands = ["1|0||", "2|0|||3||9999", "3|0|||3||9999|0||"];
        string[] names = ["", "Area", "Add"];
        return from kind in Enumerable.Range(0, 16) from name in names from some in operands select $"Lib|{kind}|0|{name}|0|{some}";
    }
}
