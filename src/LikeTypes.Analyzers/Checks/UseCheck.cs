using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE001 and LIKE002: the message and the location for a use that fails to bind. Inference borrows both.</summary>
/// <remarks><paramref name="skip"/> is the advice that tells the user how to turn the check off.</remarks>
internal sealed class UseCheck(BodyModel body, IOperation operation, Use use, Failed failure, string skip = "cast the value to 'dynamic'")
{
    private const string BindStatically = "cast the dynamic values so that the compiler binds the call";

    private SyntaxNode Syntax => operation.Syntax;

    private string Receiver => Display.Of(use.Receiver);

    private string Member =>
        failure.Member is IPropertySymbol { IsIndexer: true } || use.Kind == ActionKind.Index
            ? $"The indexer of '{Receiver}'"
            : $"'{Receiver}.{failure.Member?.Name ?? use.Name}'";

    private string Signature => failure.Member is null ? $"'{Receiver}'" : $"'{Display.Of(failure.Member)}'";

    private SyntaxNode Arguments => DiagnosticLocations.ArgumentList(Syntax) ?? Syntax;

    private SyntaxNode ArgumentAtFault => DiagnosticLocations.Argument(Syntax, failure.Argument) ?? Arguments;

    public static Finding? Run(BodyModel body, IOperation operation) =>
        body.UseOf(operation) is { Verdict: Failed failure } use ? new UseCheck(body, operation, use, failure).Explain() : null;

    public Finding Explain()
    {
        var namesMember = use is { Kind: ActionKind.Call or ActionKind.Member, Name: not null, Receiver: not null };
        if (namesMember && ExtensionUseWords.Explain(body, Syntax, use.Receiver!, failure.Reason) is { } extension)
            return extension;

        return failure.Reason switch
        {
            Failure.NoSuchMember => Missing(),
            Failure.TypeArgumentCount => TypeArgumentCount(),
            Failure.TypeArgumentConstraint => TypeArgumentConstraint(),
            Failure.TypeArgumentInference => TypeArgumentInference(),
            Failure.ArgumentCount => ArgumentCount(),
            Failure.ArgumentName => ArgumentName(),
            Failure.ArgumentModifier => ArgumentModifier(),
            Failure.ArgumentType => ArgumentType(),
            Failure.NoOverload => NoOverload(),
            Failure.Ambiguous => Ambiguous(),
            Failure.NoOperator => NoOperator(),
            Failure.NoConversion => NoConversion(),
            _ => new(Descriptors.InvalidUse, Subject(), InvalidUse()),
        };
    }

    private static Finding TypeMismatch(SyntaxNodeOrToken place, string problem, string remedy) =>
        new(Descriptors.TypeMismatch, place, $"{problem}; {remedy}");

    /// <summary>The value that is awaited, enumerated or disposed; else the member's name; else the brackets of a call or index.</summary>
    private SyntaxNodeOrToken Subject()
    {
        if (use.Kind is ActionKind.Await or ActionKind.Enumeration or ActionKind.Disposal)
            return use.Values[0].Operation.Syntax;
        if (use.Name is not null && DiagnosticLocations.MemberName(Syntax) is { } name)
            return name.Identifier;
        return Arguments;
    }

    private SyntaxNodeOrToken TypeArguments() =>
        DiagnosticLocations.MemberName(Syntax) is GenericNameSyntax generic ? generic.TypeArgumentList : Subject();

    private string ArgumentTypes() => string.Join(", ", use.Values.Select(value => Display.Of(value.Operand)));

    private string Candidates(string conjunction) => Display.List(failure.Candidates.Select(Display.Of), conjunction);

    private Finding Missing()
    {
        var (message, suggestion) = MissingMembers.Explain(body, use.Receiver!, use.Name!, use.Kind == ActionKind.Call, skip);
        return new Finding(Descriptors.InvalidUse, Subject(), message).With(FixProperties.SuggestedName, suggestion);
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
            Failure.VoidResult when use.Kind == ActionKind.Await => $"Awaiting '{Receiver}' gives no value; await it as a statement",
            Failure.VoidResult => $"{Member} returns void, so using its result throws; call it as a statement",
            Failure.UnboxableResult =>
                $"{Member} returns a reference or a ref struct, which dynamic cannot hold; cast the value to '{Receiver}' first",
            Failure.ConditionalMethod when failure.Member!.IsStatic =>
                $"{Member} is a [Conditional] method, which dynamic cannot call; {BindStatically}",
            Failure.ConditionalMethod =>
                $"{Member} is a [Conditional] method, which dynamic cannot call; cast the value to '{Receiver}' first",
            Failure.InParameter => $"{Signature} has an 'in' parameter, to which dynamic cannot pass a value; {BindStatically}",
            Failure.ParamsCollection =>
                $"{Signature} has a params collection, and dynamic expands only params arrays; pass the collection itself",
            Failure.NullReceiver => "The value is null here; give it an object first",
            Failure.NotAwaitable =>
                $"'{Receiver}' has no GetAwaiter method of its own, so it cannot be awaited through dynamic; await a task instead",
            Failure.NotEnumerable =>
                $"'{Receiver}' does not implement IEnumerable, which dynamic needs to enumerate it; enumerate a collection instead",
            _ => $"'{Receiver}' does not implement '{Display.Of(failure.Expected)}'; implement it, or remove the 'using'",
        };

