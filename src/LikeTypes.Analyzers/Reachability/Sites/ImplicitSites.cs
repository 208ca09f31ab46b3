using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Predicts the sites of conversions, and those that statements and tuples imply.</summary>
internal sealed class ImplicitSites(SiteBuilder build)
{
    private ITypeSymbol Boolean => build.Special(SpecialType.System_Boolean);

    public IEnumerable<Site> Of(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion when conversion.IsFromDynamic() =>
            [
                build.Convert(conversion, build.Operand(conversion.Operand), conversion.Type!, OptionsOf(conversion)),
            ],
            IConversionOperation { Operand: not ITupleOperation and var tuple } conversion
                when tuple.Type.WithoutNullable() is { IsTupleType: true } => Elementwise(
                conversion,
                tuple,
                tuple.Type,
                conversion.Type,
                OptionsOf(conversion)
            ),
            IDeconstructionAssignmentOperation { Value: var value }
                when value.WithoutImplicitConversions() is not ITupleOperation and var whole => Elementwise(
                operation,
                whole,
                whole.Type,
                ((IAssignmentOperation)operation).Target.Type,
                SiteOptions.None
            ),
            ICompoundAssignmentOperation { OperatorMethod: { } method, Type: { } type }
                when method.ReturnType.IsDynamic() && !type.IsObjectOrDynamic() =>
            [
                build.Convert(operation, build.Computed(build.Flow.Members.Slot(method)), type, SiteOptions.None),
            ],
            ITupleBinaryOperation comparison => Comparisons(
                comparison,
                comparison.LeftOperand.WithoutImplicitConversions(),
                comparison.RightOperand.WithoutImplicitConversions()
            ),
            IForEachLoopOperation loop => Iteration(loop),
            ISpreadOperation spread => Spread(spread),
            ICollectionExpressionOperation collection => collection
                .Elements.Where(element => element.IsAddedDynamically())
                .SelectMany(element => Add(collection, element)),
            IUsingOperation statement => Disposal(statement.Resources),
            IVariableInitializerOperation initializer => Disposal(initializer.Value),
            IAwaitOperation awaiting when awaiting.IsDynamicOperation() => Await(
                awaiting,
                build.Operand(awaiting.Operation),
                awaiting.IsResultUsed()
            ),
            _ => [],
        };

    private SiteOptions OptionsOf(IConversionOperation conversion) =>
        build.CheckedAt(conversion)
        | (
            !conversion.IsImplicit ? SiteOptions.Explicit
            : conversion.IsToIndex() ? SiteOptions.ArrayIndex
            : SiteOptions.None
        );

    private IEnumerable<Site> Elementwise(IOperation operation, IOperation whole, ITypeSymbol? from, ITypeSymbol? to, SiteOptions options)
    {
        if (from.IsDynamic())
            return to is null || to.IsObjectOrDynamic()
                ? []
                : [build.Convert(operation, build.Computed(build.Values.Parts(whole)), to, options)];
        return
            to.WithoutNullable() is INamedTypeSymbol { IsTupleType: true, TupleElements: var targets }
            && from.WithoutNullable().DeconstructedInto(targets.Length) is { } parts
            ? parts
                .Zip(targets, (part, target) => Elementwise(operation, whole, part.ValueType(), target.Type, options))
                .SelectMany(sites => sites)
            : [];
    }

    private IEnumerable<Site> Comparisons(ITupleBinaryOperation comparison, IOperation left, IOperation right)
    {
        if (!left.Type.ContainsDynamic() && !right.Type.ContainsDynamic())
            yield break;

        var isEquality = comparison.OperatorKind == BinaryOperatorKind.Equals;
        foreach (
            var (one, other) in Elements(left, left.Type)
                .Zip(Elements(right, right.Type), (one, other) => (one, other))
                .Where(pair => pair.one.IsDynamic || pair.other.IsDynamic)
        )
        {
            // The compiler converts both elements to dynamic first.
            var site = build.New(SiteKind.BinaryOperation, comparison, Untyped(one), Untyped(other)) with
            {
                Name = OperatorNames.Of(comparison.OperatorKind),
            };
            yield return site;
            yield return site with
            {
                Options = SiteOptions.Checked,
            };
            yield return build.Condition(
                comparison,
                build.Computed(site.Results),
                isEquality ? OperatorNames.IsFalse : OperatorNames.IsTrue
            );
        }
    }

    private SiteOperand Untyped(SiteOperand operand) =>
        operand.IsTyped ? build.Computed(build.Flow.Objects.Boxed(operand.Values, operand.Type)) : operand;

