namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>The members that code can use without naming them, as <c>foreach</c> uses <c>GetEnumerator</c>.</summary>
internal static class ImplicitMembers
{
    private static readonly HashSet<string> Names =
    [
        "Add",
        "AppendFormatted",
        "Current",
        "Deconstruct",
        "Dispose",
        "GetAsyncEnumerator",
        "GetAwaiter",
        "GetEnumerator",
        "GetResult",
        "Invoke",
        "Slice",
        // The clauses of a query expression.
        "Cast",
        "GroupBy",
        "GroupJoin",
        "Join",
        "OrderBy",
        "OrderByDescending",
        "Select",
        "SelectMany",
        "ThenBy",
        "ThenByDescending",
        "Where",
    ];

    public static bool Includes(string name) => Names.Contains(name);

    public static bool Includes(ISymbol member) =>
        member switch
        {
            IPropertySymbol { IsIndexer: true } => true,
            IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator or MethodKind.Conversion } => true,
            ITypeSymbol or IMethodSymbol { IsStatic: true, IsExtensionMethod: false } => false,
            _ => Includes(member.Name),
        };
}
