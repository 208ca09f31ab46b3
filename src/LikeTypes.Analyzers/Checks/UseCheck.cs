using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE001 and LIKE002: turns a failed use into words and a place. Inference borrows both.</summary>
internal sealed class UseCheck(BodyModel body, IOperation operation, Use use, Failed failure, string skip = "cast the value to 'dynamic'")
{
    private SyntaxNode Syntax => operation.Syntax;

    private string Receiver => Display.Of(use.Receiver);

    private string Member =>
        failure.Member is IPropertySymbol { IsIndexer: true } || use.Kind == UseKind.Index
            ? $"The indexer of '{Receiver}'"
            : $"'{Receiver}.{failure.Member?.Name ?? use.Name}'";

    private string Signature => failure.Member is null ? $"'{Receiver}'" : $"'{Display.Of(failure.Member)}'";

    /// <summary>The member's name where one is written, else the brackets of a call or index, else the value used.</summary>
    private SyntaxNodeOrToken Subject =>
        use.Kind is UseKind.Await or UseKind.Enumeration or UseKind.Disposal ? use.Values[0].Operation.Syntax
        : use.Name is not null && DiagnosticLocations.MemberName(Syntax) is { } name ? name.Identifier
        : DiagnosticLocations.ArgumentList(Syntax) ?? Syntax;

    private SyntaxNode Arguments => DiagnosticLocations.ArgumentList(Syntax) ?? Syntax;

    private SyntaxNode Culprit => DiagnosticLocations.Argument(Syntax, failure.Argument) ?? Arguments;

    public static Finding? Run(BodyModel body, IOperation operation) =>
        body.UseOf(operation) is { Verdict: Failed failure } use ? new UseCheck(body, operation, use, failure).Explain() : null;

    public Finding Explain()
    {
        var mayBeExtension = use is { Kind: UseKind.Call or UseKind.Member, Name: not null, Receiver: not null };
        return (mayBeExtension ? ExtensionMembers.Explain(body, Syntax, use.Receiver!, failure.Reason) : null)
            ?? failure.Reason switch
            {
                Failure.NoSuchMember => Missing(),
                Failure.ArgumentType => ArgumentType(),
                Failure.ArgumentName => ArgumentName(),
                Failure.NoConversion => Conversion(),
                >= Failure.TypeArgumentCount => Misfit(),
                _ => new(Descriptors.InvalidUse, Subject, InvalidUse()),
            };
    }

    private Finding Missing()
    {
        var (message, suggestion) = MissingMembers.Explain(body, use.Receiver!, use.Name!, use.Kind == UseKind.Call, skip);
        return new Finding(Descriptors.InvalidUse, Subject, message).With(FixProperties.SuggestedName, suggestion);
    }

    private string InvalidUse() =>
        failure.Reason switch
        {
            Failure.Inaccessible => $"{Member} is not accessible here; use a member that is",
            Failure.StaticMember => $"{Member} is static, so no value has it; use it through the type",
            Failure.NotReadable => $"{Member} has no accessible getter; add one, or do not read it",
            Failure.NotWritable => $"{Member} is read-only here; give it an accessible setter, or do not assign it",
            Failure.NotInvocable when failure.Member is null =>
                $"'{Receiver}' is not a delegate, so it cannot be called; call one of its methods",
            Failure.NotInvocable => $"{Member} is not a method or a delegate; remove the parentheses",
            Failure.NotIndexable => $"'{Receiver}' has no indexer; use one of its members, or {skip} to skip the check",
            Failure.MethodGroup => $"{Member} is a method, and dynamic cannot make a delegate of it; call it, in a lambda if need be",
            Failure.EventAsValue => $"{Member} is an event; use it only on the left of += or -=",
            Failure.VoidResult when use.Kind == UseKind.Await => $"Awaiting '{Receiver}' gives no value; await it as a statement",
            Failure.VoidResult => $"{Member} returns void, so using its result throws; call it as a statement",
            Failure.UnboxableResult =>
                $"{Member} returns a reference or a ref struct, which dynamic cannot hold; cast the value to '{Receiver}' first",
            Failure.ConditionalMethod when failure.Member!.IsStatic =>
                $"{Member} is a [Conditional] method, which dynamic cannot call; cast the dynamic values so that the compiler binds the call",
            Failure.ConditionalMethod =>
                $"{Member} is a [Conditional] method, which dynamic cannot call; cast the value to '{Receiver}' first",
            Failure.InParameter =>
                $"{Signature} has an 'in' parameter, to which dynamic cannot pass a value; cast the dynamic values so that the compiler binds the call",
            Failure.ParamsCollection =>
                $"{Signature} has a params collection, and dynamic expands only params arrays; pass the collection itself",
            Failure.NullReceiver => "The value is null here; give it an object first",
            Failure.NotAwaitable =>
                $"'{Receiver}' has no GetAwaiter method of its own, so it cannot be awaited through dynamic; await a task instead",
            Failure.NotEnumerable =>
                $"'{Receiver}' does not implement IEnumerable, which dynamic needs to enumerate it; enumerate a collection instead",
            _ => $"'{Receiver}' does not implement '{Display.Of(failure.Expected)}'; implement it, or remove the 'using'",
        };

