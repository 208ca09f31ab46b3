using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>
/// Binds as plain <see langword="dynamic"/> does, but lets the public members of a class serve even if the view's assembly
/// cannot see the class. To that end it binds as if the operation stood inside that class.
/// </summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal sealed class ViewBinder(DynamicOperation operation) : CallSiteBinder
{
    public override Expression Bind(object[] args, ReadOnlyCollection<ParameterExpression> parameters, LabelTarget returnLabel)
    {
        var hidden = FirstHiddenType(args);
        var context = hidden is null || HasNonPublicCandidate(hidden) ? operation.Context : ContextThatSees(hidden);
        return RuntimeBinderBridge.SiteBinder(operation, context).Bind(args, parameters, returnLabel);
    }

    /// <summary>The class of the receiver, or of either operand of an operator, if the view's assembly cannot see it.</summary>
    private Type? FirstHiddenType(object[] args) =>
        args.Take(operation.IsOperator ? args.Length : 1)
            .Where((value, i) => value is not null && operation.Operands[i] == ViewOperand.View)
            .Select(value => value.GetType())
            .FirstOrDefault(IsHidden);

    private bool IsHidden(Type type) => !Visibility.CanSee(operation.Context, type);

    // An array or a list of a hidden class is hidden because of that class, and can be seen from inside it.
    private Type ContextThatSees(Type hidden)
    {
        if (hidden.HasElementType)
            return ContextThatSees(hidden.GetElementType()!);
        return IsHidden(hidden.Definition()) ? hidden : ContextThatSees(hidden.GetGenericArguments().First(IsHidden));
    }

    // From inside the class, the binder would take its private members too.
    private bool HasNonPublicCandidate(Type? type)
    {
        if (type is null || operation.IsOperator)
            return false;
        return RivalMembers.WithSameName(type, operation).Any(IsNonPublic) || HasNonPublicCandidate(type.BaseType);
    }

    private bool IsNonPublic(MemberInfo member) =>
        member switch
        {
            PropertyInfo property => HasNonPublicAccessor(property),
            EventInfo @event => @event.AddMethod is { IsPublic: false },

            // An event keeps its handlers in a private field with its own name.
            FieldInfo field => !field.IsPublic && !field.IsDefined(typeof(CompilerGeneratedAttribute)),
            _ => member is MethodInfo { IsPublic: false },
        };

    private bool HasNonPublicAccessor(PropertyInfo property)
    {
        var accessor = operation.Kind is SiteKind.SetMember or SiteKind.SetIndex ? property.SetMethod : property.GetMethod;

        // An explicit implementation has a dot in its name, and the binder never takes one.
        return accessor is { IsPublic: false } && !accessor.Name.Contains('.');
    }
}
