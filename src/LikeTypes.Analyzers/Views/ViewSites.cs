using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Views;

/// <summary>Makes a site of each member of a view that is used, and follows the objects that views are made of.</summary>
internal sealed class ViewSites(TypeFlow flow, ProjectViews views) : IViewSites
{
    private readonly Dictionary<string, View> _byClass = views.All.ToDictionary(view => view.Class);
    private readonly ILookup<string?, string?> _viewsByMember = views.All.SelectMany(MemberNames).ToLookup(name => name);
    private readonly Dictionary<string, SiteContext> _contexts = [];
    private readonly HashSet<ISymbol> _used = new(SymbolEqualityComparer.Default);

    // By the definition of the like type: the objects that are put into its views, and what its sites take them for.
    private readonly Dictionary<ISymbol, TypeSet> _objects = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, TypeSet> _operands = new(SymbolEqualityComparer.Default);

    // What generic code puts into a Like<T> may be in any view.
    private readonly TypeSet _ofAnyView = flow.Queue.NewSet();

    // Another assembly may make a view of any object, and hand it to the project.
    public bool HasUnseenObjects { get; private set; } = flow.Catalog.IsLibrary || LibraryViews.In(flow.Compilation).Any();

    private ITypeSymbol AnyObject => flow.Compilation.ObjectType;

    /// <summary>The first use of a member stands for all.</summary>
    public IEnumerable<Site> In(List<IOperation> operations, BodyFlow values)
    {
        var sites = new List<Site>();
        foreach (var operation in operations)
        {
            if (ObjectIn(operation) is { } value && operation.Type.ViewedType() is { } like)
                ObjectsOf(like).Include(values.Boxed(value));

            foreach (var method in UsedMethods.OfViews(operation))
            {
                if (_used.Add(method))
                    sites.AddRange(SitesOf(method, operation));
            }
        }

        return sites;
    }

    private static IEnumerable<string?> MemberNames(View view) => view.Accessors.Select(accessor => accessor.Member).Distinct();

    /// <summary>The value that an operation makes a view of, if its result is a view.</summary>
    private static IOperation? ObjectIn(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call when call.TargetMethod.MakesView() && call.Arguments is [var only] => only.Value,
            IObjectCreationOperation { Arguments: [var only] } => only.Value,
            IConversionOperation { OperatorMethod: not null } conversion => conversion.Operand,
            _ => null,
        };

    /// <summary>The accessor that a generated method calls. The blocks and their members are declared in the order of the view's.</summary>
    private static ViewAccessor? AccessorOf(IMethodSymbol method, View view)
    {
        static bool IsWritten(ISymbol member) => !member.IsImplicitlyDeclared && member is not IMethodSymbol { AssociatedSymbol: not null };

        var declared = (method.AssociatedSymbol ?? method).OriginalDefinition;
        var blocks = declared.ContainingType.ContainingType.GetTypeMembers();
        var block = view.Blocks.ElementAtOrDefault(blocks.IndexOf(declared.ContainingType, 0, SymbolEqualityComparer.Default));
        var position = declared
            .ContainingType.GetMembers()
            .RemoveAll(member => !IsWritten(member))
            .IndexOf(declared, 0, SymbolEqualityComparer.Default);
        var member = block?.Members.ElementAtOrDefault(position);
        return method.MethodKind == MethodKind.PropertySet ? member?.SetAccessor : member?.Accessor;
    }

    /// <summary>
    /// The like type of the view that a member is used on. For <c>Like&lt;T&gt;</c> with <c>where T : IShape</c>, that is <c>IShape</c>.
    /// </summary>
    private static ITypeSymbol? LikeTypeOf(ITypeSymbol? operand, View view)
    {
        var like = operand.ViewedType();
        if (like is not ITypeParameterSymbol parameter)
            return like;
        var constraints = parameter.ConstraintTypes.SelectMany(type => type.SelfAndSupertypes());
        return constraints.FirstOrDefault(type => OpenTypeNames.Key(type) == view.LikeType) ?? like;
    }

    private TypeSet ObjectsOf(ITypeSymbol like)
    {
        if (like is ITypeParameterSymbol)
            return _ofAnyView;
        if (!_objects.TryGetValue(like.OriginalDefinition, out var objects))
        {
            objects = flow.Queue.NewSet();
            _objects[like.OriginalDefinition] = objects;
        }

        return objects;
    }

