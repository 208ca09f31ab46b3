using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Views;

/// <summary>Shows a trimmer the members that <c>IsLike&lt;T&gt;()</c> looks for by reflection: those of T, and of each class in sight that has all their names.</summary>
internal static class KeptMembers
{
    /// <summary>The like types that the project asks about and, where the program may be trimmed, those that its libraries may.</summary>
    public static HashSet<INamedTypeSymbol> Asked(Compilation compilation, bool usesRuntimeBinder, CancellationToken cancellationToken) =>
        compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp9 }
            ? new ViewedTypes(compilation, cancellationToken)
                .Add(ViewTypes.IsLike, usesRuntimeBinder ? [] : LibraryViews.In(compilation))
                .Definitions
            : [];

    /// <summary>The name of a method that names them and runs nothing; null if none is needed.</summary>
    public static string? Declare(Planning planning)
    {
        if (
            !planning.Names.CanUse(
                planning.Compilation.ObjectType.ContainingAssembly.GetTypeByMetadataName(
                    "System.Runtime.CompilerServices.ModuleInitializerAttribute"
                )
            )
        )
            return null;

        var lookUps = Asked(planning.Compilation, planning.Binder == BinderAccess.Always, planning.CancellationToken)
            .SelectMany(likeType =>
            {
                var names = likeType
                    .SelfAndSupertypes()
                    .Where(type => type.SpecialType != SpecialType.System_Object && type.TypeKind == likeType.TypeKind)
                    .SelectMany(type => type.GetMembers())
                    .Where(member => IsPublicInstance(member) && !member.IsOverride)
                    .Select(member => member.Name)
                    .Distinct()
                    .ToList();
                var classes = names.Count == 0 ? [] : planning.Catalog.All.Where(type => names.All(name => Guesses.Has(type, name)));
                return classes
                    .SelectMany(type => type.SelfAndBaseTypes())
                    .Concat(likeType.SelfAndSupertypes())
                    .OfType<INamedTypeSymbol>()
                    .SelectMany(type =>
                        names
                            .SelectMany(name => type.GetMembers(name))
                            .Where(IsPublicInstance)
                            .Select(member => LookUp(planning, type, member))
                    );
            })
            .OfType<Fragment>()
            .Distinct()
            .OrderBy(code => code.Text, StringComparer.Ordinal)
            .ToList();

        return lookUps.Count == 0
            ? null
            : planning
                .Declarations.Add(
                    new Snippet(
                        "KeepMembers",
                        $"[ModuleInitializer]\ninternal static void ",
                        $"() => GC.KeepAlive(new Func<object>(() => new object[]\n{{\n{Fragment.Join("", lookUps.Select(code => Fragment.Of($"    {code},\n")))}}}));"
                    )
                )
                .Text;
    }

    private static bool IsPublicInstance(ISymbol member) =>
        member
            is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
                and (
                    IMethodSymbol { MethodKind: MethodKind.Ordinary, CanBeReferencedByName: true }
                    or IPropertySymbol
                    or IFieldSymbol
                    or IEventSymbol
                );

    // Naming a member that the trimmer warns of would bring its warning.
    private static Fragment? LookUp(Planning planning, INamedTypeSymbol type, ISymbol member) =>
        type.IsAnonymousType ? planning.Handles.Of(type)
        : planning.Handles.Definition(type) is { } owner && !type.GetMembers(member.Name).Any(IsWarnedOf)
            ? Fragment.Of($"{owner}.Get{member.Kind.ToString()}({Literals.Of(member.MetadataName)}, HiddenMember.Declared)")
        : null;

    private static bool IsWarnedOf(ISymbol member) =>
        member
            .GetAttributes()
            .Concat(member.Parameters().SelectMany(parameter => parameter.GetAttributes()))
            .Any(attribute =>
                attribute.AttributeClass?.Name
                    is "RequiresUnreferencedCodeAttribute"
                        or "RequiresDynamicCodeAttribute"
                        or "DynamicallyAccessedMembersAttribute"
            );
}
