using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Infers the types of [Var] and [VarDyn] values in one compilation, on demand. It is safe on any thread.</summary>
internal sealed class InferenceModel
{
    private readonly ConcurrentDictionary<SourceBody, Summary?> _roots = [];
    private readonly ConcurrentDictionary<SourceBody, GuardedReads> _guarded = [];
    private readonly ConcurrentDictionary<ISymbol, bool> _mayUseDynamic = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, bool> _mayRequire = new(SymbolEqualityComparer.Default);

    /// <param name="shared">The compilation.</param>
    /// <param name="toleratesErrors">Whether broken bodies are analysed too. That is good enough for an editor's hints, never for a diagnostic.</param>
    public InferenceModel(CompilationModel shared, bool toleratesErrors = false)
    {
        Shared = shared;
        Tracked = new(shared.Compilation);
        Subclasses = new(shared.Conversions);
        Tests = new(shared.Conversions, Types, Tracked, Subclasses);
        Bodies = new(shared, Tracked, toleratesErrors);
        ThrowingHelpers = new(shared.Compilation, Tracked);
        NamedMembers = new(Tracked);
        FieldStores = new(shared, Types, Bodies.OriginOf);
        SelfDispatch = new(this);
        Judge = new(shared.IntendedFailure);
    }

    public CompilationModel Shared { get; }

    public TypeTable Types { get; } = new();

    public TrackedTypes Tracked { get; }

    public Subclasses Subclasses { get; }

    public TypeTests Tests { get; }

    public SourceBodies Bodies { get; }

    public ThrowingHelpers ThrowingHelpers { get; }

    public NamedMembers NamedMembers { get; }

    public FieldStores FieldStores { get; }

    public SelfDispatch SelfDispatch { get; }

    public Judge Judge { get; }

    /// <summary>Is told the value of each dynamic expression, in every instance that is analysed.</summary>
    public Action<Frame, IOperation, PossibleTypes>? Watch { get; init; }

    public VerdictCache Verdicts { get; } = new();

    public ConcurrentDictionary<Instance, SharedSummary> Summaries { get; } = [];

    /// <summary>Whether inference can have anything to say about a body: it has an inferred value, or calls code that has.</summary>
    public bool Concerns(IReadOnlyList<IOperation> operations, BodyModel? annotated) =>
        operations.Any(operation =>
            annotated?.Of(operation).HasInferredPart == true
            || (annotated?.Of(operation).Dynamism == Dynamism.Like && Infers(annotated.DefaultAt(operation)))
            || (
                operation.NamedMethod()
                ?? (operation as IObjectCreationOperation)?.Constructor
                ?? (operation as IPropertyReferenceOperation)?.Property.GetMethod
                ?? operation.OperatorMethod()
            )
                is { } callee
                && MayRequire(callee)
        );

    /// <summary>Whether a method's declaration shows that a dynamic value can go into it.</summary>
    public bool MayUseDynamic(IMethodSymbol method) =>
        Tracked.IsOwn(method)
        && _mayUseDynamic.GetOrAdd(method, _ =>
            method.Parameters.Any(parameter => Tracked.Carries(parameter.Type))
            || (!method.IsStatic && Tracked.Carries(method.ContainingType))
            || SelfDispatch.MayBeReachedFrom(method)
            || (
                (
                    method.Arity > 0
                    || method.ContainingType.IsGenericType
                    || method.Parameters.Any(parameter => parameter.Type.SpecialType == SpecialType.System_Object)
                ) && Bodies.MentionsDynamic(method)
            )
        );

    public GuardedReads GuardedIn(SourceBody body, CancellationToken cancellationToken) =>
        _guarded.GetOrAdd(body, _ => new(body, Tracked, ThrowingHelpers, NamedMembers, cancellationToken));

    public Dynamism DefaultIn(ISymbol scope) =>
        AnnotatedType.Spread(Shared.Compilation.DynamicType, Shared.Annotations.DefaultIn(scope)).Dynamism;

    /// <summary>The analysis of a body for any call at all. Null if the body is broken or too complex.</summary>
    public Summary? RootOf(SourceBody body, CancellationToken cancellationToken) =>
        body.Main is { } main
            ? _roots.GetOrAdd(body, _ =>
                new CallStack(this, main, cancellationToken).Summarize(new(main, TypeSubstitution.None, AnyInputs(main), IsRoot: true))
            )
            : null;

