using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Views;

/// <summary>
/// Shows a trimmer the members that <c>IsLike&lt;T&gt;()</c> looks for by reflection: those of T, and of each of the
/// project's types that has all their names.
/// </summary>
internal static class KeptMembers
{
    private const string ModuleInitializer = "System.Runtime.CompilerServices.ModuleInitializerAttribute";

    private static readonly string[] TrimmerWarnings =
    [
        "RequiresUnreferencedCodeAttribute",
        "RequiresDynamicCodeAttribute",
        "DynamicallyAccessedMembersAttribute",
    ];

    /// <summary>The like types that the project asks about and, where the program may be trimmed, those that its libraries may.</summary>
    public static HashSet<INamedTypeSymbol> Asked(Compilation compilation, bool usesRuntimeBinder, CancellationToken cancellationToken)
    {
        // A module initializer needs C# 9.
        if (compilation is not CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp9 })
            return [];
        var ofLibraries = usesRuntimeBinder ? [] : LibraryViews.In(compilation);
        return new ViewedTypes(compilation, cancellationToken).Add(ViewTypes.IsLike, ofLibraries).Definitions;
    }

    /// <summary>The name of a method that names them and runs nothing; null if none is needed.</summary>
    public static string? Declare(Planning planning)
    {
        var coreLibrary = planning.Compilation.ObjectType.ContainingAssembly;
        if (!planning.Names.CanUse(coreLibrary.GetTypeByMetadataName(ModuleInitializer)))
            return null;

        var likeTypes = Asked(planning.Compilation, planning.Binder == BinderAccess.Always, planning.CancellationToken);
        var lookUps = likeTypes.SelectMany(likeType => LookUps(planning, likeType)).Distinct().ToList();
        if (lookUps.Count == 0)
            return null;

        var lines = lookUps.OrderBy(code => code.Text, StringComparer.Ordinal).Select(code => Fragment.Of($"    {code},\n"));
        var method = new Snippet(
            "KeepMembers",
            $"[ModuleInitializer]\ninternal static void ",
            $"() => GC.KeepAlive(new Func<object>(() => new object[]\n{{\n{Fragment.Join("", lines)}}}));"
        );
        return planning.Declarations.Add(method).Text;
    }

    private static IEnumerable<Fragment> LookUps(Planning planning, INamedTypeSymbol likeType)
    {
        var names = NamesOf(likeType);
        if (names.Count == 0)
            yield break;

        var classes = planning.Catalog.All.Where(type => names.All(type.HasMember)).SelectMany(type => type.SelfAndBaseTypes());
        foreach (var type in classes.Concat(likeType.SelfAndSupertypes()).OfType<INamedTypeSymbol>())
        {
            foreach (var member in names.SelectMany(name => type.GetMembers(name)).Where(IsPublicInstance))
            {
                if (LookUp(planning, type, member) is { } code)
                    yield return code;
            }
        }
    }

    /// <summary>The names that an object needs to be like the type.</summary>
    private static List<string> NamesOf(INamedTypeSymbol likeType)
    {
        var supertypes = likeType.SelfAndSupertypes().Where(type => type.TypeKind == likeType.TypeKind);
        var members = supertypes.Where(type => type.SpecialType != SpecialType.System_Object).SelectMany(type => type.GetMembers());
        return [.. members.Where(member => IsPublicInstance(member) && !member.IsOverride).Select(member => member.Name).Distinct()];
    }

    private static bool IsPublicInstance(ISymbol member)
    {
        var isMethod = member is IMethodSymbol { MethodKind: MethodKind.Ordinary, CanBeReferencedByName: true };
        return member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
            && (isMethod || member is IPropertySymbol or IFieldSymbol or IEventSymbol);
    }

    private static Fragment? LookUp(Planning planning, INamedTypeSymbol type, ISymbol member)
    {
        if (type.IsAnonymousType)
            return planning.Handles.Of(type);

        // Naming a member that the trimmer warns of would bring its warning.
        if (planning.Handles.Definition(type) is not { } owner || type.GetMembers(member.Name).Any(IsWarnedOf))
            return null;
        return Fragment.Of($"{owner}.Get{member.Kind.ToString()}({Literals.Of(member.MetadataName)}, HiddenMember.Declared)");
    }

    private static bool IsWarnedOf(ISymbol member)
    {
        var attributes = member.GetAttributes().Concat(member.Parameters().SelectMany(parameter => parameter.GetAttributes()));
        return attributes.Any(attribute => TrimmerWarnings.Contains(attribute.AttributeClass?.Name));
    }
}
