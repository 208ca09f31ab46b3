using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Notes the places that a serializer or reflection may fill. Code in sight may store in them too, and would then be
/// taken for all that they can hold.
/// </summary>
internal sealed class ReflectionFlow(TypeCatalog catalog, TypeArgumentFlow typeArguments, ObjectFlow objects, MemberFlow members)
{
    private readonly HashSet<ITypeSymbol> _filled = new(SymbolEqualityComparer.Default);

    public void Visit(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (catalog.IsOwn(method))
            return;

        if (method.ContainingType.Is("System", "Type") && method.Name is "GetMethod" or "GetProperty" or "GetField")
            LookUp(call);
        foreach (var type in MadeBy(call))
            typeArguments.Close(type, Fill);
    }

    /// <summary>Notes that the members which code in sight only ever sets to null get their values from elsewhere.</summary>
    public void DoubtMembersThatStayNull()
    {
        foreach (var (member, slot) in members.NeededSlots().Where(entry => catalog.IsOwn(entry.Symbol) && IsWritable(entry.Symbol)))
        {
            if (
                member.DeclaredAccessibility != Accessibility.Private
                && slot.Arrivals.All(arrival => arrival.Kind is ArrivalKind.Null or ArrivalKind.Nothing)
            )
                slot.Add(Arrival.Unseen);
        }
    }

    /// <summary>The types of which another assembly's method may make objects from data.</summary>
    private static IEnumerable<ITypeSymbol> MadeBy(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (
            method.Name.Contains("Deserialize")
            || method.Name.StartsWith("Populate", StringComparison.Ordinal)
            || method.Name == "ToObject"
        )
        {
            var named = call.Arguments.Select(argument => NamedOrOwnType(argument.Value.WithoutImplicitConversions()));
            return method.TypeArguments.Concat(named.OfType<ITypeSymbol>());
        }

        var readsData = !method.Parameters.IsEmpty && !IsCast(method) && method.OriginalDefinition.ReturnType.ContainsTypeParameters();
        return readsData && MemberFlow.MakesUpItsResult(method) ? method.TypeArguments : [];
    }

    // These give objects that were made elsewhere, by their constructors.
    private static bool IsCast(IMethodSymbol method) =>
        method.Name is "Cast" or "OfType" || method.Name.EndsWith("Service", StringComparison.Ordinal);

    private static ITypeSymbol? NamedOrOwnType(IOperation value) =>
        value switch
        {
            ITypeOfOperation named => named.TypeOperand,
            IInvocationOperation { TargetMethod.Name: nameof(GetType), Instance: { } instance } => instance
                .WithoutImplicitConversions()
                .Type,
            _ => value.Type,
        };

    private static bool IsWritable(ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: false, IsConst: false } or IPropertySymbol { SetMethod: not null };

    /// <summary>A member that is looked up by its name gets arguments, type arguments or values that are not in sight.</summary>
    private void LookUp(IInvocationOperation call)
    {
        if (
            call is not { Instance: { } instance, Arguments: [{ Value.ConstantValue.Value: string name }, ..] }
            || NamedOrOwnType(instance) is not { } owner
        )
            return;

        foreach (var member in owner.OriginalDefinition.SelfAndBaseTypes().Where(catalog.IsOwn).SelectMany(type => type.GetMembers(name)))
        {
            Doubt(IsWritable(member) ? [member] : member.Parameters());
            if (member is IMethodSymbol { Arity: > 0 } generic)
                typeArguments.Doubt(generic);
        }
    }

    private void Fill(ITypeSymbol? type)
    {
        if (type is null || TypeArgumentFlow.IsTooLarge(type) || !_filled.Add(type))
            return;
        if (TrackedTypes.IsExpando(type))
            objects.DoubtExpandoMembers();

        var data = type.SelfAndBaseTypes()
            .Where(catalog.IsOwn)
            .SelectMany(super => super.GetMembers())
            .Where(member =>
                member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public } and (IFieldSymbol or IPropertySymbol)
            )
            .ToList();
        var constructed = (type as INamedTypeSymbol)
            ?.InstanceConstructors.Where(catalog.IsOwn)
            .SelectMany(constructor => constructor.Parameters)
            ?? [];
        Doubt(data.Where(IsWritable).Concat(constructed));
        foreach (var inner in type.Parts().Concat(data.Select(member => member.ValueType())))
            Fill(inner);
    }

    private void Doubt(IEnumerable<ISymbol> places)
    {
        foreach (var place in places.Where(place => place.ValueType().HoldsObjects()))
            members.Slot(place).Add(Arrival.Unseen);
    }
}
