using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the cases that convert a dynamic value: for conversion sites, and for the arguments of other sites.</summary>
internal sealed class ConversionCases(Planning planning)
{
    private static readonly Fragment Converted = Fragment.Variable("value");

    // The JIT inlines a converter of this size by itself.
    private const int MaxInlinedCases = 2;

    private readonly Dictionary<
        (Fragment Test, ITypeSymbol? Source, ITypeSymbol Target, SiteOptions),
        (bool MayExist, StubCase? Case)
    > _known = [];

    private Conversions Conversions => planning.Conversions;

    /// <summary>The types that a type's own operators convert from.</summary>
    public static IEnumerable<ITypeSymbol> AcceptedBy(ITypeSymbol target) =>
        target
            .OwnClasses()
            .SelectMany(super => super.ConversionOperators())
            .SelectMany(method => method.Parameters)
            .Select(parameter => parameter.Type.WithoutNullable())
            .Where(type => !type.ContainsTypeParameters());

    public void Plan(SiteCases cases)
    {
        var (site, variable) = (cases.Site, Variables.Target);
        var target = site.Result;
        if (!target.ContainsTypeParameters())
        {
            if (site.Context.Library is null && Instance(variable, target) is { } instance)
                cases.Exact.Add(
                    target.WithoutNullable().IsExact() && !target.BindsItself()
                        ? instance
                        : instance with
                        {
                            Tests = [.. instance.Tests, Value.DoesNotBindItself],
                        }
                );
            cases.Exact.AddRange(Others(cases, 0, variable, target, site.Options));
            cases.Exact.AddRange(DynamicObjectCases.Converting(cases));
        }

        if (site.Context.Library is null && !target.IsRefLikeType)
            cases.General.Add(
                new(
                    [$"BuiltIn.TryConvert({Variables.Site}, {variable}, out {Variables.Result})"],
                    planning.Handles.As(Variables.Result, target)
                )
            );
    }

    /// <summary>A dynamic operand for the only type that can take it, whatever its run-time type. Stubs share the methods for that.</summary>
    public Value? Into(SiteCases cases, int position, ITypeSymbol target, SiteOptions options)
    {
        var variable = Value.Variable(position);
        if (target.IsObjectOrDynamic())
            return new(Operand.Of(planning.Compilation.ObjectType), $"Stub.Rebox({variable})") { IsConverted = true };

        StubCase?[] all = [Instance(Converted, target), .. Others(cases, position, Converted, target, options), BuiltIn(target, options)];
        EquatableArray<StubCase> found = [.. all.OfType<StubCase>()];
        var hint = TypeNames.Hint(target);
        var test = Declare(
            "CanBe_" + hint,
            "bool",
            [.. found.Select(conversion => conversion with { Expression = Fragment.True })],
            $"return false;"
        );
        var convert = Declare("As_" + hint, planning.Names.Erased(target), found, $"throw new InvalidCastException();");
        return new(Operand.Of(target), $"{convert}({variable})", Fragment.Test(test, variable)) { IsConverted = true };
    }

    /// <summary>Declares a converter. Its first case, for a value that needs no conversion, is inlined into the stubs.</summary>
    private Fragment Declare(string name, string returnType, EquatableArray<StubCase> cases, Fragment otherwise)
    {
        var whole = new Method(name, returnType, [new("object", Converted.Text)], cases, otherwise);
        if (cases.Count <= MaxInlinedCases)
            return planning.Declarations.Add(whole);

        var others = planning.Declarations.Add(whole with { Name = name + "_Other", Cases = [.. cases.Skip(1)] });
        return planning.Declarations.Add(whole with { Cases = [cases[0]], Otherwise = $"return {others}({Converted});", IsInlined = true });
    }

    /// <summary>An object that already is of the target type, as the runtime sees it, needs no exact test.</summary>
    private StubCase? Instance(Fragment variable, ITypeSymbol target)
    {
        var plain = target.WithoutNullable();
        var mayBeBoxed =
            target.TypeKind == TypeKind.Interface
            || target.SpecialType is SpecialType.System_ValueType or SpecialType.System_Enum or SpecialType.System_Object;
        return target.IsRefLikeType || planning.Handles.IsInstance(variable, plain) is not { } test
            ? null
            : new([test], planning.Handles.As(mayBeBoxed ? $"Stub.Rebox({variable})" : variable, plain));
    }

