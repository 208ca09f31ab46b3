using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE006: an argument that is certain to lack a member that the callee is certain to use.</summary>
internal sealed class ArgumentCheck(InferenceModel inference, RequiredMembers requiredMembers, BodyModel body)
{
    public IEnumerable<Finding?> Run(IOperation operation, CancellationToken cancellationToken) =>
        Passed(operation).Select(argument => Check(argument.Value, argument.Parameter, cancellationToken));

    /// <summary>The arguments of a call that is certain to run one body.</summary>
    private IEnumerable<(IOperation Value, IParameterSymbol Parameter)> Passed(IOperation operation)
    {
        if (
            operation is IArgumentOperation { ArgumentKind: ArgumentKind.Explicit, Parameter: { } parameter } argument
            && parameter.Type.IsDynamic()
        )
            return argument.Parent is IInvocationOperation { IsVirtual: true, TargetMethod.IsSealed: false } call && !IsOwnMethod(call)
                ? []
                : [(argument.Value, parameter)];

        // On a like value the method is only the like type's; the object has its own.
        var isOnStaticType =
            operation is IDynamicObjectCreationOperation
            || (
                operation is IDynamicInvocationOperation { Operation: IDynamicMemberReferenceOperation member }
                && !(member.Instance?.Type).IsDynamic()
            );
        return
            isOnStaticType
            && body.UseOf(operation)
                is {
                    Verdict: Bound { Overloads: [{ Override: { IsVirtual: false, IsOverride: false, IsAbstract: false } callee } overload] }
                } use
            ? use.Values.Select((value, i) => (value.Operation, callee.Parameters()[overload.Arguments[i].Ordinal]))
            : [];
    }

    private Finding? Check(IOperation value, IParameterSymbol parameter, CancellationToken cancellationToken)
    {
        if (
            parameter
                is not { RefKind: RefKind.None or RefKind.In, Type.TypeKind: TypeKind.Dynamic, ContainingSymbol: IMethodSymbol callee }
            || body.Compilation.Annotations.Of(parameter) is not { LikeType: { } likeType }
            || ExactType(value) is not { } type
            || type.BindsItself()
            || type.IsIncomplete()
            || body.Conversions.IsSubtype(type, likeType)
        )
        {
            return null;
        }

        // A member that the like type lacks is the callee's mistake, and is reported there.
        var lookup = body.Compilation.BinderFor(callee).Lookup;
        var lacking = requiredMembers
            .Of(parameter, cancellationToken)
            .FirstOrDefault(member => lookup.Named(type, member.Name).IsEmpty && !lookup.Named(likeType, member.Name).IsEmpty);
        if (lacking is null || body.Compilation.IntendedFailure.Surrounds(value) || IsTested(value, cancellationToken))
            return null;

        var calleeName = callee.MethodKind == MethodKind.Constructor ? callee.ContainingType.Name : callee.Name;
        return new(Descriptors.NeverServes, value.Syntax, Display.Of(type), lacking.Name, calleeName, parameter.Name)
        {
            Related = [lacking.Location],
        };
    }

    private bool IsTested(IOperation value, CancellationToken cancellationToken) =>
        inference.Bodies.Of(body.Owner, body.Operations[^1], body.Operations, body, cancellationToken) is { } source
        && inference.GuardedIn(source, cancellationToken).At(value) is Insight.FollowedType or Insight.Anything;

    private bool IsOwnMethod(IInvocationOperation call) =>
        call.Instance is not null && body.Conversions.Same(ExactType(call.Instance), call.TargetMethod.ContainingType);

    private ITypeSymbol? ExactType(IOperation value)
    {
        value = value.WithoutImplicitConversions();
        if (value is ILocalReferenceOperation local && body.Variables.SoleValue(local.Local) is { } initializer)
            value = initializer.WithoutImplicitConversions();

        // A null is no object of its static type.
        var isExact =
            value is IObjectCreationOperation or IArrayCreationOperation or IAnonymousObjectCreationOperation
            || value.Type?.IsExact() == true;
        return isExact && !value.IsNullConstant() && !value.Type.IsNullable() ? value.Type : null;
    }
}
