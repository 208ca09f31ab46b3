using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>Spells the signatures of a view, in which type parameters are declared anew under names that clash with nothing.</summary>
internal sealed class OpenTypeNames(IEnumerable<string> taken)
{
    private static readonly SymbolDisplayFormat Plain = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.ExpandValueTuple
    );
    private static readonly SymbolDisplayFormat Annotated = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    private readonly HashSet<string> _taken = [.. taken];
    private readonly Dictionary<ISymbol, string> _names = new(SymbolEqualityComparer.Default);

    /// <summary>Equal for two members that C# does not let one type declare together.</summary>
    public static string SignatureKey(ISymbol member) =>
        $"{(member as IMethodSymbol)?.Arity} "
        + string.Join(
            ", ",
            member.Parameters().Select(parameter => (parameter.RefKind == RefKind.None ? "" : "ref ") + Key(parameter.Type))
        );

    public static string Key(ITypeSymbol type) =>
        Spell(type, Plain, parameter => parameter.DeclaringMethod is null ? parameter.Name : $"#{parameter.Ordinal}");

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
    public string Declared(ITypeSymbol type) => Spell(type, Annotated, NameOf);

    /// <summary>The type as it is at run time.</summary>
    public string Erased(ITypeSymbol type) => Spell(type, Plain, NameOf);

    public string List(IEnumerable<ITypeSymbol> parameters) => parameters.Any() ? $"<{string.Join(", ", parameters.Select(Erased))}>" : "";

    public string Constraints(IEnumerable<ITypeParameterSymbol> parameters) =>
        string.Concat(
            parameters.Select(parameter =>
            {
                var kind =
                    parameter.HasUnmanagedTypeConstraint ? "unmanaged"
                    : parameter.HasValueTypeConstraint ? "struct"
                    : parameter.HasReferenceTypeConstraint
                        ? (parameter.ReferenceTypeConstraintNullableAnnotation == NullableAnnotation.Annotated ? "class?" : "class")
                    : parameter.HasNotNullConstraint ? "notnull"
                    : null;
                List<string?> all =
                [
                    kind,
                    .. parameter.ConstraintTypes.OrderBy(type => type.TypeKind != TypeKind.Class).Select(Declared),
                    parameter.HasConstructorConstraint ? "new()" : null,
                ];
                return all.Any(constraint => constraint is not null)
                    ? $" where {NameOf(parameter)} : {string.Join(", ", all.OfType<string>())}"
                    : "";
            })
        );

    private static string Spell(ITypeSymbol type, SymbolDisplayFormat format, Func<ITypeParameterSymbol, string> nameOf) =>
        string.Concat(
            type.ToDisplayParts(format)
                .Select(part =>
                    part.Symbol is ITypeParameterSymbol parameter ? nameOf(parameter)
                    : part.Symbol is IDynamicTypeSymbol && format == Plain ? "object"
                    : part.Kind == SymbolDisplayPartKind.Keyword || part.Symbol is null ? part.ToString()
                    : TypeNames.Identifier(part.ToString().TrimStart('@'))
                )
        );

    private string NameOf(ITypeParameterSymbol parameter) => _names[parameter];
}
