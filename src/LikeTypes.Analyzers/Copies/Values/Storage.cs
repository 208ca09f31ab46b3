using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>
/// How a copy holds a dynamic value: as its one type; as an object, if none of its types is a struct; else in a union,
/// which has a field for each struct and one for every reference.
/// </summary>
internal sealed class Storage(Planning planning)
{
    private const string Reference = "Reference";

    private readonly Dictionary<EquatableArray<KnownType>, Fragment> _unions = [];

    /// <summary>An object of exactly this type; null if a copy must leave such objects dynamic.</summary>
    public RunTimeTypes? Exactly(ITypeSymbol type) =>
        type.IsConcrete() && type.CanLeaveItsBox() && planning.Names.Of(type) is { } name
            ? new([new(name, type)], MayBeNull: false, MayBeOther: false)
            : null;

    /// <summary>A value with this static type.</summary>
    public RunTimeTypes Of(ITypeSymbol type, bool isNew = false) =>
        Exactly(type) switch
        {
            null => RunTimeTypes.Any,
            var exact when isNew || type.IsValueType => exact,
            var exact => exact with { MayBeNull = true, MayBeOther = !type.IsExact() || MayBeAnotherArray(type) },
        };

    /// <summary>The value of an expression that has the static type <paramref name="type"/>.</summary>
    public TypedValue Hold(string code, ITypeSymbol type, bool isNew = false)
    {
        var held = Hold(Fragment.Of(code), type, isNew);
        return new(held.Code.Text, held.Types);
    }

    public HeldValue Hold(Fragment code, ITypeSymbol type, bool isNew = false) =>
        Of(type, isNew) is var types && IsHeldAsItsType(types) ? new(code, types) : new($"((object){code})", types);

    public static bool IsHeldAsItsType(RunTimeTypes types) =>
        types is { Known: [var only], MayBeOther: false } && !(types.MayBeNull && only.Symbol.IsValueType);

    public Fragment NameOf(RunTimeTypes types) =>
        IsHeldAsItsType(types) ? Fragment.Of(types.Known[0].Name)
        : IsUnion(types) ? Union(types)
        : Fragment.Of("object");

    /// <summary>The same value, held as one of <paramref name="wider"/>.</summary>
    public Fragment Widen(Fragment code, RunTimeTypes types, RunTimeTypes wider)
    {
        var (from, to) = (NameOf(types), NameOf(wider));
        if (from == to)
            return code;
        if (types.IsNone)
            return $"default({to})";
        if (IsUnion(types))
            return $"{Declarations.FromOutside(Unpacking(types, wider))}({code})";
        if (!IsUnion(wider))
            return $"(({to}){code})";

        var tag = types.Structs.Any() ? TagOf(types.Known[0], wider) : 0;
        return $"new {to} {{ Tag = {tag}, {Field(tag)} = {code} }}";
    }

    /// <summary>The test that a variable holds a value of one exact type, and that value.</summary>
    public Value Narrow(Fragment variable, RunTimeTypes types, KnownType type)
    {
        var operand = Operand.Of(type.Symbol);
        if (IsHeldAsItsType(types))
            return types.MayBeNull ? new(operand, variable, Fragment.Of($"(object){variable} != null")) : new(operand, variable);
        return TagOf(type, types) is > 0 and var tag
            ? new(operand, $"{variable}.{Field(tag)}", Fragment.Of($"{variable}.Tag == {tag}"))
            : Unbox(variable, types, type);
    }

    /// <summary>The same for a value that came as an object.</summary>
    public Value Unbox(Fragment variable, RunTimeTypes types, KnownType type) =>
        planning.Handles.Exactly(IsUnion(types) ? $"{variable}.{Reference}" : variable, type.Symbol, type.Symbol)!;

    public static Fragment IsNull(Fragment variable, RunTimeTypes types) =>
        IsUnion(types) ? Fragment.Of($"{variable}.Tag == 0 && {variable}.{Reference} == null") : Fragment.Of($"(object){variable} == null");

    private static bool IsUnion(RunTimeTypes types) => types.Structs.Any() && !IsHeldAsItsType(types);

    private static int TagOf(KnownType type, RunTimeTypes types) => types.Structs.ToList().IndexOf(type) + 1;

    private static string Field(int tag) => tag == 0 ? Reference : $"Item{tag}";

    // A cast lets an array of enums, or of integers of the other sign, pass for an array of integers.
    private static bool MayBeAnotherArray(ITypeSymbol type) =>
        type is IArrayTypeSymbol { ElementType: var element }
        && (
            element.TypeKind == TypeKind.Enum
            || element.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64
            || element.IsNativeInteger()
            || MayBeAnotherArray(element)
        );

    private Fragment Union(RunTimeTypes types)
    {
        EquatableArray<KnownType> structs = [.. types.Structs];
        if (_unions.TryGetValue(structs, out var known))
            return known;

        var fields = string.Concat(structs.Select((type, i) => $" public {type.Name} {Field(i + 1)};"));
        return _unions[structs] = Declarations.FromOutside(
            planning.Declarations.Add(
                new Snippet(
                    "Union_" + string.Join("_", structs.Select(type => TypeNames.Hint(type.Symbol))),
                    $"internal struct ",
                    $" {{ public int Tag;{fields} public object {Reference}; }}"
                )
            )
        );
    }

    private Fragment Unpacking(RunTimeTypes union, RunTimeTypes wider)
    {
        var variable = Fragment.Variable("value");
        var cases = union
            .Structs.Select(type => Narrow(variable, union, type))
            .Select(value => new StubCase([.. value.Tests], Widen(value.Expression, Exactly(value.Operand.Type!)!, wider)));
        var rest = Widen($"{variable}.{Reference}", RunTimeTypes.Any, wider);
        return planning.Declarations.Add(
            new Method(
                IsUnion(wider) ? "Widen" : "Box",
                NameOf(wider).Text,
                [new(NameOf(union).Text, variable.Text)],
                [.. cases],
                $"return {rest};"
            )
            {
                SignatureTypes = [NameOf(wider), NameOf(union)],
                IsInternal = true,
                IsInlined = true,
            }
        );
    }
}
