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
    public static IEnumerable<ITypeSymbol> Hierarchy(ITypeSymbol likeType) =>
        (likeType.TypeKind == TypeKind.Interface ? likeType.SelfAndSupertypes() : likeType.SelfAndBaseTypes()).Where(type =>
            type.SpecialType != SpecialType.System_Object
        );

    /// <summary>Whether <see langword="dynamic"/> cannot run it, so that only a real instance of the like type can serve.</summary>
    public static bool NeedsRealInstance(ISymbol member) =>
        member is IMethodSymbol { RefKind: not RefKind.None } or IPropertySymbol { RefKind: not RefKind.None }
        || member.Parameters().Any(parameter => parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter)
        || TypesOf(member).Any(type => type.IsRefLikeType || !TypeNames.CanBeTypeArgument(type));

    public static IEnumerable<ITypeSymbol> TypesOf(ISymbol member) =>
        member.Parameters().Select(parameter => parameter.Type).Append(member.ValueType()!);

    /// <summary>The name of a method, a property or a field in the view.</summary>
    public string NameOf(ISymbol member) =>
        Reserved.Contains(member.Name)
        || (
            ObjectMethods.Contains(member.Name)
            && (member is not IMethodSymbol || member is IMethodSymbol { Name: nameof(Equals), Parameters.Length: 1 })
        )
        || (
            member is IMethodSymbol
            && member.Name.Length > 4
            && member.Name.Substring(0, 4) is "get_" or "set_"
            && _taken.Contains(member.Name.Substring(4))
        )
            ? Free(member.Name + "_")
            : member.Name;

    /// <summary>The name of the method that stands for one accessor.</summary>
    public string NameOf(ISymbol member, string verb) =>
        Free(verb + (member is IPropertySymbol { IsIndexer: true } ? "Item" : member.Name));

    public IMethodSymbol? Accessor(IPropertySymbol property, bool isSetter) =>
        property.InheritedAccessor(isSetter) is { IsInitOnly: false } accessor && _names.CanUse(accessor) ? accessor : null;

    // A derived type's member hides those with its signature; one that is no method hides all with its name.
    private static IEnumerable<ISymbol> Unhidden(IEnumerable<ISymbol> namesakes) =>
        namesakes.First() is IMethodSymbol or IPropertySymbol { IsIndexer: true }
            ? namesakes
                .Where(member => member is IMethodSymbol or IPropertySymbol { IsIndexer: true })
                .GroupBy(OpenTypeNames.SignatureKey)
                .Select(same => same.First())
            : namesakes.Take(1);

    private static bool IsObjects(IMethodSymbol method) =>
        method.Arity == 0
        && ObjectMethods.Contains(method.Name)
        && (method.Name == nameof(Equals) ? method.Parameters is [var only] && only.Type.IsObjectOrDynamic() : method.Parameters.IsEmpty);

    private string Free(string name) => _taken.Contains(name) ? Free(name + "_") : name;

    private bool IsInstanceMember(ISymbol member) =>
        !member.IsStatic
        && _names.CanUse(member)
        && member switch
        {
            IMethodSymbol method => method
                is { MethodKind: MethodKind.Ordinary or MethodKind.DelegateInvoke, CanBeReferencedByName: true, IsVararg: false }
                    and not { IsPartialDefinition: true, PartialImplementationPart: null }
                && !IsObjects(method),
            IPropertySymbol property => property.ExplicitInterfaceImplementations.IsEmpty
                && (property.IsIndexer || property is { CanBeReferencedByName: true, Parameters.IsEmpty: true }),
            IFieldSymbol => member is { CanBeReferencedByName: true, Name: not WellKnownMemberNames.EnumBackingFieldName },
            _ => member is IEventSymbol { CanBeReferencedByName: true },
        };

    // A struct that is not read-only would be changed in a copy, and a string handler wants the real receiver.
    private bool CanDeclare(ISymbol member) =>
        TypesOf(member).All(type => _names.CanSpell(type) && !type.IsStatic)
        && !member
            .Parameters()
            .Any(parameter =>
                parameter.Type.SpecialType == SpecialType.System_Void
                || parameter.HasAttribute("System.Runtime.CompilerServices", "InterpolatedStringHandlerArgumentAttribute")
            )
        && (
            member is IMethodSymbol method
                ? method.TypeParameters.All(_names.CanDeclare)
                : member.ValueType()!.SpecialType != SpecialType.System_Void
        )
        && !(
            NeedsRealInstance(member)
            && (
                member.ContainingType is { IsValueType: true, IsReadOnly: false }
                || member.HasAttribute("System.Diagnostics.CodeAnalysis", "UnscopedRefAttribute")
            )
        );
}
