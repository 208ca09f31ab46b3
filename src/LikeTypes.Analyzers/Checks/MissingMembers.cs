using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Explains a member that a type lacks at run time, even if C# shows it.</summary>
internal static class MissingMembers
{
    /// <summary>The message, and the name to use instead if there is one.</summary>
    public static (string Message, string? Suggestion) Explain(BodyModel body, ITypeSymbol declared, string name, bool isCall, string skip)
    {
        var (type, shown) = (declared.WithoutNullable(), Display.Of(declared));
        if (declared.IsNullable() && !declared.GetMembers(name).IsEmpty)
            return (
                $"A dynamic '{shown}' is null or a plain '{Display.Of(type)}', which has no member '{name}'; compare it with null, or cast it to '{shown}'",
                null
            );

        if (
            type is INamedTypeSymbol { IsTupleType: true } tuple
            && tuple.TupleElements.FirstOrDefault(element => element.Name == name)?.CorrespondingTupleField is { } stored
        )
        {
            var problem = $"'{name}' is the name of a tuple element, which does not exist at run time";
            return body.Members.Lookup.Named(type, stored.Name).IsEmpty
                ? ($"{problem}; cast the value to '{shown}'", null)
                : ($"{problem}; use '{stored.Name}'", stored.Name);
        }

        if (
            type.TypeKind is not (TypeKind.Interface or TypeKind.Array)
            && type.AllInterfaces.FirstOrDefault(contract => contract.GetMembers(name).Any(member => !member.IsStatic)) is { } owner
        )
            return ($"'{shown}' has '{name}' only through '{Display.Of(owner)}'; cast the value to '{Display.Of(owner)}'", null);

        var usable = body
            .Members.Lookup.InstanceMembers(type)
            .Where(member =>
                isCall
                    ? member is IMethodSymbol || member.ValueType()?.TypeKind is TypeKind.Delegate or TypeKind.Dynamic
                    : member is not IMethodSymbol
            );
        List<string> names = [.. usable.Select(member => member.Name)];
        var synonym = name switch
        {
            "Count" => "Length",
            "Length" => "Count",
            _ => null,
        };
        return (NameSuggestions.Nearest(name, names) ?? names.FirstOrDefault(other => other == synonym)) is { } nearest
            ? ($"'{shown}' has no member '{name}'; did you mean '{nearest}'?", nearest)
            : ($"'{shown}' has no member '{name}'; {Remedy(type, skip)}", null);
    }

    private static string Remedy(ITypeSymbol type, string skip) =>
        type.Is("System.Threading.Tasks", "Task`1") || type.Is("System.Threading.Tasks", "ValueTask`1") ? "await the task first"
        : type.DeclaringSyntaxReferences.IsEmpty ? $"use a member that it has, or {skip} to skip the check"
        : $"declare it there, or {skip} to skip the check";
}
