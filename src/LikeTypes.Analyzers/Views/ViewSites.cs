using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Views;

/// <summary>Makes a site of each member of a view that is used, and follows the objects that views are made of.</summary>
internal sealed class ViewSites(TypeFlow flow, ProjectViews views) : IViewSites
{
    private readonly Dictionary<ISymbol, TypeSet> _objects = new(SymbolEqualityComparer.Default);
    private readonly TypeSet _ofAnyView = flow.Queue.NewSet();
    private readonly HashSet<ISymbol> _used = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<string, SiteContext> _contexts = [];

    private Compilation Compilation => flow.Conversions.Compilation;

    /// <summary>The first use of a member stands for all.</summary>
    public IEnumerable<Site> In(List<IOperation> operations, BodyFlow values)
    {
        foreach (var operation in operations)
        {
            if (operation.Type.ViewedType() is { } like && ObjectIn(operation) is { } value)
                (like is ITypeParameterSymbol ? _ofAnyView : Objects(like)).Include(values.Boxed(value));

            foreach (var (method, receiver) in MethodsUsedBy(operation))
            {
                foreach (var site in method.IsViewMember() && _used.Add(method) ? SitesOf(method, receiver, operation.Syntax) : [])
                    yield return site;
            }
        }
    }

    /// <summary>The methods that an operation calls, by name or by a pattern of the language, each with the type of its receiver.</summary>
    public static IEnumerable<(IMethodSymbol Method, ITypeSymbol? Receiver)> MethodsUsedBy(IOperation operation)
    {
        (IMethodSymbol?[] Methods, IOperation? Receiver) used = operation switch
        {
            IInvocationOperation call => ([call.TargetMethod], call.Instance),
            IMethodReferenceOperation reference => ([reference.Method], reference.Instance),
            IPropertyReferenceOperation { Property: var property } reference when property.IsViewMember() => (
                [
                    reference.AccessKind().HasFlag(Access.Read) ? property.GetMethod : null,
                    reference.AccessKind().HasFlag(Access.Write) ? property.SetMethod : null,
                ],
                reference.Instance
            ),
            IBinaryOperation binary => ([binary.OperatorMethod], null),
            IUnaryOperation unary => ([unary.OperatorMethod], null),
            IIncrementOrDecrementOperation step => ([step.OperatorMethod], null),
            ICompoundAssignmentOperation compound => ([compound.OperatorMethod], null),
            IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop, Collection: var all } => (
                [operation.SemanticModel.GetForEachStatementInfo(loop).GetEnumeratorMethod],
                all
            ),
            IAwaitOperation { Syntax: AwaitExpressionSyntax wait, Operation: var task } => (
                [operation.SemanticModel.GetAwaitExpressionInfo(wait).GetAwaiterMethod],
                task
            ),
            IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax parts, Value: var whole } => (
                [operation.SemanticModel.GetDeconstructionInfo(parts).Method],
                whole
            ),
            IRecursivePatternOperation pattern => ([pattern.DeconstructSymbol as IMethodSymbol], null),
            _ => ([], null),
        };
        var receiver = used.Receiver?.WithoutImplicitConversions().Type ?? (operation as IRecursivePatternOperation)?.MatchedType;
        return used.Methods.OfType<IMethodSymbol>().Select(method => (method, receiver));
    }

    private static IOperation? ObjectIn(IOperation operation) =>
        operation switch
        {
            IInvocationOperation { Arguments: [var only] } call when call.TargetMethod.MakesView() => only.Value,
            IObjectCreationOperation { Arguments: [var only] } => only.Value,
            IConversionOperation { OperatorMethod: not null } conversion => conversion.Operand,
            _ => null,
        };

    private TypeSet Objects(ITypeSymbol like) =>
        _objects.TryGetValue(like.OriginalDefinition, out var known) ? known : _objects[like.OriginalDefinition] = flow.Queue.NewSet();

    // A view takes its like type at its word, so nothing is doubted: the objects in sight only come first.
    private SiteOperand ObjectOperand(ITypeSymbol like)
    {
        var seen = flow.Queue.SetOf(Arrival.Declared);
        foreach (var source in new[] { Objects(like), _ofAnyView })
            source.Watch(arrival => seen.Add(arrival.Kind == ArrivalKind.Exact ? arrival : Arrival.Declared));
        return new(OperandOptions.None, Compilation.ObjectType, seen) { LikeType = like.ContainsTypeParameters() ? null : like };
    }

    private IEnumerable<Site> SitesOf(IMethodSymbol method, ITypeSymbol? receiver, SyntaxNode syntax)
    {
        var owner = method.ContainingType.ContainingType;
        var callee = method
            .OriginalDefinition.DeclaringSyntaxReferences.FirstOrDefault()
            ?.GetSyntax()
            .DescendantNodes()
            .OfType<InvocationExpressionSyntax>()
            .FirstOrDefault()
            ?.Expression;
        if (
            views.All.FirstOrDefault(view => view.Class == owner?.Name) is not { } view
            || view.Accessors.FirstOrDefault(candidate => candidate.Name == (callee as SimpleNameSyntax)?.Identifier.ValueText)
                is not { } accessor
        )
        {
            return [];
        }

        List<ITypeSymbol?> types =
        [
            .. method.IsStatic ? [] : new[] { receiver.WithoutNullable() },
            .. method.Parameters.Select(parameter => parameter.Type),
        ];

        // A last parameter may only be there to break a tie between overloads.
        types = [.. types.Take(accessor.Operands.Count)];
        if (types.Where((_, i) => accessor.Operands[i].Passing == Passing.View).First().ViewedType() is not { } like)
            return [];

        // A type parameter has these members by a constraint, which is the like type of the class.
        if (like is ITypeParameterSymbol parameter)
            like = parameter
                .ConstraintTypes.SelectMany(type => type.SelfAndSupertypes())
                .FirstOrDefault(type => OpenTypeNames.Key(type) == view.LikeType)
                ?? like;

        if (!_contexts.TryGetValue(view.Class, out var context))
            _contexts[view.Class] = context = new(view.Class, new(flow.Conversions, Compilation.Assembly));

        return view
            .Accessors.Where(used => used == accessor || used.Name == accessor.Unwrapped?.Name)
            .Select(used => SiteOf(used, context, method, like, types) with { Syntax = syntax });
    }

    private Site SiteOf(ViewAccessor accessor, SiteContext context, IMethodSymbol method, ITypeSymbol like, List<ITypeSymbol?> types)
    {
        SiteOperand OperandOf(ITypeSymbol? type, int position) =>
            accessor.Operands[position].Passing switch
            {
                Passing.View when type.WithoutNullable().ViewedType() is { } viewed => ObjectOperand(position == 0 ? like : viewed),
                Passing.View => new(OperandOptions.None, Compilation.ObjectType, flow.Queue.SetOf(Arrival.Declared)),
                var passing => new(
                    OperandOptions.Typed
                        | (
                            passing == Passing.Ref ? OperandOptions.Ref
                            : passing == Passing.Out ? OperandOptions.Out
                            : 0
                        ),
                    type.IsDynamic() ? Compilation.ObjectType : type!,
                    null
                ),
            };

        var isCall = accessor is { Kind: SiteKind.InvokeMember, Options: SiteOptions.None };
        var result = accessor.IsCondition || (isCall && method.ReturnsVoid) ? method.ReturnType : Compilation.ObjectType;
        return new(accessor.Kind, context, [.. types.Select(OperandOf)], result, flow.Queue.NewSet())
        {
            Name = accessor.Member,
            Options = accessor.Options,
            TypeArguments = [.. method.TypeArguments.Select(type => type.IsDynamic() ? Compilation.ObjectType : type)],
            HeldValues = isCall ? flow.Queue.NewSet() : null,
            View = new(accessor.Name, like, method.ReturnType),
        };
    }
}
