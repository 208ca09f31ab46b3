using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.CodeFixes.Refactorings;

/// <summary>
/// The members that are used on a dynamic value, and the interface that declares just those. A type that the uses do not show
/// is dynamic.
/// </summary>
internal sealed class UsedMembers(IReadOnlyList<IOperation> reads, Func<ITypeSymbol, string> spell)
{
    private const string Dynamic = "dynamic";

    private readonly List<IDynamicMemberReferenceOperation> _named =
    [
        .. reads.Select(read => read.Parent).OfType<IDynamicMemberReferenceOperation>(),
    ];

    public IEnumerable<string> Names => _named.Select(member => member.MemberName).Distinct();

    public IEnumerable<string> BaseInterfaces(Compilation compilation)
    {
        if (reads.Any(IsEnumerated))
            yield return spell(compilation.GetSpecialType(SpecialType.System_Collections_IEnumerable));
        if (reads.Any(IsDisposedSynchronously))
            yield return spell(compilation.GetSpecialType(SpecialType.System_IDisposable));
    }

    /// <summary>One declaration for each property, overload and indexer, in the order of first use.</summary>
    public IEnumerable<string> Declarations()
    {
        var declarations = new List<string>();
        foreach (var uses in _named.GroupBy(member => member.MemberName))
        {
            if (uses.All(IsObjectsOwn))
                continue;

            if (uses.All(member => member.IsCallee()))
                declarations.AddRange(Methods(uses));
            else
                declarations.Add(Property(TypeNames.Identifier(uses.Key), [.. uses]));
        }

        var indexes = reads.Where(IsIndexed).Select(read => read.Parent!);
        foreach (var uses in indexes.GroupBy(Signature))
            declarations.Add(Property($"this[{Parameters(uses.First())}]", [.. uses]));
        return declarations;
    }

    private static bool IsEnumerated(IOperation read) =>
        read.Parent is IConversionOperation { Parent: IForEachLoopOperation or ISpreadOperation };

    private static bool IsDisposedSynchronously(IOperation read) =>
        (read.Parent as IConversionOperation ?? read).IsDisposed(out var isAsync) && !isAsync;

    private static bool IsIndexed(IOperation read) => read.Parent is IDynamicIndexerAccessOperation index && index.Operation == read;

    /// <summary>Whether the use calls a method that every object has, which no interface need declare.</summary>
    private static bool IsObjectsOwn(IDynamicMemberReferenceOperation use) =>
        use.MemberName switch
        {
            nameof(ToString) or nameof(GetHashCode) or nameof(GetType) => use.Parent!.DynamicArguments().IsEmpty,
            nameof(Equals) => use.Parent!.DynamicArguments().Length == 1,
            _ => false,
        };

    /// <summary>The type that the code around a use gives its value: that of a conversion, a condition, or the value stored.</summary>
    private static ITypeSymbol? ExpectedType(IOperation use) =>
        use.Parent switch
        {
            IConversionOperation { Parent: IForEachLoopOperation or ISpreadOperation or IUsingOperation } => null,
            IConversionOperation { IsTryCast: false } conversion => conversion.Type,
            IUnaryOperation { OperatorKind: UnaryOperatorKind.True or UnaryOperatorKind.False } test => test.Type,
            ISimpleAssignmentOperation store when store.Target == use => store.Value.WithoutImplicitConversions().Type,
            _ => null,
        };

    private static bool CanDeclare(ITypeSymbol? type) =>
        type is not null && !type.Contains(part => part.IsAnonymousType || part.TypeKind is TypeKind.TypeParameter or TypeKind.Error);

    /// <summary>The type as the interface spells it; null if it cannot, or if the type says nothing.</summary>
    private string? Spell(ITypeSymbol? type) => CanDeclare(type) && !type.IsObjectOrDynamic() ? spell(type!) : null;

    private IEnumerable<string> Methods(IEnumerable<IDynamicMemberReferenceOperation> callees) =>
        callees.GroupBy(callee => (callee.TypeArguments.Length, Signature(callee.Parent!))).Select(overload => Method([.. overload]));

    private string Method(List<IDynamicMemberReferenceOperation> callees)
    {
        var calls = callees.Select(callee => callee.Parent!).ToList();
        var arity = callees[0].TypeArguments.Length;
        var typeParameterNames = Enumerable.Range(1, arity).Select(number => $"T{number}");
        var typeParameters = arity == 0 ? "" : $"<{string.Join(", ", typeParameterNames)}>";
        var mostNamed = calls.OrderByDescending(call => call.DynamicArguments().Count(argument => argument.Name is not null)).First();
        return $"{ResultType(calls, arity)} {TypeNames.Identifier(callees[0].MemberName)}{typeParameters}({Parameters(mostNamed)});";
    }

    private string ResultType(List<IOperation> calls, int arity)
    {
        if (!calls.Any(call => call.IsResultUsed()))
            return "void";

        // A generic method's result may depend on its type arguments.
        return arity > 0 ? Dynamic : CommonType(calls);
    }

    private string Property(string name, List<IOperation> uses)
    {
        var getter = uses.Any(use => use.AccessKind().HasFlag(Access.Read)) ? "get; " : "";
        var setter = uses.Any(use => use.AccessKind().HasFlag(Access.Write)) ? "set; " : "";
        return $"{CommonType(uses)} {name} {{ {getter}{setter}}}";
    }

    /// <summary>The type that the uses expect, if those that expect one agree.</summary>
    private string CommonType(IEnumerable<IOperation> uses)
    {
        var expected = uses.Select(use => Spell(ExpectedType(use))).OfType<string>().Distinct().ToList();
        return expected.Count == 1 ? expected[0] : Dynamic;
    }

    private string Signature(IOperation call) => string.Join(", ", call.DynamicArguments().Select(TypeOf));

    private string TypeOf(DynamicArgument argument) => Argument.Modifier(argument.RefKind) + (Spell(argument.Value.Type) ?? Dynamic);

    private string Parameters(IOperation call)
    {
        var arguments = call.DynamicArguments();
        var taken = new HashSet<string>(arguments.Select(argument => argument.Name).OfType<string>());
        var parameters = new List<string>();
        foreach (var argument in arguments)
        {
            var name = argument.Name ?? TakeFreeName(ParameterNameFor(argument.Value), taken);
            parameters.Add($"{TypeOf(argument)} {TypeNames.Identifier(name)}");
        }

        return string.Join(", ", parameters);
    }

    /// <summary>A parameter is named after the variable or the member that is passed: <c>_Width</c> gives <c>width</c>.</summary>
    private static string ParameterNameFor(IOperation argument)
    {
        var value = (argument as IDeclarationExpressionOperation)?.Expression ?? argument;
        var symbol = value.Variable() ?? (value as IMemberReferenceOperation)?.Member;
        if (symbol?.Name.TrimStart('_') is [var first, .. var rest] && char.IsLetter(first))
            return char.ToLowerInvariant(first) + rest;
        return value.Parent is IDynamicIndexerAccessOperation ? "index" : "value";
    }

    private static string TakeFreeName(string stem, HashSet<string> taken)
    {
        var name = stem;
        for (var number = 2; !taken.Add(name); number++)
            name = stem + number;
        return name;
    }
}
