using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Writes how a copy holds a dynamic value: as its one type; as an object, if none of its types is a struct; else in a union,
/// such as <c>struct Union_Double_Int32 { int Tag; double Item1; int Item2; object Reference; }</c>. Tag 0 is for any reference.
/// </summary>
internal sealed class Storage(Planning planning)
{
    private const string Reference = "Reference";

    private static readonly Fragment ObjectType = Fragment.Of("object");

    private readonly Dictionary<EquatableArray<SpelledType>, Fragment> _unions = [];

    public static Fragment IsNull(Fragment variable, RunTimeTypes types)
    {
        if (types.IsUnion)
            return $"{variable}.Tag == 0 && {variable}.{Reference} == null";
        return $"(object){variable} == null";
    }

    public Fragment NameOf(RunTimeTypes types)
    {
        if (types.IsHeldAsItsType)
            return Fragment.Of(types.Known[0].Name);
        return types.IsUnion ? Union(types) : ObjectType;
    }

    /// <summary>Whether a copy holds both in the same C# type, so that a value needs no conversion between them.</summary>
    public bool AreHeldAlike(RunTimeTypes one, RunTimeTypes other) => NameOf(one) == NameOf(other);

    /// <summary>The same value, held as one of <paramref name="wider"/>.</summary>
    public Fragment Widen(Fragment code, RunTimeTypes types, RunTimeTypes wider)
    {
        if (AreHeldAlike(types, wider))
            return code;
        if (types.IsUnion)
            return $"{Declarations.FromOutside(Unpacking(types, wider))}({code})";
        if (!wider.IsUnion)
            return $"(({NameOf(wider)}){code})";

        var tag = types.HasStruct ? TagOf(types.Known[0], wider) : 0;
        return $"new {NameOf(wider)} {{ Tag = {tag}, {Field(tag)} = {code} }}";
    }

    /// <summary>The test that a variable holds a value of one of its known types, and that value.</summary>
    public Value Narrow(Fragment variable, RunTimeTypes types, SpelledType type)
    {
        var operand = Operand.Of(type.Symbol);
        if (types.IsHeldAsItsType)
            return types.MayBeNull ? new(operand, variable, Fragment.Of($"(object){variable} != null")) : new(operand, variable);

        var tag = TagOf(type, types);
        return tag == 0 ? Unbox(variable, types, type) : new(operand, $"{variable}.{Field(tag)}", Fragment.Of($"{variable}.Tag == {tag}"));
    }

    /// <summary>Like <see cref="Narrow"/>, for a value that is held as an object.</summary>
    public Value Unbox(Fragment variable, RunTimeTypes types, SpelledType type) =>
        planning.Handles.Exactly(types.IsUnion ? $"{variable}.{Reference}" : variable, type.Symbol, type.Symbol)!;

    private static int TagOf(SpelledType type, RunTimeTypes types) => types.Structs.ToList().IndexOf(type) + 1;

    private static string Field(int tag) => tag == 0 ? Reference : $"Item{tag}";

    private Fragment Union(RunTimeTypes types)
    {
        EquatableArray<SpelledType> structs = [.. types.Structs];
        if (_unions.TryGetValue(structs, out var known))
            return known;

        var name = "Union_" + string.Join("_", structs.Select(type => TypeNames.Hint(type.Symbol)));
        var fields = string.Concat(structs.Select((type, i) => $" public {type.Name} {Field(i + 1)};"));
        var union = new Snippet(name, $"internal struct ", $" {{ public int Tag;{fields} public object {Reference}; }}");
        return _unions[structs] = Declarations.FromOutside(planning.Declarations.Add(union));
    }

    /// <summary>A method that takes the value out of a union, and puts it in a box or in a wider union.</summary>
    private Fragment Unpacking(RunTimeTypes union, RunTimeTypes wider)
    {
        var variable = Fragment.Variable("value");
        var cases = new List<StubCase>();
        foreach (var type in union.Structs)
        {
            var value = Narrow(variable, union, type);
            cases.Add(new([.. value.Tests], Widen(value.Expression, new([type], MayBeNull: false, MayBeOther: false), wider)));
        }

        var name = wider.IsUnion ? "Widen" : "Box";
        var reference = Widen($"{variable}.{Reference}", RunTimeTypes.Any, wider);
        var method = new Method(name, NameOf(wider).Text, [new(NameOf(union).Text, variable.Text)], [.. cases], $"return {reference};")
        {
            SignatureTypes = [NameOf(union), NameOf(wider)],
            IsInternal = true,
            IsInlined = true,
        };
        return planning.Declarations.Add(method);
    }
}
