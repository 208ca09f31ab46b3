using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>The binder objects that tell a <see cref="DynamicObject"/> what is asked of it.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "These binders only carry names and never bind.")]
internal static class ShownBinders
{
    /// <summary>The real binder where it is allowed, since some objects pass it on or look inside it.</summary>
    public static object For(DynamicOperation operation)
    {
#pragma warning disable IL2026
        if (DynamicSite.IsRuntimeBinderEnabled)
            return RuntimeBinderBridge.CreateBinder(operation, operation.Context);
#pragma warning restore IL2026

        // The other operands are the receiver, and the value of a write.
        CallInfo Arguments(int others) =>
            new(operation.Operands.Length - others, operation.Operands.Select(operand => operand.Name).OfType<string>());
        return operation.Kind switch
        {
            SiteKind.GetMember => new GetMember(operation.Name!),
            SiteKind.SetMember => new SetMember(operation.Name!),
            SiteKind.InvokeMember => new InvokeMember(operation.Name!, Arguments(others: 1)),
            SiteKind.Invoke => new Invoke(Arguments(others: 1)),
            SiteKind.GetIndex => new GetIndex(Arguments(others: 1)),
            SiteKind.SetIndex => new SetIndex(Arguments(others: 2)),
            SiteKind.UnaryOperation => new UnaryOperation(operation.Operator),
            SiteKind.BinaryOperation => new BinaryOperation(operation.Operator),
            _ => new Convert(operation.TargetType!, (operation.Flags & CSharpBinderFlags.ConvertExplicit) != 0),
        };
    }

    public static GetMemberBinder ForMember(string name) => new GetMember(name);

    private static NotSupportedException NoFallback() =>
        new("This binder only describes an operation. Binding needs LikeTypesRuntimeBinder set to true.");

    private sealed class GetMember(string name) : GetMemberBinder(name, ignoreCase: false)
    {
        public override DynamicMetaObject FallbackGetMember(DynamicMetaObject target, DynamicMetaObject? errorSuggestion) =>
            throw NoFallback();
    }

    private sealed class SetMember(string name) : SetMemberBinder(name, ignoreCase: false)
    {
        public override DynamicMetaObject FallbackSetMember(
            DynamicMetaObject target,
            DynamicMetaObject value,
            DynamicMetaObject? errorSuggestion
        ) => throw NoFallback();
    }

    private sealed class InvokeMember(string name, CallInfo arguments) : InvokeMemberBinder(name, ignoreCase: false, arguments)
    {
        public override DynamicMetaObject FallbackInvokeMember(
            DynamicMetaObject target,
            DynamicMetaObject[] args,
            DynamicMetaObject? errorSuggestion
        ) => throw NoFallback();

        public override DynamicMetaObject FallbackInvoke(
            DynamicMetaObject target,
            DynamicMetaObject[] args,
            DynamicMetaObject? errorSuggestion
        ) => throw NoFallback();
    }

    private sealed class Invoke(CallInfo arguments) : InvokeBinder(arguments)
    {
        public override DynamicMetaObject FallbackInvoke(
            DynamicMetaObject target,
            DynamicMetaObject[] args,
            DynamicMetaObject? errorSuggestion
        ) => throw NoFallback();
    }

    private sealed class GetIndex(CallInfo arguments) : GetIndexBinder(arguments)
    {
        public override DynamicMetaObject FallbackGetIndex(
            DynamicMetaObject target,
            DynamicMetaObject[] indexes,
            DynamicMetaObject? errorSuggestion
        ) => throw NoFallback();
    }

    private sealed class SetIndex(CallInfo arguments) : SetIndexBinder(arguments)
    {
        public override DynamicMetaObject FallbackSetIndex(
            DynamicMetaObject target,
            DynamicMetaObject[] indexes,
            DynamicMetaObject value,
            DynamicMetaObject? errorSuggestion
        ) => throw NoFallback();
    }

    private sealed class UnaryOperation(ExpressionType operation) : UnaryOperationBinder(operation)
    {
        public override DynamicMetaObject FallbackUnaryOperation(DynamicMetaObject target, DynamicMetaObject? errorSuggestion) =>
            throw NoFallback();
    }

    private sealed class BinaryOperation(ExpressionType operation) : BinaryOperationBinder(operation)
    {
        public override DynamicMetaObject FallbackBinaryOperation(
            DynamicMetaObject target,
            DynamicMetaObject arg,
            DynamicMetaObject? errorSuggestion
        ) => throw NoFallback();
    }

    private sealed class Convert(Type type, bool isExplicit) : ConvertBinder(type, isExplicit)
    {
        public override DynamicMetaObject FallbackConvert(DynamicMetaObject target, DynamicMetaObject? errorSuggestion) =>
            throw NoFallback();
    }
}
