using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Bodies;

internal enum Role
{
    Value,

    /// <summary>It is assigned, so its parent decides when to read and write it.</summary>
    Place,

    /// <summary>It is passed or kept by reference.</summary>
    Address,
}

/// <summary>Tells which operations of a graph name a location instead of a value. The graph does not mark them.</summary>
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
        var definitions = operations.OfType<IFlowCaptureOperation>().ToLookup(capture => capture.Id);
        for (var i = operations.Count - 1; i >= 0; i--)
        {
            if (operations[i] is IFlowCaptureOperation capture && _captureRoles.TryGetValue(capture.Id, out var role))
                Define(capture, role == Role.Place && definitions[capture.Id].Count() == 1);
            else
                Assign(operations[i]);
        }
    }

    public Role this[IOperation operation] => _roles.TryGetValue(operation, out var role) ? role : Role.Value;

    /// <summary>The place that a capture stands for, when the graph only postpones its assignment.</summary>
    public IOperation? AliasOf(CaptureId capture) => _aliases.TryGetValue(capture, out var place) ? place : null;

    public bool HoldsAddress(CaptureId capture) => _captureRoles.TryGetValue(capture, out var role) && role == Role.Address;

    public bool IsAddressed(ISymbol variable) => _addressed.Contains(variable);

    private void Define(IFlowCaptureOperation capture, bool isAlias)
    {
        _roles[capture.Value] = _captureRoles[capture.Id] = isAlias ? Role.Place : Role.Address;
        if (isAlias)
            _aliases[capture.Id] = capture.Value;
    }

    private void Assign(IOperation operation)
    {
        var own = this[operation];
        if (own == Role.Address && operation.Variable() is { } variable)
            _addressed.Add(variable);
        if (own != Role.Value && operation is IFlowCaptureReferenceOperation reference && !HoldsAddress(reference.Id))
            _captureRoles[reference.Id] = own;

        foreach (var (operand, role) in RolesOfOperands(operation, own))
        {
            if (role != Role.Value)
                _roles[operand] = role;
        }
    }

    private static IEnumerable<(IOperation Operand, Role Role)> RolesOfOperands(IOperation operation, Role own) =>
        operation switch
        {
            ISimpleAssignmentOperation { IsRef: true } assignment => [(assignment.Target, Role.Place), (assignment.Value, Role.Address)],
            IAssignmentOperation assignment => [(assignment.Target, Role.Place)],
            IIncrementOrDecrementOperation step => [(step.Target, Role.Place)],
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => [(argument.Value, Role.Address)],
            IDeclarationExpressionOperation declaration => [(declaration.Expression, own)],
            ITupleOperation tuple when own == Role.Place => tuple.Elements.Select(element => (element, own)),
            IFieldReferenceOperation { Instance: { Type.IsValueType: true } instance } when own == Role.Address => [(instance, own)],
            IDynamicInvocationOperation or IDynamicObjectCreationOperation { Type.IsAnonymousType: false } => operation
                .DynamicArguments()
                .Where(argument => argument.RefKind != RefKind.None)
                .Select(argument => (argument.Value, Role.Address)),
            IAddressOfOperation or { Kind: OperationKind.None, Syntax: MakeRefExpressionSyntax } => operation.ChildOperations.Select(
                operand => (operand, Role.Address)
            ),
            _ => [],
        };
}