    private StubCase? BuiltIn(ITypeSymbol target, SiteOptions options)
    {
        static string Bit(bool isSet) => isSet ? "true" : "false";
        if (options.HasFlag(SiteOptions.Explicit) && IsNumberOrEnum(target.WithoutNullable()) && planning.Handles.Of(target) is { } type)
        {
            return new(
                [$"BuiltIn.CanConvert({Converted}, {type}, isExplicit: true)"],
                planning.Handles.As($"BuiltIn.Convert({Converted}, {type}, isChecked: {Bit(options.HasFlag(SiteOptions.Checked))})", target)
            );
        }

        return target.IsReferenceType || target.IsNullable() ? new([$"{Converted} == null"], Fragment.Null) : null;
    }

    private static bool IsNumberOrEnum(ITypeSymbol? type) => type.IsNumeric() || type?.TypeKind == TypeKind.Enum;

    /// <summary>The numbers, and the types that an operator converts.</summary>
    private IEnumerable<StubCase> Others(SiteCases cases, int position, Fragment variable, ITypeSymbol target, SiteOptions options)
    {
        var operand = cases.Site.Operands[position];
        var accepted = AcceptedBy(target).ToList();
        bool MayNeedOperator(ITypeSymbol type) => accepted.Count > 0 || type.OwnClasses().Any(super => super.ConversionOperators().Any());

        // No operator converts to an interface.
        if (target.TypeKind == TypeKind.Interface || target.IsObjectOrDynamic())
            yield break;
        cases.Gaps.DependOn(operand);
        foreach (var named in planning.Catalog.Named.Where(named => ConvertsWithoutCase(named, target, options)))
            cases.Gaps.Serve(operand, named);

        var builtIn =
            cases.Site.Context.Library is not null && position == 0 ? []
            : accepted.Count > 0 || target.IsRefLikeType ? planning.Catalog.BuiltIn
            : target.WithoutNullable().IsNumeric() ? planning.Catalog.Numbers
            : [];
        var guessed = operand.NeedsGuesses
            ? planning
                .Guesses.WithConversions(cases.Site, operand)
                .Concat(accepted.SelectMany(planning.Guesses.Below).Take(SiteCases.MaxCases / 16))
            : [];
        var sources = builtIn
            .Concat(SiteCases.Known(operand).Concat(accepted).Concat(guessed).Where(MayNeedOperator))
            .Where(type =>
                type.IsConcrete()
                && !Conversions.IsSubtype(type, target.WithoutNullable())
                && !(cases.Site.Kind == SiteKind.Convert && type.NeedsRuntimeBinder())
            );
        foreach (var source in sources.Distinct<ITypeSymbol>(SymbolEqualityComparer.Default))
        {
            var (mayExist, call) =
                cases.Site.Sees(source) is { } seen && planning.Handles.Exactly(variable, source, seen) is { } value
                    ? From(value, target, options)
                    : default;
            if (call is not null)
            {
                cases.Gaps.Serve(operand, source);
                yield return call;
            }
            else if (mayExist && operand.Values!.Has(Arrival.Exactly(source)))
            {
                cases.Gaps.Note(new(GapKind.NoCase, source));
            }
        }

        foreach (var call in FromSubclasses(cases, operand, variable, target, options))
            yield return call;
        if (
            target.IsValueType
            && !target.IsNullable()
            && accepted.Count > 0
            && From(Value.Null(variable), target, options).Case is { } fromNull
        )
            yield return fromNull;
    }

    /// <summary>Whether the test for an instance, or the run-time support, converts a value of this type.</summary>
    private bool ConvertsWithoutCase(ITypeSymbol source, ITypeSymbol target, SiteOptions options) =>
        Conversions.IsSubtype(source, target.WithoutNullable())
        || (options.HasFlag(SiteOptions.Explicit) && IsNumberOrEnum(source) && IsNumberOrEnum(target.WithoutNullable()));

