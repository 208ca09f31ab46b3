using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Faults;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.Inference.Lattice;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.LikeTyping;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE101 to LIKE108: turns a fault that inference found into words and places.</summary>
internal sealed class InferenceCheck(InferenceModel inference, BodyModel? body, Fault fault)
{
    // An IDE lists each of them under the diagnostic.
    private const int MaxOrigins = 8;

    private Trial Trial => fault.Trial!;

    private FaultWords Words => new(fault);

    public static IEnumerable<Finding> Run(
        InferenceModel inference,
        ISymbol owner,
        List<IOperation> operations,
        BodyModel? body,
        CancellationToken cancellationToken
    )
    {
        var root = operations[^1];
        return
            root is not IParameterInitializerOperation
            && inference.Concerns(operations, body)
            && inference.Bodies.Of(owner, root, operations, body, cancellationToken) is { } source
            ? inference.FaultsOf(source, cancellationToken).Select(fault => new InferenceCheck(inference, body, fault).Explain())
            : [];
    }

    private Finding Explain()
    {
        if (fault.Kind == FaultKind.Limit)
            return new(
                Descriptors.LimitReached,
                DiagnosticLocations.Head(fault.Site.Syntax),
                $"Inference stops here, because {fault.Limit}; what depends on it is not checked"
            );

        var finding = fault.Calls.IsEmpty ? InPlace() : AtCall(fault.Calls[0]);
        var origins = fault
            .Rows.Concat(Trial.Rows)
            .SelectMany(row => row.Candidates.Where((_, i) => Trial.Operands[i].IsJudged))
            .SelectMany(candidate => candidate.Value.Cases)
            .Select(possible => possible.Origin)
            .OfType<Origin>()
            .Distinct()
            .Take(MaxOrigins)
            .Select(inference.Bodies.LocationOf);
        var uses = fault.Calls.IsEmpty ? [] : fault.Others.Prepend(fault).Select(failure => failure.Operation.Syntax.GetLocation());
        return finding with
        {
            Related = [.. uses, .. origins],
            IsCaught = fault.IsCaught,
            Severity = fault.WorksOnNull ? DiagnosticSeverity.Warning : null,
        };
    }

    private Finding AtCall(FaultyCall call)
    {
        var callee = call.Callee switch
        {
            IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } => "the lambda",
            IMethodSymbol { MethodKind: MethodKind.Constructor } => $"the constructor of '{Display.Of(call.Callee.ContainingType)}'",
            IFieldSymbol or IPropertySymbol => $"the initializer of '{call.Callee.Name}'",
            _ => $"'{((call.Callee as IMethodSymbol)?.AssociatedSymbol ?? call.Callee).Name}'",
        };
        var input = call.Input is null ? "the object" : $"'{call.Input.Name}'";
        if (fault.Kind == FaultKind.Unverified)
        {
            return new(
                Descriptors.Unverified,
                call.Argument,
                $"In {callee}, {Words.Operation} cannot be verified for what this call gives it through {input}; test its type first, or mark it [VarDyn]"
            );
        }

