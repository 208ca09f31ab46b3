using LikeTypes.Analyzers.Binding;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace LikeTypes.Analyzers.Generation;

/// <summary>Plans the code that converts values: for conversion sites, and for the arguments of other stubs.</summary>
internal sealed class ConversionPlanner(Conversions conversions, TypeNames names, ProjectTypes project, UnseenCode unseen)
{
    private readonly Dictionary<string, Converter> _converters = [];
    private readonly Dictionary<string, int> _converterNames = [];
    private List<ITypeSymbol>? _withOperators;

    /// <summary>The cases of a conversion site.</summary>
    public IEnumerable<StubCase> Cases(string variable, ITypeSymbol target, SiteOptions options, IEnumerable<ITypeSymbol> expected)
    {
        var instance = Instance(variable, target);
        if (instance is not null)
            yield return target.WithoutNullable().IsExact() && !target.BindsItself() ? instance : instance with { Tests = [.. instance.Tests, $"!Stub.ConvertsItself({variable})"] };
        foreach (var other in Others(variable, target, options, expected))
            yield return other;
    }

    /// <summary>A dynamic argument for the only parameter that can take it, whatever its run-time type.</summary>
    public Value? Into(string variable, ITypeSymbol target)
    {
        if (names.Of(target) is not { } type)
            return null;
        if (target.IsObjectOrDynamic())
            return new(Operand.Of(conversions.Compilation.ObjectType), $"Stub.Rebox({variable})") { IsConverted = true };

        if (!_converters.TryGetValue(type, out var converter))
        {
            var hint = TypeNames.Hint(target);
            var count = _converterNames[hint] = _converterNames.TryGetValue(hint, out var earlier) ? earlier + 1 : 1;
            StubCase?[] cases = [Instance(Converter.Parameter, target), .. Others(Converter.Parameter, target, SiteOptions.None, [])];
            _converters[type] = converter = new(count == 1 ? hint : $"{count}_{hint}", type, [.. cases.OfType<StubCase>()]);
        }

        return converter.Cases.Count == 0 ? null : new(Operand.Of(target), $"{converter.ConvertName}({variable})", $"{converter.TestName}({variable})") { Converter = converter, IsConverted = true };
    }

    /// <summary>C# that has exactly the target type, or null if C# would convert in another way than the binder.</summary>
    public string? Write(Value value, ITypeSymbol target, RuntimeConversion conversion)
    {
        if (!conversion.Exists || names.Of(target) is not { } type)
            return null;
        if (value.Operand.IsNull)
            return $"default({type})";
        if (conversion.Operator is not { Parameters: [{ Type: var from }], ReturnType: var to } method)
            return conversion.Kind == ConversionKind.Identity ? value.Expression : $"({type}){value.Expression}";

        var chosen = conversions.Compilation.ClassifyConversion(from, to);
        if ((chosen.IsUserDefined ? !SymbolEqualityComparer.Default.Equals(chosen.MethodSymbol, method) : !chosen.IsImplicit) || names.Of([from, to]) is not [var fromName, var toName])
            return null;
        var operand = conversions.Same(value.Operand.Type, from) ? value.Expression : $"({fromName}){value.Expression}";
        return conversions.Same(to, target) ? $"({type}){operand}" : $"({type})({toName}){operand}";
    }

    /// <summary>The tests that an operator which was not seen would not be chosen instead.</summary>
    public IEnumerable<string> Guards(Value value, ITypeSymbol target) =>
        conversions.Standard(value.Operand, target).Exists ? [] : unseen.Conversions([value.Operand.Type, target]);

    /// <summary>An object that already is of the target type, as the runtime sees it, needs no exact test.</summary>
    private StubCase? Instance(string variable, ITypeSymbol target)
    {
        if (target.IsRefLikeType || names.Of(target.WithoutNullable()) is not { } type)
            return null;
        var mayBeBoxed = target.TypeKind == TypeKind.Interface || target.SpecialType is SpecialType.System_ValueType or SpecialType.System_Enum;
        return new([$"{variable} is {type}"], mayBeBoxed ? $"({type})Stub.Rebox({variable})" : $"({type}){variable}");
    }

    private IEnumerable<StubCase> Others(string variable, ITypeSymbol target, SiteOptions options, IEnumerable<ITypeSymbol> expected)
    {
        var isExplicit = options.HasFlag(SiteOptions.Explicit);
        var values = Sources(target, expected).Select(type => project.Exactly(variable, type)).Append(Value.Null(variable));
        foreach (var value in values)
        {
            var conversion = isExplicit ? conversions.Explicit(value.Operand, target) : conversions.Implicit(value.Operand, target);

            // Without an operator, only numbers and enums turn into what they are not; any other cast throws.
            static bool IsNumber(ITypeSymbol? type) => type.IsNumeric() || type?.TypeKind == TypeKind.Enum;
            var isStandard = value.Operand.IsNull || (IsNumber(value.Operand.Type) && IsNumber(target.WithoutNullable()));
            if ((isStandard || conversion.Operator is not null) && Write(value, target, conversion) is { } expression)
                yield return new([.. value.Tests, .. Guards(value, target)], options.HasFlag(SiteOptions.Checked) && conversion.Operator is null ? $"checked({expression})" : expression);
        }
    }

    private IEnumerable<ITypeSymbol> Sources(ITypeSymbol target, IEnumerable<ITypeSymbol> expected)
    {
        static IEnumerable<IMethodSymbol> Operators(ITypeSymbol type) => type.SelfAndBaseTypes().SelectMany(super => super.ConversionOperators());

        _withOperators ??= [.. project.Declared.Where(type => Operators(type).Any())];
        var accepted = Operators(target.WithoutNullable()).SelectMany(method => method.Parameters).Select(parameter => parameter.Type.WithoutNullable());
        return expected.Concat(project.Numbers).Concat(accepted).Concat(_withOperators).Append(conversions.Compilation.GetSpecialType(SpecialType.System_String))
            .Where(type => project.IsTestable(type) && !conversions.Same(type, target.WithoutNullable()))
            .GroupBy(names.Of)
            .Select(same => same.First());
    }
}
