using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>The cases of one site as they are found, and the reasons why they may not be enough.</summary>
internal sealed class SiteCases(Planning planning, StubPlanner stub, Site site)
{
    /// <summary>The most cases in one method. The first call compiles them all.</summary>
    public const int MaxCases = 1024;

    private const int MaxLikelyTypes = 16;

    public Planning Planning => planning;

    public StubPlanner Stub => stub;

    /// <summary>The site that the cases were planned for. Others with the same form share them.</summary>
    public Site Site => site;

    /// <summary>
    /// Whether to plan every case that may ever serve. If not, the runtime binder takes what has no case, and so only the likely
    /// cases are worth their build time.
    /// </summary>
    public bool IsExhaustive { get; init; } = planning.IsExhaustive || site.Context.IsView;

    /// <summary>Cases for particular types.</summary>
    public List<StubCase> Exact { get; } = [];

    /// <summary>The cases for all known receivers, if they are many. <see cref="Exact"/> then has only the first few.</summary>
    public SiteCases? KnownGroup { get; set; }

    /// <summary>The cases for all guessed receivers, if they are many.</summary>
    public SiteCases? GuessedGroup { get; set; }

    /// <summary>Cases for all types that pass a test at run time. They are slower, and come last.</summary>
    public List<StubCase> General { get; } = [];

    public IEnumerable<StubCase> AllExact => Exact.Concat(KnownGroup?.Exact ?? []).Concat(GuessedGroup?.Exact ?? []);

    public SiteGaps Gaps { get; } = new(planning, site);

    /// <summary>Whether a site with other values for its numeric constants would get other cases.</summary>
    public bool DependsOnConstants { get; set; }

    /// <summary>Whether a case calls the value of the member.</summary>
    public bool DependsOnHeldValues { get; set; }

    /// <summary>The static type of the last result that a case was written for.</summary>
    public ITypeSymbol? ResultType { get; private set; }

    public OperandTypes TypesAt(int position) => planning.TypesOf(site.Operands[position]);

    /// <summary>
    /// Whether so many types may reach an operand that few of them will, and the runtime binder is there for the rest. That is how the flow
    /// sees a value from a store or a cache, which gives back all that any code has put in.
    /// </summary>
    public bool IsCrowded(int position) =>
        !IsExhaustive && site.Operands[position].NeedsGuesses && TypesAt(position).Known.Count > MaxLikelyTypes;

    /// <summary>Records the type of a case's result. At a view's site, it also adds the result converted to the declared type.</summary>
    public StubCase WithResultType(StubCase call, ITypeSymbol type)
    {
        ResultType = type;
        if (site.View?.Declared is not { SpecialType: not SpecialType.System_Void } declared || call.Expression is null)
            return call;
        return call with { Typed = AsDeclared(call.Expression, type, declared) };
    }

    /// <summary>An operand whose static type decides, or the null constant.</summary>
    public Value Static(int position)
    {
        var operand = site.Operands[position].Operand;
        var variable = StubVariables.Operand(position);
        var expression = operand.IsNull ? Fragment.Null : variable;

        // The binder replaces any constant zero by the plain one: -0.0 loses its sign, and 0.00m its scale.
        if (operand.Constant is float or double or decimal)
            expression = $"({variable} == 0 ? 0 : {variable})";

        // The stub also serves sites whose constant has another value.
        return new(operand with { Constant = null }, expression) { IsConstant = operand.Constant is not null };
    }

    /// <summary>A dynamic operand that is null.</summary>
    public Value Null(int position)
    {
        var isSeen = site.Operands[position].Values?.Has(Arrival.Null) == true;
        return Value.Null(StubVariables.Operand(position)) with { IsGuess = !isSeen };
    }

    /// <summary>An operand with exactly each of these run-time types, the known ones first.</summary>
    public List<Value> Exactly(int position, IEnumerable<ITypeSymbol> known, IEnumerable<ITypeSymbol> guessed)
    {
        var values = new List<Value>();
        var tried = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var type in known.Where(type => type.IsConcrete() && tried.Add(type)))
        {
            if (Exactly(position, type) is { } value)
                values.Add(value);
            else
                Gaps.Add(GapKind.NoCase, type);
        }

        foreach (var type in guessed.Where(type => type.IsConcrete() && tried.Add(type)))
        {
            if (Exactly(position, type) is { } value)
                values.Add(value with { IsGuess = true });
        }

        return values;
    }

    /// <summary>Takes over what was noted while a group's cases were planned.</summary>
    public SiteCases Include(SiteCases group)
    {
        Gaps.Include(group.Gaps);
        DependsOnConstants |= group.DependsOnConstants;
        DependsOnHeldValues |= group.DependsOnHeldValues;
        return group;
    }

    private Value? Exactly(int position, ITypeSymbol type)
    {
        var variable = StubVariables.Operand(position);
        var isTyped = site.Operands[position].IsTyped;
        var seen = isTyped ? type : site.Sees(type);
        if (seen is null || planning.Handles.Exactly(variable, type, seen) is not { Operand.IsUnknown: false } value)
            return null;

        // A typed operand gets here if its type holds a type parameter. It binds by that type, and not by its value's.
        return isTyped ? value with { Tests = value.Tests.Add($"{StubVariables.Site}.HasStaticType({position}, {variable})") } : value;
    }

    private Fragment? AsDeclared(Fragment result, ITypeSymbol type, ITypeSymbol declared)
    {
        if (planning.Names.Of(declared) is not { } declaredName)
            return null;

        if (declared.IsViewOrNullableView() && !type.IsViewOrNullableView())
        {
            // An object may turn out to be a view already, and a nullable view must stay null.
            if (type.IsObjectOrDynamic() || declared.IsNullable())
                return null;
            return $"new {declaredName}((object)({result}))";
        }

        if (type.BindsItself() && !planning.Conversions.IsSubtype(type, declared))
            return null;

        var operand = Operand.Of(type.IsDynamic() ? planning.Compilation.ObjectType : type);
        return planning.Converting.Implicit(new(operand, $"({planning.Names.Erased(type)})({result})"), declared);
    }
}
