using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>Chooses the members of a like type that its view has, and their names there.</summary>
internal sealed class ViewMembers
{
    public const string Get = "Get";
    public const string Set = "Set";
    public const string Add = "Add";
    public const string Remove = "Remove";

    // The struct and its extension methods have these already.
    private static readonly string[] Reserved = [ViewTypes.Name, ViewTypes.Underlying, ViewTypes.IsLike];
    private static readonly string[] ObjectMethods = [nameof(Equals), nameof(GetHashCode), nameof(ToString), nameof(GetType)];

    private readonly TypeNames _names;
    private readonly HashSet<string> _taken;

    public ViewMembers(TypeNames names, INamedTypeSymbol likeType)
    {
        _names = names;
        var declared = Hierarchy(likeType).SelectMany(type => type.GetMembers()).Where(IsInstanceMember);
        All = [.. declared.GroupBy(member => member.Name).SelectMany(Unhidden).Where(CanDeclare)];
        _taken = [.. All.Select(member => member.Name)];
    }

    public ImmutableArray<ISymbol> All { get; }

    /// <summary>The names that the view's members and their parameters have in the like type.</summary>
    public IEnumerable<string> Names => _taken.Concat(All.SelectMany(member => member.Parameters()).Select(parameter => parameter.Name));

    /// <summary>The type, then those whose members it inherits.</summary>
    public static IEnumerable<ITypeSymbol> Hierarchy(ITypeSymbol likeType)
    {
        var types = likeType.TypeKind == TypeKind.Interface ? likeType.SelfAndSupertypes() : likeType.SelfAndBaseTypes();
        return types.Where(type => type.SpecialType != SpecialType.System_Object);
    }

    /// <summary>Whether <see langword="dynamic"/> cannot use the member, so that only a real instance of the like type can serve.</summary>
    public static bool NeedsRealInstance(ISymbol member) =>
        member is IMethodSymbol { RefKind: not RefKind.None } or IPropertySymbol { RefKind: not RefKind.None }
        || member.Parameters().Any(parameter => parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter)
        || TypesOf(member).Any(type => type.IsRefLikeType || !TypeNames.CanBeTypeArgument(type));

    /// <summary>The types of a member's parameters, then that of its value.</summary>
    public static IEnumerable<ITypeSymbol> TypesOf(ISymbol member) =>
        member.Parameters().Select(parameter => parameter.Type).Append(member.ValueType()!);

    /// <summary>The name of a method, a property or a field in the view.</summary>
    public string NameOf(ISymbol member) =>
        Reserved.Contains(member.Name) || IsHiddenByObject(member) || ClashesWithGetterOrSetter(member)
            ? UnusedName(member.Name + "_")
            : member.Name;

    /// <summary>
    /// The name of the method that stands for a getter, a setter, an <c>add</c> or a <c>remove</c>, such as <c>GetItem</c>.
    /// </summary>
    public string NameOf(ISymbol member, string verb) =>
        UnusedName(verb + (member is IPropertySymbol { IsIndexer: true } ? "Item" : member.Name));

    /// <summary>The getter or the setter that a view can call, if the property has one.</summary>
    public IMethodSymbol? Accessor(IPropertySymbol property, bool isSetter) =>
        property.InheritedAccessor(isSetter) is { IsInitOnly: false } accessor && _names.CanUse(accessor) ? accessor : null;

    // A derived type's member hides those with its signature; one that cannot be overloaded hides all with its name.
    private static IEnumerable<ISymbol> Unhidden(IEnumerable<ISymbol> sameName)
    {
        static bool CanBeOverloaded(ISymbol member) => member is IMethodSymbol or IPropertySymbol { IsIndexer: true };

        if (!CanBeOverloaded(sameName.First()))
            return sameName.Take(1);
        return sameName.Where(CanBeOverloaded).GroupBy(OpenTypeNames.SignatureKey).Select(same => same.First());
    }

    /// <summary>Whether a use of the name would find the struct's own member, which C# prefers to an extension.</summary>
    private static bool IsHiddenByObject(ISymbol member) =>
        member is IMethodSymbol method ? method is { Name: nameof(Equals), Parameters.Length: 1 } : ObjectMethods.Contains(member.Name);

    /// <summary>Whether a method has the signature of a method of <c>object</c>, which <c>Like&lt;T&gt;</c> has already.</summary>
    private static bool IsMethodOfObject(IMethodSymbol method)
    {
        if (method.Arity > 0 || !ObjectMethods.Contains(method.Name))
            return false;
        return method.Name == nameof(Equals) ? method.Parameters is [var only] && only.Type.IsObjectOrDynamic() : method.Parameters.IsEmpty;
    }

    private static bool IsCallableByName(IMethodSymbol method)
    {
        var lacksBody = method is { IsPartialDefinition: true, PartialImplementationPart: null };
        var isPlain = method is { MethodKind: MethodKind.Ordinary or MethodKind.DelegateInvoke, IsVararg: false };
        return isPlain && method.CanBeReferencedByName && !lacksBody;
    }

    private static bool CanDeclareParameter(IParameterSymbol parameter)
    {
        // An interpolated string handler with this attribute may take the real receiver, which a view's method cannot pass.
        var takesReceiver = parameter.HasAttribute("System.Runtime.CompilerServices", "InterpolatedStringHandlerArgumentAttribute");
        return !takesReceiver && parameter.Type.SpecialType != SpecialType.System_Void;
    }

    /// <summary>
    /// Whether the member cannot be used through a cast. A cast copies the struct, so a mutation would be lost, and a returned reference
    /// would point into the copy.
    /// </summary>
    private static bool BreaksThroughCast(ISymbol member) =>
        member.ContainingType is { IsValueType: true, IsReadOnly: false }
        || member.HasAttribute("System.Diagnostics.CodeAnalysis", "UnscopedRefAttribute");

    /// <summary>An extension property <c>Size</c> is compiled to methods named <c>get_Size</c> and <c>set_Size</c>.</summary>
    private bool ClashesWithGetterOrSetter(ISymbol member)
    {
        var name = member.Name;
        var hasPrefix = name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal);
        return member is IMethodSymbol && hasPrefix && _taken.Contains(name.Substring("get_".Length));
    }

    private string UnusedName(string name) => _taken.Contains(name) ? UnusedName(name + "_") : name;

    private bool IsInstanceMember(ISymbol member)
    {
        if (member.IsStatic || !_names.CanUse(member))
            return false;
        return member switch
        {
            IMethodSymbol method => IsCallableByName(method) && !IsMethodOfObject(method),
            IPropertySymbol { ExplicitInterfaceImplementations.IsEmpty: false } => false,
            IPropertySymbol property => property.IsIndexer || property is { CanBeReferencedByName: true, Parameters.IsEmpty: true },
            IFieldSymbol => member is { CanBeReferencedByName: true, Name: not WellKnownMemberNames.EnumBackingFieldName },
            _ => member is IEventSymbol { CanBeReferencedByName: true },
        };
    }

    private bool CanDeclare(ISymbol member)
    {
        if (!TypesOf(member).All(type => _names.CanSpell(type) && !type.IsStatic) || !member.Parameters().All(CanDeclareParameter))
            return false;
        if (NeedsRealInstance(member) && BreaksThroughCast(member))
            return false;
        return member is IMethodSymbol method
            ? method.TypeParameters.All(_names.CanDeclare)
            : member.ValueType()!.SpecialType != SpecialType.System_Void;
    }
}