    private Finding Misfit()
    {
        var given = string.Join(", ", use.Values.Select(value => Display.Of(value.Operand)));
        var (place, message) = failure.Reason switch
        {
            Failure.TypeArgumentCount => (
                TypeArguments(),
                $"{Signature} has {Display.Count((failure.Member as IMethodSymbol)?.Arity ?? 0, "type parameter")}; give that many type arguments"
            ),
            Failure.TypeArgumentConstraint => (
                TypeArguments(),
                $"The type arguments of {Signature} do not meet its constraints; use types that do"
            ),
            Failure.TypeArgumentInference => (
                Subject,
                $"The type arguments of {Signature} cannot be inferred from ({given}); write them out"
            ),
            Failure.ArgumentCount => (
                Culprit,
                $"{Signature} does not take {Display.Count(use.Values.Length, "argument")}; pass those that it declares"
            ),
            Failure.ArgumentModifier => (
                Culprit,
                $"Argument {failure.Argument + 1} of {Signature} has the wrong modifier; use 'ref' and 'out' as it declares them"
            ),
            Failure.Ambiguous => (
                Subject,
                $"The call with ({given}) is ambiguous between {Display.List(failure.Candidates.Select(Display.Of), "and")}; cast an argument to choose one"
            ),
            Failure.NoOverload => (
                Culprit,
                $"No overload takes ({given}); pass arguments for {Display.List(failure.Candidates.Select(Display.Of), "or")}"
            ),
            _ => (
                DiagnosticLocations.Operator(Syntax),
                $"Operator '{use.Name}' cannot be applied to {string.Join(" and ", use.Values.Select(value => $"'{Display.Of(value.Operand)}'"))}; convert an operand to a type that has it"
            ),
        };
        return new(Descriptors.Misfit, place, message);
    }

    private SyntaxNodeOrToken TypeArguments() =>
        DiagnosticLocations.MemberName(Syntax) is GenericNameSyntax generic ? generic.TypeArgumentList : Subject;

    private Finding ArgumentName()
    {
        var written = use.Values[failure.Argument!.Value].Operand.Name!;
        var label = DiagnosticLocations.Argument(Syntax, failure.Argument)?.NameColon?.Name.Identifier ?? Subject;
        var names = failure.Candidates.SelectMany(candidate => candidate.Parameters()).Select(parameter => parameter.Name).ToList();
        if (names.Contains(written))
            return new(Descriptors.Misfit, label, $"Parameter '{written}' of {Signature} already has an argument; pass it once");

        var nearest = NameSuggestions.Nearest(written, names);
        return new Finding(
            Descriptors.Misfit,
            label,
            $"{Signature} has no parameter '{written}'; {(nearest is null ? "use a name that it declares" : $"did you mean '{nearest}'?")}"
        ).With(FixProperties.SuggestedName, nearest);
    }

    private Finding ArgumentType()
    {
        var value = use.Values[failure.Argument!.Value];
        var problem =
            $"Argument {failure.Argument + 1} of {Signature} must be '{Display.Of(failure.Expected)}', not '{Display.Of(value.Operand)}'";
        return value.Operand.Type is { Name: "Index" or "Range", ContainingNamespace.Name: "System" }
            ? new(
                Descriptors.Misfit,
                value.Operation.Syntax,
                $"{problem}, and dynamic does not translate ^ or ..; cast the value to '{Receiver}' first"
            )
            : WithCast(value, problem, canCast: value.Operand.RefKind == RefKind.None);
    }

    private Finding Conversion()
    {
        var value = use.Values[failure.Argument ?? 0];
        if (use.Kind == UseKind.Enumeration)
        {
            var place = (Syntax as ForEachStatementSyntax)?.Type ?? value.Operation.Syntax;
            return new(
                Descriptors.Misfit,
                place,
                $"The elements of '{Receiver}' are '{Display.Of(use.Result.Type)}', which cannot be cast to '{Display.Of(failure.Expected)}'; use 'var'"
            );
        }

        var problem = $"'{Display.Of(value.Operand)}' does not convert to '{Display.Of(failure.Expected)}'";
        if (!DecidesOverload(value.Operation))
            return WithCast(value, problem, canCast: value.Operation != operation);

        // `rows.Sum(row => row.Price)` takes the overload for int, and a cast to that would lose the cents.
        return new Finding(
            Descriptors.Misfit,
            value.Operation.Syntax,
            $"{problem}; cast it to '{Display.Of(value.Operand)}', so that the compiler chooses the overload for that"
        ).With(FixProperties.CastType, Display.AsSource(value.Operand.Type));
    }

    /// <summary>Whether the value is a lambda's result, and another overload takes a lambda that returns its type.</summary>
    private bool DecidesOverload(IOperation value) =>
        operation.Parent is IReturnOperation
        && value.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault()?.Parent?.Parent
            is IArgumentOperation { Parent: IInvocationOperation { TargetMethod: var method } }
        && method
            .ContainingType.GetMembers(method.Name)
            .SelectMany(overload => overload.Parameters())
            .Any(parameter => body.Conversions.Same(parameter.Type.DelegateInvoke()?.ReturnType, use.Values[0].Operand.Type));

    private Finding WithCast(UsedValue value, string problem, bool canCast)
    {
        var isCastable = canCast && body.Conversions.Explicit(value.Operand, failure.Expected!).MayExist;
        var remedy = isCastable ? $"cast it to '{Display.Of(failure.Expected)}' if that is intended" : "use a value of that type";
        return new Finding(Descriptors.Misfit, value.Operation.Syntax, $"{problem}; {remedy}").With(
            FixProperties.CastType,
            isCastable ? Display.AsSource(failure.Expected) : null
        );
    }
}
