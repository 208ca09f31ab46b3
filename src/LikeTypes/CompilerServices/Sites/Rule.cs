using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;

namespace LikeTypes.CompilerServices;

/// <summary>
/// What a binder makes of some operands: code that tests whether the parameters have the same types, and if so does the
/// operation and jumps to the label.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
internal sealed record Rule(Expression Body, ReadOnlyCollection<ParameterExpression> Parameters, LabelTarget Done)
{
    /// <summary>The same text for operands of the same run-time types. It has handles, so it keeps no type alive.</summary>
    public static string KindOf(object?[] operands) => string.Join(" ", operands.Select(operand => operand?.GetType().TypeHandle.Value));

    /// <summary>
    /// Whether the operand makes its own rules, so that binding runs its code, which may have side effects. The framework's
    /// dynamic objects do not count, because theirs has none.
    /// </summary>
    public static bool IsMadeBy(object? operand) =>
        operand switch
        {
            ExpandoObject => false,
            DynamicObject => OverridesGetMetaObject(operand.GetType()),
            _ => operand is IDynamicMetaObjectProvider || operand?.GetType().IsCOMObject == true,
        };

    /// <summary>Whether it was made for a site with these types for its operands and its result.</summary>
    public bool Suits(IEnumerable<Type> types) => Parameters.Select(parameter => parameter.Type).Append(Done.Type).SequenceEqual(types);

    private static bool OverridesGetMetaObject(Type type) =>
        type.GetMethod(nameof(DynamicObject.GetMetaObject), [typeof(Expression)])?.DeclaringType != typeof(DynamicObject);
}
