using System.Collections.Concurrent;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Finds the members of its own class that a method or a property mentions, without binding its code.</summary>
internal sealed class NamedMembers(TrackedTypes tracked)
{
    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<ISymbol>> _known = new(SymbolEqualityComparer.Default);

    /// <summary>
    /// The members, and the parameters of the primary constructor. None for anything but a method or a property
    /// of the project.
    /// </summary>
    public ImmutableArray<ISymbol> By(ISymbol member)
    {
        var hasCode = member is IMethodSymbol { MethodKind: not MethodKind.LocalFunction } or IPropertySymbol;
        return hasCode && tracked.IsInProject(member) ? _known.GetOrAdd(member, Find) : [];
    }

    private ImmutableArray<ISymbol> Find(ISymbol member)
    {
        var names = NamesIn(member);
        var classes = member.ContainingType.SelfAndBaseTypes().Where(tracked.IsInProject).ToList();
        var found = ImmutableArray.CreateBuilder<ISymbol>();
        foreach (var name in names)
        {
            foreach (var type in classes)
            {
                foreach (var named in type.GetMembers(name))
                {
                    if (named is not ITypeSymbol)
                        found.Add(named.OriginalDefinition);
                }
            }
        }

        foreach (var constructor in member.ContainingType.InstanceConstructors.Where(MemberFacts.IsPrimaryConstructor))
            found.AddRange(constructor.Parameters.Where(parameter => names.Contains(parameter.Name)));
        return found.ToImmutable();
    }

    /// <summary>The identifiers in a member's code. They are sorted, because limits later keep only the first members.</summary>
    private static SortedSet<string> NamesIn(ISymbol member)
    {
        var nodes = member.DeclaringSyntaxReferences.SelectMany(reference => reference.GetSyntax().DescendantNodes());
        return new(nodes.OfType<SimpleNameSyntax>().Select(name => name.Identifier.ValueText), StringComparer.Ordinal);
    }
}
