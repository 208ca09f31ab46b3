using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Finds the code that a call runs, and follows it if that can reveal anything about a dynamic value.</summary>
internal sealed class Calls(Frame frame)
{
    /// <summary>The call that an operation makes, with the values of its operands.</summary>
    public Call Describe(
        IOperation at,
        IMethodSymbol method,
        IOperation? instance,
        ImmutableArray<IArgumentOperation> arguments,
        bool isVirtual = false
    )
    {
        // Named arguments are evaluated in the order in which they are written.
        if (!IsInOrder(arguments))
            arguments = [.. arguments.OrderBy(PositionOf)];

        var passed = ImmutableArray.CreateRange(arguments, ArgumentOf, frame);
        return new(at, frame.SubstitutedMember(method), frame.ValueOf(instance), passed)
        {
            ReceiverOperation = instance,
            IsVirtual = isVirtual,
        };
    }

    /// <summary>Reads a field or a property.</summary>
    public PossibleTypes Get(IOperation at, PossibleTypes owner, ISymbol member)
    {
        var getter = (member as IPropertySymbol)?.InheritedAccessor(isSetter: false);
        return getter is null ? frame.Fields.Read(at, owner, member) : Invoke(new(at, getter, owner, []) { IsVirtual = true });
    }

    public PossibleTypes Invoke(Call call)
    {
        var method = call.Method;
        if (method.MethodKind == MethodKind.LocalFunction)
            return frame.Closures.CallLocal(call);
        if (method.MethodKind == MethodKind.DelegateInvoke)
            return frame.Closures.CallDelegate(call);
        if (frame.ContainerCalls.TryInvoke(call) is { } elements)
            return elements;

        var mayBeOverridden = !method.IsStatic && (method.IsVirtual || method.IsAbstract || method.IsOverride);
        if (!call.IsVirtual || !mayBeOverridden)
            return InvokeExactly(call);
        return IsWorthFollowing(call) ? frame.VirtualCalls.Invoke(call) : frame.UnseenCalls.Invoke(call);
    }

    /// <summary>Runs the very method of the call, and no override.</summary>
    public PossibleTypes InvokeExactly(Call call)
    {
        var method = call.Method;
        if (method.MethodKind == MethodKind.Constructor)
            return frame.Constructors.Initialize(call);
        if (IsHarmlessMethodOfObject(method))
            return frame.Declared(method.ReturnType, call.At);
        if (method is { Name: "<Clone>$", IsImplicitlyDeclared: true } && frame.Constructors.TryClone(call) is { } clone)
            return clone;
        if (AutoPropertyOf(method) is { } property)
            return UseAutoProperty(call, property);
        if (!IsWorthFollowing(call) || frame.Model.Bodies.Of(method, frame.Stack.CancellationToken)?.Main is not { } procedure)
            return frame.UnseenCalls.Invoke(call);

        var isModelled = method.RefKind == RefKind.None && !method.ContainingType.IsExtensionBlock() && !method.MayBeOmitted();
        return isModelled ? frame.Follower.Follow(call, procedure) : CheckOnly(call, procedure);
    }

    /// <summary>
    /// Whether the call can move, change or use a dynamic value, or may be shown to leave a field alone.
    /// Other calls are treated as unseen code, which takes no steps of the budget.
    /// </summary>
    public bool IsWorthFollowing(Call call)
    {
        var method = call.Method;
        if (method.IsVararg || call.Arguments.Length != method.Parameters.Length)
            return false;
        if (PassesTrackedObject(call) || frame.Model.Relevance.MayUseDynamic(method) || frame.Tracked.Holds(method.ReturnType))
            return true;

        // After `_value = 1; Log();`, only the body of Log shows that the field still holds a number.
        if (method is { ReturnsVoid: true, IsStatic: true })
            return frame.Refinements.KnowsAField;

        // In `(dynamic)Make()`, the body may show the exact class.
        var isOpen = method.ReturnType is { IsReferenceType: true, IsSealed: false };
        return isOpen && call.At.Parent is IConversionOperation { Type.TypeKind: TypeKind.Dynamic };
    }

    private static int PositionOf(IArgumentOperation argument) => argument.Parameter?.Ordinal ?? int.MaxValue;

    private static bool IsInOrder(ImmutableArray<IArgumentOperation> arguments)
    {
        for (var i = 1; i < arguments.Length; i++)
        {
            if (PositionOf(arguments[i - 1]) > PositionOf(arguments[i]))
                return false;
        }

        return true;
    }

    private static CallArgument ArgumentOf(IArgumentOperation argument, Frame frame) =>
        new(frame.ValueOf(argument), argument.ArgumentKind == ArgumentKind.Explicit ? argument.Value : null);

    /// <summary>
    /// The methods of <see cref="object"/> leave their operands alone. The exceptions are <c>MemberwiseClone</c>, which copies, and the
    /// static <c>Equals</c>, which calls an override.
    /// </summary>
    private static bool IsHarmlessMethodOfObject(IMethodSymbol method) =>
        method.ContainingType.SpecialType == SpecialType.System_Object
        && method.Name != nameof(MemberwiseClone)
        && method is not { IsStatic: true, Name: nameof(Equals) };

    private IPropertySymbol? AutoPropertyOf(IMethodSymbol accessor)
    {
        if (accessor.AssociatedSymbol is not IPropertySymbol { IsIndexer: false } property || accessor.IsAbstract || accessor.IsExtern)
            return null;

        var isInSource = frame.Tracked.IsInProject(accessor) || accessor.ContainingType.IsAnonymousType;
        return isInSource && SourceBodies.CodeOf(accessor) is null ? property : null;
    }

    private PossibleTypes UseAutoProperty(Call call, IPropertySymbol property)
    {
        if (call.Method.MethodKind == MethodKind.PropertyGet)
            return frame.Fields.Read(call.At, call.Receiver, property);

        frame.Fields.Write(call.Receiver, property, call.Arguments[0].Value);
        return PossibleTypes.Empty;
    }

    /// <summary>Follows the call only to find its faults. Its effects are not modelled, so they are those of an unseen call.</summary>
    private PossibleTypes CheckOnly(Call call, Procedure procedure)
    {
        frame.Escape(PossibleTypes.Union(call.Values()));
        frame.Optionally(() => frame.Follower.Follow(call, procedure));
        return frame.UnseenCalls.Invoke(call);
    }

    private bool PassesTrackedObject(Call call)
    {
        foreach (var argument in call.Arguments)
        {
            if (frame.Heap.Tracks(argument.Value))
                return true;
        }

        return frame.Heap.Tracks(call.Receiver);
    }
}