    private IEnumerable<SiteOperand> Elements(IOperation whole, ITypeSymbol? type) =>
        whole is ITupleOperation literal
            ? literal
                .Elements.Select(element => element.WithoutImplicitConversions())
                .SelectMany(element => Elements(element, element.Type))
        : type.WithoutNullable() is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.SelectMany(element => Elements(whole, element.Type))
        : ReferenceEquals(type, whole.Type) ? [build.Operand(whole)]
        : type.IsDynamic() ? [build.Computed(build.Values.Parts(whole))]
        : [new(OperandOptions.Typed, type!, build.Values.Of(whole))];

    private IEnumerable<Site> Iteration(IForEachLoopOperation loop)
    {
        var collection = loop.Collection.WithoutImplicitConversions();
        if (
            loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol.Type: var type }
            || type.IsObjectOrDynamic()
            || !(collection.Type.IsDynamic() || GivesDynamic(loop))
        )
            return [];

        var element = build.Computed(build.Values.Elements(collection), build.Body.Received.Element(loop).Annotated.Type);
        return
        [
            build.Convert(loop, element, type, SiteOptions.Explicit | build.CheckedAt(loop)) with
            {
                Syntax = loop.LoopControlVariable.Syntax,
            },
        ];
    }

    private bool GivesDynamic(IForEachLoopOperation loop) =>
        loop.Syntax is CommonForEachStatementSyntax statement
        && build.Body.SemanticModel.GetForEachStatementInfo(statement) is var info
        && (info.ElementType.IsDynamic() || info.CurrentProperty?.Type.IsDynamic() == true);

    private IEnumerable<Site> Spread(ISpreadOperation spread)
    {
        var collection = spread.Operand.WithoutImplicitConversions();
        if (collection.Type.IsDynamic())
            yield return build.Convert(
                spread,
                build.Operand(collection),
                build.Special(SpecialType.System_Collections_IEnumerable),
                SiteOptions.None
            );
        if (
            spread.ElementType.IsDynamic()
            && spread.Parent?.Type is { } whole
            && (whole.ElementType() ?? whole.Parts().FirstOrDefault()) is { } element
            && !element.IsObjectOrDynamic()
        )
            yield return build.Convert(spread, build.Computed(build.Values.Elements(collection)), element, SiteOptions.None);
    }

    private IEnumerable<Site> Add(ICollectionExpressionOperation collection, IOperation element)
    {
        var value = element is ISpreadOperation spread ? build.Computed(build.Values.Elements(spread.Operand)) : build.Operand(element);
        return build
            .Receivers(collection)
            .Select(receiver =>
                build.New(SiteKind.InvokeMember, element, receiver, value) with
                {
                    Name = WellKnownMemberNames.CollectionInitializerAddMethodName,
                    Result = build.Special(SpecialType.System_Void),
                    HeldValues = build.Flow.Queue.NewSet(),
                }
            );
    }

    private IEnumerable<Site> Disposal(IOperation resource)
    {
        var compilation = build.Body.Conversions.Compilation;
        if (
            !resource.Type.IsDynamic()
            || !resource.IsDisposed(out var isAsync)
            || compilation.GetTypeByMetadataName(isAsync ? "System.IAsyncDisposable" : "System.IDisposable") is not { } contract
        )
        {
            return [];
        }

        // The compiler awaits the disposal of a dynamic resource dynamically, though it knows the type of that task.
        var conversion = build.Convert(resource, build.Operand(resource), contract, SiteOptions.None);
        return contract.GetMembers(WellKnownMemberNames.DisposeAsyncMethodName) is [IMethodSymbol { ReturnType: var task }]
            ? [conversion, .. Await(resource, new(OperandOptions.Typed, task, null), isResultUsed: false)]
            : [conversion];
    }

    private IEnumerable<Site> Await(IOperation awaiting, SiteOperand awaited, bool isResultUsed)
    {
        Site Call(SiteOperand receiver, string name) =>
            build.New(SiteKind.InvokeMember, awaiting, receiver) with
            {
                Name = name,
                HeldValues = build.Flow.Queue.NewSet(),
            };

        var getAwaiter = Call(awaited, WellKnownMemberNames.GetAwaiter) with { IsAwaitedForNothing = !isResultUsed };
        var awaiter = build.Computed(getAwaiter.Results);
        var isCompleted = build.New(SiteKind.GetMember, awaiting, awaiter) with { Name = WellKnownMemberNames.IsCompleted };
        var getResult = Call(awaiter, WellKnownMemberNames.GetResult);
        return
        [
            getAwaiter,
            isCompleted,
            build.Convert(awaiting, build.Computed(isCompleted.Results), Boolean, SiteOptions.Explicit),
            isResultUsed ? build.Giving(awaiting, getResult) : getResult with { Result = build.Special(SpecialType.System_Void) },
        ];
    }
}
