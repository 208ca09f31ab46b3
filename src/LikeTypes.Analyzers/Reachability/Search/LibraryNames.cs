using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>
/// The names by which a project exchanges values with one referenced assembly. A compiler server and an IDE share an assembly's
/// symbol between compilations, so the answers stay with it.
/// </summary>
internal sealed class LibraryNames
{
    private const string DynamicMark = nameof(DynamicAttribute);

    private static readonly ConditionalWeakTable<IAssemblySymbol, LibraryNames> Known = new();

    private readonly IAssemblySymbol _assembly;

    /// <summary>
    /// The names of the other assemblies' types that this one refers to; null for a project that an IDE refers to by its source.
    /// </summary>
    private readonly HashSet<string>? _typeReferences;
    private readonly ConcurrentDictionary<string, ValueNames> _namesByValueTypes = new(concurrencyLevel: 1, capacity: 1);
    private ValueNames? _takingObjects;

    private LibraryNames(IAssemblySymbol assembly)
    {
        _assembly = assembly;
        _typeReferences = assembly.GetMetadata() is { } metadata ? [.. metadata.GetModules().SelectMany(TypeReferencesOf)] : null;
    }

    /// <summary>The names by which any referenced assembly gives dynamic values, or values of some further types.</summary>
    public static ValueNames GivingDynamic(Compilation compilation, IEnumerable<string> furtherTypes)
    {
        var libraries = compilation.SourceModule.ReferencedAssemblySymbols.Select(Of).ToList();
        var types = new SortedSet<string>(furtherTypes, StringComparer.Ordinal) { DynamicMark };

        // One library may hand out another's type that has a dynamic indexer, so ask again until no type is new.
        while (true)
        {
            var names = ValueNames.Union(libraries.ConvertAll(library => library.NamesGivingValuesOf(types)));
            if (types.IsSupersetOf(names.Types))
                return names;
            types.UnionWith(names.Types);
        }
    }

    /// <summary>The names by which an object of any class can be handed to an assembly.</summary>
    public static ValueNames TakingObjects(IAssemblySymbol assembly)
    {
        var library = Of(assembly);
        return library._takingObjects ??= library.Find(type => type.IsObjectOrDynamic() || type.TypeKind == TypeKind.TypeParameter);
    }

    private static LibraryNames Of(IAssemblySymbol assembly) => Known.GetValue(assembly, static key => new(key));

    private static IEnumerable<string> TypeReferencesOf(ModuleMetadata module)
    {
        var reader = module.GetMetadataReader();
        foreach (var handle in reader.TypeReferences)
        {
            var name = reader.GetString(reader.GetTypeReference(handle).Name);
            var arity = name.IndexOf('`');
            yield return arity < 0 ? name : name.Substring(0, arity);
        }
    }

    // Reading the one table of type references spares decoding every signature of nearly every assembly.
    private ValueNames NamesGivingValuesOf(SortedSet<string> types)
    {
        var named = types.Where(name => _typeReferences?.Contains(name) != false).ToList();
        if (named.Count == 0)
            return ValueNames.None;
        return _namesByValueTypes.GetOrAdd(string.Join(" ", named), _ => Find(type => type.IsDynamic() || named.Contains(type.Name)));
    }

    private ValueNames Find(Func<ITypeSymbol, bool> isWanted)
    {
        // The compiler's closures and anonymous types have public members too, with names as common as `item` and `Id`.
        var declared = _assembly.GlobalNamespace.AllTypes().Where(CanBeUsedByOthers).ToList();
        var types = new HashSet<string>();
        Func<ITypeSymbol, bool> isFound = type => isWanted(type) || types.Contains(type.Name);

        bool IsInSignature(ISymbol member) =>
            member.DeclaredAccessibility != Accessibility.Private
            && member is not { IsOverride: true, Name: nameof(Equals) }
            && (member.ValueType().Contains(isFound) || member.Parameters().Any(parameter => parameter.Type.Contains(isFound)));

        bool GivesWithoutName(INamedTypeSymbol type) =>
            (type.BaseType is { SpecialType: not SpecialType.System_Object } && type.BaseType.Contains(isFound))
            || type.Interfaces.Any(contract => contract.Contains(isFound))
            || type.GetMembers().Where(ImplicitMembers.Includes).Any(IsInSignature);

        int countBefore;
        do
        {
            countBefore = types.Count;
            foreach (var type in declared)
            {
                if (!types.Contains(type.Name) && GivesWithoutName(type))
                    types.Add(type.Name);
            }
        } while (types.Count > countBefore);

        var members = declared.SelectMany(type => type.GetMembers()).Where(IsInSignature);
        return new([.. types], [.. members.Select(QueryFor).Distinct()]);
    }

    private static bool CanBeUsedByOthers(INamedTypeSymbol type) =>
        type.DeclaredAccessibility != Accessibility.Private && (type.CanBeReferencedByName || type.IsExtensionBlock());

    /// <summary>A use with type arguments is of another method, as Dapper's <c>Query&lt;T&gt;</c> is: it gives no dynamic rows.</summary>
    private static WordQuery QueryFor(ISymbol member) =>
        member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } => new(member.ContainingType.Name),
            IMethodSymbol { Arity: 0, ContainingType.Arity: 0 } => new(member.Name, HasNoTypeArguments),
            _ => new(member.Name),
        };

    private static bool HasNoTypeArguments(SyntaxToken name) => name.Parent is not GenericNameSyntax;
}