    /// <summary>What to report in a body: at most one fault for each operation, and none that a callee shows by itself.</summary>
    public IEnumerable<Fault> FaultsOf(SourceBody body, CancellationToken cancellationToken)
    {
        if (RootOf(body, cancellationToken) is not { } root)
            return body.IsBroken ? [] : [new(FaultKind.Limit, body, body.Root) { Limit = "the code nests too deeply" }];

        bool IsReported(Fault fault) => !fault.IsDeferred && !IsReportedDeeper(fault, cancellationToken);
        var faults = root.Faults.Where(IsReported).ToLookup(fault => fault.Operation);
        if (faults.Count == 0 || Shared.IntendedFailure.SurroundsEachUseOf(body.Owner))
            return [];

        // In `Make(1)()` both calls lead to one use.
        return faults
            .SelectMany(same =>
                same.Where(fault => fault.Calls.IsEmpty || !same.Any(inner => inner.Site.Syntax.Parent == fault.Site.Syntax))
            )
            .GroupBy(fault => fault.Site.Syntax)
            .Select(same => same.OrderBy(fault => (fault.Kind, fault.Calls.Length, fault.Operation.Syntax.SpanStart)).ToList())
            .Select(same => same[0] with { Others = [.. OtherFailures(same).Where(IsReported)] });
    }

    private static bool Infers(Annotation? annotation) => annotation?.Kind is AnnotationKind.Var or AnnotationKind.VarDyn;

    /// <summary>The operations that one call makes fail, but for the first.</summary>
    private static IEnumerable<Fault> OtherFailures(List<Fault> atCall) =>
        atCall
            .SelectMany(fault => fault.Others.Prepend(fault))
            .Where(fault => !fault.Calls.IsEmpty && fault.Kind <= FaultKind.NoSubclass && fault.Operation != atCall[0].Operation)
            .GroupBy(fault => fault.Operation, (_, same) => same.First())
            .OrderBy(fault => (fault.Calls.Length > 1 ? fault.Calls[1].Site : fault.Operation).Syntax.SpanStart);

    private bool MayRequire(IMethodSymbol method) =>
        Tracked.IsOwn(method)
        && _mayRequire.GetOrAdd(method.OriginalDefinition, definition =>
            SelfDispatch.MayBeReachedFrom((IMethodSymbol)definition)
            || (MayUseDynamic((IMethodSymbol)definition) && HasInferredInput(definition))
        );

    private bool HasInferredInput(ISymbol method)
    {
        var members = method.IsStatic ? [] : method.ContainingType.GetMembers().Where(member => member.ValueType().ContainsDynamic());
        return method.Parameters().Concat(members).Append(method).Any(symbol => Infers(Shared.Annotations.Of(symbol)));
    }

    private bool IsReportedDeeper(Fault fault, CancellationToken cancellationToken) =>
        Enumerable
            .Range(1, fault.Calls.Length)
            .Any(level =>
                RootOf(level < fault.Calls.Length ? fault.Calls[level].Body : fault.Body, cancellationToken)
                    ?.Faults.Any(inner =>
                        !inner.IsDeferred && inner.Operation == fault.Operation && inner.Calls.Length <= fault.Calls.Length - level
                    ) == true
            );

    /// <summary>Each input has its declared type. What is dynamic in it is for the callers to supply.</summary>
    private CallInputs AnyInputs(Procedure procedure)
    {
        PossibleTypes Any(IParameterSymbol parameter)
        {
            var origin =
                parameter.Locations is [{ IsInSource: true, SourceSpan: var span } location]
                && location.SourceTree == procedure.Body.Root.Syntax.SyntaxTree
                    ? new Origin(procedure.Body.File, span.Start, span.Length)
                    : (Origin?)null;
            var value = Procedure.IsReference(parameter) ? PossibleTypes.Unknown : Types.Declared(parameter.Type, origin);
            var isOwnDoubt =
                parameter.Type.SpecialType == SpecialType.System_Object
                || (parameter.Type.IsDynamic() && Shared.Annotations.Of(parameter)?.Kind is AnnotationKind.Like or AnnotationKind.Dyn);
            return isOwnDoubt ? value : value.SuppliedBy(InputSets.At(parameter.Ordinal + 1));
        }

        var receiver = procedure.Symbol.IsStatic
            ? PossibleTypes.Empty
            : Types.Declared(procedure.Symbol.ContainingType, null).WithoutNull().SuppliedBy(Inputs.Receiver);
        return new([receiver, .. procedure.Parameters.Select(Any)], []);
    }
}
