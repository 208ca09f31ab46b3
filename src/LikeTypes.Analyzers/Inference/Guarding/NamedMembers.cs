using System.Collections.Concurrent;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>Tells which members of its own class a method or a property names, without binding its code.</summary>
internal sealed class NamedMembers(TrackedTypes tracked)
{
    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<ISymbol>> _known = new(SymbolEqualityComparer.Default);

    public ImmutableArray<ISymbol> By(ISymbol member) =>
        member is IMethodSymbol { MethodKind: not MethodKind.LocalFunction } or IPropertySymbol && tracked.IsOwn(member)
            ? _known.GetOrAdd(member, Find)
            : [];

    private ImmutableArray<ISymbol> Find(ISymbol member)
    {
        var names = new HashSet<string>(
            member
                .DeclaringSyntaxReferences.SelectMany(reference => reference.GetSyntax().DescendantNodes().OfType<SimpleNameSyntax>())
                .Select(name => name.Identifier.ValueText)
        );
        var classes = member.ContainingType.SelfAndBaseTypes().Where(tracked.IsOwn).ToList();
        var captured = member
            .ContainingType.InstanceConstructors.Where(MemberFacts.IsPrimaryConstructor)
            .SelectMany(constructor => constructor.Parameters)
            .Where(parameter => names.Contains(parameter.Name));
        var members = names
            .OrderBy(name => name, StringComparer.Ordinal)
            .SelectMany(name => classes.SelectMany(type => type.GetMembers(name)));
        return [.. members.Where(named => named is not ITypeSymbol).Select(named => named.OriginalDefinition), .. captured];
    }
}
