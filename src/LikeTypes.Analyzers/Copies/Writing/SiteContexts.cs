using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Lets the copies of all classes share their type switches. Equal switches differ only in the class whose code holds the site, so they
/// take that as a type argument. It is a struct: the JIT compiles a generic method anew for each struct, so the site stays a constant.
/// </summary>
internal static class SiteContexts
{
    public const string TypeParameters = "<TContext>";

    private static readonly Snippet Contract = new("IContext", $"internal interface ", $" {{ Type Class {{ get; }} }}");

    /// <summary>In a generic switch, the class whose code holds the site.</summary>
    public static Fragment Class { get; } = Fragment.Of("default(TContext).Class");

    /// <summary>What follows the header of a member that has <see cref="TypeParameters"/>.</summary>
    public static Fragment Constraint(Planning planning) => $" where TContext : struct, {planning.Declarations.Add(Contract)}";

    /// <summary>The struct that stands for a class.</summary>
    public static Fragment TypeArgumentFor(INamedTypeSymbol type, Planning planning)
    {
        Fragment body = $" : {planning.Declarations.Add(Contract)} {{ public Type Class => typeof({planning.Names.Of(type)}); }}";
        return planning.Declarations.Add(new Snippet("In_" + type.Name, $"internal struct ", body));
    }
}
