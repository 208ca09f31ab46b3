using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>The names by which other assemblies give dynamic values, such as Dapper's <c>Query</c>.</summary>
/// <param name="Types">Types whose values can give one with no further name: by an index, a loop or a type argument.</param>
/// <param name="Members">Members that have dynamic, or one of those types, in their signature.</param>
internal sealed record DynamicNames(ImmutableArray<string> Types, ImmutableArray<string> Members)
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, DynamicNames> Known = new();

    public static DynamicNames ReferencedBy(Compilation compilation)
    {
        var all = compilation.SourceModule.ReferencedAssemblySymbols.Select(assembly => Known.GetValue(assembly, In)).ToList();
        return new([.. all.SelectMany(names => names.Types)], [.. all.SelectMany(names => names.Members)]);
    }

    private static DynamicNames In(IAssemblySymbol assembly)
    {
        if (!MayUseDynamic(assembly))
            return new([], []);

        var (declared, types) = (assembly.GlobalNamespace.AllTypes().ToList(), new HashSet<string>());
        bool IsDynamic(ITypeSymbol? type) => type.Contains(part => part.IsDynamic() || types.Contains(part.Name));
        bool HasDynamic(ISymbol member) =>
            member.DeclaredAccessibility != Accessibility.Private
            && (IsDynamic(member.ValueType()) || member.Parameters().Any(parameter => IsDynamic(parameter.Type)));

        for (var count = -1; count != types.Count;)
        {
            count = types.Count;
            types.UnionWith([
                .. declared
                    .Where(type =>
                        IsDynamic(type.BaseType)
                        || type.Interfaces.Any(IsDynamic)
                        || type.GetMembers().Where(Mentions.IsUsedWithoutName).Any(HasDynamic)
                    )
                    .Select(type => type.Name),
            ]);
        }

        return new(
            [.. types],
            [
                .. declared
                    .SelectMany(type => type.GetMembers())
                    .Where(HasDynamic)
                    .Select(member =>
                        member.Name == WellKnownMemberNames.InstanceConstructorName ? member.ContainingType.Name : member.Name
                    ),
            ]
        );
    }

    // A project that an IDE refers to by its source has no metadata.
    private static bool MayUseDynamic(IAssemblySymbol assembly) =>
        assembly
            .GetMetadata()
            ?.GetModules()
            .Select(module => module.GetMetadataReader())
            .Any(reader =>
                reader.TypeReferences.Any(handle =>
                    reader.StringComparer.Equals(reader.GetTypeReference(handle).Name, nameof(DynamicAttribute))
                )
            ) != false;
}
