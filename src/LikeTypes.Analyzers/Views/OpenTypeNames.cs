using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>Spells the signatures of a view, in which type parameters are declared anew under names that clash with nothing.</summary>
internal sealed class OpenTypeNames(IEnumerable<string> taken)
{
    private static readonly SymbolDisplayFormat ErasedFormat = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.ExpandValueTuple
    );
    private static readonly SymbolDisplayFormat AnnotatedFormat = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    private readonly HashSet<string> _taken = [.. taken];
    private readonly Dictionary<ISymbol, string> _names = new(SymbolEqualityComparer.Default);

    /// <summary>Equal for two members that C# does not let one type declare together.</summary>
    public static string SignatureKey(ISymbol member)
    {
        var parameters = member.Parameters().Select(parameter => (parameter.RefKind == RefKind.None ? "" : "ref ") + Key(parameter.Type));
        return $"{(member as IMethodSymbol)?.Arity} {string.Join(", ", parameters)}";
    }

    /// <summary>Equal for two types that are the same at run time. A method's type parameters count by their position.</summary>
    public static string Key(ITypeSymbol type) =>
        Spell(type, ErasedFormat, parameter => parameter.DeclaringMethod is null ? parameter.Name : $"#{parameter.Ordinal}");

    /// <summary>A name that nothing in the view has yet.</summary>
    public string Reserve(string wish) => _taken.Add(wish) ? wish : Reserve(wish + "_");

    /// <summary>A name that no member, parameter or reserved name has, though other members may use it too.</summary>
    public string Local(string wish) => _taken.Contains(wish) ? Local(wish + "_") : wish;

    /// <summary>Names type parameters. Generated locals start in lower case, so these never do.</summary>
    public void Declare(IEnumerable<ITypeParameterSymbol> parameters)
    {
        var chosen = new HashSet<string>();
        foreach (var parameter in parameters)
        {
            var name = Local(parameter.Name is [>= 'A' and <= 'Z', ..] ? parameter.Name : "T" + parameter.Name);
            while (!chosen.Add(name))
                name = Local(name + "_");
            _names[parameter] = parameter.DeclaringMethod is null ? Reserve(name) : name;
        }
    }

    /// <summary>The type as the user sees it.</summary>
    public string Declared(ITypeSymbol type) => Spell(type, AnnotatedFormat, NameOf);

    /// <summary>The type as it is at run time.</summary>
    public string Erased(ITypeSymbol type) => Spell(type, ErasedFormat, NameOf);

    /// <summary>Some type parameters in angle brackets; empty if there are none.</summary>
    public string List(IEnumerable<ITypeSymbol> parameters) => parameters.Any() ? $"<{string.Join(", ", parameters.Select(Erased))}>" : "";

    /// <summary>The <c>where</c> clauses of some type parameters, each after a space.</summary>
    public string Constraints(IEnumerable<ITypeParameterSymbol> parameters) => string.Concat(parameters.Select(WhereClause));

    /// <summary>The constraint that C# wants before all others, if there is one.</summary>
    private static string? KindConstraint(ITypeParameterSymbol parameter) =>
        parameter switch
        {
            { HasUnmanagedTypeConstraint: true } => "unmanaged",
            { HasValueTypeConstraint: true } => "struct",
            { HasReferenceTypeConstraint: true, ReferenceTypeConstraintNullableAnnotation: NullableAnnotation.Annotated } => "class?",
            { HasReferenceTypeConstraint: true } => "class",
            { HasNotNullConstraint: true } => "notnull",
            _ => null,
        };

    private static string Spell(ITypeSymbol type, SymbolDisplayFormat format, Func<ITypeParameterSymbol, string> nameOf)
    {
        string SpellPart(SymbolDisplayPart part) =>
            part switch
            {
                { Symbol: ITypeParameterSymbol parameter } => nameOf(parameter),
                { Symbol: IDynamicTypeSymbol } when format == ErasedFormat => "object",
                { Symbol: null } or { Kind: SymbolDisplayPartKind.Keyword } => part.ToString(),
                _ => TypeNames.Identifier(part.ToString().TrimStart('@')),
            };

        return string.Concat(type.ToDisplayParts(format).Select(SpellPart));
    }

    private string WhereClause(ITypeParameterSymbol parameter)
    {
        var constraints = new List<string>();
        if (KindConstraint(parameter) is { } kind)
            constraints.Add(kind);
        constraints.AddRange(parameter.ConstraintTypes.OrderBy(type => type.TypeKind != TypeKind.Class).Select(Declared));
        if (parameter.HasConstructorConstraint)
            constraints.Add("new()");
        return constraints.Count == 0 ? "" : $" where {NameOf(parameter)} : {string.Join(", ", constraints)}";
    }

    private string NameOf(ITypeParameterSymbol parameter) => _names[parameter];
}
