using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>Decides which objects and members are worth following: those through which a dynamic value can travel.</summary>
internal sealed class TrackedTypes(Compilation compilation)
{
    // How many classes may lie between a record and its dynamic member.
    private const int MaxRecordDepth = 3;

    private readonly ConcurrentDictionary<ISymbol, bool> _holds = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, bool>[] _records =
    [
        .. Enumerable.Range(0, MaxRecordDepth).Select(_ => new ConcurrentDictionary<ISymbol, bool>(SymbolEqualityComparer.Default)),
    ];

    public static bool IsExpando(ITypeSymbol? type) => type.Is("System.Dynamic", "ExpandoObject");

    /// <summary>The name under which an object keeps a field, an auto-property or a parameter of its primary constructor.</summary>
    public static string SlotOf(ISymbol member) =>
        member switch
        {
            IFieldSymbol { CorrespondingTupleField: { } element } => element.Name,
            IFieldSymbol { AssociatedSymbol: { } property } => SlotOf(property),
            IParameterSymbol => $"{Depth(member)} parameter:{member.Name}",
            _ => member.ContainingType is { IsAnonymousType: true } or { IsValueType: true }
                ? member.Name
                : $"{Depth(member)}:{member.Name}",
        };

    public static string NameOfSlot(string slot) => slot.Substring(slot.IndexOf(':') + 1);

    public bool IsOwn(ISymbol? symbol) =>
        SymbolEqualityComparer.Default.Equals(symbol?.ContainingAssembly, compilation.Assembly) && !symbol.IsViewMember();

    /// <summary>Whether a variable's declared type says all that can be known about its value.</summary>
    public bool IsPlain(ITypeSymbol? type) =>
        type is null || (type is { IsValueType: true, TypeKind: not TypeKind.TypeParameter } && !type.IsNullable() && !Holds(type));

    /// <summary>Whether members and elements of this type are followed.</summary>
    public bool Holds(ITypeSymbol? type) =>
        type is not null
        && (
            _holds.TryGetValue(type, out var known)
                ? known
                : _holds[type] =
                    type.Contains(static part => part.SpecialType == SpecialType.System_Object || part.TypeKind == TypeKind.TypeParameter)
                    || Carries(type)
        );

    /// <summary>Whether a dynamic value is declared somewhere inside it.</summary>
    public bool Carries(ITypeSymbol? type) => Carries(type, depth: 0);

    /// <summary>Whether objects of this type have their members followed one by one.</summary>
    public bool IsRecord(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: < 8 } or { IsAnonymousType: true, TypeKind: TypeKind.Class }
            ? Holds(type)
            : IsRecord(type, depth: 0);

    // A subclass can hide a member with one of the same name.
    private static int Depth(ISymbol member) => member.ContainingType.SelfAndBaseTypes().Count();

    private bool Carries(ITypeSymbol? type, int depth) =>
        type.Contains(part => part.IsDynamic() || IsExpando(part) || IsRecord(part, depth));

    private bool IsRecord(ITypeSymbol type, int depth) =>
        depth < MaxRecordDepth
        && type is { TypeKind: TypeKind.Class, IsAnonymousType: false }
        && IsOwn(type)
        && (
            _records[depth].TryGetValue(type, out var known)
                ? known
                : _records[depth][type] = StoredTypes(type).Any(stored => Carries(stored, depth + 1)) && !type.BindsItself()
        );

    private IEnumerable<ITypeSymbol> StoredTypes(ITypeSymbol type) =>
        type.SelfAndBaseTypes()
            .Where(IsOwn)
            .SelectMany(super => super.GetMembers())
            .SelectMany(member =>
                member switch
                {
                    IFieldSymbol { IsStatic: false } field => [field.Type],
                    IMethodSymbol { Parameters.IsEmpty: false } constructor when constructor.IsPrimaryConstructor() =>
                        constructor.Parameters.Select(parameter => parameter.Type),
                    _ => [],
                }
            );
}