    /// <summary>
    /// The operand for a view's object. The like type says what to expect, so no object counts as unseen. The types that the flow has
    /// seen only get their cases first.
    /// </summary>
    private SiteOperand ObjectOperand(ITypeSymbol like)
    {
        if (!_operands.TryGetValue(like.OriginalDefinition, out var values))
        {
            values = flow.Queue.SetOf(Arrival.Expected);
            _operands[like.OriginalDefinition] = values;
            ObjectsOf(like).Watch(arrival => AddObject(values, arrival));
            _ofAnyView.Watch(arrival => AddObject(values, arrival));
        }

        return new(OperandOptions.None, AnyObject, values) { LikeType = like.ContainsTypeParameters() ? null : like };
    }

    private void AddObject(TypeSet values, Arrival arrival)
    {
        if (arrival.Kind == ArrivalKind.Exact)
            values.Add(arrival);
        HasUnseenObjects |= arrival.Kind is ArrivalKind.Unseen or ArrivalKind.Open;
    }

    private IEnumerable<Site> SitesOf(IMethodSymbol method, IOperation use)
    {
        var owner = method.ContainingType.ContainingType;
        if (owner is null || !_byClass.TryGetValue(owner.Name, out var view) || AccessorOf(method, view) is not { } accessor)
            yield break;

        var declared = method.Parameters.Select(ITypeSymbol? (parameter) => parameter.Type);
        if (!method.IsStatic)
            declared = declared.Prepend(UsedMethods.ReceiverType(use).WithoutNullable());

        // A last parameter may only be there to break a tie between overloads.
        var types = declared.Take(accessor.Operands.Count).ToList();
        var firstView = types.Where((_, i) => accessor.Operands[i].Passing == Passing.View).First();
        if (LikeTypeOf(firstView, view) is not { } like)
            yield break;

        // A result that is declared as a view takes whatever object the member gives.
        HasUnseenObjects |= accessor.ResultLikeType is not null;

        Site SiteFor(ViewAccessor used) => SiteOf(used, view, method, like, types) with { Syntax = use.Syntax };

        if (accessor.Unwrapped is var (unwrapped, _))
            yield return SiteFor(unwrapped);
        yield return SiteFor(accessor);
    }

    private Site SiteOf(ViewAccessor accessor, View view, IMethodSymbol method, ITypeSymbol like, List<ITypeSymbol?> types)
    {
        if (!_contexts.TryGetValue(view.Class, out var context))
        {
            context = new(view.Class, new(flow.Conversions, flow.Compilation.Assembly));
            _contexts[view.Class] = context;
        }

        var operands = types.Select((type, i) => OperandOf(type, accessor.Operands[i].Passing, i == 0 ? like : null));
        var givesObject = !accessor.IsCondition && !(accessor.IsCall && method.ReturnsVoid);
        return new(accessor.Kind, context, [.. operands], givesObject ? AnyObject : method.ReturnType, flow.Queue.NewSet())
        {
            Name = accessor.Member,
            Options = accessor.Options,
            TypeArguments = [.. method.TypeArguments.Select(WithoutDynamic)],
            HeldValues = accessor.IsCall ? flow.Queue.NewSet() : null,
            View = new(accessor.Name, like, method.ReturnType, _viewsByMember[accessor.Member].Count()),
        };
    }

    /// <param name="type">The type of the member's parameter, or of its receiver.</param>
    /// <param name="passing">How the accessor takes it.</param>
    /// <param name="like">The like type to take a view for; null for its own.</param>
    private SiteOperand OperandOf(ITypeSymbol? type, Passing passing, ITypeSymbol? like) =>
        passing switch
        {
            Passing.View when type.WithoutNullable().ViewedType() is { } viewed => ObjectOperand(like ?? viewed),
            Passing.View => new(OperandOptions.None, AnyObject, flow.Queue.SetOf(Arrival.Expected)),
            Passing.Ref => new(OperandOptions.Typed | OperandOptions.Ref, WithoutDynamic(type!), null),
            Passing.Out => new(OperandOptions.Typed | OperandOptions.Out, WithoutDynamic(type!), null),
            _ => new(OperandOptions.Typed, WithoutDynamic(type!), null),
        };

    private ITypeSymbol WithoutDynamic(ITypeSymbol type) => type.IsDynamic() ? AnyObject : type;
}
