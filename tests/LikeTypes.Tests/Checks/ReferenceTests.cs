using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Checks;

/// <summary>Annotations hold across assemblies, also in a project that writes none itself.</summary>
public class ReferenceTests
{
    private static readonly TestProject Library = new(
        """
        using LikeTypes;
        [assembly: Dyn]
        public interface IRow { string Name { get; } }
        public record Page([Like<IRow>] dynamic First);
        public delegate void Visitor([Like<IRow>] dynamic row);
        public class Store
        {
            [Like<IRow>] public dynamic Field;
            [Like(typeof(IRow))] public List<dynamic> All { get; set; }
            public dynamic ByDefault => null;
            [return: Like<IRow>] public Task<dynamic> LoadAsync() => null;
            public virtual void Save([Like<IRow>] dynamic row) { }
            public static void Open([Like<Uri>] dynamic address) { }
        }
        """
    )
    {
        Name = "Library",
    };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task AnnotationsAreRead(bool fromMetadata) =>
        Markers.VerifyAsync(
            new(
                """
                class Shop : Store
                {
                    public override void Save(dynamic row) => _ = row.Nmae; // error LIKE001

                    async Task Use(Page page)
                    {
                        _ = Field.Name.Length;
                        _ = Field.Nmae; // error LIKE001
                        _ = All[0].Nmae; // error LIKE001
                        _ = page.First.Nmae; // error LIKE001
                        _ = (await LoadAsync()).Nmae; // error LIKE001
                        Visitor visit = row => _ = row.Nmae; // error LIKE001
                        int count = ByDefault; // error LIKE003
                        Open(Field); // warning LIKE005
                    }

                    dynamic Own(dynamic unannotated) => unannotated.Anything;
                }
                """
            )
            {
                References = [fromMetadata ? Library.AsReference() : Library.Compile().ToMetadataReference()],
            }
        );

    [Fact]
    public Task AnOverrideMayNotContradictThem() =>
        Markers.VerifyAsync(
            new(
                """
                class Shop : Store
                {
                    public override void Save([LikeTypes.Dyn] dynamic row) { } // error LIKE201
                }
                """
            )
            {
                References = [Library.AsReference()],
            }
        );
}
