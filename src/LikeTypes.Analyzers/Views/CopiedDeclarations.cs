using System.Xml;
using System.Xml.Linq;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Views;

/// <summary>Copies what a caller sees of a member beside its types: doc comments, attributes, modifiers and defaults.</summary>
internal sealed class CopiedDeclarations(TypeNames names, OpenTypeNames types)
{
    private static readonly string[] Attributes =
    [
        "Obsolete",
        "AllowNull",
        "DisallowNull",
        "MaybeNull",
        "MaybeNullWhen",
        "NotNull",
        "NotNullWhen",
        "NotNullIfNotNull",
        "StringSyntax",
        "DoesNotReturn",
        "DoesNotReturnIf",
        "Experimental",
        "CallerMemberName",
        "CallerFilePath",
        "CallerLineNumber",
        "CallerArgumentExpression",
    ];

    /// <summary>The summary of a doc comment as plain text, with the names that it refers to.</summary>
    public static string SummaryOf(ISymbol member)
    {
        var parts = Parsed(member.OriginalDefinition.GetDocumentationCommentXml())
            ?.Descendants("summary")
            .FirstOrDefault()
            ?.DescendantNodes()
            .Select(node =>
                node is XElement { IsEmpty: true, FirstAttribute.Value: var name }
                    ? name.Split('(')[0].Split('.', ':').Last()
                    : (node as XText)?.Value
            );
        return string.Join(" ", string.Concat(parts ?? []).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The lines before a member. Code without nullable annotations must not gain any.</summary>
    /// <param name="member">The like type's member.</param>
    /// <param name="isAccessor">Whether a method stands for one of its accessors, and so cannot take the attributes of a value.</param>
    public string Preamble(ISymbol member, bool isAccessor = false)
    {
        var all = ViewMembers.TypesOf(member).ToList();
        var isOblivious =
            all.Any(type => type is { IsValueType: false, NullableAnnotation: NullableAnnotation.None })
            && !all.Any(type => type.Contains(part => part is { IsValueType: false, NullableAnnotation: NullableAnnotation.Annotated }))
            && !((member as IMethodSymbol)?.TypeParameters.Any(parameter => types.Constraints([parameter]).Contains('?')) ?? false);
        var attributes = AttributesOf(member.GetAttributes().Where(attribute => !isAccessor || !IsAboutAValue(attribute)), "")
            .Concat(AttributesOf((member as IMethodSymbol)?.GetReturnTypeAttributes() ?? [], "return: "));
        var lines = Documentation(member.OriginalDefinition)
            .Select(line => "/// " + line)
            .Concat(attributes)
            .Prepend($"#nullable {(isOblivious ? "disable" : "enable")} annotations");
        return string.Concat(lines.Select(line => line + "\n"));
    }

    /// <summary>The attributes for the parameter that takes a member's new value.</summary>
    public string OnStoredValue(ISymbol member) =>
        string.Concat(
            AttributesOf(
                    member
                        .GetAttributes()
                        .Concat((member as IPropertySymbol)?.SetMethod?.Parameters[^1].GetAttributes() ?? [])
                        .GroupBy(attribute => attribute.AttributeClass?.Name)
                        .Where(same => same.Key is "AllowNullAttribute" or "DisallowNullAttribute")
                        .Select(same => same.First()),
                    ""
                )
                .Select(attribute => attribute + " ")
        );

    /// <param name="parameters">The member's parameters.</param>
    /// <param name="areLast">Whether no parameter follows them, without which they can have no defaults.</param>
    public IEnumerable<string> Parameters(ImmutableArray<IParameterSymbol> parameters, bool areLast)
    {
        var defaults = areLast ? new CopiedDefaults(types).Of(parameters) : [.. parameters.Select(_ => CopiedDefault.None)];
        return parameters.Zip(defaults, (parameter, omitted) =>
        {
            // C# allows caller information only beside a default.
            var attributes = parameter
                .GetAttributes()
                .Where(attribute =>
                    omitted.HasValue || attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) == false
                );
            var isParams = parameter.IsParams && areLast;
            var modifier =
                (isParams ? "params " : "")
                + (!isParams && parameter.ScopedKind == ScopedKind.ScopedValue ? "scoped " : "")
                + parameter.RefKind switch
                {
                    RefKind.None => "",
                    RefKind.Out => "out ",
                    RefKind.In => "in ",
                    RefKind.Ref => "ref ",
                    _ => "ref readonly ",
                };
            return string.Concat(AttributesOf(attributes, "").Select(attribute => attribute + " "))
                + $"{omitted.Attributes}{modifier}{types.Declared(parameter.Type)} {NameOf(parameter)}{omitted.Initializer}";
        });
    }

    /// <summary>Metadata and broken source can leave a parameter without a name of its own.</summary>
    public string NameOf(IParameterSymbol parameter) =>
        SyntaxFacts.IsValidIdentifier(parameter.Name)
        && parameter.ContainingSymbol.Parameters().Count(other => other.Name == parameter.Name) == 1
            ? TypeNames.Identifier(parameter.Name)
            : types.Local($"argument{parameter.Ordinal + 1}");

    private static bool IsAboutAValue(AttributeData attribute) =>
        attribute.AttributeClass?.Name is { } name && (name.Contains("Null") || name == "StringSyntaxAttribute");

    private static string? Literal(TypedConstant argument) =>
        argument is { Kind: TypedConstantKind.Primitive, Value: string or bool or int } ? argument.ToCSharpString() : null;

    private static IEnumerable<string> Documentation(ISymbol member)
    {
        var written = Parsed(member.GetDocumentationCommentXml());
        var nodes = (written?.Element("member") ?? written?.Element("doc") ?? written)?.Elements().ToList() ?? [];
        if (nodes.Count == 0 || nodes.Any(node => node.Name == "inheritdoc"))
            nodes = member.GetDocumentationCommentId() is { } id ? [new("inheritdoc", new XAttribute("cref", id))] : [];

        // C# ends a line at each of these.
        return nodes
            .SelectMany(node => node.ToString(SaveOptions.DisableFormatting).Split('\r', '\n', '\u0085', '\u2028', '\u2029'))
            .Select(line => line.Trim())
            .Where(line => line.Length > 0);
    }

    private static XElement? Parsed(string? xml)
    {
        try
        {
            return XElement.Parse($"<all>{xml}</all>", LoadOptions.PreserveWhitespace);
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private IEnumerable<string> AttributesOf(IEnumerable<AttributeData> attributes, string target) =>
        from attribute in attributes
        where
            attribute.AttributeClass is { } type
            && Attributes.Contains(type.Name.Replace(nameof(Attribute), ""))
            && type.Namespaces().FirstOrDefault() == nameof(System)
        let arguments = attribute
            .ConstructorArguments.Select(Literal)
            .Concat(attribute.NamedArguments.Select(named => Literal(named.Value) is { } value ? $"{named.Key} = {value}" : null))
            .ToList()
        where !arguments.Contains(null) && attribute.AttributeConstructor is not null && names.Of(attribute.AttributeClass!) is not null
        select $"[{target}{names.Of(attribute.AttributeClass!)}({string.Join(", ", arguments)})]";
}
