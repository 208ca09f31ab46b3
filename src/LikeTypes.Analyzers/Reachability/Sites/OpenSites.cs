using System.Globalization;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Describes a library's site in an attribute, and reads it back in a project that references the library, which can then
/// write cases for its own classes. The text is <c>context|kind|options|name|has hidden members|operand count</c>, then
/// <c>options|name|constant</c> for each operand. Compiled libraries hold these, so fields can only be added at the end.
/// </summary>
internal static class OpenSites
{
    public const string HolderType = "LikeTypes.Generated.Stubs";

    private const char Separator = '|';
    private const int HeadFields = 6;
    private const int OperandFields = 3;

    // The result and the like type come before the types of the operands.
    private const int HeadTypes = 2;

    /// <summary>The description, and the types that go with it: the result, the like type, the operands, the type arguments.</summary>
    public static (string Description, ImmutableArray<ITypeSymbol?> Types) Write(Site site, bool hasHiddenMembers)
    {
        List<object?> fields = [site.Context.Name, (int)site.Kind, (int)site.Options, site.Name, hasHiddenMembers ? 1 : 0];
        fields.Add(site.Operands.Length);
        foreach (var operand in site.Operands)
            fields.AddRange([(int)operand.Options, operand.Name, operand.IsNumericConstant ? ConstantText(operand.Constant!) : null]);

        var texts = fields.Select(field => Convert.ToString(field, CultureInfo.InvariantCulture));
        var operandTypes = site.Operands.Select(operand => operand.Type);
        return (string.Join(Separator.ToString(), texts), [site.Result, site.First.LikeType, .. operandTypes, .. site.TypeArguments]);
    }

    /// <summary>The attributes that describe the sites of a project's libraries.</summary>
    public static IEnumerable<(IAssemblySymbol Library, AttributeData Attribute)> DescribedFor(Compilation compilation)
    {
        foreach (var library in LibraryReferences.UsingAttributes(compilation))
        {
            var attributes = library.GetTypeByMetadataName(HolderType)?.GetAttributes() ?? [];
            foreach (var attribute in attributes.Where(attribute => attribute.AttributeClass?.Name == "OpenSiteAttribute"))
                yield return (library, attribute);
        }
    }

    /// <summary>The sites of a project's libraries, but for those whose description this version does not know.</summary>
    public static List<Site> ReadAll(TypeFlow flow)
    {
        var sites = new List<Site>();
        Reader? reader = null;
        foreach (var (library, attribute) in DescribedFor(flow.Compilation))
        {
            if (reader is null || !SymbolEqualityComparer.Default.Equals(reader.Library, library))
                reader = new(flow, library);
            if (reader.Read(attribute) is { } site)
                sites.Add(site);
        }

        return sites;
    }

    // The value of an int or a long decides what it converts to (200 fits a byte). For other numbers, only zero or not zero matters.
    private static string ConstantText(object constant)
    {
        if (constant is int or long)
            return Convert.ToString(constant, CultureInfo.InvariantCulture);
        return constant is '\0' || Conversions.IsZero(constant) ? "0" : "1";
    }

    private static object? ParseConstant(string text, ITypeSymbol type)
    {
        if (!type.IsNumeric() || !long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number))
            return null;

