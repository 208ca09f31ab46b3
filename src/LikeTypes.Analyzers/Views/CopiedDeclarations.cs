using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Views;

/// <summary>Copies what a caller sees of a member apart from its types: doc comments, attributes, modifiers and defaults.</summary>
internal sealed class CopiedDeclarations(TypeNames names, OpenTypeNames types)
{
    /// <summary>The attributes that change how a use is compiled or warned of.</summary>
    private static readonly string[] CopiedAttributes =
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

    /// <summary>The lines before a member.</summary>
    /// <param name="member">The like type's member.</param>
    /// <param name="isAccessor">
    /// Whether the view has a method in place of the member's getter, setter, <c>add</c> or <c>remove</c>. A method cannot take
    /// attributes about a value, such as [MaybeNull].
    /// </param>
    public string Preamble(ISymbol member, bool isAccessor = false)
    {
        List<string> lines = [IsOblivious(member) ? "#nullable disable annotations" : "#nullable enable annotations"];
        lines.AddRange(CopiedDocumentation.LinesOf(member.OriginalDefinition).Select(line => "/// " + line));
        lines.AddRange(Copy(member.GetAttributes().Where(attribute => !isAccessor || !IsAboutAValue(attribute))));
        if (member is IMethodSymbol method)
            lines.AddRange(Copy(method.GetReturnTypeAttributes(), target: "return: "));
        return string.Join("\n", lines) + "\n";
    }

    /// <summary>The attributes for the parameter that takes a member's new value.</summary>
    public string OnStoredValue(ISymbol member)
    {
        // In metadata, a property's attribute is on its setter's parameter.
        var onSetter = (member as IPropertySymbol)?.SetMethod?.Parameters[^1].GetAttributes() ?? [];
        var byName = member.GetAttributes().Concat(onSetter).GroupBy(attribute => attribute.AttributeClass?.Name);
        return OnOneLine(byName.Where(same => same.Key is "AllowNullAttribute" or "DisallowNullAttribute").Select(same => same.First()));
    }

    /// <param name="parameters">The member's parameters.</param>
    /// <param name="areLast">Whether no parameter follows them. If one does, they can have no default and no <c>params</c>.</param>
    public IEnumerable<string> Parameters(ImmutableArray<IParameterSymbol> parameters, bool areLast)
    {
        var defaults = new CopiedDefaults(types, parameters);
        foreach (var parameter in parameters)
        {
            var optional = areLast ? defaults.Of(parameter) : CopiedDefault.None;

            // C# allows caller information only on a parameter that has a default.
            var attributes = OnOneLine(parameter.GetAttributes().Where(attribute => optional.HasValue || !IsCallerInformation(attribute)));
            var modifiers = Modifiers(parameter, isParams: parameter.IsParams && areLast);
            var declaration = $"{modifiers}{types.Declared(parameter.Type)} {NameOf(parameter)}";
            yield return attributes + optional.Attributes + declaration + optional.Initializer;
        }
    }

    /// <summary>Metadata and broken source can leave a parameter without a name of its own.</summary>
    public string NameOf(IParameterSymbol parameter)
    {
        var isUnique = parameter.ContainingSymbol.Parameters().Count(other => other.Name == parameter.Name) == 1;
        var isUsable = isUnique && SyntaxFacts.IsValidIdentifier(parameter.Name);
        return isUsable ? TypeNames.Identifier(parameter.Name) : types.Local($"argument{parameter.Ordinal + 1}");
    }

    private static string Modifiers(IParameterSymbol parameter, bool isParams)
    {
        var byReference = parameter.RefKind switch
        {
            RefKind.None => "",
            RefKind.Out => "out ",
            RefKind.In => "in ",
            RefKind.Ref => "ref ",
            _ => "ref readonly ",
        };

        // A params span is scoped by itself.
        if (isParams)
            return "params " + byReference;
        return parameter.ScopedKind == ScopedKind.ScopedValue ? "scoped " + byReference : byReference;
    }

    private static bool IsCallerInformation(AttributeData attribute) =>
        attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) == true;

    private static bool IsAboutAValue(AttributeData attribute) =>
        attribute.AttributeClass?.Name is { } name && (name.Contains("Null") || name == "StringSyntaxAttribute");

    private static bool IsCopied(INamedTypeSymbol attribute) =>
        CopiedAttributes.Contains(attribute.Name.Replace(nameof(Attribute), ""))
        && attribute.Namespaces().FirstOrDefault() == nameof(System);

    private static string? Literal(TypedConstant argument) =>
        argument is { Kind: TypedConstantKind.Primitive, Value: string or bool or int } ? argument.ToCSharpString() : null;

    /// <summary>Whether the member was declared without nullable annotations. Its copy must not gain any.</summary>
    private static bool IsOblivious(ISymbol member)
    {
        static bool IsAnnotated(ITypeSymbol type) => type is { IsValueType: false, NullableAnnotation: NullableAnnotation.Annotated };

        var signature = ViewMembers.TypesOf(member).ToList();
        if (!signature.Any(type => type is { IsValueType: false, NullableAnnotation: NullableAnnotation.None }))
            return false;

        var parameters = (member as IMethodSymbol)?.TypeParameters ?? [];
        signature.AddRange(parameters.SelectMany(parameter => parameter.ConstraintTypes));
        return !signature.Any(type => type.Contains(IsAnnotated))
            && !parameters.Any(parameter => parameter.ReferenceTypeConstraintNullableAnnotation == NullableAnnotation.Annotated);
    }

    private string OnOneLine(IEnumerable<AttributeData> attributes) => string.Concat(Copy(attributes).Select(attribute => attribute + " "));

    /// <summary>Those of the attributes that are copied, and whose class and arguments generated code can write.</summary>
    private IEnumerable<string> Copy(IEnumerable<AttributeData> attributes, string target = "")
    {
        foreach (var attribute in attributes)
        {
            if (attribute is not { AttributeClass: { } type, AttributeConstructor: not null } || !IsCopied(type))
                continue;

            var arguments = attribute.ConstructorArguments.Select(Literal).ToList();
            foreach (var named in attribute.NamedArguments)
                arguments.Add(Literal(named.Value) is { } value ? $"{named.Key} = {value}" : null);
            if (!arguments.Contains(null) && names.Of(type) is { } name)
                yield return $"[{target}{name}({string.Join(", ", arguments)})]";
        }
    }
}
