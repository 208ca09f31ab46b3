using System.ComponentModel;
using System.Diagnostics;
using System.Dynamic;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: lets a <see cref="DynamicObject"/> answer for what its class does not declare.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
public static class DynamicObjects
{
    /// <summary>The object's answer to the site's operation. It throws if there is none.</summary>
    public static object? Ask(DynamicSite site, object target, object?[] operands) =>
        TryAsk(site, target, operands, out var result) ? result : throw Declined(site, target);

    /// <summary>Calls the Try method for the site's operation. That may replace the operands.</summary>
    public static bool TryAsk(DynamicSite site, object target, object?[] operands, out object? result)
    {
        site.NoteSlowCall();
        var self = (DynamicObject)target;
        result = null;
        var shownBinder = site.ShownBinder ??= ShownBinders.For(site.Operation);

        // The result of a write is the value written, which is the last operand.
        return shownBinder switch
        {
            GetMemberBinder binder => self.TryGetMember(binder, out result),
            SetMemberBinder binder => self.TrySetMember(binder, result = operands[0]),
            InvokeMemberBinder binder => self.TryInvokeMember(binder, operands, out result),
            InvokeBinder binder => self.TryInvoke(binder, operands, out result),
            GetIndexBinder binder => self.TryGetIndex(binder, operands!, out result),
            SetIndexBinder binder => self.TrySetIndex(binder, [.. operands.Take(operands.Length - 1)!], result = operands[^1]),
            UnaryOperationBinder binder => self.TryUnaryOperation(binder, out result) && RequireType(result, binder.ReturnType, target),
            BinaryOperationBinder binder => self.TryBinaryOperation(binder, operands[0]!, out result),
            ConvertBinder binder => self.TryConvert(binder, out result) && RequireType(result, binder.Type, target),
            _ => false,
        };
    }

    /// <summary>Asks for the member that a call names, after the object has declined the call itself.</summary>
    public static object? MemberToCall(DynamicSite site, object target) =>
        ((DynamicObject)target).TryGetMember(ShownBinders.ForMember(site.Operation.Name!), out var member)
            ? member
            : throw Declined(site, target);

    /// <summary>Returns true, or throws as the binder does on a result of the wrong type.</summary>
    private static bool RequireType(object? result, Type type, object target)
    {
        var fits = result is null ? type.CanBeNull() : type.IsInstanceOfType(result);
        if (fits)
            return true;

        var given = result?.GetType().ToString() ?? "null";
        throw new InvalidCastException($"The dynamic object '{target.GetType()}' gave '{given}' where '{type}' is needed.");
    }

    private static RuntimeBinderException Declined(DynamicSite site, object target)
    {
        if (site.Operation.Kind is not (SiteKind.GetMember or SiteKind.SetMember or SiteKind.InvokeMember))
            return new($"The dynamic object '{target.GetType()}' cannot {Misses.Describe(site.Operation)}.");

        var typeName = target.GetType().ToString().Replace('+', '.');
        return new($"'{typeName}' does not contain a definition for '{site.Operation.Name}'");
    }
}
