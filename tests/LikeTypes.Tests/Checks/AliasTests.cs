using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

public class AliasTests
{
    [Fact]
    public Task AnAnnotationIsCheckedUnderEveryKindOfAlias()
    {
        const string GlobalAlias = "global using Everywhere = LikeTypes.DynAttribute;";
        const string Uses = """
            using InFileAttribute = LikeTypes.DynAttribute;

            namespace Space
            {
                using InSpace = LikeTypes.DynAttribute;

                class Aliased
                {
                    [Everywhere] public int A; // error LIKE201
                    [InFile] public int B; // error LIKE201
                    [InSpace] public int C; // error LIKE201
                    [Obsolete] public int D;
                }
            }
            """;
        return Markers.VerifyAsync(new(GlobalAlias, Uses));
    }
}
