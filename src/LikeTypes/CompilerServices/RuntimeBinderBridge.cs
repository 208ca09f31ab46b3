using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>Hands an operation to the real runtime binder, which the user's assembly no longer sees.</summary>
[RequiresUnreferencedCode(Reason)]
[RequiresDynamicCode(Reason)]
internal static class RuntimeBinderBridge
{
    public const string Reason = "Dynamic operations without a stub use the runtime binder. Set LikeTypesRuntimeBinder to false to leave it out.";

    public static Delegate Bind(DynamicSite site, Type signature)
    {
        var binder = CreateBinder(site.Operation);
        if (site.Stub is { LikeType: { } likeType, ThroughLikeType: { } throughLikeType })
            binder = new LikeTypeBinder(binder, likeType, throughLikeType, site);
        return Forwarders.Create(signature, site.Types, binder);
    }

    public static CallSiteBinder CreateBinder(DynamicOperation operation)
    {
        var (flags, name, context) = (operation.Flags, operation.Name!, operation.Context);
        var operands = Array.ConvertAll(operation.Operands, operand => CSharpArgumentInfo.Create(operand.Flags, operand.Name));
        return operation.Kind switch
        {
            SiteKind.BinaryOperation => Binder.BinaryOperation(flags, operation.Operator, context, operands),
            SiteKind.Convert => Binder.Convert(flags, operation.TargetType!, context),
            SiteKind.GetIndex => Binder.GetIndex(flags, context, operands),
            SiteKind.GetMember => Binder.GetMember(flags, name, context, operands),
            SiteKind.Invoke => Binder.Invoke(flags, context, operands),
            SiteKind.InvokeConstructor => Binder.InvokeConstructor(flags, context, operands),
            SiteKind.InvokeMember => Binder.InvokeMember(flags, name, operation.TypeArguments, context, operands),
            SiteKind.IsEvent => Binder.IsEvent(flags, name, context),
            SiteKind.SetIndex => Binder.SetIndex(flags, context, operands),
            SiteKind.SetMember => Binder.SetMember(flags, name, context, operands),
            _ => Binder.UnaryOperation(flags, operation.Operator, context, operands),
        };
    }
}
