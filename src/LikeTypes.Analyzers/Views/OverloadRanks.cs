using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>
/// Ranks a view's overloads as C# ranks the like type's. There a derived type's overload that applies wins over any of its
/// base types'. A view declares them all side by side, so it says the same with priorities.
/// </summary>
/// <param name="members">The members of the like type that the view has.</param>
internal sealed class OverloadRanks(IEnumerable<ISymbol> members)
{
    /// <summary>Local to its file, so that it clashes with no polyfill of the project's.</summary>
    public const string AttributeDeclaration = $$"""
        namespace {{Namespace}}
        {
            [global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]
            file sealed class {{Name}} : global::System.Attribute
            {
                public {{Name}}(int priority) { }
            }
        }
        """;

    private const string Namespace = "System.Runtime.CompilerServices";
    private const string Name = "OverloadResolutionPriorityAttribute";

    private readonly ILookup<string, ISymbol> _roots = members.Select(RootOf).ToLookup(member => member.Name);

    public static bool FrameworkHasAttribute(Compilation compilation) =>
        compilation.ObjectType.ContainingAssembly.GetTypeByMetadataName($"{Namespace}.{Name}")
            is { DeclaredAccessibility: Accessibility.Public };

    /// <summary>An override stands where the member was first declared, and has that declaration's priority.</summary>
    public static ISymbol RootOf(ISymbol member) => member.SelfAndOverridden().Last();

    /// <summary>The line that gives a member a priority, if it needs one.</summary>
    public static string Attribute(int priority) =>
        priority == 0 ? "" : FormattableString.Invariant($"[global::{Namespace}.{Name}({priority})]\n");

    /// <summary>The priority that a member's own attribute gives it.</summary>
    public static int DeclaredBy(ISymbol member) =>
        member.GetAttributes().FirstOrDefault(IsPriority)?.ConstructorArguments is [{ Value: int priority }] ? priority : 0;

    /// <summary>A last parameter that makes a method lose a tie, as C# prefers the overload that needs no default.</summary>
    public static string TieBreaker(string name) => $"global::System.ValueTuple {name} = default";

    /// <summary>
    /// Whether a generic method can tie with a non-generic overload. C# prefers the non-generic one, but in the view of a generic type
    /// every method counts as generic.
    /// </summary>
    public bool MayTieWithPlainMethod(ISymbol member)
    {
        if (member is not IMethodSymbol { Arity: > 0, Parameters: [.., { IsParams: false }] } generic)
            return false;
        var methods = _roots[member.Name].OfType<IMethodSymbol>();
        return methods.Any(other => other.Arity == 0 && other.Parameters.Length == generic.Parameters.Length);
    }

    /// <summary>
    /// Whether a derived class's overload may take arguments of just this member's types. A call then reaches the member only by
    /// naming or omitting an argument, and the runtime binder, which gets every argument by position, would choose the other.
    /// </summary>
    public bool MayBeShadowed(ISymbol member, Conversions conversions)
    {
        var owner = RootOf(member).ContainingType;
        var derived = _roots[member.Name].Where(other => MemberLookup.Hides(other.ContainingType, owner)).ToList();
        if (owner.TypeKind != TypeKind.Class || derived.Count == 0)
            return false;

        var arguments = member.Parameters().Select(parameter => Operand.Of(parameter.Type) with { RefKind = parameter.RefKind });
        var applicability = new Applicability(conversions, [], [.. arguments]);
        return derived.Any(other => applicability.Of(new(other, other)) is Bound);
    }

    /// <summary>Zero for the overloads that come first, and one less for each rank behind them.</summary>
    public int Of(ISymbol member)
    {
        var namesakes = _roots[member.Name];
        var owners = namesakes.Select(other => other.ContainingType).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default).ToList();

        // A type with fewer of the other owners below it comes first. Within one type, the declared priority decides.
        (int Nearness, int Priority) Rank(ISymbol root) =>
            (-owners.Count(owner => MemberLookup.Hides(owner, root.ContainingType)), DeclaredBy(root));

        var own = Rank(RootOf(member));
        return -namesakes.Select(Rank).Distinct().Count(other => other.CompareTo(own) > 0);
    }

    // A project's own polyfill may be local to a file too, which changes its name in metadata.
    private static bool IsPriority(AttributeData attribute) => attribute.AttributeClass?.ToDisplayString() == $"{Namespace}.{Name}";
}
