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

    private bool CanUnbox =>
        _canUnbox ??=
            conversions.Compilation.GetTypeByMetadataName("System.Runtime.CompilerServices.Unsafe")?.GetMembers("Unbox").Any(names.CanUse)
            == true;

    public Fragment? Call(IMethodSymbol method, Receiver? receiver, IReadOnlyList<Argument> arguments)
    {
        if (!CanName(method) || !MeetsCSharpConstraints(method) || names.Of(method.TypeArguments) is not { } typeArguments)
            return null;

        Fragment? callee = method.MethodKind switch
        {
            MethodKind.Constructor when !HasRequiredMembers(method.ContainingType) && names.Of(method.ContainingType) is { } type =>
                $"new {type}",
            MethodKind.Ordinary
            or MethodKind.DelegateInvoke
                when (method.IsStatic ? TypeName(method.ContainingType) : Instance(receiver!, method.ContainingType, !method.IsReadOnly))
                    is { } owner =>
                $"{owner}.{TypeNames.Identifier(method.Name)}{(typeArguments.Count == 0 ? "" : $"<{string.Join(", ", typeArguments)}>")}",
            _ => null,
        };
        return callee is null ? null : Fragment.Of($"{callee}({Argument.List(arguments)})");
    }

    /// <summary>A field, a property, an indexer's element or an event, to be used through one accessor.</summary>
    public Fragment? Place(ISymbol member, IMethodSymbol? accessor, Receiver receiver, IReadOnlyList<Argument> indexes, bool mayMutate) =>
        !CanName(member)
        || !(member.ContainingType.IsAnonymousType || names.CanUse(accessor ?? member))
        || Instance(receiver, member.ContainingType, mayMutate) is not { } owner
            ? null
        : member is IPropertySymbol { IsIndexer: true } ? Fragment.Of($"{owner}[{Argument.List(indexes)}]")
        : Fragment.Of($"{owner}.{TypeNames.Identifier(member.Name)}");

    /// <summary>The receiver as the type that declares a member. The binder works on a box itself, where a cast would work on a copy.</summary>
    public Fragment? Instance(Receiver receiver, INamedTypeSymbol owner, bool mayMutate)
    {
        if (names.Of(owner) is not { } type)
            return names.Example(owner) is { } example ? Fragment.Of($"Hidden.As({receiver.Variable}, () => {example})") : null;
        if (conversions.Same(receiver.Declared, owner))
            return receiver.Variable;
        if (!owner.IsValueType || !mayMutate || owner.IsReadOnly || owner.SpecialType != SpecialType.None)
            return $"(({type}){receiver.Variable})";
        return CanUnbox ? Fragment.Of($"Unsafe.Unbox<{type}>({receiver.Variable})") : null;
    }

    /// <summary>Whether two members of a generic type have the same parameters once its arguments are filled in.</summary>
    public bool HasTwin(ISymbol member) =>
        Namesakes(member)
            .Any(other =>
                (other, member) switch
                {
                    (IMethodSymbol { Arity: > 0 } generic, IMethodSymbol method) => generic.Arity == method.Arity
                        && HasSameParameters(generic.Construct([.. method.TypeArguments]), method),
                    _ => member is not IMethodSymbol { Arity: > 0 } and not IMethodSymbol { MethodKind: MethodKind.Conversion }
                        && HasSameParameters(other, member),
                }
            );

    private static IEnumerable<ISymbol> Namesakes(ISymbol member) =>
        member
            .ContainingType.GetMembers(member.Name)
            .Where(other =>
                other.Kind == member.Kind && !SymbolEqualityComparer.Default.Equals(other.OriginalDefinition, member.OriginalDefinition)
            );

    private static bool HasPriority(ISymbol member) =>
        member.HasAttribute("System.Runtime.CompilerServices", "OverloadResolutionPriorityAttribute");

    private static bool HasRequiredMembers(ITypeSymbol type) =>
        type.SelfAndBaseTypes()
            .SelectMany(super => super.GetMembers())
            .Any(member => member is IFieldSymbol { IsRequired: true } or IPropertySymbol { IsRequired: true });

    // The runtime knows none of these rules, so the binder can make calls that C# cannot.
    private static bool MeetsCSharpConstraints(IMethodSymbol method) =>
        method
            .TypeParameters.Zip(method.TypeArguments, (parameter, argument) =>
                TypeNames.CanBeTypeArgument(argument)
                && (!parameter.HasUnmanagedTypeConstraint || argument.IsUnmanagedType)
                && !(parameter.HasConstructorConstraint && HasRequiredMembers(argument))
            )
            .All(isMet => isMet);

    private Fragment? TypeName(ITypeSymbol type) => names.Of(type) is { } name ? Fragment.Of(name) : null;

    private bool CanName(ISymbol member) =>
        member.ContainingType.IsAnonymousType
        || (
            names.CanUse(member)
            && names.Of(member.Parameters().Select(parameter => parameter.Type)) is not null
            && !HasRivalInCSharp(member)
        );

    // Even exact arguments do not pin the member if C# gives another priority, or sees two with the same parameters.
    public bool HasRivalInCSharp(ISymbol member) =>
        _hasRival.TryGetValue(member, out var known)
            ? known
            : _hasRival[member] = Namesakes(member).Any(HasPriority) || (HasPriority(member) && Namesakes(member).Any()) || HasTwin(member);

    private bool HasSameParameters(ISymbol left, ISymbol right) =>
        left.Parameters().Length == right.Parameters().Length
        && left.Parameters()
            .Zip(right.Parameters(), (one, other) =>
                (one.RefKind == RefKind.None) == (other.RefKind == RefKind.None) && conversions.Same(one.Type, other.Type)
            )
            .All(same => same);
}