    /// <summary>The cases for subclasses that are not in sight, such as those of JsonNode, which convert by their base class's operators.</summary>
    private IEnumerable<StubCase> FromSubclasses(
        SiteCases cases,
        SiteOperand operand,
        Fragment variable,
        ITypeSymbol target,
        SiteOptions options
    )
    {
        var open = SiteCases.Open(operand).ToList();
        var guessed = operand.NeedsGuesses
            ? planning.Catalog.Named.Append(operand.LikeType).OfType<ITypeSymbol>().Where(type => !type.IsExact())
            : [];
        var sources = open.Concat(guessed).InNameOrder().Where(type => !type.BindsItself() && !ConvertsWithoutCase(type, target, options));
        foreach (var given in sources.OrderByDescending(type => type.SelfAndBaseTypes().Count()))
        {
            // Where only its own operators count, a class converts as the nearest base class that has some.
            var source = (
                AcceptedBy(target).Any() ? null : given.SelfAndBaseTypes().FirstOrDefault(super => super.ConversionOperators().Any())
            ) ?? given;

            // The target's operator for a subclass, or for an interface, would be chosen instead.
            var hasRival = AcceptedBy(target).Any(other => !Conversions.IsSubtype(source, other) && Conversions.IsSubtype(other, source));
            var handle =
                source.TypeKind == TypeKind.Class && !hasRival && cases.Site.Context.Library is null
                    ? planning.Handles.Guarded(source)
                    : null;
            var value = new Value(
                Operand.Of(source),
                planning.Handles.As(variable, source),
                Fragment.Of($"Subclasses.ConvertsAs({variable}, {handle ?? Fragment.Null})")
            );
            if (handle is not null && From(value, target, options).Case is { } call)
            {
                cases.Gaps.Serve(operand, given);
                yield return call with
                {
                    IsSlow = true,
                };
            }
            else if (open.Contains(given, SymbolEqualityComparer.Default) && NeedsSubclassOperator(given, target.WithoutNullable()))
            {
                cases.Gaps.DependOnSubclass(operand, given);
            }
        }
    }

    // A value of an abstract type is always of some subclass. If the target is none of those, only an operator converts it.
    private bool NeedsSubclassOperator(ITypeSymbol source, ITypeSymbol target) =>
        source is { IsAbstract: true, SpecialType: not SpecialType.System_Enum }
        && !planning.Catalog.IsOwn(source)
        && !Conversions.IsSubtype(target, source);

    public (bool MayExist, StubCase? Case) From(Value value, ITypeSymbol target, SiteOptions options)
    {
        var key = (value.Tests.FirstOrDefault() ?? value.Expression, value.Operand.Type, target, options);
        if (_known.TryGetValue(key, out var known))
            return known;

        var conversion = options.HasFlag(SiteOptions.Explicit)
            ? Conversions.Explicit(value.Operand, target)
            : Conversions.Implicit(value.Operand, target);
        if (conversion is { Exists: true, Operator: null } && !(value.Operand.Type.IsNumeric() && target.WithoutNullable().IsNumeric()))
            return _known[key] = default;

        // A checked cast around an operator would choose its checked form.
        var isChecked = options.HasFlag(SiteOptions.Checked) && options.HasFlag(SiteOptions.Explicit);
        var needsCheck =
            isChecked
            && conversion.Operator is { Parameters: [{ Type: var from }], ReturnType: var to }
            && !(Conversions.Standard(value.Operand, from).Exists && Conversions.Standard(Operand.Of(to), target).Exists);
        var code = needsCheck ? null : planning.Converting.Write(value, target, conversion);
        return _known[key] = (
            conversion.MayExist,
            code is null
                ? null
                : new(
                    [.. value.Tests, .. planning.Converting.Guards(value, target)],
                    isChecked && conversion.Operator is null ? $"checked({code})" : code
                )
        );
    }
}