        // As above: only an int or a long keeps its value.
        var value = type.SpecialType switch
        {
            SpecialType.System_Int64 => number,
            SpecialType.System_Int32 => unchecked((int)number),
            _ => number == 0 ? 0 : 1,
        };
        return Convert.ChangeType(value, TypeCodeOf(type.SpecialType), CultureInfo.InvariantCulture);
    }

    // From char to ulong, the two enumerations list the numbers alike.
    private static TypeCode TypeCodeOf(SpecialType number) =>
        number switch
        {
            SpecialType.System_Decimal => TypeCode.Decimal,
            SpecialType.System_Single => TypeCode.Single,
            SpecialType.System_Double => TypeCode.Double,
            _ => TypeCode.Char + (number - SpecialType.System_Char),
        };

    /// <summary>Whether a site of this kind can have this name and this many operands. A damaged library must not crash a build.</summary>
    private static bool IsWellFormed(SiteKind kind, string name, int operands) =>
        kind switch
        {
            SiteKind.UnaryOperation => operands == 1 && OperatorNames.IsKnown(name, isUnary: true),
            SiteKind.BinaryOperation => operands == 2 && OperatorNames.IsKnown(name, isUnary: false),
            SiteKind.Convert => operands == 1,
            SiteKind.GetMember or SiteKind.IsEvent => operands == 1 && name.Length > 0,
            SiteKind.SetMember => operands == 2 && name.Length > 0,
            SiteKind.InvokeMember => name.Length > 0,
            SiteKind.Invoke or SiteKind.InvokeConstructor or SiteKind.GetIndex => true,
            SiteKind.SetIndex => operands >= 2,
            _ => false,
        };

    private static int ParseNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static string? NullIfEmpty(string text) => text.Length == 0 ? null : text;

    /// <summary>
    /// Reads the sites of one library. They share their binder and their operands' set, so equal sites are followed once.
    /// </summary>
    private sealed class Reader(TypeFlow flow, IAssemblySymbol library)
    {
        private readonly MemberBinder _members = new(flow.Conversions, library);
        private TypeSet? _dynamicValues;

        public IAssemblySymbol Library => library;

        // A type that the library could not write stands for any, like a type parameter.
        private ITypeSymbol AnyType => flow.Compilation.GetSpecialType(SpecialType.System_Nullable_T).TypeParameters[0];

        public Site? Read(AttributeData attribute)
        {
            if (attribute.ConstructorArguments is not [{ Value: string text }, { Kind: TypedConstantKind.Array, IsNull: false } listed])
                return null;
            var fields = text.Split(Separator);
            if (fields is not [var contextName, var kind, var options, var name, var hasHiddenMembers, var operandCount, ..])
                return null;

            var count = ParseNumber(operandCount);
            var types = listed.Values.Select(type => type.Value as ITypeSymbol).ToList();
            var isComplete = count > 0 && count <= (fields.Length - HeadFields) / OperandFields && count <= types.Count - HeadTypes;
            if (!isComplete || !IsWellFormed((SiteKind)ParseNumber(kind), name, count))
                return null;

            var context = new SiteContext(contextName, _members)
            {
                Library = library,
                HasHiddenMembers = ParseNumber(hasHiddenMembers) != 0,
            };
            var operands = Enumerable.Range(0, count).Select(position => ReadOperand(fields, types, position));
            return new((SiteKind)ParseNumber(kind), context, [.. operands], types[0] ?? AnyType, flow.Queue.NewSet())
            {
                Options = (SiteOptions)ParseNumber(options),
                Name = NullIfEmpty(name),
                TypeArguments = [.. types.Skip(HeadTypes + count).Select(type => type ?? AnyType)],
            };
        }

        private SiteOperand ReadOperand(string[] fields, List<ITypeSymbol?> types, int position)
        {
            var start = HeadFields + (position * OperandFields);
            var type = types[HeadTypes + position] ?? AnyType;
            var operand = new SiteOperand((OperandOptions)ParseNumber(fields[start]), type, null)
            {
                Name = NullIfEmpty(fields[start + 1]),
                Constant = ParseConstant(fields[start + 2], type),
                LikeType = position == 0 ? types[1] : null,
            };

            // Values also flow back into a container or a variable passed by reference, so each has a set of its own.
            if (!operand.IsDynamic)
                return type.HoldsObjects() || type.ContainsTypeParameters() ? operand with { Values = NewValues() } : operand;
            _dynamicValues ??= NewValues();
            return operand with { Values = _dynamicValues };
        }

        private TypeSet NewValues()
        {
            var values = flow.Queue.SetOf(Arrival.Expected);
            values.Include(flow.Members.GivenTo(library));
            return values;
        }
    }
}
