using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// LIKE006: an argument that is certain to lack a member that the callee is certain to use, as in <c>Move(new Label())</c>
/// where <c>Move([Like&lt;Point&gt;] dynamic p)</c> reads <c>p.X</c> on every path.
/// </summary>
internal sealed class ArgumentCheck(InferenceModel inference, RequiredMembers requiredMembers, BodyModel body)
{
    public IEnumerable<Finding?> Run(IOperation operation, CancellationToken cancellationToken) =>
        operation switch
        {
            IArgumentOperation argument => [CheckStaticCall(argument, cancellationToken)],
            _ when IsDynamicCallOnStaticType(operation) => CheckDynamicCall(operation, cancellationToken),
            _ => [],
        };

    // A call on a like value is not checked: we would look at the like type's method, but the object runs its own.
    private static bool IsDynamicCallOnStaticType(IOperation operation)
    {
        if (operation is IDynamicInvocationOperation { Operation: IDynamicMemberReferenceOperation member })
            return !(member.Instance?.Type).IsDynamic();
        return operation is IDynamicObjectCreationOperation;
    }

    private Finding? CheckStaticCall(IArgumentOperation argument, CancellationToken cancellationToken)
    {
        if (argument is not { ArgumentKind: ArgumentKind.Explicit, Parameter: { } parameter } || !parameter.Type.IsDynamic())
            return null;
        if (argument.Parent is IInvocationOperation call && MayRunOverride(call))
            return null;
        return Check(argument.Value, parameter, cancellationToken);
    }

    private IEnumerable<Finding?> CheckDynamicCall(IOperation call, CancellationToken cancellationToken)
    {
        if (body.UseOf(call) is not { Verdict: Bound { Overloads: [var overload] } } use)
            return [];
        if (overload.Override is not { IsVirtual: false, IsOverride: false, IsAbstract: false } callee)
            return [];

        var parameters = callee.Parameters();
        return use.Values.Select((value, i) => Check(value.Operation, parameters[overload.Arguments[i].Ordinal], cancellationToken));
    }

    private Finding? Check(IOperation value, IParameterSymbol parameter, CancellationToken cancellationToken)
    {
        if (parameter.RefKind is not (RefKind.None or RefKind.In) || !parameter.Type.IsDynamic())
            return null;
        if (parameter.ContainingSymbol is not IMethodSymbol callee)
            return null;
        if (body.Compilation.Annotations.Of(parameter) is not { LikeType: { } likeType } || ExactType(value) is not { } type)
            return null;
        if (type.BindsItself() || type.IsIncomplete() || body.Conversions.IsSubtype(type, likeType))
            return null;

        // A member that the like type lacks is the callee's mistake, and is reported there.
        var lookup = body.Compilation.BinderFor(callee).Lookup;
        var missing = requiredMembers
            .Of(parameter, cancellationToken)
            .FirstOrDefault(member => lookup.Named(type, member.Name).IsEmpty && !lookup.Named(likeType, member.Name).IsEmpty);
        if (missing is null || body.Compilation.IntendedFailure.Surrounds(value) || IsTested(value, cancellationToken))
            return null;

        var calleeName = callee.MethodKind == MethodKind.Constructor ? callee.ContainingType.Name : callee.Name;
        return new(Descriptors.ArgumentLacksMember, value.Syntax, Display.Of(type), missing.Name, calleeName, parameter.Name)
        {
            Related = [missing.Location],
        };
    }

    /// <summary>Whether the argument stands behind a test that may keep a value of its type from the call.</summary>
    private bool IsTested(IOperation value, CancellationToken cancellationToken)
    {
        var source = inference.Bodies.Of(body.Owner, body.Operations[^1], body.Operations, body, cancellationToken);
        return source is not null && inference.GuardedIn(source, cancellationToken).At(value) is Insight.FollowedType or Insight.Anything;
    }

    private bool MayRunOverride(IInvocationOperation call)
    {
        if (!call.IsVirtual || call.TargetMethod.IsSealed)
            return false;
        return call.Instance is null || !body.Conversions.Same(ExactType(call.Instance), call.TargetMethod.ContainingType);
    }

    /// <summary>The run-time type of a value, if the source shows it.</summary>
    private ITypeSymbol? ExactType(IOperation value)
    {
        value = value.WithoutImplicitConversions();
        if (value is ILocalReferenceOperation local && body.Variables.SoleValue(local.Local) is { } initializer)
            value = initializer.WithoutImplicitConversions();

        // A null is no object of its static type.
        if (value.IsNullConstant() || value.Type.IsNullable())
            return null;

        var isNew = value is IObjectCreationOperation or IArrayCreationOperation or IAnonymousObjectCreationOperation;
        return isNew || value.Type?.IsExact() == true ? value.Type : null;
    }
}
