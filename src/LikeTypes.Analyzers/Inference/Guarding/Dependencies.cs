using LikeTypes.Analyzers.Inference.Bodies;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Inference.Guarding;

/// <summary>
/// Relates the roots of one body, in any order of its statements. A test involves all that its outcome is computed from.
/// A value has as sources the roots that may hold the same object, or one around it. A test involves a value where the two meet.
/// </summary>
internal sealed class Dependencies(
    SourceBody body,
    TrackedTypes tracked,
    NamedMembers named,
    Stores stores,
    ILookup<IOperation, Guard> guardsOver
)
{
    // The nearest roots are kept. It bounds the work for each test in a method where all depends on all.
    private const int MaxRoots = 128;

    private readonly Dictionary<ISymbol, List<ISymbol>> _inputs = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<ISymbol>> _holders = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<ISymbol>> _sources = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<ISymbol>> _factories = new(SymbolEqualityComparer.Default);

    // A test of a number or a text is about its contents, unless the code asks for its type or passes it as an object.
    private readonly HashSet<ISymbol?> _reflected = new(
        body.Operations.Select(AsObject).OfType<IOperation>().Select(Roots.NamedBy),
        SymbolEqualityComparer.Default
    );

    public List<ISymbol> InvolvedIn(IOperation test) => Closure(Mentioned(test), root => Cached(_inputs, root, InputsOf));

    public List<ISymbol> SourcesOf(ISymbol root) => Cached(_sources, root, _ => Closure([root], next => Cached(_holders, next, HoldersOf)));

    /// <summary>The methods of the project whose result a dynamic variable is given.</summary>
    public List<ISymbol> FactoriesOf(ISymbol root) =>
        Cached(_factories, root, _ =>
            !IsDynamicVariable(root)
                ? []
                : stores.Into(root).Select(store => Roots.Of(store.Value)).OfType<IMethodSymbol>().Where(tracked.IsOwn)
        );

    private static List<ISymbol> Cached(Dictionary<ISymbol, List<ISymbol>> known, ISymbol root, Func<ISymbol, IEnumerable<ISymbol>> find) =>
        known.TryGetValue(root, out var found)
            ? found
            : known[root] = [.. find(root).Distinct(SymbolEqualityComparer.Default).Take(MaxRoots)];

    private static List<ISymbol> Closure(IEnumerable<ISymbol> first, Func<ISymbol, List<ISymbol>> next)
    {
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var found = first.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count && found.Count < MaxRoots; i++)
            found.AddRange(next(found[i]).Where(seen.Add));
        return found;
    }

    private static IEnumerable<IOperation> Walk(IOperation start, Func<IOperation, IEnumerable<IOperation>> next)
    {
        for (var pending = new Stack<IOperation>([start]); pending.Count > 0; )
        {
            var operation = pending.Pop();
            yield return operation;
            foreach (var operand in next(operation))
                pending.Push(operand);
        }
    }

    private IEnumerable<ISymbol> InputsOf(ISymbol root)
    {
        var inputs = stores.Into(root).SelectMany(store => Mentioned(store.Value).Concat(Deciding(store)));

        // Two values are not related just because one method made both.
        bool IsFactory(ISymbol input) => IsDynamicVariable(root) && input is IMethodSymbol;
        return inputs.Where(input => !IsFactory(input)).Concat(named.By(root));
    }

    private IEnumerable<ISymbol> HoldersOf(ISymbol root)
    {
        // A dynamic call may do anything with its arguments, but they do not become its receiver.
        var stored = stores
            .Into(root)
            .Where(store => store.Site is not IDynamicInvocationOperation)
            .SelectMany(store => Carried(store.Value).Concat(Deciding(store).Where(IsDynamicVariable)));
        var members = named.By(root).Where(member => tracked.Holds(member.ValueType()));
        return stored.Concat(members).Concat(root.ValueType() is ITypeParameterSymbol parameter ? [parameter] : []);
    }

    private static bool IsDynamicVariable(ISymbol root) => root is not IMethodSymbol && root.ValueType().IsObjectOrDynamic();

    /// <summary>After <c>if (value is string) isText = true;</c> the flag tells about the value.</summary>
    private IEnumerable<ISymbol> Deciding(Store store) =>
        store.Site is IVariableDeclaratorOperation or IForEachLoopOperation
            ? []
            : store.Site.Ancestors().SelectMany(outer => guardsOver[outer]).Take(MaxRoots).SelectMany(guard => Mentioned(guard.Test));

    private IEnumerable<ISymbol> Mentioned(IOperation code) =>
        Walk(code, Inspected)
            .SelectMany(operation =>
                operation switch
                {
                    IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Type: { } self } => [self],
                    ITypeOfOperation { Parent: IInvocationOperation or IVariableInitializerOperation } reflected => [reflected.TypeOperand],
                    ITypeOfOperation { TypeOperand: ITypeParameterSymbol parameter } => [parameter],
                    IDynamicInvocationOperation => body.Written.CalleesOf(operation).Select(method => (ISymbol)method.OriginalDefinition),
                    _ => Roots.NamedBy(operation) is { } root ? [root] : [],
                }
            );

    /// <summary>The size of a collection of dynamic values, and whether it has a key, say nothing about their types.</summary>
    private IEnumerable<IOperation> Inspected(IOperation operation) =>
        operation switch
        {
            INameOfOperation => [],
            IPropertyReferenceOperation { Property.Name: "Count" or "Length" or "IsEmpty" } size when HoldsValues(size.Instance) => [],
            IInvocationOperation { TargetMethod.Name: not "Contains", Type.SpecialType: SpecialType.System_Boolean } call
                when ContainerMembers.EffectOf(call.TargetMethod) is not null && HoldsValues(call.Instance ?? call.Arguments[0]) => call
                .Arguments.Skip(call.Instance is null ? 1 : 0)
                .Where(argument => argument.Parameter?.RefKind != RefKind.Out),
            _ => operation.ChildOperations,
        };

    private bool HoldsValues(IOperation? collection) =>
        collection is not null
        && Written(collection).Type is var type
        && !tracked.IsOwn(type)
        && tracked.Carries(ContainerMembers.StoredBy(type));

    /// <summary>The roots whose objects may be in the value, and the class that it is created as.</summary>
    private IEnumerable<ISymbol> Carried(IOperation value) =>
        Walk(value, Passed)
            .Select(operation => operation is IObjectCreationOperation ? operation.Type : Roots.NamedBy(operation))
            .OfType<ISymbol>()
            .Where(root => !IsScalar(root.ValueType()) || _reflected.Contains(root));

    private IEnumerable<IOperation> Passed(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion => [conversion.Operand],
            IConditionalOperation or ISwitchExpressionOperation => operation.ChildOperations.Skip(1),
            ISwitchExpressionArmOperation arm => [arm.Value],
            IAnonymousFunctionOperation => [],
            IArgumentOperation { Parameter.Type: var type } when !tracked.Holds(type) && !tracked.IsOwn(type) => [],
            _ => IsScalar(operation.Type) ? [] : operation.ChildOperations.Where(operand => !IsScalar(Written(operand).Type)),
        };

    private static IOperation Written(IOperation operand) =>
        ((operand as IArgumentOperation)?.Value ?? operand).WithoutImplicitConversions();

    private static IOperation? AsObject(IOperation operation) =>
        operation is IArgumentOperation { Parameter.Type.SpecialType: SpecialType.System_Object }
            ? Written(operation)
            : operation.GetTypeReceiver();

    // A number or a text holds no other object, so it has nothing in common with what it was computed from.
    private static bool IsScalar(ITypeSymbol? type) => type.IsNumberOrBoolean() || type?.SpecialType == SpecialType.System_String;
}
