using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Finds the code that a call runs, and follows it where that can tell anything about a dynamic value.</summary>
internal sealed class Calls(Frame frame)
{
    public Call Describe(IOperation site, IMethodSymbol method, IOperation? instance, ImmutableArray<IArgumentOperation> arguments) =>
        new(
            site,
            frame.SubstitutedMember(method),
            frame.ValueOf(instance),
            [
                .. arguments
                    .OrderBy(argument => argument.Parameter?.Ordinal ?? int.MaxValue)
                    .Select(argument => new Argument(
                        frame.ValueOf(argument),
                        argument.ArgumentKind == ArgumentKind.Explicit ? argument.Value : null
                    )),
            ]
        )
        {
            ReceiverOperation = instance,
        };

    /// <summary>Reads a field or a property.</summary>
    public PossibleTypes Get(IOperation site, PossibleTypes owner, ISymbol member) =>
        member is IPropertySymbol property && property.InheritedAccessor(isSetter: false) is { } getter
            ? Invoke(new(site, getter, owner, []) { IsVirtual = true })
            : frame.Fields.Read(site, owner, member);

    public PossibleTypes Invoke(Call call)
    {
        var method = call.Method;
        if (method.MethodKind == MethodKind.LocalFunction)
            return frame.Closures.CallLocal(call);
        if (method.MethodKind == MethodKind.DelegateInvoke)
            return frame.Closures.CallDelegate(call);
        if (frame.Containers.TryInvoke(call) is { } elements)
            return elements;
        if (method.IsStatic || !call.IsVirtual || !(method.IsVirtual || method.IsAbstract || method.IsOverride))
            return Direct(call);
        return IsWorthFollowing(call) ? Dispatch(call) : Unseen(call);
    }

    /// <summary>Runs exactly the method of the call.</summary>
    public PossibleTypes Direct(Call call)
    {
        var method = call.Method;
        if (method.MethodKind == MethodKind.Constructor)
            return frame.Constructors.Initialize(call);
        if (
            method
            is { ContainingType.SpecialType: SpecialType.System_Object, Name: not nameof(MemberwiseClone) }
                and not { IsStatic: true, Name: nameof(Equals) }
        )
            return frame.Declared(method.ReturnType, call.Site);
        if (method is { Name: "<Clone>$", IsImplicitlyDeclared: true } && frame.Constructors.TryClone(call) is { } clone)
            return clone;
        if (
            method.AssociatedSymbol is IPropertySymbol { IsIndexer: false } property
            && (frame.Tracked.IsOwn(method) || method.ContainingType.IsAnonymousType)
            && method is { IsAbstract: false, IsExtern: false }
            && SourceBodies.CodeOf(method) is null
        )
        {
            if (method.MethodKind == MethodKind.PropertyGet)
                return frame.Fields.Read(call.Site, call.Receiver, property);
            frame.Fields.Write(call.Receiver, property, call.Arguments[0].Value);
            return PossibleTypes.Empty;
        }

        if (!IsWorthFollowing(call) || frame.Model.Bodies.Of(method, frame.Stack.CancellationToken)?.Main is not { } procedure)
            return Unseen(call);
        if (method.RefKind == RefKind.None && !method.ContainingType.IsExtensionBlock() && !method.MayBeOmitted())
            return frame.Follower.Follow(call, procedure);

        // What such a method does is not modelled, but what it requires still holds.
        frame.Escape(PossibleTypes.Union(call.Values));
        frame.Either([true, false], isRun => isRun ? frame.Follower.Follow(call, procedure) : PossibleTypes.Empty);
        return Unseen(call);
    }

    /// <summary>Code that cannot be seen may keep and change whatever it is given, and gives its declared type.</summary>
    public PossibleTypes Unseen(Call call)
    {
        var method = call.Method;
        frame.Evidence.Calls.Add(new(call.Site, [], CertainFailure: null));
        frame.Escape(call.Receiver);

        // An address outlives the call only inside a returned reference or a ref struct.
        var mayKeepAddress =
            method.RefKind != RefKind.None
            || method
                .Parameters.Select(parameter => parameter.Type)
                .Append(method.ReturnType)
                .Append(method.ContainingType)
                .Any(type => type.IsRefLikeType);
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var value = call.Arguments[i].Value;
            if (mayKeepAddress || method.Parameters.ElementAtOrDefault(i) is not { RefKind: RefKind.Ref or RefKind.Out } parameter)
            {
                frame.Escape(value);
                continue;
            }

            frame.Escape(frame.Fields.ReadAt(call.Site, value, parameter.Type));
            frame.Fields.WriteAt(value, frame.Declared(parameter.Type, call.Site));
        }

        if (InertCalls.IsInert(method, call.Receiver, call.Arguments.Select(argument => argument.Value)))
            frame.Refinements.ForgetVolatileButFields();
        else
            frame.Refinements.ForgetVolatile();

