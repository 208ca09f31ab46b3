using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Finds rivals: the members of an object's class that plain <see langword="dynamic"/> could prefer to those of a like type
/// or base class, such as a <c>new</c> method or another overload. Where there is none, a call through that type does the
/// same as plain <see langword="dynamic"/>.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = DeclaredMembers.Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = DeclaredMembers.Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2062", Justification = DeclaredMembers.Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = DeclaredMembers.Trimmed)]
internal static class RivalMembers
{
    public static bool Exist(Type runTimeType, Type likeType, DynamicOperation operation)
    {
        // Such an object may answer for any name. An ExpandoObject's entries have been tried by then.
        if ((runTimeType.BindsItself() && runTimeType != typeof(ExpandoObject)) || runTimeType.IsCOMObject)
            return true;

        var stop = likeType.IsInterface ? typeof(object) : likeType;
        for (var type = runTimeType; type is not null && type != stop; type = type.BaseType)
        {
            if (!operation.CanSee(type))
                continue;

            foreach (var member in WithSameName(type, operation))
            {
                if (!MayBeChosen(member, operation))
                    continue;
                if (!Implements(member, runTimeType, likeType) || !FillsParametersAlike(member, likeType, operation))
                    return true;
            }
        }

        return false;
    }

    /// <summary>The members that a type itself declares with the operation's name; for an index, its indexers.</summary>
    public static IEnumerable<MemberInfo> WithSameName(Type type, DynamicOperation operation) =>
        operation.Kind is SiteKind.GetIndex or SiteKind.SetIndex
            ? type.GetProperties(DeclaredMembers.Flags).Where(property => property.GetIndexParameters().Length > 0)
            : type.GetMember(operation.MemberName!, DeclaredMembers.Flags);

    /// <summary>Whether the member's access and its number of parameters let the binder choose it.</summary>
    private static bool MayBeChosen(MemberInfo member, DynamicOperation operation)
    {
        var isPrivate = MethodOf(member)?.IsPrivate ?? member is FieldInfo { IsPrivate: true };
        if (isPrivate && !Visibility.IsInside(operation.Context, member.DeclaringType!))
            return false;
        if (member is not MethodInfo method || operation.Kind != SiteKind.InvokeMember)
            return true;

        var parameters = method.GetParameters();
        if (parameters is [.., var last] && last.IsDefined(typeof(ParamArrayAttribute)))
            return true;

        // An override that drops a default takes the call away from the method that it overrides.
        var required = IsOverride(method) ? 0 : parameters.Count(parameter => !parameter.IsOptional);
        var given = operation.Operands.Length - 1;
        return required <= given && given <= parameters.Length;
    }

    // A covariant override does not count: it has a slot of its own, and the binder takes it for a new member.
    private static bool IsOverride(MethodInfo method) => FirstDeclarer(method) != method.DeclaringType;

    private static Type? FirstDeclarer(MethodInfo method) => method.GetBaseDefinition().DeclaringType;

    /// <summary>Whether a call through the like type runs this member too.</summary>
    private static bool Implements(MemberInfo member, Type runTimeType, Type likeType)
    {
        if (MethodOf(member) is not { IsVirtual: true } method)
            return false;

        // An override is judged with the declaration that it overrides.
        if (IsOverride(method))
            return true;
        if (!likeType.IsInterface || runTimeType.IsArray)
            return false;

        try
        {
            var slots = InterfaceSlots(runTimeType, likeType, method.Name);
            var ownSlot = slots.Find(slot => slot.Implementation?.GetBaseDefinition().MethodHandle == method.MethodHandle);

            // Beside an overload that only the interface shows, plain dynamic and the like type can choose differently.
            return ownSlot is not null && slots.All(slot => slot.IsPublicInClass || Hides(ownSlot.Declaration, slot.Declaration));
        }
        catch (NotSupportedException)
        {
            // Native AOT may have no map. A virtual member of the same name is then taken for the implementation.
            return true;
        }
    }

    /// <summary>The methods with one name in the like type and its base interfaces, each with the class's implementation.</summary>
    private static List<InterfaceSlot> InterfaceSlots(Type runTimeType, Type likeType, string name)
    {
        // By variance, the object may implement another construction of the interface than the like type.
        var definitions = likeType.GetInterfaces().Append(likeType).Select(RunTimeTypes.Definition).ToArray();
        var slots = new List<InterfaceSlot>();
        foreach (var contract in runTimeType.GetInterfaces())
        {
            if (!definitions.Contains(contract.Definition()))
                continue;

            var map = runTimeType.GetInterfaceMap(contract);
            for (var i = 0; i < map.InterfaceMethods.Length; i++)
            {
                if (map.InterfaceMethods[i].Name == name)
                    slots.Add(new(map.InterfaceMethods[i], map.TargetMethods[i]));
            }
        }

        return slots;
    }

    // As IEnumerator<T>.Current hides IEnumerator.Current.
    private static bool Hides(MethodInfo nearer, MethodInfo other) =>
        nearer.DeclaringType!.GetInterfaces().Contains(other.DeclaringType) && ParameterTypes(nearer).SequenceEqual(ParameterTypes(other));

    private static IEnumerable<Type> ParameterTypes(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType);

    // Plain dynamic takes names and defaults from the implementation; the stub takes them from the like type.
    private static bool FillsParametersAlike(MemberInfo member, Type likeType, DynamicOperation operation)
    {
        var parameters = (member as MethodInfo)?.GetParameters() ?? (member as PropertyInfo)?.GetIndexParameters() ?? [];
        if (parameters.Length == 0)
            return true;

        var given = operation.Operands.Length - (operation.Kind == SiteKind.SetIndex ? 2 : 1);
        var usesNamesOrDefaults = given < parameters.Length || operation.Operands.Any(operand => operand.Name is not null);
        if (!usesNamesOrDefaults)
            return true;

        // An indexer's names and defaults are those of an accessor, and each accessor has overrides of its own.
        var methods = member is PropertyInfo indexer ? indexer.GetAccessors(nonPublic: true) : [(MethodInfo)member];
        return methods.All(method => IsDeclaredAlike(method, likeType));
    }

    /// <summary>Whether the like type declares the method with the same parameter names and defaults.</summary>
    private static bool IsDeclaredAlike(MethodInfo method, Type likeType)
    {
        var signature = method.GetParameters().Select(Describe).ToList();
        Type[] owners = likeType.IsInterface ? [likeType, .. likeType.GetInterfaces()] : [likeType];
        return owners
            .SelectMany(owner => owner.GetMember(method.Name).OfType<MethodInfo>())
            .Where(declared => likeType.IsInterface || FirstDeclarer(declared) == FirstDeclarer(method))
            .Any(declared => declared.GetParameters().Select(Describe).SequenceEqual(signature));
    }

    // The attributes say whether a parameter is optional, and whether it is marshalled, which can decide its default.
    private static (string Type, string? Name, ParameterAttributes Attributes, object? Default) Describe(ParameterInfo parameter) =>
        (parameter.ParameterType.ToString(), parameter.Name, parameter.Attributes, parameter.IsOptional ? parameter.RawDefaultValue : null);

    private static MethodInfo? MethodOf(MemberInfo member) =>
        member is PropertyInfo property ? property.GetMethod ?? property.SetMethod : member as MethodInfo;

    private sealed record InterfaceSlot(MethodInfo Declaration, MethodInfo? Implementation)
    {
        /// <summary>False for an explicit or a default implementation, which plain dynamic does not find.</summary>
        public bool IsPublicInClass => Implementation is { IsPublic: true, DeclaringType.IsInterface: false };
    }
}
