using System.Linq.Expressions;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>The exceptions of operations that neither a stub nor the runtime binder serves.</summary>
internal static class Misses
{
    public static Exception For(DynamicOperation operation, object?[]? operands)
    {
        var remedy = DynamicSite.IsRuntimeBinderEnabled
            ? "Check that the value has a matching member; if it has, and the project turns LikeTypesRuntimeBinder off, turn it on."
            : "The runtime binder is off. Check that the value has a matching member; if it has, set LikeTypesRuntimeBinder to true.";
        return new RuntimeBinderException(
            $"No generated stub can {Describe(operation)}{Describe(operation, operands)}. {remedy} " +
            "Stubs cover calls, reads, writes and conversions on [Like<T>] values; casting a value to its type avoids the need for one.");
    }

    /// <summary>A delegate that throws when it is called, which is when the run-time types are known.</summary>
    public static Delegate Thrower(DynamicOperation operation, Type signature)
    {
#if NET
        if (!System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported)
            throw For(operation, operands: null);
#endif
        var types = Stub.SignatureOf(signature);
        var parameters = types.Take(types.Length - 1).Select(type => Expression.Parameter(type)).ToArray();
        var operands = Expression.NewArrayInit(typeof(object), parameters.Skip(1).Select(parameter => Expression.Convert(parameter, typeof(object))));
        Func<object?[], Exception> miss = values => For(operation, values);
        var body = Expression.Throw(Expression.Invoke(Expression.Constant(miss), operands), types[^1]);
        return Expression.Lambda(signature, body, parameters).Compile();
    }

    private static string Describe(DynamicOperation operation) => operation.Kind switch
    {
        SiteKind.GetMember => $"read '{operation.Name}'",
        SiteKind.SetMember => $"write '{operation.Name}'",
        SiteKind.InvokeMember => $"call '{operation.Name}'",
        SiteKind.IsEvent => $"use += or -= on '{operation.Name}'",
        SiteKind.Convert => $"convert to '{operation.TargetType}'",
        SiteKind.GetIndex => "read an index",
        SiteKind.SetIndex => "write an index",
        SiteKind.Invoke => "call a delegate",
        SiteKind.InvokeConstructor => "call a constructor",
        _ => $"apply operator {operation.OperatorName()}",
    };

    private static string Describe(DynamicOperation operation, object?[]? operands)
    {
        if (operands is not [var target, ..])
            return "";
        var isStatic = operation.Operands is [var first, ..] && (first.Flags & CSharpArgumentInfoFlags.IsStaticType) != 0;
        var receiver = isStatic ? $" on '{target}'" : $" on {TypeOf(target)}";
        return operands.Length == 1 ? receiver : $"{receiver} with {string.Join(", ", operands.Skip(1).Select(TypeOf))}";
    }

    private static string TypeOf(object? value) => value is null ? "null" : $"'{value.GetType()}'";
}
