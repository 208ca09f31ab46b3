using System.Dynamic;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>The exceptions of operations that neither a stub nor the runtime binder serves.</summary>
internal static class Misses
{
    public static Exception For(DynamicOperation operation, object?[]? operands) =>
        new RuntimeBinderException(
            $"No generated stub can {Describe(operation)}{DescribeOperands(operation, operands)}, and the runtime binder is off. "
                + $"If the operation suits these types, {Remedy(operation, operands)}. "
                + "Outside Native AOT, you can also set LikeTypesRuntimeBinder to true."
        );

    /// <summary>The operation as the words that follow "cannot", such as "read 'X'".</summary>
    public static string Describe(DynamicOperation operation) =>
        operation.Kind switch
        {
            SiteKind.GetMember => $"read '{operation.Name}'",
            SiteKind.SetMember => $"write '{operation.Name}'",
            SiteKind.InvokeMember => $"call '{operation.Name}'",
            SiteKind.IsEvent => $"use += or -= on '{operation.Name}'",
            SiteKind.Convert => $"convert to '{operation.TargetType}'",
            SiteKind.GetIndex => "read an index",
            SiteKind.SetIndex => "write an index",
            SiteKind.Invoke => operation.HolderName is { } holder ? $"call the value of '{holder}'" : "call a delegate",
            SiteKind.InvokeConstructor => "call a constructor",
            _ => $"apply operator {operation.OperatorName()}",
        };

    private static string Remedy(DynamicOperation operation, object?[]? operands)
    {
        const string NameTheTypes = "name the types in [assembly: Receivers(typeof(...))]";
        if (operands is [IDynamicMetaObjectProvider and not (ExpandoObject or DynamicObject), ..])
            return "cast the object to 'object' and then to its own type, and use that type's members";
        return operation.IsOnView ? NameTheTypes : $"annotate its code with [VarDyn] and {NameTheTypes}";
    }

    private static string DescribeOperands(DynamicOperation operation, object?[]? operands)
    {
        if (operands is not [var target, ..])
            return "";
        var isStatic = operation.Operands is [var first, ..] && (first.Flags & CSharpArgumentInfoFlags.IsStaticType) != 0;
        var receiver = isStatic ? $" on '{target}'" : $" on {TypeOf(target)}";
        return operands.Length == 1 ? receiver : $"{receiver} with {string.Join(", ", operands.Skip(1).Select(TypeOf))}";
    }

    private static string TypeOf(object? value) => value is null ? "null" : $"'{value.GetType()}'";
}
