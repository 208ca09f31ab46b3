using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>
/// Adds unseen values to the places that a serializer or reflection may fill. Without that, the values that the
/// project's code stores there would be taken for all that they can hold.
/// </summary>
internal sealed class ReflectionFlow(TypeCatalog catalog, TypeArgumentFlow typeArguments, ObjectFlow objects, MemberFlow members)
{
    private readonly HashSet<ITypeSymbol> _filled = new(SymbolEqualityComparer.Default);

    public void Visit(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (catalog.IsInProject(method))
            return;

        if (method.Name is "GetMethod" or "GetProperty" or "GetField" && method.ContainingType.Is("System", "Type"))
            LookUp(call);
        foreach (var type in Serializers.TypesMadeBy(call))
            typeArguments.Close(type, Fill);
    }

    /// <summary>A member that the project only ever sets to null must get its values from elsewhere.</summary>
    public void FillMembersThatStayNull()
    {
        foreach (var (member, slot) in members.NeededSlots())
        {
            var canBeFilled = catalog.IsInProject(member) && IsWritable(member) && member.DeclaredAccessibility != Accessibility.Private;
            if (canBeFilled && slot.Arrivals.All(arrival => arrival.Kind is ArrivalKind.Null or ArrivalKind.Nothing))
                slot.Add(Arrival.Unseen);
        }
    }

    private static bool IsWritable(ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: false, IsConst: false } or IPropertySymbol { SetMethod: not null };

    private static bool IsPublicData(ISymbol member) =>
        member is IFieldSymbol or IPropertySymbol && member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public };

    /// <summary>A member that is looked up by its name, as in <c>typeof(Order).GetMethod("Add")</c>, may be given anything.</summary>
    private void LookUp(IInvocationOperation call)
    {
        var owner = call.Instance is null ? null : Serializers.TypeMeantBy(call.Instance);
        if (owner is null || call.Arguments is not [{ Value.ConstantValue.Value: string name }, ..])
            return;

        foreach (var member in owner.OriginalDefinition.MembersNamed(name).Where(catalog.IsInProject))
        {
            if (IsWritable(member))
                members.AddUnseenValue(member);
            else
                members.AddUnseenArguments(member);
        }
    }

    /// <summary>A serializer calls a type's constructors and sets its public members, and does the same for the types inside it.</summary>
    private void Fill(ITypeSymbol? type)
    {
        if (type is null || type.IsTooLarge() || !_filled.Add(type))
            return;

        objects.AddUnseenEntries(type);
        var ownClasses = type.SelfAndBaseTypes().Where(catalog.IsInProject);
        var data = ownClasses.SelectMany(super => super.GetMembers()).Where(IsPublicData).ToList();
        foreach (var member in data.Where(IsWritable))
            members.AddUnseenValue(member);
        if (type is INamedTypeSymbol named)
        {
            foreach (var constructor in named.InstanceConstructors.Where(catalog.IsInProject))
                members.AddUnseenArguments(constructor);
        }

        foreach (var part in type.Parts())
            Fill(part);
        foreach (var member in data)
            Fill(member.ValueType());
    }
}
