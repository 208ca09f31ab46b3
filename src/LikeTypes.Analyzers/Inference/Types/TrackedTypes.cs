using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Types;

/// <summary>Decides which objects and members are worth following: those through which a dynamic value can travel.</summary>
/// <remarks>
/// It asks three questions, from the widest to the narrowest. A type <i>holds</i> if a dynamic value can be put into it, as with
/// <c>object</c> or <c>List&lt;T&gt;</c>. It <i>carries</i> if a dynamic is declared inside it, as in <c>List&lt;dynamic&gt;</c>. A
/// <i>record</i>, which need not be a C# record, is a class of the project with a field that carries, or a tuple or an anonymous type that
/// holds.
/// </remarks>
internal sealed class TrackedTypes(Compilation compilation, SelfBinders selfBinders)
{
    // How many classes may lie between a record and its dynamic member.
    private const int MaxRecordDepth = 3;

    private readonly ConcurrentDictionary<ISymbol, bool> _holds = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, bool>[] _records =
    [
        .. Enumerable.Range(0, MaxRecordDepth).Select(_ => new ConcurrentDictionary<ISymbol, bool>(SymbolEqualityComparer.Default)),
    ];

    /// <summary>The name under which an object keeps a field, an auto-property or a parameter of its primary constructor.</summary>
    public static string SlotOf(ISymbol member) =>
        member switch
        {
            IFieldSymbol { CorrespondingTupleField: { } element } => element.Name,
            IFieldSymbol { AssociatedSymbol: { } property } => SlotOf(property),
            IParameterSymbol => $"{InheritanceDepth(member)} parameter:{member.Name}",
            { ContainingType: { IsAnonymousType: true } or { IsValueType: true } } => member.Name,
            _ => $"{InheritanceDepth(member)}:{member.Name}",
        };

    public static string NameOfSlot(string slot) => slot.Substring(slot.IndexOf(':') + 1);

    /// <summary>Whether the members of the type's objects are the values that were stored by name, as an ExpandoObject's are.</summary>
    public bool StoresMembers(ITypeSymbol? type) => selfBinders.StoresMembers(type);

    /// <summary>Whether the project declares the symbol. The generated members of a view do not count.</summary>
    public bool IsInProject(ISymbol? symbol) => symbol.IsInAssemblyOf(compilation) && !symbol.IsViewMember();

    /// <summary>Whether a variable's declared type says all that can be known about its value.</summary>
    public bool IsPlain(ITypeSymbol? type) =>
        type is null || (type is { IsValueType: true, TypeKind: not TypeKind.TypeParameter } && !type.IsNullable() && !Holds(type));

    /// <summary>Whether members and elements of this type are followed.</summary>
    public bool Holds(ITypeSymbol? type)
    {
        // Built-in types are the commonest, and need no lookup.
        if (type is null or { SpecialType: >= SpecialType.System_Void and <= SpecialType.System_String })
            return false;
        if (_holds.TryGetValue(type, out var known))
            return known;

        var takesAnything = type.Contains(static part => part.SpecialType == SpecialType.System_Object || part is ITypeParameterSymbol);
        return _holds.GetOrAdd(type, takesAnything || Carries(type));
    }

    /// <summary>Whether a dynamic value is declared somewhere inside it.</summary>
    public bool Carries(ITypeSymbol? type) => Carries(type, depth: 0);

    /// <summary>Whether objects of this type have their members followed one by one.</summary>
    public bool IsRecord(ITypeSymbol type)
    {
        // A longer tuple keeps its rest in a nested one.
        var isShortTuple = type is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: < 8 };
        var isAnonymous = type is { IsAnonymousType: true, TypeKind: TypeKind.Class };
        return isShortTuple || isAnonymous ? Holds(type) : IsRecord(type, depth: 0);
    }

    // Part of a slot's name, because a subclass can hide a member with another of the same name.
    private static int InheritanceDepth(ISymbol member) => member.ContainingType.SelfAndBaseTypes().Count();

    private bool Carries(ITypeSymbol? type, int depth) =>
        type.Contains(part => part.IsDynamic() || StoresMembers(part) || IsRecord(part, depth));

    private bool IsRecord(ITypeSymbol type, int depth)
    {
        if (depth == MaxRecordDepth || type is not { TypeKind: TypeKind.Class, IsAnonymousType: false } || !IsInProject(type))
            return false;
        if (_records[depth].TryGetValue(type, out var known))
            return known;

        var storesDynamic = StoredTypes(type).Any(stored => Carries(stored, depth + 1));
        return _records[depth].GetOrAdd(type, storesDynamic && !type.BindsItself());
    }

    /// <summary>The types of an object's fields, and of the parameters of its primary constructors.</summary>
    private IEnumerable<ITypeSymbol> StoredTypes(ITypeSymbol type)
    {
        foreach (var member in type.SelfAndBaseTypes().Where(IsInProject).SelectMany(super => super.GetMembers()))
        {
            if (member is IFieldSymbol { IsStatic: false } field)
                yield return field.Type;
            if (member is not IMethodSymbol { Parameters.IsEmpty: false } constructor || !constructor.IsPrimaryConstructor())
                continue;
            foreach (var parameter in constructor.Parameters)
                yield return parameter.Type;
        }
    }
}
