using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

public class CaseTests
{
    public static TheoryData<string> Cases => Repository.Files("tests/Inputs/Cases", "*.cs");

    [Theory]
    [MemberData(nameof(Cases))]
    public Task MarkedLinesAndNoOthersAreReported(string file) => Markers.VerifyAsync(new(Repository.Read(file)));
}
