using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>Tells whether objects have all the members of one like type.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = MemberNeed.Kept)]
internal sealed class Conformance
{
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicMethods
        | DynamicallyAccessedMemberTypes.PublicProperties
        | DynamicallyAccessedMemberTypes.PublicFields
        | DynamicallyAccessedMemberTypes.PublicEvents
        | DynamicallyAccessedMemberTypes.Interfaces;

    private readonly TypeCache<MemberNeed[]> _unmet;

    public Conformance([DynamicallyAccessedMembers(Members)] Type likeType)
    {
        Type[] owners = likeType.IsInterface ? [likeType, .. likeType.GetInterfaces()] : [likeType];
        var needs = owners.SelectMany(NeedsOf).ToList();
        _unmet = new(type => [.. needs.Where(need => !need.IsMetBy(type))]);
    }

    public bool Holds(object target) =>
        _unmet[target.GetType()] is var unmet
        && (unmet.Length == 0 || (target is IDynamicMetaObjectProvider provider && Answers(provider, unmet)));

    private static bool Answers(IDynamicMetaObjectProvider provider, MemberNeed[] needs)
    {
        if (provider is IDictionary<string, object?> entries)
            return needs.All(need => need.Name is not null && entries.TryGetValue(need.Name, out var value) && need.IsMetByValue(value));

        var names = new HashSet<string?>(
            (provider as DynamicObject)?.GetDynamicMemberNames()
                ?? provider.GetMetaObject(Expression.Parameter(typeof(object))).GetDynamicMemberNames()
        );
        return needs.All(need => names.Contains(need.Name));
    }

    private static IEnumerable<MemberNeed> NeedsOf(Type owner) =>
        [
            .. owner.GetFields(MemberNeed.Public).Where(field => !field.IsSpecialName).SelectMany(NeedsOf),
            .. owner.GetProperties(MemberNeed.Public).SelectMany(NeedsOf),
            .. owner
                .GetEvents(MemberNeed.Public)
                .Select(@event => new MemberNeed(SiteKind.IsEvent, @event.Name, [@event.EventHandlerType!], typeof(void))),
            // A record's clone method has a name that no other class can declare.
            .. owner
                .GetMethods(MemberNeed.Public)
                .Where(method =>
                    !method.IsSpecialName && method.Name[0] != '<' && method.GetBaseDefinition().DeclaringType != typeof(object)
                )
                .Select(method => new MemberNeed(SiteKind.InvokeMember, method.Name, TypesOf(method), method.ReturnType)
                {
                    Arity = method.GetGenericArguments().Length,
                }),
        ];

    private static IEnumerable<MemberNeed> NeedsOf(FieldInfo field)
    {
        yield return new(SiteKind.GetMember, field.Name, [], field.FieldType);
        if (!field.IsInitOnly)
            yield return new(SiteKind.SetMember, field.Name, [field.FieldType], typeof(void));
    }

    private static IEnumerable<MemberNeed> NeedsOf(PropertyInfo property)
    {
        var name = property.GetIndexParameters().Length == 0 ? property.Name : null;
        if (property.GetGetMethod() is { } getter)
            yield return new(name is null ? SiteKind.GetIndex : SiteKind.GetMember, name, TypesOf(getter), property.PropertyType);
        if (property.GetSetMethod() is { } setter && !MemberNeed.IsInitOnly(setter))
            yield return new(name is null ? SiteKind.SetIndex : SiteKind.SetMember, name, TypesOf(setter), typeof(void));
    }

    // A dynamic argument may be anything, as the object in a view may.
    private static Type[] TypesOf(MethodInfo method) =>
        [
            .. method
                .GetParameters()
                .Select(parameter =>
                    parameter.ParameterType == typeof(object) && parameter.IsDefined(typeof(DynamicAttribute))
                        ? typeof(IView)
                        : parameter.ParameterType
                ),
        ];
}
