using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>Finds members that plain <see langword="dynamic"/> could prefer to those of a like type.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2067", Justification = Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Trimmed)]
internal static class RivalMembers
{
    public const string Trimmed = "A member that was trimmed away is no rival: the runtime binder would not find it either.";

    public const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static bool Exist(Type runTimeType, Type likeType, DynamicOperation operation)
    {
        // Such an object may answer for any name. An ExpandoObject's entries have been tried by then.
        if (
            (typeof(IDynamicMetaObjectProvider).IsAssignableFrom(runTimeType) && runTimeType != typeof(ExpandoObject))
            || runTimeType.IsCOMObject
        )
            return true;

        var stop = likeType.IsInterface ? typeof(object) : likeType;
        for (var type = runTimeType; type is not null && type != stop; type = type.BaseType)
        {
            if (!operation.CanSee(type))
                continue;
            foreach (var member in Namesakes(type, operation))
            {
                if (
                    Competes(member, operation)
                    && !(Implements(member, runTimeType, likeType) && FillsParametersAlike(member, likeType, operation))
                )
                    return true;
            }
        }

        return false;
    }

    public static IEnumerable<MemberInfo> Namesakes(Type type, DynamicOperation operation) =>
        operation.Kind is SiteKind.GetIndex or SiteKind.SetIndex
            ? type.GetProperties(Declared).Where(property => property.GetIndexParameters().Length > 0)
            : type.GetMember(operation.MemberName!, Declared);

    private static bool Competes(MemberInfo member, DynamicOperation operation)
    {
        var method = MethodOf(member);
        var isPrivate = method?.IsPrivate ?? member is FieldInfo { IsPrivate: true };
        if (isPrivate && !Visibility.IsInside(operation.Context, member.DeclaringType!))
            return false;
        if (member is not MethodInfo candidate || operation.Kind != SiteKind.InvokeMember)
            return true;

        var parameters = candidate.GetParameters();
        var count = operation.Operands.Length - 1;
        var hasParams = parameters is [.., var last] && last.IsDefined(typeof(ParamArrayAttribute));

        // An override that drops a default takes the call away from the method that it overrides.
        var required = IsOverride(candidate) ? 0 : parameters.Count(parameter => !parameter.IsOptional);
        return hasParams || (count <= parameters.Length && count >= required);
    }

    // A covariant override is none: it has a slot of its own, and the binder takes it for a new member.
    private static bool IsOverride(MethodInfo method) => method.GetBaseDefinition().DeclaringType != method.DeclaringType;

    private static bool Implements(MemberInfo member, Type runTimeType, Type likeType)
    {
        if (MethodOf(member) is not { IsVirtual: true } method)
            return false;

        // An override is judged with the declaration that it overrides.
        if (IsOverride(method))
            return true;
        if (!likeType.IsInterface || runTimeType.IsArray)
            return false;

        // By variance, the object may implement another construction of the interface than the like type.
        var contracts = likeType.GetInterfaces().Append(likeType).Select(Visibility.Definition).ToArray();
        try
        {
            var slots = runTimeType
                .GetInterfaces()
                .Where(contract => contracts.Contains(Visibility.Definition(contract)))
                .Select(contract => runTimeType.GetInterfaceMap(contract))
                .SelectMany(map => map.InterfaceMethods.Zip(map.TargetMethods, (declared, target) => (Declared: declared, Target: target)))
                .Where(slot => slot.Declared.Name == method.Name)
                .ToList();
            var own = slots
                .Where(slot => slot.Target?.GetBaseDefinition().MethodHandle == method.MethodHandle)
                .Select(slot => slot.Declared)
                .ToList();

            // Beside an overload that only the interface shows, plain dynamic and the like type can choose differently.
            return own.Count > 0
                && slots.All(slot =>
                    slot.Target is { IsPublic: true, DeclaringType.IsInterface: false } || IsHiddenBy(own[0], slot.Declared)
                );
        }
        catch (NotSupportedException)
        {
            // Native AOT may have no map. A virtual member of the same name is then taken for the implementation.
            return true;
        }
    }

    // As IEnumerator<T>.Current hides IEnumerator.Current.
    private static bool IsHiddenBy(MethodInfo nearer, MethodInfo other) =>
        nearer.DeclaringType!.GetInterfaces().Contains(other.DeclaringType)
        && nearer
            .GetParameters()
            .Select(parameter => parameter.ParameterType)
            .SequenceEqual(other.GetParameters().Select(parameter => parameter.ParameterType));

    // Plain dynamic takes names and defaults from the implementation; the stub takes them from the like type.
    private static bool FillsParametersAlike(MemberInfo member, Type likeType, DynamicOperation operation)
    {
        var parameters = (member as MethodInfo)?.GetParameters() ?? (member as PropertyInfo)?.GetIndexParameters() ?? [];
        var given = operation.Operands.Length - (operation.Kind == SiteKind.SetIndex ? 2 : 1);
        if (parameters.Length == 0 || (parameters.Length <= given && operation.Operands.All(operand => operand.Name is null)))
            return true;

        // An indexer's names and defaults are those of an accessor, and each accessor has overrides of its own.
        var methods = member is PropertyInfo indexer ? indexer.GetAccessors(nonPublic: true) : [(MethodInfo)member];
        return methods.All(method => HasDeclarationLike(method, likeType));
    }

    private static bool HasDeclarationLike(MethodInfo method, Type likeType)
    {
        var signature = method.GetParameters().Select(Describe).ToList();
        return likeType
            .GetInterfaces()
            .Where(_ => likeType.IsInterface)
            .Prepend(likeType)
            .SelectMany(type => type.GetMember(method.Name).OfType<MethodInfo>())
            .Where(declared =>
                likeType.IsInterface || declared.GetBaseDefinition().DeclaringType == method.GetBaseDefinition().DeclaringType
            )
            .Any(declared => declared.GetParameters().Select(Describe).SequenceEqual(signature));
    }

    // The attributes say whether a parameter is optional, and whether it is marshalled, which can decide its default.
    private static (string Type, string? Name, ParameterAttributes Attributes, object? Default) Describe(ParameterInfo parameter) =>
        (parameter.ParameterType.ToString(), parameter.Name, parameter.Attributes, parameter.IsOptional ? parameter.RawDefaultValue : null);

    private static MethodInfo? MethodOf(MemberInfo member) =>
        member as MethodInfo ?? (member is PropertyInfo property ? property.GetMethod ?? property.SetMethod : null);
}