    private Finding TypeArgumentCount()
    {
        var arity = (failure.Member as IMethodSymbol)?.Arity ?? 0;
        return TypeMismatch(TypeArguments(), $"{Signature} has {Display.Count(arity, "type parameter")}", "give that many type arguments");
    }

    private Finding TypeArgumentConstraint() =>
        TypeMismatch(TypeArguments(), $"The type arguments of {Signature} do not meet its constraints", "use types that do");

    private Finding TypeArgumentInference() =>
        TypeMismatch(Subject(), $"The type arguments of {Signature} cannot be inferred from ({ArgumentTypes()})", "write them out");

    private Finding ArgumentCount() =>
        TypeMismatch(
            ArgumentAtFault,
            $"{Signature} does not take {Display.Count(use.Values.Length, "argument")}",
            "pass those that it declares"
        );

    private Finding ArgumentName()
    {
        var written = use.Values[failure.Argument!.Value].Operand.Name!;
        var label = DiagnosticLocations.Argument(Syntax, failure.Argument)?.NameColon?.Name.Identifier ?? Subject();
        var names = failure.Candidates.SelectMany(candidate => candidate.Parameters()).Select(parameter => parameter.Name).ToList();
        if (names.Contains(written))
            return TypeMismatch(label, $"Parameter '{written}' of {Signature} already has an argument", "pass it once");

        var nearest = NameSuggestions.Nearest(written, names);
        var remedy = nearest is null ? "use a name that it declares" : $"did you mean '{nearest}'?";
        return TypeMismatch(label, $"{Signature} has no parameter '{written}'", remedy).With(FixProperties.SuggestedName, nearest);
    }

    private Finding ArgumentModifier()
    {
        var problem = $"Argument {failure.Argument + 1} of {Signature} has the wrong modifier";
        return TypeMismatch(ArgumentAtFault, problem, "use 'ref' and 'out' as it declares them");
    }

    private Finding ArgumentType()
    {
        var value = use.Values[failure.Argument!.Value];
        var expected = Display.Of(failure.Expected);
        var problem = $"Argument {failure.Argument + 1} of {Signature} must be '{expected}', not '{Display.Of(value.Operand)}'";
        var place = value.Operation.Syntax;
        if (value.Operand.Type is { Name: "Index" or "Range", ContainingNamespace.Name: "System" })
            return TypeMismatch(place, $"{problem}, and dynamic does not translate ^ or ..", $"cast the value to '{Receiver}' first");
        return SuggestCast(value, problem, canCast: value.Operand.RefKind == RefKind.None);
    }

    private Finding NoOverload() =>
        TypeMismatch(ArgumentAtFault, $"No overload takes ({ArgumentTypes()})", $"pass arguments for {Candidates("or")}");

    private Finding Ambiguous() =>
        TypeMismatch(
            Subject(),
            $"The call with ({ArgumentTypes()}) is ambiguous between {Candidates("and")}",
            "cast an argument to choose one"
        );

    private Finding NoOperator()
    {
        var operands = string.Join(" and ", use.Values.Select(value => $"'{Display.Of(value.Operand)}'"));
        var problem = $"Operator '{use.Name}' cannot be applied to {operands}";
        return TypeMismatch(DiagnosticLocations.Operator(Syntax), problem, "convert an operand to a type that has it");
    }

    private Finding NoConversion()
    {
        var value = use.Values[failure.Argument ?? 0];
        var expected = Display.Of(failure.Expected);
        if (use.Kind == ActionKind.Enumeration)
        {
            var place = (Syntax as ForEachStatementSyntax)?.Type ?? value.Operation.Syntax;
            var element = Display.Of(use.Result.Type);
            return TypeMismatch(place, $"The elements of '{Receiver}' are '{element}', which cannot be cast to '{expected}'", "use 'var'");
        }

        var problem = $"'{Display.Of(value.Operand)}' does not convert to '{expected}'";
        if (!DecidesOverload(value.Operation))
            return SuggestCast(value, problem, canCast: value.Operation != operation);

        // `rows.Sum(row => row.Price)` takes the overload for int, and a cast to that would lose the cents.
        var remedy = $"cast it to '{Display.Of(value.Operand)}', so that the compiler chooses the overload for that";
        return TypeMismatch(value.Operation.Syntax, problem, remedy).With(FixProperties.CastType, Display.AsSource(value.Operand.Type));
    }

    /// <summary>Whether the value is a lambda's result, and another overload takes a lambda that returns its type.</summary>
    private bool DecidesOverload(IOperation value)
    {
        if (operation.Parent is not IReturnOperation)
            return false;

        // Between a lambda and its argument stands the creation of the delegate.
        var lambda = value.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault();
        if (lambda?.Parent?.Parent is not IArgumentOperation { Parent: IInvocationOperation call })
            return false;

        var overloads = call.TargetMethod.ContainingType.GetMembers(call.TargetMethod.Name);
        return overloads
            .SelectMany(overload => overload.Parameters())
            .Any(parameter => body.Conversions.Same(parameter.Type.DelegateInvoke()?.ReturnType, use.Values[0].Operand.Type));
    }

    private Finding SuggestCast(UsedValue value, string problem, bool canCast)
    {
        var place = value.Operation.Syntax;
        if (!canCast || !body.Conversions.Explicit(value.Operand, failure.Expected!).MayExist)
            return TypeMismatch(place, problem, "use a value of that type");

        var remedy = $"cast it to '{Display.Of(failure.Expected)}' if that is intended";
        return TypeMismatch(place, problem, remedy).With(FixProperties.CastType, Display.AsSource(failure.Expected));
    }
}
