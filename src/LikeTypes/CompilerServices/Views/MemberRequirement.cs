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
internal sealed record MemberRequirement(SiteKind Kind, string? Name, Type[] Arguments, Type Result)
{
    public const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
    public const string Kept = "Generated code shows the trimmer the members that matter.";

    /// <summary>The number of the method's own type parameters.</summary>
    public int Arity { get; init; }

    /// <summary>Whether the declared type of a result must fit. If not, a wider type will do, as it may hold a value that fits.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether a class has a public member for this use.</summary>
    public bool IsMetBy(Type type)
    {
        if (Name is null && type.IsArray)
            return IsMetByElement(type);

        var members = Name is null
            ? type.GetProperties(Public).Where(property => property.GetIndexParameters().Length > 0)
            : type.GetMember(Name, Public).AsEnumerable();
        var withAnyResult = this with { Result = typeof(void) };
        var applicable = members.Where(withAnyResult.IsMetBy).ToList();

        // Only the nearest class whose member takes the arguments counts, because it hides the others.
        bool IsHidden(MemberInfo member) => applicable.Any(other => other.DeclaringType!.IsSubclassOf(member.DeclaringType!));
        return applicable.Any(member => !IsHidden(member) && IsMetBy(member));
    }

    /// <summary>Whether a value, such as an entry of an ExpandoObject, can serve as the member.</summary>
    public bool IsMetByValue(object? value) =>
        Kind switch
        {
            SiteKind.GetMember => value is null ? Result.CanBeNull() : Gives(value.GetType()),
            SiteKind.InvokeMember => value is Delegate && IsMetByDelegate(value.GetType()),
            _ => Kind == SiteKind.SetMember,
        };

    public static bool IsInitOnly(MethodInfo setter) =>
        setter.ReturnParameter.GetRequiredCustomModifiers().Any(modifier => modifier.Name == "IsExternalInit");

    private bool IsMetBy(MemberInfo member) =>
        (Kind, member) switch
        {
            (SiteKind.IsEvent, EventInfo { EventHandlerType: { } handler }) => ImplicitConversions.MayExist(Arguments[0], handler),
            (SiteKind.InvokeMember, MethodInfo method) => IsMetByCall(method),
            (SiteKind.InvokeMember, FieldInfo field) => IsMetByDelegate(field.FieldType),
            (SiteKind.InvokeMember, PropertyInfo property) => property.GetGetMethod() is not null && IsMetByDelegate(property.PropertyType),
            (SiteKind.GetMember, FieldInfo field) => Gives(field.FieldType),
            (SiteKind.SetMember, FieldInfo field) => !field.IsInitOnly && ImplicitConversions.MayExist(Arguments[0], field.FieldType),
            (SiteKind.GetMember or SiteKind.GetIndex, PropertyInfo property) => IsMetByGetter(property.GetGetMethod()),
            (SiteKind.SetMember or SiteKind.SetIndex, PropertyInfo property) => IsMetBySetter(property.GetSetMethod()),
            _ => false,
        };

    private bool IsMetByGetter(MethodInfo? getter) => getter is not null && IsMetByCall(getter);

    private bool IsMetBySetter(MethodInfo? setter) => setter is not null && !IsInitOnly(setter) && IsMetByCall(setter);

    private bool IsMetByElement(Type array)
    {
        var isWrite = Kind == SiteKind.SetIndex;
        var rank = isWrite ? Arguments.Length - 1 : Arguments.Length;
        if (rank != array.GetArrayRank() || !Arguments.Take(rank).All(index => ImplicitConversions.IsStandard(index, typeof(long))))
            return false;

        var element = array.GetElementType()!;
        return isWrite ? ImplicitConversions.MayExist(Arguments[^1], element) : Gives(element);
    }

    private bool IsMetByDelegate(Type type) => type.IsDelegate() && IsMetByCall(type.GetMethod(nameof(Action.Invoke))!);

    private bool IsMetByCall(MethodInfo method)
    {
        if ((Arity > 0 && method.GetGenericArguments().Length != Arity) || !Gives(method.ReturnType))
            return false;

        var parameters = method.GetParameters();
        return FitsNormalForm(parameters) || FitsExpandedForm(parameters);
    }

    /// <summary>Whether each parameter has an argument that fits it, or a default.</summary>
    private bool FitsNormalForm(ParameterInfo[] parameters)
    {
        if (Arguments.Length > parameters.Length)
            return false;

        for (var i = 0; i < parameters.Length; i++)
        {
            var fits =
                i < Arguments.Length ? ImplicitConversions.MayExist(Arguments[i], parameters[i].ParameterType) : parameters[i].IsOptional;
            if (!fits)
                return false;
        }

        return true;
    }

    /// <summary>Whether the arguments fit when the last of them go into a <see langword="params"/> array.</summary>
    private bool FitsExpandedForm(ParameterInfo[] parameters)
    {
        if (parameters is not [.., var last] || !last.IsDefined(typeof(ParamArrayAttribute)) || Arguments.Length < last.Position)
            return false;

        for (var i = 0; i < Arguments.Length; i++)
        {
            var parameterType = i < last.Position ? parameters[i].ParameterType : last.ParameterType.GetElementType()!;
            if (!ImplicitConversions.MayExist(Arguments[i], parameterType))
                return false;
        }

        return true;
    }

    /// <summary>Whether a member of this type gives the result that is required.</summary>
    private bool Gives(Type type)
    {
        if (Result == typeof(void))
            return true;
        if (type == typeof(void))
            return false;

        // Any object becomes a view.
        return ImplicitConversions.MayExist(type, Result) || ImplicitConversions.IsView(Result) || (!IsStrict && MayHoldResult(type));
    }

    // A nullable or a wider type may hold a value that fits, and a dynamic object converts itself.
    private bool MayHoldResult(Type type) =>
        ImplicitConversions.MayExist(type.WithoutNullable(), Result)
        || type.IsAssignableFrom(Result)
        || (type.BindsItself() && type != typeof(ExpandoObject));
}
