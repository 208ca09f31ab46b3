using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>The members that are used on a dynamic value, and the interface that declares just those. A type that the uses do not show is dynamic.</summary>
internal sealed class UsedMembers(IReadOnlyList<IOperation> reads, Func<ITypeSymbol, string> spell)
{
    private const string Dynamic = "dynamic";

    private readonly List<IDynamicMemberReferenceOperation> _named =
    [
        .. reads.Select(read => read.Parent).OfType<IDynamicMemberReferenceOperation>(),
    ];

    public List<string> Names => [.. _named.Select(member => member.MemberName).Distinct()];

    public IEnumerable<string> BaseInterfaces(Compilation compilation)
    {
        if (reads.Any(read => read.Parent?.Parent is IForEachLoopOperation or ISpreadOperation && read.Parent is IConversionOperation))
            yield return spell(compilation.GetSpecialType(SpecialType.System_Collections_IEnumerable));
        if (reads.Any(read => (read.Parent as IConversionOperation ?? read).IsDisposed(out var isAsync) && !isAsync))
            yield return spell(compilation.GetSpecialType(SpecialType.System_IDisposable));
    }

    /// <summary>One declaration for each property, overload and indexer, in the order of first use.</summary>
    public IEnumerable<string> Declarations()
    {
        var byName = _named
            .GroupBy(member => member.MemberName)
            .Where(same =>
                same.Key is not (nameof(ToString) or nameof(GetHashCode) or nameof(GetType) or nameof(Equals))
                || same.Any(member => member.Parent!.DynamicArguments().Length != (same.Key == nameof(Equals) ? 1 : 0))
            );
        var indexers = reads
            .Select(read => read.Parent is IDynamicIndexerAccessOperation index && index.Operation == read ? index : null)
            .OfType<IOperation>()
            .GroupBy(Signature)
            .Select(same => Property($"this[{Parameters(same.First())}]", [.. same]));
        return byName
            .SelectMany(same =>
                same.All(member => member.IsCallee()) ? Methods(same) : [Property(TypeNames.Identifier(same.Key), [.. same])]
            )
            .Concat(indexers);
    }

    // What the code around a use makes of its value.
    private static ITypeSymbol? Expected(IOperation use) =>
        use.Parent switch
        {
            IConversionOperation
            {
                IsTryCast: false,
                Parent: not (IForEachLoopOperation or ISpreadOperation or IUsingOperation)
            } conversion => conversion.Type,
            IUnaryOperation { OperatorKind: UnaryOperatorKind.True or UnaryOperatorKind.False } test => test.Type,
            ISimpleAssignmentOperation store when store.Target == use => store.Value.WithoutImplicitConversions().Type,
            _ => null,
        };

    private static bool CanDeclare(ITypeSymbol? type) =>
        type is not null && !type.Contains(part => part.IsAnonymousType || part.TypeKind is TypeKind.TypeParameter or TypeKind.Error);

    private IEnumerable<string> Methods(IEnumerable<IDynamicMemberReferenceOperation> callees) =>
        callees
            .GroupBy(callee => (callee.TypeArguments.Length, Signature(callee.Parent!)))
            .Select(same =>
            {
                var calls = same.Select(callee => callee.Parent!).ToList();
                var typeParameters =
                    same.Key.Length == 0
                        ? ""
                        : $"<{string.Join(", ", Enumerable.Range(1, same.Key.Length).Select(number => $"T{number}"))}>";
                var result =
                    !calls.Any(call => call.IsResultUsed()) ? "void"
                    : same.Key.Length > 0 ? Dynamic
                    : Agreed(calls);
                var named = calls.OrderByDescending(call => call.DynamicArguments().Count(argument => argument.Name is not null)).First();
                return $"{result} {TypeNames.Identifier(same.First().MemberName)}{typeParameters}({Parameters(named)});";
            });

    private string Property(string name, List<IOperation> uses) =>
        $"{Agreed(uses)} {name} {{ {(uses.Any(use => use.AccessKind().HasFlag(Access.Read)) ? "get; " : "")}{(uses.Any(use => use.AccessKind().HasFlag(Access.Write)) ? "set; " : "")}}}";

    private string Agreed(IEnumerable<IOperation> uses) =>
        uses.Select(Expected).Where(type => CanDeclare(type) && !type.IsObjectOrDynamic()).Select(type => spell(type!)).Distinct().ToList()
            is [var only]
            ? only
            : Dynamic;

    private string Signature(IOperation call) => string.Join(", ", call.DynamicArguments().Select(TypeOf));

    private string TypeOf(DynamicArgument argument) =>
        Argument.Modifier(argument.RefKind)
        + (CanDeclare(argument.Value.Type) && !argument.Value.Type.IsObjectOrDynamic() ? spell(argument.Value.Type!) : Dynamic);

    private string Parameters(IOperation call)
    {
        var taken = new HashSet<string>(call.DynamicArguments().Select(argument => argument.Name).OfType<string>());
        string Free(string wish, int number) =>
            taken.Add(number == 1 ? wish : wish + number) ? (number == 1 ? wish : wish + number) : Free(wish, number + 1);
        static string Wish(IOperation value) =>
            ((value as IDeclarationExpressionOperation)?.Expression ?? value) is var plain
            && (plain.Variable() ?? (plain as IMemberReferenceOperation)?.Member)?.Name.TrimStart('_') is [var first, .. var rest]
            && char.IsLetter(first)
                ? char.ToLowerInvariant(first) + rest
            : plain.Parent is IDynamicIndexerAccessOperation ? "index"
            : "value";
        return string.Join(
            ", ",
            call.DynamicArguments()
                .Select(argument => $"{TypeOf(argument)} {TypeNames.Identifier(argument.Name ?? Free(Wish(argument.Value), 1))}")
        );
    }
}
