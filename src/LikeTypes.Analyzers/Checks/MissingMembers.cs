using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Checks;

/// <summary>Explains a member that a type lacks at run time, even if C# shows it.</summary>
internal static class MissingMembers
{
    /// <summary>The message, and the name to use instead if there is one.</summary>
    /// <remarks><paramref name="skip"/> tells the user how to turn the check off, as "cast the value to 'dynamic'" does.</remarks>
    public static (string Message, string? Suggestion) Explain(BodyModel body, ITypeSymbol declared, string name, bool isCall, string skip)
    {
        var type = declared.WithoutNullable();
        var shown = Display.Of(declared);
        if (declared.IsNullable() && !declared.GetMembers(name).IsEmpty)
        {
            var problem = $"A dynamic '{shown}' is null or a plain '{Display.Of(type)}', which has no member '{name}'";
            return ($"{problem}; compare it with null, or cast it to '{shown}'", null);
        }

        if (TupleField(type, name) is { } field)
        {
            // Past the seventh element, not even a name such as Item8 exists at run time.
            var problem = $"'{name}' is the name of a tuple element, which does not exist at run time";
            var exists = !body.Binder.Lookup.Named(type, field.Name).IsEmpty;
            return exists ? ($"{problem}; use '{field.Name}'", field.Name) : ($"{problem}; cast the value to '{shown}'", null);
        }

        if (InterfaceThatDeclares(type, name) is { } owner)
            return ($"'{shown}' has '{name}' only through '{Display.Of(owner)}'; cast the value to '{Display.Of(owner)}'", null);

        var usable = body.Binder.Lookup.InstanceMembers(type).Where(member => isCall ? IsCallable(member) : member is not IMethodSymbol);
        var suggestion = Suggest(name, [.. usable.Select(member => member.Name)]);
        var remedy = suggestion is null ? Remedy(type, skip) : $"did you mean '{suggestion}'?";
        return ($"'{shown}' has no member '{name}'; {remedy}", suggestion);
    }

    /// <summary>The field, such as Item1, behind the name of a tuple's element.</summary>
    private static IFieldSymbol? TupleField(ITypeSymbol type, string name) =>
        type is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.FirstOrDefault(element => element.Name == name)?.CorrespondingTupleField
            : null;

    private static INamedTypeSymbol? InterfaceThatDeclares(ITypeSymbol type, string name) =>
        type.TypeKind is TypeKind.Interface or TypeKind.Array
            ? null
            : type.AllInterfaces.FirstOrDefault(contract => contract.GetMembers(name).Any(member => !member.IsStatic));

    private static bool IsCallable(ISymbol member) =>
        member is IMethodSymbol || member.ValueType()?.TypeKind is TypeKind.Delegate or TypeKind.Dynamic;

    private static string? Suggest(string name, List<string> names)
    {
        var synonym = name switch
        {
            "Count" => "Length",
            "Length" => "Count",
            _ => null,
        };
        return NameSuggestions.Nearest(name, names) ?? names.Find(other => other == synonym);
    }

    private static string Remedy(ITypeSymbol type, string skip)
    {
        if (type.Is("System.Threading.Tasks", "Task`1") || type.Is("System.Threading.Tasks", "ValueTask`1"))
            return "await the task first";

        var isInSource = !type.DeclaringSyntaxReferences.IsEmpty;
        return isInSource ? $"declare it there, or {skip} to skip the check" : $"use a member that it has, or {skip} to skip the check";
    }
}
