namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>The attributes that tell the trimmer what reflection needs. It would not find them on a copy or an accessor.</summary>
internal static class TrimmerNotes
{
    private static readonly string[] Names =
    [
        "DynamicallyAccessedMembersAttribute",
        "DynamicDependencyAttribute",
        "RequiresAssemblyFilesAttribute",
        "RequiresDynamicCodeAttribute",
        "RequiresUnreferencedCodeAttribute",
        "UnconditionalSuppressMessageAttribute",
    ];

    /// <summary>Whether a member, a part of its signature or a type around it has one.</summary>
    public static bool AreOn(ISymbol? member)
    {
        if (member is null)
            return false;
        if (AreAmong(member.GetAttributes()) || AreOn(member.ContainingType))
            return true;
        if (member is not IMethodSymbol method)
            return false;

        return AreAmong(method.GetReturnTypeAttributes())
            || method.Parameters.Any(parameter => AreAmong(parameter.GetAttributes()))
            || AreOn(method.AssociatedSymbol);
    }

    private static bool AreAmong(ImmutableArray<AttributeData> attributes) =>
        attributes.Any(attribute => Names.Contains(attribute.AttributeClass?.Name));
}
