using System.Collections.Immutable;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Tests.Support;

namespace LikeTypes.Tests.Inference;

/// <summary>A library that describes its own dynamic objects gets rows with known columns, which inference follows as records.</summary>
public class RowTests
{
    private static readonly MetadataReference Library = new TestProject(
        """
        public sealed class Row : System.Dynamic.DynamicObject;
        public static class Db { public static dynamic First(string columns) => new Row(); }
        """
    )
    {
        Name = "Db",
        Stubs = false,
    }.AsReference();

    [Theory]
    [InlineData("_ = row.Id.Length + row.Name.Length;")]
    [InlineData("row.Age = 1; _ = row.Age + 1;")]
    [InlineData("Console.WriteLine(row); _ = row.Nmae;")]
    [InlineData("_ = Load(flag ? \"Id\" : \"Name\").Nmae;")]
    [InlineData("_ = Load(Console.ReadLine()).Nmae;")]
    public void AUseThatMayWorkIsNotReported(string use) => Assert.Empty(Check(use));

    [Theory]
    [InlineData("_ = row.Nmae;", "LIKE105 at 'Nmae': This query row has not been given 'Nmae'; did you mean 'Name'?")]
    [InlineData("_ = Load(\"Age\").Name;", "LIKE105 at 'Name': This query row has not been given 'Name'")]
    [InlineData("_ = row.Name.Lenght;", "LIKE101 at 'Lenght': 'string' has no member 'Lenght'")]
    [InlineData("row.Name = 1; _ = row.Name.Length;", "LIKE101 at 'Length': 'int' has no member 'Length'")]
    public void AUseThatFailsIsReported(string use, string expected) =>
        Assert.StartsWith(expected, Assert.Single(Check(use)), StringComparison.Ordinal);

    private static List<string> Check(string use)
    {
        var source = $$"""
            [LikeTypes.VarDyn]
            class C
            {
                static dynamic Load(string columns) => Db.First(columns);

                void M(bool flag)
                {
                    var columns = "Id,Name";
                    dynamic row = Load(columns);
                    {{use}}
                }
            }
            """;
        var compilation = new TestProject(source) { References = [Library] }.Compile();
        return new InferenceModel(new(compilation, new RowBinder(compilation))).Check(compilation.Methods()[^1]);
    }

    /// <summary><c>Db.First("A,B")</c> gives a row with the text columns A and B.</summary>
    private sealed class RowBinder(Compilation compilation) : SelfBinder
    {
        public override string Name => "query row";

        public override bool StoresMembers => true;

        public override bool ReadsConstants => true;

        public override bool Describes(ITypeSymbol type) => type.Name == "Row";

        public override RowType ResultOf(IMethodSymbol method, ImmutableArray<Operand> arguments)
        {
            if (method.Name != "First" || arguments[0].Constant is not string columns)
                return null;

            ITypeSymbol text = compilation.GetSpecialType(SpecialType.System_String);
            return new(compilation.GetTypeByMetadataName("Row"), [.. columns.Split(',').Select(name => (name, text))]);
        }

        public override Verdict Bind(DynamicAction action, ImmutableArray<Operand> operands, ActionBinder binder) =>
            action.HasReceiver ? StoredMembers.Bind(action, operands, binder) : Verdict.Unknown;

        public override Protocol ProtocolOf(DynamicAction action) => Protocol.Opaque;
    }
}
