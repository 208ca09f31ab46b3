using System.Dynamic;

namespace LikeTypes.CompilerServices;

/// <summary>What one site has learnt, by reflection, about the run-time types that have no case of their own.</summary>
internal sealed class SiteTypeTests(DynamicSite site)
{
    private readonly TypeCache<bool> _canSee = new(site.Operation.CanSee);
    private readonly TypeCache<bool> _hasNoConversions = new(type =>
        (type.IsEnum || !Numbers.IsNumber(Type.GetTypeCode(type))) && !UserOperators.MayExist(site, type, name: null)
    );
    private readonly TypeCache<bool> _hasNoOperator = new(type =>
        !UserOperators.MayExist(site, type, UserOperators.NameOf(site.Operation.Operator))
    );

    // A stub tries few base types, and each is a type that its own assembly names.
    private (Type BaseType, TypeCache<bool> HasNoRival)[] _rivals = [];

    public bool CanSee(Type type) => _canSee[type];

    /// <summary>The nearest base class that the site can see. Null for an array or a delegate, which the binder widens in other ways.</summary>
    public Type? BindsAs(Type type) =>
        CanSee(type) ? type
        : type.IsArray || type.BaseType == typeof(MulticastDelegate) ? null
        : BindsAs(type.BaseType!);

    public bool HasNoConversions(Type type) => _hasNoConversions[type];

    /// <summary>Whether the type has neither the site's operator nor a conversion that could lead to one.</summary>
    public bool HasNoOperator(Type type) => type == typeof(ExpandoObject) || _hasNoOperator[type];

    /// <summary>Whether no class below a base type has a member, or for an operator's site an operator, that would be chosen instead.</summary>
    public bool HasNoRival(Type type, Type baseType)
    {
        foreach (var known in _rivals)
        {
            if (known.BaseType == baseType)
                return known.HasNoRival[type];
        }

        return Learn(baseType)[type];
    }

    // A race loses an entry, which is then made again.
    private TypeCache<bool> Learn(Type baseType)
    {
        var cache = new TypeCache<bool>(type =>
            site.Operation.Kind == SiteKind.BinaryOperation
                ? !typeof(IDynamicMetaObjectProvider).IsAssignableFrom(type)
                    && !UserOperators.MayExist(site, type, UserOperators.NameOf(site.Operation.Operator), baseType)
                : !RivalMembers.Exist(type, baseType, site.Operation)
        );
        _rivals = [.. _rivals, (baseType, cache)];
        return cache;
    }
}
