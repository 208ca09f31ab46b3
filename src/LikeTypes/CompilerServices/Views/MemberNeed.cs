using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>One use that a like type allows. It tells by reflection whether a class has a public member for it.</summary>
/// <param name="Kind">The use; a subscription counts as <see cref="SiteKind.IsEvent"/>.</param>
/// <param name="Name">The member's name; null for an indexer.</param>
/// <param name="Arguments">The types that go in, a stored value last.</param>
/// <param name="Result">The type that must come out.</param>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
internal sealed record MemberNeed(SiteKind Kind, string? Name, Type[] Arguments, Type Result)
{
    public const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
    public const string Kept = "Generated code shows the trimmer the members that matter.";

    /// <summary>The number of the method's own type parameters.</summary>
    public int Arity { get; init; }

    /// <summary>Whether the declared type of a result must fit, where else a wider one may hold a value that does.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Only the nearest class whose member takes the arguments counts, because it hides the others.</summary>
    public bool IsMetBy(Type type)
    {
        if (Name is null && type.IsArray)
            return IsMetByElement(type);

        var members = Name is null
            ? type.GetProperties(Public).Where(property => property.GetIndexParameters().Length > 0)
            : type.GetMember(Name, Public).AsEnumerable();
        var applicable = members.Where((this with { Result = typeof(void) }).IsMetBy).ToList();
        return applicable.Any(member =>
            !applicable.Any(other => other.DeclaringType!.IsSubclassOf(member.DeclaringType!)) && IsMetBy(member)
        );
    }

    /// <summary>Whether a value, such as an entry of an ExpandoObject, can serve as the member.</summary>
    public bool IsMetByValue(object? value) =>
        Kind switch
        {
            SiteKind.GetMember => value is null ? Numbers.TakesNull(Result) : Gives(value.GetType()),
            SiteKind.InvokeMember => value is Delegate && IsMetByDelegate(value.GetType()),
            _ => Kind == SiteKind.SetMember,
        };

    public static bool IsInitOnly(MethodInfo setter) =>
        setter.ReturnParameter.GetRequiredCustomModifiers().Any(modifier => modifier.Name == "IsExternalInit");

    public static bool IsView(Type type) => typeof(IView).IsAssignableFrom(Nullable.GetUnderlyingType(type) ?? type);

    // The object in a view may be of any type.
    private static bool Converts(Type from, Type to)
    {
        if (from.IsByRef || to.IsByRef)
            return from == to || (from.IsByRef == to.IsByRef && to.ContainsGenericParameters);

        var plain = Nullable.GetUnderlyingType(to) ?? to;
        return ConvertsPlainly(from, to)
            || IsView(from)
            || from.ContainsGenericParameters
            || to.ContainsGenericParameters
            || new[] { from, plain }
                .SelectMany(end => end.GetMember("op_Implicit", BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy))
                .OfType<MethodInfo>()
                .Any(conversion =>
                    ConvertsPlainly(from, conversion.GetParameters()[0].ParameterType) && ConvertsPlainly(conversion.ReturnType, to)
                );
    }

    private static bool ConvertsPlainly(Type from, Type to)
    {
        var plain = Nullable.GetUnderlyingType(to) ?? to;
        var source = plain == to ? from : Nullable.GetUnderlyingType(from) ?? from;
        var (one, other) = (Type.GetTypeCode(source), Type.GetTypeCode(plain));
        return to.IsAssignableFrom(from)
            || (Numbers.IsNumber(one) && Numbers.IsNumber(other) && !source.IsEnum && !plain.IsEnum && Numbers.Widens(one, other));
    }

    private bool IsMetBy(MemberInfo member) =>
        (Kind, member) switch
        {
            (SiteKind.IsEvent, _) => member is EventInfo { EventHandlerType: { } handler } && Converts(Arguments[0], handler),
            (SiteKind.InvokeMember, MethodInfo method) => IsMetByCall(method),
            (SiteKind.InvokeMember, FieldInfo field) => IsMetByDelegate(field.FieldType),
            (SiteKind.InvokeMember, PropertyInfo property) => property.GetGetMethod() is not null && IsMetByDelegate(property.PropertyType),
            (SiteKind.GetMember, FieldInfo field) => Gives(field.FieldType),
            (SiteKind.SetMember, FieldInfo field) => !field.IsInitOnly && Converts(Arguments[0], field.FieldType),
            (SiteKind.GetMember or SiteKind.GetIndex, PropertyInfo property) => property.GetGetMethod() is { } getter
                && IsMetByCall(getter),
            (SiteKind.SetMember or SiteKind.SetIndex, PropertyInfo property) => property.GetSetMethod() is { } setter
                && !IsInitOnly(setter)
                && IsMetByCall(setter),
            _ => false,
        };

    private bool IsMetByElement(Type array)
    {
        var indexes = Kind == SiteKind.SetIndex ? Arguments.Length - 1 : Arguments.Length;
        return indexes == array.GetArrayRank()
            && Arguments.Take(indexes).All(index => ConvertsPlainly(index, typeof(long)))
            && (Kind == SiteKind.SetIndex ? Converts(Arguments[^1], array.GetElementType()!) : Gives(array.GetElementType()!));
    }

    private bool IsMetByDelegate(Type type) =>
        type.BaseType == typeof(MulticastDelegate) && IsMetByCall(type.GetMethod(nameof(Action.Invoke))!);

    private bool IsMetByCall(MethodInfo method)
    {
        if ((Arity > 0 && method.GetGenericArguments().Length != Arity) || !Gives(method.ReturnType))
            return false;

        var parameters = method.GetParameters();
        if (
            Arguments.Length <= parameters.Length
            && parameters
                .Select((parameter, i) => i < Arguments.Length ? Converts(Arguments[i], parameter.ParameterType) : parameter.IsOptional)
                .All(fits => fits)
        )
            return true;

        return parameters is [.., var last]
            && last.IsDefined(typeof(ParamArrayAttribute))
            && Arguments.Length >= last.Position
            && Arguments
                .Select(
                    (argument, i) =>
                        Converts(argument, i < last.Position ? parameters[i].ParameterType : last.ParameterType.GetElementType()!)
                )
                .All(fits => fits);
    }

    // Any object becomes a view.
    private bool Gives(Type type) =>
        Result == typeof(void)
        || (type != typeof(void) && (Converts(type, Result) || IsView(Result) || (!IsStrict && MayHoldResult(type))));

    // A nullable or a wider type may hold a value that fits, and a dynamic object converts itself.
    private bool MayHoldResult(Type type) =>
        Converts(Nullable.GetUnderlyingType(type) ?? type, Result)
        || type.IsAssignableFrom(Result)
        || (typeof(IDynamicMetaObjectProvider).IsAssignableFrom(type) && type != typeof(ExpandoObject));
}
