using System.Collections.Concurrent;
using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Guarding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Summaries;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>Infers the types of [Var] and [VarDyn] values in one compilation, on demand. It is safe on any thread.</summary>
/// <remarks>
/// Inference is an abstract interpretation: it runs each member on unions of types in place of values. A member is first run as a
/// <i>root</i>, with its parameters left for callers to supply, and what fails there is reported in place. At a call, the callee is run
/// again as an <i>instance</i> with that call's types and objects, and what fails only there is reported at the call.
/// </remarks>
internal sealed class InferenceModel
{
    private readonly ConcurrentDictionary<SourceBody, Summary> _roots = [];
    private readonly ConcurrentDictionary<SourceBody, GuardedReads> _guarded = [];
    private readonly SummaryCache _summaries = new();
    private readonly NamedMembers _namedMembers;
    private readonly Budget _budget;
    private long _stepsTaken;

    /// <param name="shared">The compilation.</param>
    /// <param name="toleratesErrors">Whether broken bodies are analysed too. That suits an editor's hints, never a diagnostic.</param>
    public InferenceModel(CompilationModel shared, bool toleratesErrors = false)
    {
        Shared = shared;
        Tracked = new(shared.Compilation, shared.Conversions.SelfBinders);
        Subclasses = new(shared.Conversions);
        MethodGroups = new(shared.Compilation);
        Tests = new(shared.Conversions, Types, Tracked, Subclasses);
        Bodies = new(shared, Tracked, toleratesErrors);
        ThrowingHelpers = new(shared.Compilation, Tracked);
        FieldStores = new(shared, Types, Bodies.OriginOf);
        SelfDispatch = new(shared.Annotations, Tracked, Subclasses, Bodies);
        Relevance = new(shared.Annotations, Tracked, Bodies, SelfDispatch);
        Judge = new(shared.IntendedFailure);
        _namedMembers = new(Tracked);
        _budget = new(shared.Compilation);
    }

    public CompilationModel Shared { get; }

    public TypeTable Types { get; } = new();

    public TrackedTypes Tracked { get; }

    public Subclasses Subclasses { get; }

    public MethodGroups MethodGroups { get; }

    public TypeTests Tests { get; }

    public SourceBodies Bodies { get; }

    public ThrowingHelpers ThrowingHelpers { get; }

    public FieldStores FieldStores { get; }

    public SelfDispatch SelfDispatch { get; }

    public Relevance Relevance { get; }

    public Judge Judge { get; }

    /// <summary>Called with the value of each dynamic expression, in every instance that is analysed.</summary>
    public Action<Frame, IOperation, PossibleTypes>? Watch { get; init; }

    /// <summary>The steps that callees have really taken so far. Tests use it to measure cost without a clock.</summary>
    public long StepsTaken => Interlocked.Read(ref _stepsTaken);

    public GuardedReads GuardedIn(SourceBody body, CancellationToken cancellationToken) =>
        _guarded.TryGetValue(body, out var known)
            ? known
            : _guarded.GetOrAdd(body, new GuardedReads(body, Tracked, ThrowingHelpers, _namedMembers, cancellationToken));

    /// <summary>The annotation that a scope gives to a dynamic without one of its own.</summary>
    public Dynamism DefaultIn(ISymbol scope) =>
        AnnotatedType.Spread(Shared.Compilation.DynamicType, Shared.Annotations.DefaultIn(scope)).Dynamism;

    /// <summary>Analyses a body as a root, with its parameters left to the callers. Null if the body is broken or too complex.</summary>
    public Summary? RootOf(SourceBody body, CancellationToken cancellationToken)
    {
        if (body.Main is not { } main)
            return null;
        if (_roots.TryGetValue(body, out var known))
            return known;

        var stack = new CallStack(_summaries, Analyze, _budget.ShareOf(body), cancellationToken);
        var summary = stack.Summarize(new(main, TypeSubstitution.None, AnyInputs(main), IsRoot: true))!;
        Interlocked.Add(ref _stepsTaken, stack.StepsTaken);
        return _roots.GetOrAdd(body, summary);
    }

    /// <summary>What to report in a body.</summary>
    public List<Fault> FaultsOf(SourceBody body, CancellationToken cancellationToken) =>
        new ReportedFaults(this, cancellationToken).In(body);

    private static Origin? OriginOf(IParameterSymbol parameter, SourceBody body)
    {
        if (parameter.Locations is not [var location] || location.SourceTree != body.Root.Syntax.SyntaxTree)
            return null;
        return new(body.File, location.SourceSpan.Start, location.SourceSpan.Length);
    }

    private Summary Analyze(CallStack stack, Instance instance, ObjectTable objects) =>
        new ProcedureRun(new(this, stack, instance, objects)).Summarize();

    /// <summary>The inputs of a root. Each has its declared type, and its dynamic parts are marked as supplied by the callers.</summary>
    private CallInputs AnyInputs(Procedure procedure)
    {
        var receiver = procedure.Symbol.IsStatic ? PossibleTypes.Empty : Types.Declared(procedure.Symbol.ContainingType, origin: null);
        var arguments = procedure.Parameters.Select(parameter => AnyArgument(parameter, procedure.Body));
        return new([receiver.WithoutNull().SuppliedBy(Inputs.Receiver), .. arguments], Objects: []);
    }

    private PossibleTypes AnyArgument(IParameterSymbol parameter, SourceBody body)
    {
        var value = Procedure.IsReference(parameter) ? PossibleTypes.Unknown : Types.Declared(parameter.Type, OriginOf(parameter, body));

        // These declarations put no requirement on callers, so it is up to the method to test the value.
        var takesAnything =
            parameter.Type.SpecialType == SpecialType.System_Object
            || (parameter.Type.IsDynamic() && Shared.Annotations.Of(parameter)?.Kind is AnnotationKind.Like or AnnotationKind.Dyn);
        var positionAfterReceiver = parameter.Ordinal + 1;
        return takesAnything ? value : value.SuppliedBy(InputSets.At(positionAfterReceiver));
    }
}
