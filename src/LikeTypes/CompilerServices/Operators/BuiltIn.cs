using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>
/// For generated code only: the operators and conversions that the language defines, shared by all stubs. Where an
/// operand's class may define its own, or the binder would fail, these methods do nothing and return false.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
public static class BuiltIn
{
    // Each of these three is inlined, so that a stub passes the address of no local, which would slow its faster cases too.

    /// <summary>Applies the site's unary operator, or tests its condition.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryApply(DynamicSite site, object? operand, out object? result) => (result = Apply(site, operand)) is not null;

    /// <summary>Applies the site's binary operator. On two simple types that have none, it throws as the binder does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryApply(DynamicSite site, object? left, object? right, out object? result) =>
        (result = Apply(site, left, right)) != BinaryOperators.None;

    /// <summary>Does the site's conversion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryConvert(DynamicSite site, object? value, out object? result) =>
        (result = Convert(site, value)) != BinaryOperators.None;

    /// <summary>Whether a value is null, an instance, a number or an enum that converts to the type.</summary>
    public static bool CanConvert(object? value, Type target, bool isExplicit)
    {
        if (value is null)
            return target.CanBeNull();
        if (target.IsInstanceOfType(value))
            return true;

        target = target.WithoutNullable();
        var (from, to) = (Type.GetTypeCode(value.GetType()), Type.GetTypeCode(target));
        if (!Numbers.IsNumber(from) || !Numbers.IsNumber(to))
            return false;
        return isExplicit || (value is not Enum && !target.IsEnum && Numbers.Widens(from, to));
    }

    /// <summary>Converts a value of which <see cref="CanConvert"/> holds.</summary>
    public static object? Convert(object? value, Type target, bool isChecked) =>
        value is null || target.IsInstanceOfType(value) ? Stub.Rebox(value) : Numbers.Cast(value, target.WithoutNullable(), isChecked);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static object? Apply(DynamicSite site, object? operand)
    {
        site.NoteSlowCall();
        var isChecked = Has(site, CSharpBinderFlags.CheckedContext);
        return IsHiddenEnum(site, operand) ? null : UnaryOperators.Apply(site.Operation.Operator, new(site, 0, operand), isChecked);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static object? Apply(DynamicSite site, object? left, object? right)
    {
        site.NoteSlowCall();
        if (Stub.ConvertsItself(left))
            return BinaryOperators.None;
        return new BinaryOperators(site, new(site, 0, left), new(site, 1, right)).Apply();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static object? Convert(DynamicSite site, object? value)
    {
        site.NoteSlowCall();
        var target = site.Operation.TargetType!;
        if (Has(site, CSharpBinderFlags.ConvertArrayIndex))
        {
            var isInteger = value is not null and not Enum && Numbers.IsInteger(Type.GetTypeCode(value.GetType()));
            return isInteger ? Numbers.Cast(value!, target, isChecked: true) : BinaryOperators.None;
        }

        // Only the binder can ask such an object. Without it, assume what nearly all would answer: as a type that the object
        // already has, it stays itself.
        if (Stub.ConvertsItself(value))
            return !site.UsesRuntimeBinder && target.IsInstanceOfType(value) ? value : BinaryOperators.None;

        var isExplicit = Has(site, CSharpBinderFlags.ConvertExplicit);
        if (!isExplicit && value is not null && !site.Tests.CanSee(target))
            return BinaryOperators.None;

        var converts = IsHiddenEnum(site, value) ? CanConvertHiddenEnum(value!, target, isExplicit) : CanConvert(value, target, isExplicit);
        if (converts)
            return Convert(value, target, Has(site, CSharpBinderFlags.CheckedContext));

        // The binder accepts a cast that could work on a subclass, and the cast then fails.
        if (isExplicit && value is not null && SubclassCouldConvert(site.Tests.BindsAs(value.GetType()), target))
            throw new InvalidCastException($"Unable to cast object of type '{value.GetType()}' to type '{target}'.");
        return BinaryOperators.None;
    }

    private static bool SubclassCouldConvert(Type? type, Type target) =>
        type is { IsSealed: false, IsCOMObject: false } && (target.IsInterface || type.IsAssignableFrom(target.WithoutNullable()));

    // To the binder, an enum that the site cannot see is a System.Enum, which is no number.
    private static bool IsHiddenEnum(DynamicSite site, object? value) => value is Enum && !site.CanSee(value);

    private static bool CanConvertHiddenEnum(object value, Type target, bool isExplicit)
    {
        if (target.IsInstanceOfType(value))
            return true;

        // A cast from System.Enum unboxes, and the runtime lets one enum pass for another with the same underlying type.
        return isExplicit && target.IsEnum && Type.GetTypeCode(target) == Type.GetTypeCode(value.GetType());
    }

    private static bool Has(DynamicSite site, CSharpBinderFlags flag) => (site.Operation.Flags & flag) != 0;
}
