using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Interpreter;

/// <summary>
/// Remembers what a test showed about a member or an element, such as <c>node.Next is Node</c>, until something may
/// have changed it. The place is known by its path: the variable and the members that lead to it.
/// </summary>
internal sealed class Refinements(Frame frame)
{
    private const int MaxPathLength = 8;
    private const string ByVariable = "[<";

    private readonly Dictionary<SyntaxNode, (PossibleTypes Value, Heap Heap)> _lastReads = [];

    /// <summary>Gives the value of a place that has just been read, as tests have narrowed it.</summary>
    public PossibleTypes Apply(IOperation place, PossibleTypes value)
    {
        if (place.IsImplicit || frame.Tracked.IsPlain(place.Type))
            return value;
        if (!frame.State.Refinements.IsEmpty && PathOf(frame.Written.At(place.Syntax), depth: 0) is { } path && frame.State.Refinements.TryGetValue(path, out var known))
            value = known.Value;
        _lastReads[place.Syntax] = (value, frame.Heap);
        return value;
    }

    /// <summary>A written place's value in a state, and that state with another; null if it may have changed since it was read.</summary>
    public (PossibleTypes Value, Func<PossibleTypes, FlowState> With)? Narrowable(FlowState state, IOperation place, bool mayHaveCalled)
    {
        if (PathOf(place, depth: 0) is not { } path || !_lastReads.TryGetValue(place.Syntax, out var read) || read.Heap.Objects != frame.Heap.Objects)
            return null;

        var known = state.Refinements.TryGetValue(path, out var earlier) ? earlier
            : new(read.Value, IsVolatile: path.Contains(ByVariable) || read.Value.Cases.Any(possible => possible.IsUnknown) || !IsInPrivateObject(place));
        return known.IsVolatile && mayHaveCalled ? null : (known.Value, narrowed => state with { Refinements = state.Refinements.SetItem(path, known with { Value = narrowed }) });
    }

    public void Forget(ISymbol variable) => frame.State = frame.State.WithoutRefinements((path, _) => path.Contains(NameOf(variable)));

    /// <summary>Unseen code runs, or an object that is not tracked is written.</summary>
    public void ForgetVolatile() => frame.State = frame.State.WithoutRefinements((_, known) => known.IsVolatile);

    private static string NameOf(ISymbol variable) => $"<{variable.Name}>";

    private static IOperation? OwnerOf(IOperation place) => place switch
    {
        IMemberReferenceOperation member => member.Instance,
        IDynamicMemberReferenceOperation member => member.Instance,
        IArrayElementReferenceOperation or IDynamicIndexerAccessOperation => place.ChildOperations.First(),
        _ => null,
    };

    private bool IsInPrivateObject(IOperation place) =>
        OwnerOf(place) is { } owner && _lastReads.TryGetValue(owner.Syntax, out var read)
        && read.Value.Cases.All(possible => possible.IsNull || possible.Symbol()?.IsNumeric() == true || read.Heap[possible]?.Sharing == Sharing.Private);

    private static string? PathOf(IOperation? place, int depth)
    {
        string? Member(string? name) => name is not null && PathOf(OwnerOf(place!), depth + 1) is { } owner ? owner + name : null;
        string? Index(IEnumerable<IOperation> indexes) => indexes.ToList() is [var only] && PathOf(only, depth + 1) is { } index ? Member($"[{index}]") : null;

        return depth == MaxPathLength ? null : place?.WithoutImplicitConversions() switch
        {
            { ConstantValue: { HasValue: true, Value: var constant } } => FormattableString.Invariant($"'{constant}'"),
            var variable and (ILocalReferenceOperation or IParameterReferenceOperation) => NameOf(variable.Variable()!),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => "this",
            var converted when converted != place => PathOf(converted, depth + 1),
            IMemberReferenceOperation { Instance: null } member => member.Member.ToDisplayString(),
            IPropertyReferenceOperation { Arguments.IsEmpty: false } indexer => Index(indexer.Arguments.Select(argument => argument.Value)),
            IFieldReferenceOperation or IPropertyReferenceOperation => Member("." + ((IMemberReferenceOperation)place!).Member.Name),
            IDynamicMemberReferenceOperation member => Member("." + member.MemberName),
            IArrayElementReferenceOperation element => Index(element.Indices),
            IDynamicIndexerAccessOperation element => Index(element.Arguments),
            _ => null,
        };
    }
}
