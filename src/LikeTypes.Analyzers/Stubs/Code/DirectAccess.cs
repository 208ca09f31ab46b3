using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Code;

/// <summary>
/// Writes plain C# for a member. Every type is spelled out, so that the compiler has no choice left in which it could
/// differ from the runtime binder. Each method returns null where such C# cannot be written.
/// </summary>
internal sealed class DirectAccess(Conversions conversions, TypeNames names)
{
    private readonly Dictionary<ISymbol, bool> _hasRival = new(SymbolEqualityComparer.Default);
    private bool? _canUnbox;

    private bool CanUnbox => _canUnbox ??= UnsafeClass?.GetMembers("Unbox").Any(names.CanUse) == true;

    private INamedTypeSymbol? UnsafeClass => conversions.Compilation.GetTypeByMetadataName("System.Runtime.CompilerServices.Unsafe");

    /// <summary>Whether C# ranks the member by [OverloadResolutionPriority], which the runtime binder does not know.</summary>
    public static bool HasPriority(ISymbol member) =>
        member.HasAttribute("System.Runtime.CompilerServices", "OverloadResolutionPriorityAttribute");

    public Fragment? Call(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments)
    {
        if (!CanName(method) || !MeetsCSharpConstraints(method) || Callee(method, receiver) is not { } callee)
            return null;
        return $"{callee}({Argument.List(arguments)})";
    }

    /// <summary>A field, a property, an indexer's element or an event, to be used through one accessor.</summary>
    public Fragment? Place(ISymbol member, IMethodSymbol? accessor, Receiver receiver, IReadOnlyList<Argument> indexes, bool mayMutate)
    {
        var canUse = CanName(member) && (member.ContainingType.IsAnonymousType || names.CanUse(accessor ?? member));
        if (!canUse || Instance(receiver, member.ContainingType, mayMutate) is not { } owner)
            return null;
        if (member is IPropertySymbol { IsIndexer: true })
            return $"{owner}[{Argument.List(indexes)}]";
        return $"{owner}.{TypeNames.Identifier(member.Name)}";
    }

    /// <summary>The receiver as the type that declares a member.</summary>
    public Fragment? Instance(Receiver receiver, INamedTypeSymbol owner, bool mayMutate)
    {
        if (names.Of(owner) is not { } type)
            return names.Example(owner) is { } example ? Fragment.Of($"Hidden.As({receiver.Variable}, () => {example})") : null;
        if (conversions.Same(receiver.Declared, owner))
            return receiver.Variable;

        // The binder mutates a struct inside its box. A cast copies the struct, so the mutation would be lost.
        var needsBox = mayMutate && owner is { IsValueType: true, IsReadOnly: false, SpecialType: SpecialType.None };
        if (!needsBox)
            return $"(({type}){receiver.Variable})";
        return CanUnbox ? Fragment.Of($"Unsafe.Unbox<{type}>({receiver.Variable})") : null;
    }

    /// <summary>Whether two members of a generic type have the same parameters once its arguments are filled in.</summary>
    public bool HasTwin(ISymbol member) => Namesakes(member).Any(other => AreTwins(member, other));

    /// <summary>
    /// Whether C# might not choose this member even for arguments of exactly its types: an overload has a priority, or the same
    /// parameters.
    /// </summary>
    public bool HasRivalInCSharp(ISymbol member)
    {
        if (_hasRival.TryGetValue(member, out var known))
            return known;

        var hasPriority = HasPriority(member);
        return _hasRival[member] = Namesakes(member).Any(other => hasPriority || HasPriority(other) || AreTwins(member, other));
    }

    private static IEnumerable<ISymbol> Namesakes(ISymbol member)
    {
        bool IsItself(ISymbol other) => SymbolEqualityComparer.Default.Equals(other.OriginalDefinition, member.OriginalDefinition);
        return member.ContainingType.GetMembers(member.Name).Where(other => other.Kind == member.Kind && !IsItself(other));
    }

    private static bool HasRequiredMembers(ITypeSymbol type) =>
        type.SelfAndBaseTypes()
            .SelectMany(super => super.GetMembers())
            .Any(member => member is IFieldSymbol { IsRequired: true } or IPropertySymbol { IsRequired: true });

    // Only C# enforces these constraints, not the runtime, so the binder can make calls that generated C# cannot.
    private static bool MeetsCSharpConstraints(IMethodSymbol method)
    {
        static bool Meets(ITypeParameterSymbol parameter, ITypeSymbol argument) =>
            TypeNames.CanBeTypeArgument(argument)
            && (!parameter.HasUnmanagedTypeConstraint || argument.IsUnmanagedType)
            && !(parameter.HasConstructorConstraint && HasRequiredMembers(argument));

        return method.Arity == 0 || method.TypeParameters.Zip(method.TypeArguments, Meets).All(isMet => isMet);
    }

    /// <summary>What stands before the arguments of a call.</summary>
    private Fragment? Callee(IMethodSymbol method, Receiver? receiver)
    {
        var type = names.Of(method.ContainingType) is { } name ? Fragment.Of(name) : null;
        if (method.MethodKind == MethodKind.Constructor)
            return type is null || HasRequiredMembers(method.ContainingType) ? null : Fragment.Of($"new {type}");
        if (method.MethodKind is not (MethodKind.Ordinary or MethodKind.DelegateInvoke))
            return null;

        var owner = method.IsStatic ? type : Instance(receiver!, method.ContainingType, mayMutate: !method.IsReadOnly);
        if (owner is null || names.Of(method.TypeArguments) is not { } typeArguments)
            return null;
        return $"{owner}.{TypeNames.Identifier(method.Name)}{TypeNames.ArgumentList(typeArguments)}";
    }

    private bool CanName(ISymbol member)
    {
        if (member.ContainingType.IsAnonymousType)
            return true;
        return names.CanUse(member)
            && member.Parameters().All(parameter => names.Of(parameter.Type) is not null)
            && !HasRivalInCSharp(member);
    }

    private bool AreTwins(ISymbol member, ISymbol other)
    {
        if (member is IMethodSymbol method && other is IMethodSymbol { Arity: > 0 } generic)
            return generic.Arity == method.Arity && HasSameParameters(generic.Construct([.. method.TypeArguments]), method);

        // Two members with the same parameters still differ if one is generic, or if they are conversions with different results.
        var isDistinct = member is IMethodSymbol { Arity: > 0 } or IMethodSymbol { MethodKind: MethodKind.Conversion };
        return !isDistinct && HasSameParameters(other, member);
    }

    private bool HasSameParameters(ISymbol left, ISymbol right)
    {
        bool AreSame(IParameterSymbol one, IParameterSymbol other) =>
            (one.RefKind == RefKind.None) == (other.RefKind == RefKind.None) && conversions.Same(one.Type, other.Type);

        var (ones, others) = (left.Parameters(), right.Parameters());
        return ones.Length == others.Length && ones.Zip(others, AreSame).All(isSame => isSame);
    }
}
