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
    // Bounds the related locations, since an IDE lists each of them under the diagnostic.
    private const int MaxOrigins = 8;

    private const string TestOrRelax = "test its type first, or mark it [VarDyn]";

    private Trial Trial => fault.Trial!;

    private Failed FirstFailure => (Failed)fault.Rows[0].Verdict;

    private FaultWords Words => field ??= WordsOf(fault);

    public static IEnumerable<Finding> Run(
        InferenceModel inference,
        ISymbol owner,
        List<IOperation> operations,
        BodyModel? body,
        CancellationToken cancellationToken
    )
    {
        var root = operations[^1];
        if (root is IParameterInitializerOperation || !inference.Relevance.MayHaveFaults(operations, body))
            return [];
        if (inference.Bodies.Of(owner, root, operations, body, cancellationToken) is not { } source)
            return [];
        return inference.FaultsOf(source, cancellationToken).Select(fault => new InferenceCheck(inference, body, fault).Explain());
    }

    private static string NameOf(ISymbol callee) =>
        callee switch
        {
            IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } => "the lambda",
            IMethodSymbol { MethodKind: MethodKind.Constructor } => $"the constructor of '{Display.Of(callee.ContainingType)}'",
            IMethodSymbol { AssociatedSymbol: { } property } => $"'{property.Name}'",
            IFieldSymbol or IPropertySymbol => $"the initializer of '{callee.Name}'",
            _ => $"'{callee.Name}'",
        };

    private FaultWords WordsOf(Fault some) => new(some, inference.Shared.Conversions.SelfBinders);

    private Finding Explain()
    {
        if (fault.Kind == FaultKind.Limit)
        {
            var message = $"Inference stops here, because {fault.Limit}; what depends on it is not checked";
            return new(Descriptors.LimitReached, DiagnosticLocations.Head(fault.At.Syntax), message);
        }

        var finding = fault.Calls.IsEmpty ? InPlace() : AtCall(fault.Calls[0]);
        var uses = fault.Calls.IsEmpty ? [] : fault.Others.Prepend(fault).Select(failure => failure.Operation.Syntax.GetLocation());
        return finding with
        {
            Related = [.. uses, .. Origins()],
            IsCaught = fault.IsCaught,
            Severity = fault.WorksOnNull ? DiagnosticSeverity.Warning : null,
        };
    }

    /// <summary>Where the inferred types come from, the failing ones first.</summary>
    private IEnumerable<Location> Origins()
    {
        var inferred = fault.Rows.Concat(Trial.Rows).SelectMany(row => row.Candidates.Where((_, i) => Trial.Operands[i].IsJudged));
        var origins = inferred.SelectMany(candidate => candidate.Value.Cases).Select(possible => possible.Origin).OfType<Origin>();
        return origins.Distinct().Take(MaxOrigins).Select(inference.Bodies.LocationOf);
    }

    private Finding AtCall(FaultyCall call)
    {
        var use = $"In {NameOf(call.Callee)}, {Words.Operation}";
        var input = call.Input is null ? "the object" : $"'{call.Input.Name}'";
        if (fault.Kind == FaultKind.Unverified)
        {
            var problem = $"{use} cannot be verified for what this call gives it through {input}";
            return new(Descriptors.Unverified, call.Argument, $"{problem}; {TestOrRelax}");
        }

        var descriptor = fault is { Kind: FaultKind.NoSubclass, IsStrict: false }
            ? Descriptors.NoSubclassSupports
            : Descriptors.BadArgument;
        return new(
            descriptor,
            call.Argument,
            $"{use} fails on {Words.Failing}, which this call gives it through {input}; {RemedyAtCall()}"
        );
    }

    private string RemedyAtCall()
    {
        var others = fault.Others.Select(other => WordsOf(other).Operation).Distinct().Where(other => other != Words.Operation).ToList();
        return others switch
        {
            [] => "pass a value that supports it",
            [var only] => $"{only} fails too; pass a value that supports both",
            _ => $"{string.Join(", ", others.Take(others.Count - 1))} and {others[^1]} fail too; pass a value that supports them",
        };
    }

    private Finding InPlace()
    {
        if (fault.Kind == FaultKind.Unverified)
            return new(Descriptors.Unverified, Place(), $"{Words.WhyUnverified()}, so {Words.Operation} cannot be verified; {TestOrRelax}");

        // The finding for the first row may carry facts for a fix. We drop them if a fix for one type could break the others.
        var first = ExplainFirstRow();
        var fitsOneFix = fault.Kind == FaultKind.NoSubclass || (fault.Kind != FaultKind.Partial && !Words.HasSeveralTypes);
        var finding = fitsOneFix ? first : new(first.Descriptor, first.Place);
        finding = finding with { Descriptor = DescriptorInPlace(), MessageArguments = [MessageInPlace($"{first.MessageArguments[0]}")] };
        return fault.Kind switch
        {
            FaultKind.Narrowing => finding.With(FixProperties.CastType, Display.AsSource(FirstFailure.Expected)),
            FaultKind.Partial => new PartialFaultFacts(fault).AddTo(finding),
            _ => finding,
        };
    }

    private DiagnosticDescriptor DescriptorInPlace() =>
        fault.Kind switch
        {
            FaultKind.Partial => Descriptors.SomeTypesFail,
            FaultKind.Narrowing => Descriptors.UnionToConcrete,
            FaultKind.NoSubclass => Descriptors.NoSubclassSupports,
            FaultKind.Absent => Descriptors.NeverStored,
            FaultKind.TypeMismatch => Descriptors.TypeMismatch,
            _ => Descriptors.NoTypeSupports,
        };

    /// <param name="ofFirstRow">What is wrong with the first failing combination.</param>
    private string MessageInPlace(string ofFirstRow) =>
        fault.Kind switch
        {
            FaultKind.Partial => PartialMessage(ofFirstRow),
            FaultKind.Narrowing => NarrowingMessage(),
            FaultKind.NoSubclass => $"No class in sight supports {Words.Operation}: {ofFirstRow}",
            FaultKind.Absent when FirstFailure.Reason == Failure.NotStored => ofFirstRow,
            FaultKind.Absent => $"No store reaches this value, so it is null and {Words.Operation} fails; assign it first",
            _ => Words.HasSeveralTypes ? $"{Words.Possible}, and none supports {Words.Operation}: {ofFirstRow}" : ofFirstRow,
        };

    private string NarrowingMessage()
    {
        var problem = $"{Words.Possible}, and not all of that fits '{Display.Of(FirstFailure.Expected)}'";
        return $"{problem}; cast it to show that this can fail on {Words.Failing}";
    }

    private string PartialMessage(string ofFirstRow)
    {
        if (fault.Rows.All(row => row.Candidates[0].LacksMember))
            return $"This {Words.ReceiverKind} is given '{Trial.Name}' only on some paths; assign it on all, or mark the value [VarDyn]";
        if (!Words.HasSeveralTypes)
            return $"This fails on some paths: {ofFirstRow}";

        var lacksOverload =
            Trial is { Kind: ActionKind.Call, Name: not null } && FirstFailure.Reason is Failure.NoOverload or Failure.ArgumentType;
        var remedy = lacksOverload ? "add an overload, test the type first, or mark the value [VarDyn]" : TestOrRelax;
        return $"{Words.Possible}, and {Words.Operation} fails on {Words.Failing}; {remedy}";
    }

    private SyntaxNodeOrToken Place()
    {
        var syntax = fault.Operation.Syntax;
        if (Trial.Kind == ActionKind.Operator)
            return DiagnosticLocations.Operator(syntax);
        if (Trial.Kind is ActionKind.Conversion or ActionKind.Await)
            return Trial.Operands[0].Operation.Syntax;
        if (Trial.Name is not null && DiagnosticLocations.MemberName(syntax) is { } name)
            return name.Identifier;
        return DiagnosticLocations.ArgumentList(syntax) ?? syntax;
    }

    /// <summary>Explains the first failing combination in the words that <see cref="UseCheck"/> uses for a like type.</summary>
    private Finding ExplainFirstRow()
    {
        var row = fault.Rows[0];
        if (FirstFailure.Reason == Failure.NotStored)
            return ExplainMissingMember(row.Candidates[0]);
        if (body is null || body.SemanticModel.SyntaxTree != fault.Operation.Syntax.SyntaxTree)
            return new(Descriptors.NoTypeSupports, Place(), $"{Words.Failing} does not support {Words.Operation}; use a value that does");

        var values = Trial.Operands.Zip(row.Candidates, (operand, candidate) => new UsedValue(operand.Operation, candidate.Operand));
        var use = new Use(Trial.Kind, FirstFailure, AnnotatedType.None)
        {
            Receiver = Trial.HasReceiver ? row.Candidates[0].Operand.Type : Trial.Owner,
            Name = Trial.Name,
            Values = [.. values.Skip(Trial.Kind == ActionKind.Await ? 0 : Trial.FirstArgument)],
        };
        var finding = new UseCheck(body, fault.Operation, use, FirstFailure, skip: "mark the value [Dyn]").Explain();
        if (Trial.Kind == ActionKind.Conversion || InaccessibleClassIn(row, body) is not { } hidden)
            return finding;

        var note = $"'{Display.Of(hidden)}' is not accessible here, so it counts as its base class";
        return finding with { MessageArguments = [$"{note}: {finding.MessageArguments[0]}"] };
    }

    private Finding ExplainMissingMember(Candidate receiver)
    {
        var nearest = NameSuggestions.Nearest(Trial.Name!, receiver.StoredMembers);
        var remedy = nearest is null ? "assign it first" : $"did you mean '{nearest}'?";
        var finding = new Finding(
            Descriptors.NeverStored,
            Place(),
            $"This {Words.ReceiverKind} has not been given '{Trial.Name}'; {remedy}"
        );
        return finding.With(FixProperties.SuggestedName, nearest);
    }

    private static ITypeSymbol? InaccessibleClassIn(Row row, BodyModel body) =>
        row
            .Candidates.Where(candidate => candidate.Kind is CandidateKind.Exact or CandidateKind.Subclass)
            .SelectMany(candidate => candidate.Value.Cases.Select(possible => possible.Symbol()))
            .FirstOrDefault(type => type is not null && !body.Conversions.Same(type, body.Binder.Lookup.AccessibleAs(type)));
}
