using System.Dynamic;

namespace LikeTypes.CompilerServices;

/// <summary>What one site has learnt, by reflection, about the run-time types that have no case of their own.</summary>
internal sealed class SiteTypeTests(DynamicSite site)
{
    private readonly TypeCache<bool> _canSee = new(site.Operation.CanSee);
    private readonly TypeCache<bool> _hasNoConversions = new(type => !MayConvert(site, type));
    private readonly TypeCache<bool> _hasNoOperator = new(type => !MayHaveOperator(site, type, stop: null));

    // A plain array will do: a stub tries few base types, and its own assembly keeps each of them alive anyway.
    private (Type BaseType, TypeCache<bool> HasNoRival)[] _rivals = [];

    public bool CanSee(Type type) => _canSee[type];

    /// <summary>
    /// The type itself, or its nearest base class that the site can see. Null for a hidden array or delegate, which the binder
    /// widens in other ways.
    /// </summary>
    public Type? BindsAs(Type type)
    {
        if (CanSee(type))
            return type;
        return type.IsArray || type.IsDelegate() ? null : BindsAs(type.BaseType!);
    }

    public bool HasNoConversions(Type type) => _hasNoConversions[type];

    /// <summary>Whether the type has neither the site's operator nor a conversion that could lead to one.</summary>
    public bool HasNoOperator(Type type) => type == typeof(ExpandoObject) || _hasNoOperator[type];

    /// <summary>Whether no class below a base type has a member or an operator that would be chosen instead of that type's.</summary>
    public bool HasNoRival(Type type, Type baseType)
    {
        foreach (var known in _rivals)
        {
            if (known.BaseType == baseType)
                return known.HasNoRival[type];
        }

        return AddCacheFor(baseType)[type];
    }

    private static bool MayConvert(DynamicSite site, Type type)
    {
        var isNumber = !type.IsEnum && Numbers.IsNumber(Type.GetTypeCode(type));
        return isNumber || UserOperators.MayExist(site, type, name: null);
    }

    private static bool MayHaveOperator(DynamicSite site, Type type, Type? stop) =>
        UserOperators.MayExist(site, type, UserOperators.NameOf(site.Operation.Operator), stop);

    // A race loses an entry, which is then made again.
    private TypeCache<bool> AddCacheFor(Type baseType)
    {
        var cache = new TypeCache<bool>(type => !MayHaveRival(type, baseType));
        _rivals = [.. _rivals, (baseType, cache)];
        return cache;
    }

    private bool MayHaveRival(Type type, Type baseType) =>
        site.Operation.Kind == SiteKind.BinaryOperation
            ? type.BindsItself() || MayHaveOperator(site, type, stop: baseType)
            : RivalMembers.Exist(type, baseType, site.Operation);
}
