using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LikeTypes.CompilerServices;

/// <summary>Binds as plain <see langword="dynamic"/> does, but lets the public members of a class serve even if the view's assembly cannot see the class.</summary>
[RequiresUnreferencedCode(RuntimeBinderBridge.Reason)]
[RequiresDynamicCode(RuntimeBinderBridge.Reason)]
internal sealed class ViewBinder(DynamicOperation operation) : CallSiteBinder
{
    public override Expression Bind(object[] args, ReadOnlyCollection<ParameterExpression> parameters, LabelTarget returnLabel)
    {
        var hidden = args.Take(operation.IsOperator ? args.Length : 1)
            .Where((value, i) => value is not null && operation.Operands[i] == ViewOperand.View)
            .Select(value => value.GetType())
            .FirstOrDefault(type => !Visibility.CanSee(operation.Context, type));
        return RuntimeBinderBridge
            .SiteBinder(operation, hidden is null || HasSecret(hidden) ? operation.Context : Insider(hidden))
            .Bind(args, parameters, returnLabel);
    }

    // A list of a hidden class is as hidden as that class.
    private Type Insider(Type type) =>
        type.HasElementType ? Insider(type.GetElementType()!)
        : Visibility.CanSee(operation.Context, Visibility.Definition(type))
            ? Insider(type.GetGenericArguments().First(argument => !Visibility.CanSee(operation.Context, argument)))
        : type;

    // From inside the class, the binder would take its private members too.
    private bool HasSecret(Type? type) =>
        type is not null && !operation.IsOperator && (RivalMembers.Namesakes(type, operation).Any(IsSecret) || HasSecret(type.BaseType));

    private bool IsSecret(MemberInfo member) =>
        member switch
        {
            PropertyInfo property => (operation.Kind is SiteKind.SetMember or SiteKind.SetIndex ? property.SetMethod : property.GetMethod)
                is { IsPublic: false } accessor
                && !accessor.Name.Contains('.'),
            EventInfo @event => @event.AddMethod is { IsPublic: false },

            // An event keeps its handlers in a private field with its own name.
            FieldInfo field => !field.IsPublic && !field.IsDefined(typeof(CompilerGeneratedAttribute)),
            _ => member is MethodInfo { IsPublic: false },
        };
}
