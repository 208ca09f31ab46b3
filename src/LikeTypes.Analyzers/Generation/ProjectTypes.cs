using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;

namespace LikeTypes.Analyzers.Generation;

/// <summary>The run-time types that stubs can test for.</summary>
internal sealed class ProjectTypes
{
    private readonly TypeNames _names;
    private readonly IAssemblySymbol _assembly;
    private readonly List<INamedTypeSymbol> _declared;
    private readonly Dictionary<string, List<INamedTypeSymbol>> _byMember = [];

    public ProjectTypes(Compilation compilation, TypeNames names)
    {
        (_names, _assembly) = (names, compilation.Assembly);
        var all = _assembly.GlobalNamespace.AllTypes().OrderBy(TypeNames.MetadataName, StringComparer.Ordinal).ToLookup(IsTestable);
        _declared = [.. all[true]];
        Untestable = [.. all[false]];
        Numbers = [.. Enumerable.Range((int)SpecialType.System_Char, SpecialType.System_Double - SpecialType.System_Char + 1).Select(type => compilation.GetSpecialType((SpecialType)type))];
    }

    /// <summary>The project's own types, by name, so that the order of its files does not matter.</summary>
    public IReadOnlyList<INamedTypeSymbol> Declared => _declared;

    /// <summary>The project's other types: generic, private, abstract.</summary>
    public ImmutableArray<INamedTypeSymbol> Untestable { get; }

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

    /// <summary>A dynamic value whose run-time type is exactly <paramref name="type"/>, which is testable.</summary>
    /// <param name="variable">The name of the value.</param>
    /// <param name="type">The type.</param>
    /// <param name="member">The member that will be used on it, if any.</param>
    public Value Exactly(string variable, ITypeSymbol type, string? member = null)
    {
        var name = _names.Of(type);
        var test = type is { IsSealed: true, TypeKind: not TypeKind.Delegate } ? $"{variable} is {name}" : $"{variable}?.GetType() == typeof({name})";
        return new(Operand.Of(type), $"({name}){variable}", type is INamedTypeSymbol named && MayFailToLoad(named, member) ? [Value.Gate(variable, named), test] : [test]);
    }

    /// <summary>Whether a class of the project needs an assembly that a program may be deployed without.</summary>
    private bool MayFailToLoad(INamedTypeSymbol type, string? member)
    {
        static bool IsFramework(string name) => name is "mscorlib" or "netstandard" or "System" || name.StartsWith("System.", StringComparison.Ordinal);
        bool IsOptional(ITypeSymbol part) => part.ContainingAssembly is { } owner && !IsOwn(part) && !IsFramework(owner.Name);
        if (type.IsGenericType || !IsOwn(type))
            return false;

        var members = type.SelfAndBaseTypes().SelectMany(super => super.GetMembers())
            .Where(other => other.Name == member || other is IFieldSymbol { Type.IsValueType: true } or IMethodSymbol { MethodKind: MethodKind.Conversion });
        return type.SelfAndSupertypes()
            .Concat(members.SelectMany(other => other.Parameters().Select(parameter => parameter.Type).Append(other.ValueType())))
            .Any(needed => needed.Contains(part => part.SelfAndSupertypes().Any(IsOptional)));
    }

    private bool IsOwn(ITypeSymbol type) => SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, _assembly);
}
