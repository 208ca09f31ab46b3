using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE006: an argument that is certain to lack a member that the callee is certain to use.</summary>
internal static class ArgumentCheck
{
    public static Finding? Run(BodyModel body, RequiredMembers requiredMembers, IOperation operation, CancellationToken cancellationToken)
    {
        if (operation is not IArgumentOperation { ArgumentKind: ArgumentKind.Explicit, Parameter: { RefKind: RefKind.None or RefKind.In, ContainingSymbol: IMethodSymbol callee } parameter } argument
            || !parameter.Type.IsDynamic()
            || body.Compilation.Annotations.Of(parameter) is not { LikeType: { } likeType }
            || (argument.Parent is IInvocationOperation { IsVirtual: true } call && !callee.IsSealed && !IsOwnMethod(body, call))
            || ExactType(body, argument.Value) is not { } type
            || type.BindsItself() || type.IsIncomplete() || body.Conversions.IsSubtype(type, likeType))
        {
            return null;
        }

        // A member that the like type lacks is the callee's mistake, and is reported there.
        var lookup = body.Compilation.MembersSeenFrom(callee).Lookup;
        var lacking = requiredMembers.Of(parameter, cancellationToken)
            .FirstOrDefault(member => lookup.Named(type, member.Name).IsEmpty && !lookup.Named(likeType, member.Name).IsEmpty);
        if (lacking is null || IntendedFailure.Surrounds(operation))
            return null;

        var calleeName = callee.MethodKind == MethodKind.Constructor ? callee.ContainingType.Name : callee.Name;
        return new(Descriptors.NeverServes, argument.Value.Syntax, Display.Of(type), lacking.Name, calleeName, parameter.Name) { Related = lacking.Location };
    }

    private static bool IsOwnMethod(BodyModel body, IInvocationOperation call) =>
        call.Instance is not null && body.Conversions.Same(ExactType(body, call.Instance), call.TargetMethod.ContainingType);

    private static ITypeSymbol? ExactType(BodyModel body, IOperation value)
    {
        value = value.WithoutImplicitConversions();
        if (value is ILocalReferenceOperation local && body.Variables.SoleValue(local.Local) is { } initializer)
            value = initializer.WithoutImplicitConversions();

        // A null is no object of its static type.
        var isExact = value is IObjectCreationOperation or IArrayCreationOperation or IAnonymousObjectCreationOperation || value.Type?.IsExact() == true;
        return isExact && !value.IsNullConstant() && !value.Type.IsNullable() ? value.Type : null;
    }
}
