using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>
/// Predicts the sites to which the compiler lowers a dynamic operation. One operation may need several: <c>d.X += 1</c> looks for an
/// event, reads, adds and writes. A wrong prediction never changes a result, because a stub is right for its key whoever asks. So
/// where compilers differ, each form is predicted.
/// </summary>
internal sealed class ExpressionSites(SiteBuilder build, INamedTypeSymbol contextType)
{
    private readonly OperatorSites _operators = new(build);
    private readonly StatementSites _statements = new(build);

    public IEnumerable<Site> Of(IOperation source) => source.AsDynamic() is { } operation ? Lower(operation) : [];

    private IEnumerable<Site> Lower(DynamicOperation operation) =>
        operation.Action switch
        {
            DynamicAction.Member member => Member(operation, member),
            DynamicAction.Index index => Index(operation, index),
            DynamicAction.Call call => Calls(operation, call).SelectMany(site => WithResult(operation.Source, site, call.IsResultUsed)),
            DynamicAction.Invoke invoke => WithResult(operation.Source, Invocation(operation), invoke.IsResultUsed),
            DynamicAction.Construct construct => [Construction(operation, construct.Type)],
            DynamicAction.Apply apply => _operators.Of(operation, apply.Operator),
            DynamicAction.Condition test => [build.Condition(operation.Source, build.Operand(operation.OnlyOperand), test.AsksForTrue)],
            DynamicAction.Convert convert => [Conversion(operation, convert)],
            DynamicAction.Await wait => _statements.Await(operation.Source, build.Operand(operation.OnlyOperand), wait.IsResultUsed),
            DynamicAction.Enumerate => _statements.Enumeration(operation),
            DynamicAction.Dispose dispose => _statements.Disposal(operation.OnlyOperand, dispose.IsAsync),
            _ => [],
        };

    private Site Conversion(DynamicOperation operation, DynamicAction.Convert convert)
    {
        var options = build.ConversionOptions(operation.Source, convert.Form);
        return build.Convert(operation.Source, build.Operand(operation.OnlyOperand), convert.Type, options);
    }

    private Site Construction(DynamicOperation operation, ITypeSymbol type)
    {
        var site = build.New(SiteKind.InvokeConstructor, operation.Source, [build.Class(), .. build.Arguments(operation)]);
        return build.WithResultsInto(operation.Source, site with { Result = type, Owner = type });
    }

    private Site Invocation(DynamicOperation operation) =>
        build.New(SiteKind.Invoke, operation.Source, [build.Operand(operation.Receiver!), .. build.Arguments(operation)]);

    private IEnumerable<Site> WithResult(IOperation call, Site site, bool isResultUsed)
    {
        var discarded = site with { Result = build.Special(SpecialType.System_Void) };
        if (call.Parent is not IInterpolatedStringAppendOperation append)
            return [build.WithResultsInto(call, isResultUsed ? site : discarded)];

        // An interpolated string's handler may say, by the result of each AppendFormatted, whether to go on.
        var handler = append.Ancestors().OfType<IInterpolatedStringHandlerCreationOperation>().First();
        if (!handler.HandlerAppendCallsReturnBool)
            return [discarded];
        return [site, build.Convert(call, build.Computed(site.Results), build.Special(SpecialType.System_Boolean), SiteOptions.None)];
    }

    private IEnumerable<Site> Calls(DynamicOperation operation, DynamicAction.Call call)
    {
        var source = operation.Source;
        Site On(SiteOperand receiver) =>
            build.Call(source, call.Name, [receiver, .. build.Arguments(operation)]) with
            {
                TypeArguments = call.TypeArguments,
            };

        // In an instance member the compiler marks a call by simple name, since the method may be static or not.
        var isBySimpleName = call.Form == CallForm.BySimpleName;
        var isMarked = isBySimpleName && !build.Body.Owner.IsStatic;
        if (operation.Receiver is { } receiver && (!isBySimpleName || HasThis(source)))
            return build.Receivers(receiver).Select(On).Select(site => isMarked ? AsSimpleName(site) : site);

        var owner = isBySimpleName ? ClassOfSimpleName(source) : operation.Callee!.ContainingType;
        if (owner is null)
            return [];

        var onClass = On(build.Class()) with { Owner = owner };
        return isMarked ? [onClass, AsSimpleName(onClass)] : [onClass];
    }

