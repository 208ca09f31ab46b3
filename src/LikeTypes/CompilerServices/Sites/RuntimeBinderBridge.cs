using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>Hands an operation to the real runtime binder, which the user's assembly no longer sees.</summary>
[RequiresUnreferencedCode(Reason)]
[RequiresDynamicCode(Reason)]
internal static class RuntimeBinderBridge
{
    public const string Reason =
        "Dynamic operations without a stub use the runtime binder. Set LikeTypesRuntimeBinder to false to leave it out.";

    public static Delegate Bind(DynamicSite site, Type signature) => Forwarders.Create(signature, site, BinderOf(site));

    /// <summary>The binder of all the delegates that one site makes.</summary>
    public static RecordingBinder BinderOf(DynamicSite site) => (RecordingBinder)(site.Binder ??= RecordingBinder.For(NewBinder(site)));

    /// <summary>The runtime binder for an operation, which also finds the accessors of an event.</summary>
    public static CallSiteBinder SiteBinder(DynamicOperation operation, Type? context)
    {
        var binder = CreateBinder(operation, context);
        var callsAccessor = (operation.Flags & CSharpBinderFlags.InvokeSpecialName) != 0;
        return callsAccessor ? new AccessorBinder(binder, operation.MemberName!, context) : binder;
    }

    /// <summary>The very binder that the compiler's own code would have asked for.</summary>
    public static CallSiteBinder CreateBinder(DynamicOperation operation, Type? context)
    {
        var flags = operation.Flags;
        var name = operation.Name!;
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

    private static CallSiteBinder NewBinder(DynamicSite site)
    {
        if (site.Operation.Kind == SiteKind.BinaryOperation)
            LoadLiftedOperators(site);
        var binder = site.Operation.IsOnView ? new ViewBinder(site.Operation) : SiteBinder(site.Operation, site.Operation.Context);
        if (site.Stub is { LikeType: { } likeType, ThroughLikeType: { } throughLikeType })
            binder = new LikeTypeBinder(binder, likeType, throughLikeType, site);
        return binder;
    }

    private static bool HasOwnOperators(Type type) => Type.GetTypeCode(type) is TypeCode.Object or TypeCode.DateTime && !type.BindsItself();

    // The binder finds the operators of a nullable struct only if it has met the struct before, as it may have at a
    // site that a stub now serves. Binding runs none of the struct's code.
    private static void LoadLiftedOperators(DynamicSite site)
    {
        foreach (var type in site.Types.Select(Nullable.GetUnderlyingType).OfType<Type>().Where(HasOwnOperators))
            LoadOperators(type, site.Operation);
    }

    private static void LoadOperators(Type type, DynamicOperation operation)
    {
        var defaultValue = Array.CreateInstance(type, 1).GetValue(0)!;
        var untyped = CSharpArgumentInfo.Create(CSharpArgumentInfoFlags.None, null);
        ParameterExpression[] parameters = [Expression.Parameter(typeof(object)), Expression.Parameter(typeof(object))];
        try
        {
            var binder = Binder.BinaryOperation(operation.Flags, operation.Operator, operation.Context, [untyped, untyped]);
            binder.Bind([defaultValue, defaultValue], new(parameters), Expression.Label(typeof(object)));
        }
        catch (InvalidOperationException)
        {
            // The binder has loaded the operators before it fails.
        }
    }
}
