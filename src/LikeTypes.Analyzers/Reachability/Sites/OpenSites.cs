using System.Globalization;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Describes a library's site in an attribute, and reads it back in a project that references the library, which can then
/// write cases for its own classes. Compiled libraries hold these descriptions, so fields can only be added at the end.
/// </summary>
internal static class OpenSites
{
    public const string HolderType = "LikeTypes.Generated.Stubs";

    private const char Separator = '|';
    private const int HeadFields = 6;
    private const int OperandFields = 3;

    /// <summary>The description, and the types that go with it: the result, the like type, the operands, the type arguments.</summary>
    public static (string Description, ImmutableArray<ITypeSymbol?> Types) Write(Site site, bool hasHiddenMembers)
    {
        object?[] fields =
        [
            site.Context.Name,
            (int)site.Kind,
            (int)site.Options,
            site.Name,
            hasHiddenMembers ? 1 : 0,
            site.Operands.Length,
            .. site.Operands.SelectMany(operand =>
                new object?[] { (int)operand.Options, operand.Name, operand.IsNumericConstant ? ConstantText(operand.Constant!) : null }
            ),
        ];
        return (
            string.Join(Separator.ToString(), fields.Select(field => Convert.ToString(field, CultureInfo.InvariantCulture))),
            [site.Result, site.First.LikeType, .. site.Operands.Select(operand => operand.Type), .. site.TypeArguments]
        );
    }

    public static IEnumerable<(IAssemblySymbol Library, AttributeData Attribute)> DescribedFor(Compilation compilation) =>
        LibraryReferences
            .UsingAttributes(compilation)
            .SelectMany(library =>
                (library.GetTypeByMetadataName(HolderType)?.GetAttributes() ?? [])
                    .Where(attribute => attribute.AttributeClass?.Name == "OpenSiteAttribute")
                    .Select(attribute => (library, attribute))
            );

    /// <summary>The site; null if the description is not one that this version knows.</summary>
    public static Site? Read(TypeFlow flow, IAssemblySymbol library, AttributeData attribute)
    {
        if (
            attribute.ConstructorArguments is not [{ Value: string description }, { Kind: TypedConstantKind.Array, IsNull: false } listed]
            || description.Split(Separator) is not { Length: >= HeadFields } fields
            || Number(fields[5]) is not (> 0 and var count)
            || fields.Length < HeadFields + (count * OperandFields)
            || listed.Values.Length < count + 2
            || Number(fields[1]) is < 0 or > (int)SiteKind.UnaryOperation
        )
        {
            return null;
        }

        // A type that the library could not write stands for any, like a type parameter.
        var anyType = flow.Conversions.Compilation.GetSpecialType(SpecialType.System_Nullable_T).TypeParameters[0];
        var types = listed.Values.Select(type => type.Value as ITypeSymbol).ToList();
        SiteOperand OperandAt(int position)
        {
            var (start, type) = (HeadFields + (position * OperandFields), types[position + 2] ?? anyType);
            var values = flow.Queue.SetOf(Arrival.Declared);
            values.Include(flow.Members.GivenTo(library));
            return new((OperandOptions)Number(fields[start]), type, values)
            {
                Name = OrNull(fields[start + 1]),
                Constant = Constant(fields[start + 2], type),
                LikeType = position == 0 ? types[1] : null,
            };
        }

        var context = new SiteContext(fields[0], new(flow.Conversions, library))
        {
            Library = library,
            HasHiddenMembers = Number(fields[4]) != 0,
        };
        return new(
            (SiteKind)Number(fields[1]),
            context,
            [.. Enumerable.Range(0, count).Select(OperandAt)],
            types[0] ?? anyType,
            flow.Queue.NewSet()
        )
        {
            Options = (SiteOptions)Number(fields[2]),
            Name = OrNull(fields[3]),
            TypeArguments = [.. types.Skip(count + 2).Select(type => type ?? anyType)],
        };
    }

    // Only an int or a long converts by its value; of the others, only zero is special.
    private static string ConstantText(object constant) =>
        constant is int or long ? Convert.ToString(constant, CultureInfo.InvariantCulture)
        : constant is 0u or 0ul or 0f or 0d or 0m or (byte)0 or (sbyte)0 or (short)0 or (ushort)0 or '\0' ? "0"
        : "1";

    private static object? Constant(string text, ITypeSymbol type) =>
        type.IsNumeric() && long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            ? Convert.ChangeType(number, TypeCode.Char + CodeOffset(type.SpecialType), CultureInfo.InvariantCulture)
            : null;

    // The two enumerations list the numbers alike, but for the place of decimal.
    private static int CodeOffset(SpecialType type) =>
        type == SpecialType.System_Decimal
            ? TypeCode.Decimal - TypeCode.Char
            : type - SpecialType.System_Char - (type > SpecialType.System_Decimal ? 1 : 0);

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static string? OrNull(string text) => text.Length == 0 ? null : text;
}