    private static Site AsSimpleName(Site site) => site with { Options = SiteOptions.SimpleName };

    // The arguments of `: base(...)` are evaluated before there is an object.
    private bool HasThis(IOperation call) =>
        build.Body.Owner is IMethodSymbol { IsStatic: false }
        && !call.Syntax.Ancestors().Any(node => node is ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax);

    /// <summary>The calling class if it inherits the method; else the outer or imported class that declares it.</summary>
    private INamedTypeSymbol? ClassOfSimpleName(IOperation call)
    {
        var declaring = build.Body.CandidatesOf(call.Syntax).FirstOrDefault()?.Override.ContainingType;
        return contextType.SelfAndSupertypes().Contains(declaring, SymbolEqualityComparer.Default) ? contextType : declaring;
    }

    private IEnumerable<Site> Member(DynamicOperation operation, DynamicAction.Member member)
    {
        // Half-typed code has members without a name, and ones on something that is not dynamic.
        if (member.Name.Length == 0 || !(operation.Receiver?.Type).IsDynamic())
            return [];

        var read = build.New(SiteKind.GetMember, operation.Source, build.Operand(operation.Receiver!)) with { Name = member.Name };
        return Accesses(operation.Source, member.Access, read, SiteKind.SetMember);
    }

    private IEnumerable<Site> Index(DynamicOperation operation, DynamicAction.Index index) =>
        from receiver in build.Receivers(operation.Receiver!)
        from indexes in SiteBuilder.Forms([.. build.Arguments(operation)], mayBeStored: index.Access.HasFlag(Access.Write))
        let read = build.New(SiteKind.GetIndex, operation.Source, [receiver, .. indexes])
        from site in Accesses(operation.Source, index.Access, read, SiteKind.SetIndex)
        select site;

    /// <summary>The sites that read and write a member or an element.</summary>
    private IEnumerable<Site> Accesses(IOperation place, Access access, Site read, SiteKind writeKind)
    {
        if (access.HasFlag(Access.Read))
            yield return build.WithResultsInto(place, read);
        if (!access.HasFlag(Access.Write))
            yield break;

        Site Write(SiteOperand value, SiteOptions options = SiteOptions.None) =>
            read with
            {
                Kind = writeKind,
                Operands = read.Operands.Add(value),
                Options = options,
                Results = build.Flow.Queue.NewSet(),
            };

        var assignment = place.Parent!;
        var computed = ComputedValue(place);
        if (assignment is ISimpleAssignmentOperation or ICoalesceAssignmentOperation)
            yield return build.WithResultsInto(assignment, Write(build.Operand(((IAssignmentOperation)assignment).Value)));
        if (assignment is ICompoundAssignmentOperation or IIncrementOrDecrementOperation)
            yield return build.WithResultsInto(assignment, Write(computed, SiteOptions.Compound | build.CheckedAt(place)));

        // A deconstruction, `??=` and `++` may store through a temporary variable, whose type is dynamic.
        if (assignment is not (ISimpleAssignmentOperation or ICompoundAssignmentOperation))
            yield return Write(computed);
    }

    /// <summary>What an assignment stores in a place, where that value has no expression of its own.</summary>
    private SiteOperand ComputedValue(IOperation place)
    {
        var values = place.IsDeconstructionTarget()
            ? build.Values.Parts(place.Ancestors().OfType<IDeconstructionAssignmentOperation>().First().Value)
            : build.Values.Boxed(place.Parent!);
        return build.Computed(values, build.Body.Of(place).Type);
    }
}
