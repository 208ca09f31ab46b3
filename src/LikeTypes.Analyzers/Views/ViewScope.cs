using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>What the writers of one view's members share: the names in its class, and the accessors declared so far.</summary>
internal sealed class ViewScope
{
    public const string Struct = "global::LikeTypes.Like";

    public const string Inlined = $"[{MethodImpl}({MethodImpl}Options.AggressiveInlining)]";

    private const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImpl";

    private readonly List<ViewAccessor> _accessors = [];

    public ViewScope(Conversions conversions, TypeNames names, INamedTypeSymbol likeType)
    {
        Conversions = conversions;
        Names = names;
        LikeType = likeType;
        Members = new(names, likeType);
        Ranks = new(Members.All);
        Types = new(Members.Names);
        Types.Declare(TypeParameters);
        Copied = new(names, Types);
        Receiver = Types.Reserve("view");
    }

    public Conversions Conversions { get; }

    public TypeNames Names { get; }

    public INamedTypeSymbol LikeType { get; }

    public ViewMembers Members { get; }

    public OverloadRanks Ranks { get; }

    public OpenTypeNames Types { get; }

    public CopiedDeclarations Copied { get; }

    /// <summary>The name of the extension block's parameter.</summary>
    public string Receiver { get; }

    /// <summary>The expression for the object of the view.</summary>
    public string Underlying => $"{Receiver}.{ViewTypes.Underlying}";

    public string ViewType => $"{Struct}<{Types.Erased(LikeType)}>";

    public IEnumerable<ITypeParameterSymbol> TypeParameters => LikeType.Parts().OfType<ITypeParameterSymbol>();

    public IReadOnlyList<ViewAccessor> Accessors => _accessors;

    /// <summary>A variable as an argument. One of type <c>dynamic</c> is cast, or the call itself would be dynamic.</summary>
    public static string WithoutDynamic(string variable, ITypeSymbol type, RefKind kind = RefKind.None) =>
        type.IsDynamic() && kind == RefKind.None ? "(object)" + variable : variable;

    /// <summary>Adds an accessor, and gives it a name of its own, its type parameters and its result.</summary>
    /// <param name="accessor">Its operation and its operands.</param>
    /// <param name="own">The type parameters of the like type's method.</param>
    /// <param name="result">The type of the result, if there is one.</param>
    public ViewAccessor Declare(ViewAccessor accessor, ImmutableArray<ITypeParameterSymbol> own, ITypeSymbol? result)
    {
        var viewed = result.WithoutNullable().ViewedType();
        var declared = accessor with
        {
            Name = Types.Reserve($"{accessor.Name}_{_accessors.Count + 1}"),
            Result = result is null ? Method.Void : Types.Erased(result),
            ResultLikeType = viewed is null ? null : Types.Erased(viewed),
            IsResultNullable = result.IsNullable(),
            TypeParameters = Types.List(TypeParameters.Concat(own)),
            Constraints = Types.Constraints(TypeParameters.Concat(own)),
            TypeArguments = [.. own.Select(Types.Erased)],
        };
        _accessors.Add(declared);
        return declared;
    }

    /// <summary>
    /// The body of a member that calls an accessor: <c>{ int result = default; Get_Id_1(o, ref result); return result; }</c>.
    /// </summary>
    /// <param name="accessor">The accessor.</param>
    /// <param name="operands">The expression for each of its operands.</param>
    /// <param name="onRealInstance">What to do on a real instance of the like type, if the accessor must not be used there.</param>
    public string BodyCalling(ViewAccessor accessor, IReadOnlyList<string> operands, string? onRealInstance = null)
    {
        var result = Types.Local(ViewAccessor.ResultVariable);
        var arguments = new List<string>();
        var cleared = "";
        for (var i = 0; i < operands.Count; i++)
        {
            arguments.Add(accessor.Operands[i].IsByReference ? "ref " + operands[i] : operands[i]);
            if (accessor.Operands[i].Passing == Passing.Out)
                cleared += $"{operands[i]} = default; ";
        }

        if (accessor.HasResult)
            arguments.Add("ref " + result);
        var call = $"{accessor.Name}{accessor.TypeParameters}({string.Join(", ", arguments)});";
        if (onRealInstance is not null)
        {
            var direct = accessor.HasResult ? $"{result} = {onRealInstance}" : onRealInstance;
            call = $"if ({Underlying} is not {Types.Erased(LikeType)}) {call} else {direct};";
        }

        return accessor.HasResult
            ? $"{{ {accessor.Result} {result} = default; {cleared}{call} return {result}; }}"
            : $"{{ {cleared}{call} }}";
    }
}
