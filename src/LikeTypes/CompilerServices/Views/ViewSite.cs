using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using Microsoft.CSharp.RuntimeBinder;

namespace LikeTypes.CompilerServices;

/// <summary>For generated code only: the site of one member of a view, for the objects that have no typed case.</summary>
/// <typeparam name="TCall">Takes the site and the operands, and gives an object or nothing.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
public sealed class ViewSite<TCall> : DynamicSite
    where TCall : class
{
    private readonly Type _likeType;
    private readonly Type _declared;
    private readonly TypeCache<bool> _servesAsLikeType;
    private TypeCache<bool>? _takesViews;
    private TCall? _target;
    private Func<DynamicSite, object, object?>? _convert;

    /// <summary>Creates the site.</summary>
    /// <param name="operation">What the member does with the object.</param>
    /// <param name="likeType">The view's like type.</param>
    /// <param name="declared">The type of the member's result.</param>
    /// <param name="find">Finds the project's stub for an operation, if it has stubs.</param>
    /// <param name="allowRuntimeBinder">The project's <c>LikeTypesRuntimeBinder</c> setting.</param>
    public ViewSite(
        DynamicOperation operation,
        Type likeType,
        Type declared,
        Func<DynamicOperation, Type, Stub?>? find,
        bool allowRuntimeBinder
    )
        : base(operation, find?.Invoke(operation, typeof(TCall)))
    {
        operation.IsOnView = true;
        _likeType = likeType;
        _declared = declared;
        _servesAsLikeType = new(ServesAsLikeType);
        AllowsRuntimeBinder = allowRuntimeBinder;
        Signature = typeof(TCall);
    }

    /// <summary>The stub, else the runtime binder, else a delegate that throws. A real instance of the like type needs none.</summary>
    public TCall Target => _target ??= CreateTarget<TCall>(AllowsRuntimeBinder);

    /// <summary>The object of a view. It throws on a default view.</summary>
    public object Require(object? target) => target ?? throw ViewFailures.Empty(_likeType, Misses.Describe(Operation));

    /// <summary>Whether the object is an instance of the like type, and has no other member that would serve instead.</summary>
    public bool GoesThroughLikeType(object? target) => target is not null && _servesAsLikeType[target.GetType()];

    /// <summary>Whether the object's member declares a view itself. Any other is given the objects in place of their views.</summary>
    public bool TakesViews(object target) => (_takesViews ??= new(DeclaresViews))[target.GetType()];

    /// <summary>Gives a result its declared type, as an assignment from <see langword="dynamic"/> would.</summary>
    public TResult Result<TResult>(object? target, object? result) =>
        result is TResult fitting ? fitting : (TResult)Converted(target, result)!;

    /// <summary>Gives a result that is declared as a view. Any object can be one.</summary>
    public Like<TLike> View<TLike>(object? result) => new(result is IView view ? view.Underlying : result);

    /// <summary>The same for a view that may be null.</summary>
    public Like<TLike>? ViewOrNull<TLike>(object? result) => result is null ? default(Like<TLike>?) : View<TLike>(result);

    private bool ServesAsLikeType(Type type)
    {
        if (type == _likeType)
            return true;
        if (!_likeType.IsAssignableFrom(type))
            return false;

        // Without the binder, only the like type can serve an implementation that the generator did not see.
        if (_likeType.IsInterface && (Operation.IsOperator || !UsesRuntimeBinder))
            return true;
        if (Operation.IsOperator)
            return false;

        // After trimming, another assembly knows its own subclass better than reflection does.
        if (!RivalMembers.Exist(type, _likeType, Operation))
            return UsesRuntimeBinder || !OtherAssemblies.HaveStubFor(type);

        // The class has another member of this name. The like type serves only if that member cannot.
        return !Requirement().IsMetBy(type);
    }

    private MemberRequirement Requirement()
    {
        var isSubscription = (Operation.Flags & CSharpBinderFlags.InvokeSpecialName) != 0;
        var kind = isSubscription ? SiteKind.IsEvent : Operation.Kind;

        // The site's types start with the receiver's, and end with the result's.
        Type[] arguments = [.. Types.Skip(1).Take(Types.Length - 2)];
        return new(kind, Operation.MemberName, arguments, _declared) { Arity = Operation.TypeArguments.Length, IsStrict = true };
    }

    private bool DeclaresViews(Type? type) =>
        type is not null && (DeclaresViews(type.BaseType) || RivalMembers.WithSameName(type, Operation).Any(TakesView));

    private static bool TakesView(MemberInfo member) =>
        member switch
        {
            MethodInfo method => HasView(method.GetParameters()),
            PropertyInfo property => HasView(property.GetIndexParameters()) || ImplicitConversions.IsView(property.PropertyType),
            FieldInfo field => ImplicitConversions.IsView(field.FieldType),
            _ => false,
        };

    private static bool HasView(ParameterInfo[] parameters) =>
        parameters.Any(parameter => ImplicitConversions.IsView(parameter.ParameterType));

    private object? Converted(object? target, object? result)
    {
        if (!Stub.ConvertsItself(result) && BuiltIn.CanConvert(result, _declared, isExplicit: false))
            return BuiltIn.Convert(result, _declared, isChecked: false);

        try
        {
            if (result is not null && UsesRuntimeBinder)
                return (_convert ??= new Conversion(_declared, Operation.Context).Target)(this, result);
        }
        catch (RuntimeBinderException)
        {
            // Its message would name neither the member nor the object.
        }

        throw ViewFailures.WrongResult(_likeType, MemberName(), target, result, _declared);
    }

    private string MemberName() => Operation.Name ?? (Operation.IsOperator ? "operator " + Operation.OperatorName() : "this[]");

    /// <summary>The site on which the runtime binder converts a result to its declared type.</summary>
    private sealed class Conversion : DynamicSite
    {
        public Conversion(Type type, Type? context)
            : base(DynamicOperation.Convert(CSharpBinderFlags.None, type, context), stub: null) => Types = [typeof(object), type];

        public Func<DynamicSite, object, object?> Target => CreateTarget<Func<DynamicSite, object, object?>>(allowRuntimeBinder: true);
    }
}
