using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Generation;

/// <summary>The run-time types that stubs can test for.</summary>
internal sealed class ProjectTypes
{
    private readonly TypeNames _names;
    private readonly List<INamedTypeSymbol> _declared;
    private readonly Dictionary<string, List<INamedTypeSymbol>> _byMember = [];

    public ProjectTypes(Compilation compilation, TypeNames names)
    {
        _names = names;
        _declared = [.. TypesIn(compilation.Assembly.GlobalNamespace).Where(IsTestable).OrderBy(names.Of, StringComparer.Ordinal)];
        Numbers = [.. Enumerable.Range((int)SpecialType.System_Char, SpecialType.System_Double - SpecialType.System_Char + 1).Select(type => compilation.GetSpecialType((SpecialType)type))];
    }

    /// <summary>The project's own types, by name, so that the order of its files does not matter.</summary>
    public IReadOnlyList<INamedTypeSymbol> Declared => _declared;

    public ImmutableArray<ITypeSymbol> Numbers { get; }

    /// <summary>The project's types that declare or inherit a member.</summary>
    public IReadOnlyList<INamedTypeSymbol> With(string member)
    {
        if (!_byMember.TryGetValue(member, out var types))
            _byMember[member] = types = [.. _declared.Where(type => type.SelfAndSupertypes().Any(super => !super.GetMembers(member).IsEmpty))];
        return types;
    }

    /// <summary>Whether an object can have exactly this type, and leaves binding to the language.</summary>
    public bool IsTestable(ITypeSymbol type) =>
        type is { IsAbstract: false, IsStatic: false, IsRefLikeType: false, SpecialType: not SpecialType.System_Void } && !type.IsNullable() && !type.IsDynamic()
        && _names.Of(type) is not null && !type.BindsItself() && !type.IsIncomplete();

    /// <summary>Whether another generator may add members to the type, which this one cannot see.</summary>
    public static bool MayHaveUnseenMembers(ITypeSymbol type) =>
        type.SelfAndSupertypes().Any(super => super.DeclaringSyntaxReferences.Any(reference =>
            reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)));

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol scope) =>
        (scope is INamespaceSymbol space ? space.GetMembers() : scope.GetTypeMembers()).SelectMany(member => member is INamedTypeSymbol type ? TypesIn(type).Prepend(type) : TypesIn(member));
}
