namespace LikeTypes.Analyzers.Binding;

/// <summary>An object that stores its members, together with those that it starts with: a row with these columns.</summary>
/// <param name="Type">Its class, which a <see cref="SelfBinder"/> with stored members describes.</param>
/// <param name="Columns">Each member's name and declared type.</param>
internal sealed record RowType(ITypeSymbol Type, ImmutableArray<(string Name, ITypeSymbol Type)> Columns);
