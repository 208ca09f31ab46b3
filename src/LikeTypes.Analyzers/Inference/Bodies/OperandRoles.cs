using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

/// <summary>How an operation's parent uses it.</summary>
internal enum Role
{
    Value,

    /// <summary>The operation is the target of an assignment, so its parent decides when to read and write it.</summary>
    Place,

    /// <summary>The operation is passed or kept by reference.</summary>
    Address,
}

/// <summary>Finds the operations of a graph that name a location instead of a value. Roslyn's graph does not mark them.</summary>
/// <remarks>
/// For <c>a[i] = c ? x : y</c> the graph first saves <c>a[i]</c> in a temporary, called a capture, and assigns to that after the branch.
/// A capture with one definition is an alias of its place. One with several, as for <c>(c ? ref a : ref b) = x</c>, holds an address.
/// </remarks>
internal sealed class OperandRoles
{
    private readonly Dictionary<IOperation, Role> _roles = [];
    private readonly Dictionary<CaptureId, Role> _captureRoles = [];
    private readonly Dictionary<CaptureId, IOperation> _aliases = [];
    private readonly HashSet<ISymbol> _addressed = new(SymbolEqualityComparer.Default);

    /// <param name="operations">All operations of the graph, operands first.</param>
    /// <param name="returnedByReference">The values of its <c>return ref</c> statements.</param>
    public OperandRoles(List<IOperation> operations, IEnumerable<IOperation> returnedByReference)
    {
        foreach (var value in returnedByReference)
            _roles[value] = Role.Address;

        // Backwards, so that each parent comes before its operands, and each use of a capture before its definition.
        ILookup<CaptureId, IFlowCaptureOperation>? definitions = null;
        for (var i = operations.Count - 1; i >= 0; i--)
        {
            if (operations[i] is IFlowCaptureOperation capture && _captureRoles.TryGetValue(capture.Id, out var role))
            {
                definitions ??= operations.OfType<IFlowCaptureOperation>().ToLookup(definition => definition.Id);
                Define(capture, isAlias: role == Role.Place && definitions[capture.Id].Count() == 1);
            }
            else
            {
                AssignRoles(operations[i]);
            }
        }
    }

    public Role this[IOperation operation] => _roles.TryGetValue(operation, out var role) ? role : Role.Value;

    /// <summary>The place that a capture stands for, when the graph only postpones its assignment.</summary>
    public IOperation? AliasOf(CaptureId capture) => _aliases.TryGetValue(capture, out var place) ? place : null;

    public bool HoldsAddress(CaptureId capture) => _captureRoles.TryGetValue(capture, out var role) && role == Role.Address;

    /// <summary>Whether the variable is passed or kept by reference.</summary>
    public bool IsAddressed(ISymbol variable) => _addressed.Contains(variable);

    private void Define(IFlowCaptureOperation capture, bool isAlias)
    {
        var role = isAlias ? Role.Place : Role.Address;
        _roles[capture.Value] = role;
        _captureRoles[capture.Id] = role;
        if (isAlias)
            _aliases[capture.Id] = capture.Value;
    }

    private void AssignRoles(IOperation operation)
    {
        var role = this[operation];
        if (role == Role.Address && operation.Variable() is { } variable)
            _addressed.Add(variable);
        if (role != Role.Value && operation is IFlowCaptureReferenceOperation reference && !HoldsAddress(reference.Id))
            _captureRoles[reference.Id] = role;
        AssignRolesToOperands(operation, role);
    }

    private void AssignRolesToOperands(IOperation operation, Role role)
    {
        switch (operation)
        {
            case IAssignmentOperation assignment:
                _roles[assignment.Target] = Role.Place;
                if (assignment is ISimpleAssignmentOperation { IsRef: true })
                    _roles[assignment.Value] = Role.Address;
                break;
            case IIncrementOrDecrementOperation step:
                _roles[step.Target] = Role.Place;
                break;
            case IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument:
                _roles[argument.Value] = Role.Address;
                break;
            case IDeclarationExpressionOperation declaration when role != Role.Value:
                _roles[declaration.Expression] = role;
                break;
            case ITupleOperation tuple when role == Role.Place:
                foreach (var element in tuple.Elements)
                    _roles[element] = Role.Place;
                break;
            case IFieldReferenceOperation { Instance: { Type.IsValueType: true } instance } when role == Role.Address:
                _roles[instance] = Role.Address;
                break;
            case IDynamicInvocationOperation or IDynamicObjectCreationOperation { Type.IsAnonymousType: false }:
                foreach (var argument in operation.DynamicArguments().Where(argument => argument.RefKind != RefKind.None))
                    _roles[argument.Value] = Role.Address;
                break;
            case IAddressOfOperation or { Kind: OperationKind.None, Syntax: MakeRefExpressionSyntax }:
                foreach (var operand in operation.ChildOperations)
                    _roles[operand] = Role.Address;
                break;
        }
    }
}
