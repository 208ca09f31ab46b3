using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>Tells whether objects have all the members of one like type.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = MemberRequirement.Kept)]
internal sealed class Conformance
{
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicMethods
        | DynamicallyAccessedMemberTypes.PublicProperties
        | DynamicallyAccessedMemberTypes.PublicFields
        | DynamicallyAccessedMemberTypes.PublicEvents
        | DynamicallyAccessedMemberTypes.Interfaces;

    // For each class, what its own members do not meet. A dynamic object may still have those members.
    private readonly TypeCache<MemberRequirement[]> _unmet;

    public Conformance([DynamicallyAccessedMembers(Members)] Type likeType)
    {
        Type[] owners = likeType.IsInterface ? [likeType, .. likeType.GetInterfaces()] : [likeType];
        var requirements = owners.SelectMany(RequirementsOf).ToList();
        _unmet = new(type => [.. requirements.Where(requirement => !requirement.IsMetBy(type))]);
    }

    public bool Holds(object target)
    {
        var unmet = _unmet[target.GetType()];
        return unmet.Length == 0 || (target is IDynamicMetaObjectProvider provider && HasDynamicMembers(provider, unmet));
    }

    private static bool HasDynamicMembers(IDynamicMetaObjectProvider provider, MemberRequirement[] requirements)
    {
        // A dictionary shows its values, and so their types. Any other object only lists names.
        if (provider is IDictionary<string, object?> entries)
            return requirements.All(requirement => HasEntry(entries, requirement));

        var listed = (provider as DynamicObject)?.GetDynamicMemberNames();
        listed ??= provider.GetMetaObject(Expression.Parameter(typeof(object))).GetDynamicMemberNames();
        var names = new HashSet<string?>(listed);
        return requirements.All(requirement => names.Contains(requirement.Name));
    }

    private static bool HasEntry(IDictionary<string, object?> entries, MemberRequirement requirement) =>
        requirement.Name is not null && entries.TryGetValue(requirement.Name, out var value) && requirement.IsMetByValue(value);

    private static IEnumerable<MemberRequirement> RequirementsOf(Type owner) =>
        [
            .. owner.GetFields(MemberRequirement.Public).Where(field => !field.IsSpecialName).SelectMany(RequirementsOf),
            .. owner.GetProperties(MemberRequirement.Public).SelectMany(RequirementsOf),
            .. owner.GetEvents(MemberRequirement.Public).Select(RequirementOf),
            .. owner.GetMethods(MemberRequirement.Public).Where(IsRequired).Select(RequirementOf),
        ];

    // A record's clone method starts with '<', so no other class can declare it.
    private static bool IsRequired(MethodInfo method) =>
        !method.IsSpecialName && method.Name[0] != '<' && method.GetBaseDefinition().DeclaringType != typeof(object);

    private static MemberRequirement RequirementOf(MethodInfo method) =>
        new(SiteKind.InvokeMember, method.Name, ArgumentTypes(method), method.ReturnType) { Arity = method.GetGenericArguments().Length };

    private static MemberRequirement RequirementOf(EventInfo @event) =>
        new(SiteKind.IsEvent, @event.Name, [@event.EventHandlerType!], typeof(void));

    private static IEnumerable<MemberRequirement> RequirementsOf(FieldInfo field)
    {
        yield return new(SiteKind.GetMember, field.Name, [], field.FieldType);
        if (!field.IsInitOnly)
            yield return new(SiteKind.SetMember, field.Name, [field.FieldType], typeof(void));
    }

    private static IEnumerable<MemberRequirement> RequirementsOf(PropertyInfo property)
    {
        var name = property.GetIndexParameters().Length == 0 ? property.Name : null;
        if (property.GetGetMethod() is { } getter)
            yield return new(name is null ? SiteKind.GetIndex : SiteKind.GetMember, name, ArgumentTypes(getter), property.PropertyType);
        if (property.GetSetMethod() is { } setter && !MemberRequirement.IsInitOnly(setter))
            yield return new(name is null ? SiteKind.SetIndex : SiteKind.SetMember, name, ArgumentTypes(setter), typeof(void));
    }

    private static Type[] ArgumentTypes(MethodInfo method) => Array.ConvertAll(method.GetParameters(), ArgumentType);

    // A dynamic argument may be anything, as the object in a view may.
    private static Type ArgumentType(ParameterInfo parameter)
    {
        var isDynamic = parameter.ParameterType == typeof(object) && parameter.IsDefined(typeof(DynamicAttribute));
        return isDynamic ? typeof(IView) : parameter.ParameterType;
    }
}