        var throwing = method.ReturnsVoid ? frame.Model.ThrowingHelpers.Of(method, call.IsVirtual) : Throwing.Unexpected;
        var passesNullGuard =
            throwing == Throwing.OnNull && call.Arguments is [var guarded, ..] && TypeTests.IsNull(guarded.Value).Passing.IsEmpty;
        if (throwing != Throwing.Unexpected && !passesNullGuard)
            frame.NoteThrow();
        frame.IsStopped |= throwing == Throwing.Always;
        if (
            KnownSources.Find(frame.Conversions.Compilation, method, parameter =>
                call.Arguments[parameter.Ordinal].Value.Cases is [{ Kind: ValueKind.Null }]
            ) is
            { } known
        )
            return frame.Containers.Filled(call.Site, method.ReturnType, Deserialized(call, known));
        var followsFailure = !method.IsStatic && call.Receiver.Cases is [] or [{ Kind: ValueKind.Suppressed }];
        return followsFailure && !frame.Tracked.IsPlain(method.ReturnType)
            ? PossibleTypes.Suppressed
            : frame.Declared(method.ReturnType, call.Site);
    }

    /// <summary>JSON's null becomes a null reference. A constant text shows whether there is one.</summary>
    private PossibleTypes Deserialized(Call call, ITypeSymbol known)
    {
        var value = frame.Declared(known, call.Site);
        if (call.Arguments[0].Operation?.ConstantValue.Value is not string json)
            return value.Join(PossibleTypes.MaybeNull);
        if (call.Method.ReturnType.IsObjectOrDynamic())
            return json.Trim() == "null" ? frame.Null(call.Site) : value;
        return json.Contains("null") ? value.Join(frame.Null(call.Site)) : value;
    }

    /// <summary>
    /// Whether the call can move, change or use a dynamic value, or may be shown to leave a field alone.
    /// Others are left unseen, which costs nothing.
    /// </summary>
    public bool IsWorthFollowing(Call call)
    {
        var method = call.Method;
        if (method.IsVararg || call.Arguments.Length != method.Parameters.Length)
            return false;

        return call.Values.Any(value => value.Cases.Any(possible => frame.Heap[possible] is { Sharing: not Sharing.Escaped }))
            || frame.Model.MayUseDynamic(method)
            || frame.Tracked.Holds(method.ReturnType)
            || (method is { ReturnsVoid: true, IsStatic: true } && frame.State.Refinements.Values.Any(known => known.IsOfField))
            || (
                method.ReturnType is { IsReferenceType: true, IsSealed: false }
                && call.Site.Parent is IConversionOperation { Type.TypeKind: TypeKind.Dynamic }
            );
    }

    /// <summary>A virtual call covers its overrides. One that may leave the project must also suit them, and its result is unknown.</summary>
    private PossibleTypes Dispatch(Call call)
    {
        var targets = call.Receiver.WithoutNull().Cases.SelectMany(receiver => Targets(call, receiver)).ToList();
        var mayLeave = targets.Any(target => target.Method is null && target.Receiver.Kind != ValueKind.Exact);
        var result = frame.Either(
            targets.GroupBy(target => (ISymbol?)target.Method, target => target.Receiver, SymbolEqualityComparer.Default),
            same =>
            {
                var narrowed = call with
                {
                    Method = (IMethodSymbol?)same.Key ?? call.Method,
                    Receiver = PossibleTypes.Of(same),
                    IsVirtual = false,
                };
                return same.Key is null ? Unseen(narrowed) : Direct(narrowed);
            }
        );
        if (targets.Count > 0 && !mayLeave)
            return result;

        frame.Escape(result);
        return Unseen(call);
    }

    private List<(IMethodSymbol? Method, PossibleType Receiver)> Targets(Call call, PossibleType receiver)
    {
        var subclasses = frame.Model.Subclasses;
        if (receiver is { Kind: ValueKind.Exact } && receiver.Symbol() is { } exact)
            return [(Subclasses.Implementation(exact, call.Method), receiver)];

        var open = receiver.Type is null
            ? frame.Model.Types.Instance(call.Method.ContainingType, null) with
            {
                Inputs = receiver.Inputs,
            }
            : receiver;
        if (!frame.Tracked.IsOwn(open.Symbol()))
            return [(null, receiver)];

        List<(IMethodSymbol? Method, PossibleType Receiver)> known =
        [
            .. subclasses
                .Of(open)
                .Select(subclass =>
                    (
                        Subclasses.Implementation(subclass, call.Method),
                        frame.Model.Types.Exactly(subclass, open.Origin) with
                        {
                            Inputs = open.Inputs,
                        }
                    )
                ),
        ];
        return
            known.Count == 0
            || subclasses.MayBeOverriddenElsewhere(open.Symbol()!, call.Method)
            || known.Any(target => target.Method is null)
            ? [.. known, (null, receiver)]
            : known;
    }
}