        var others = fault
            .Others.Select(other => new FaultWords(other).Operation)
            .Distinct()
            .Where(other => other != Words.Operation)
            .ToList();
        var problem = $"In {callee}, {Words.Operation} fails on {Words.Failing}, which this call gives it through {input}";
        var remedy = others switch
        {
            [] => "pass a value that supports it",
            [var only] => $"{only} fails too; pass a value that supports both",
            _ => $"{string.Join(", ", others.Take(others.Count - 1))} and {others[^1]} fail too; pass a value that supports them",
        };
        var descriptor = fault is { Kind: FaultKind.NoSubclass, IsStrict: false }
            ? Descriptors.NoSubclassSupports
            : Descriptors.BadArgument;
        return new(descriptor, call.Argument, $"{problem}; {remedy}");
    }

    private Finding InPlace()
    {
        if (fault.Kind == FaultKind.Unverified)
            return new(
                Descriptors.Unverified,
                Place(),
                $"{Words.Doubt}, so {Words.Operation} cannot be verified; test its type first, or mark it [VarDyn]"
            );

        var first = ExplainRow(fault.Rows[0]);
        var (descriptor, message) = fault.Kind switch
        {
            FaultKind.Partial when fault.Rows.All(row => row.Candidates[0].LacksMember) => (
                Descriptors.SomeTypesFail,
                $"This ExpandoObject is given '{Trial.Name}' only on some paths; assign it on all, or mark the value [VarDyn]"
            ),
            FaultKind.Partial when !Words.HasSeveral => (
                Descriptors.SomeTypesFail,
                $"This fails on some paths: {first.MessageArguments[0]}"
            ),
            FaultKind.Partial => (
                Descriptors.SomeTypesFail,
                $"{Words.Possible}, and {Words.Operation} fails on {Words.Failing}; {PartialRemedy()}"
            ),
            FaultKind.Narrowing => (
                Descriptors.UnionToConcrete,
                $"{Words.Possible}, and not all of that fits '{Display.Of(((Failed)fault.Rows[0].Verdict).Expected)}'; cast it to show that this can fail on {Words.Failing}"
            ),
            FaultKind.NoSubclass => (
                Descriptors.NoSubclassSupports,
                $"No class in sight supports {Words.Operation}: {first.MessageArguments[0]}"
            ),
            FaultKind.Absent when fault.Rows[0].Verdict is not Failed { Reason: Failure.NotStored } => (
                Descriptors.NeverStored,
                $"No store reaches this value, so it is null and {Words.Operation} fails; assign it first"
            ),
            FaultKind.Absent => (Descriptors.NeverStored, first.MessageArguments[0]),
            _ => (
                fault.Kind == FaultKind.Misfit ? Descriptors.Misfit : Descriptors.NoTypeSupports,
                Words.HasSeveral
                    ? $"{Words.Possible}, and none supports {Words.Operation}: {first.MessageArguments[0]}"
                    : first.MessageArguments[0]
            ),
        };

        // A fix for one type could break the others.
        var finding =
            fault.Kind == FaultKind.Partial || (Words.HasSeveral && fault.Kind != FaultKind.NoSubclass)
                ? new Finding(descriptor, first.Place)
                : first;
        finding = finding with { Descriptor = descriptor, MessageArguments = [message] };
        return fault.Kind switch
        {
            FaultKind.Narrowing => finding.With(FixProperties.CastType, Display.AsSource(((Failed)fault.Rows[0].Verdict).Expected)),
            FaultKind.Partial => PartialFaultFacts.AddTo(finding, fault),
            _ => finding,
        };
    }

    private string PartialRemedy() =>
        Trial is { Kind: UseKind.Call, Name: not null }
        && fault.Rows[0].Verdict is Failed { Reason: Failure.NoOverload or Failure.ArgumentType }
            ? "add an overload, test the type first, or mark the value [VarDyn]"
            : "test its type first, or mark it [VarDyn]";

    private SyntaxNodeOrToken Place() =>
        Trial.Kind switch
        {
            UseKind.Operator => DiagnosticLocations.Operator(fault.Operation.Syntax),
            UseKind.Conversion or UseKind.Await => Trial.Operands[0].Operation.Syntax,
            _ => Trial.Name is not null && DiagnosticLocations.MemberName(fault.Operation.Syntax) is { } name
                ? name.Identifier
                : DiagnosticLocations.ArgumentList(fault.Operation.Syntax) ?? fault.Operation.Syntax,
        };

    private Finding ExplainRow(Row row)
    {
        var failure = (Failed)row.Verdict;
        if (failure.Reason == Failure.NotStored)
        {
            var nearest = NameSuggestions.Nearest(Trial.Name!, row.Candidates[0].StoredMembers);
            return new Finding(
                Descriptors.NeverStored,
                Place(),
                $"This ExpandoObject has not been given '{Trial.Name}'; {(nearest is null ? "assign it first" : $"did you mean '{nearest}'?")}"
            ).With(FixProperties.SuggestedName, nearest);
        }

        if (body is null || body.SemanticModel.SyntaxTree != fault.Operation.Syntax.SyntaxTree)
            return new(Descriptors.NoTypeSupports, Place(), $"{Words.Failing} does not support {Words.Operation}; use a value that does");

        var values = Trial.Operands.Zip(row.Candidates, (operand, candidate) => new UsedValue(operand.Operation, candidate.Operand));
        var use = new Use(Trial.Kind, failure, AnnotatedType.None)
        {
            Receiver = Trial.HasReceiver ? row.Candidates[0].Operand.Type : Trial.Owner,
            Name = Trial.Name,
            Values = [.. values.Skip(Trial is { HasReceiver: true, Kind: not UseKind.Await } ? 1 : 0)],
        };
        var finding = new UseCheck(body, fault.Operation, use, failure, skip: "mark the value [Dyn]").Explain();
        var hidden = row
            .Candidates.Where(candidate => candidate.Kind is CandidateKind.Exact or CandidateKind.Subclass)
            .SelectMany(candidate => candidate.Value.Cases.Select(possible => possible.Symbol()))
            .FirstOrDefault(type => type is not null && !body.Conversions.Same(type, body.Members.Lookup.AccessibleAs(type)));
        return hidden is null || Trial.Kind == UseKind.Conversion
            ? finding
            : finding with
            {
                MessageArguments =
                [
                    $"'{Display.Of(hidden)}' is not accessible here, so it counts as its base class: {finding.MessageArguments[0]}",
                ],
            };
    }
}
