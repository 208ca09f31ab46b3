using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>Plans the cases that convert a dynamic value: for conversion sites, and for the arguments of other sites.</summary>
internal sealed class ConversionCases(Planning planning)
{
    // The JIT inlines a converter of this size by itself.
    private const int MaxInlinedCases = 2;

    private static readonly Fragment ConverterParameter = Fragment.Variable("value");

    private readonly Dictionary<(Fragment Value, ITypeSymbol? Source, ITypeSymbol Target, SiteOptions), Attempt> _known = [];

    private Conversions Conversions => planning.Conversions;

    /// <summary>Plans a conversion site.</summary>
    public void Plan(SiteCases cases)
    {
        var site = cases.Site;
        var target = site.Result;

        // A library's own stub has the cases that need no knowledge of the project's classes.
        var isOwn = site.Context.Library is null;
        if (!target.ContainsTypeParameters())
        {
            if (isOwn && FromInstance(StubVariables.Target, target) is { } instance)
            {
                var mayBindItself = !target.WithoutNullable().IsExact() || target.BindsItself();
                cases.Exact.Add(mayBindItself ? instance with { Tests = [.. instance.Tests, Value.DoesNotBindItself] } : instance);
            }

            cases.Exact.AddRange(new ConversionSources(cases, position: 0, StubVariables.Target, target, site.Options).Cases());
            PlanSelfBinders(cases);
        }

        if (isOwn && !target.IsRefLikeType)
        {
            Fragment isConverted = $"BuiltIn.TryConvert({StubVariables.Site}, {StubVariables.Target}, out {StubVariables.Result})";
            cases.General.Add(new([isConverted], planning.Handles.As(StubVariables.Result, target)));
        }
    }

    /// <summary>
    /// A dynamic operand for the only type that can take it, whatever its run-time type. Stubs share the methods for that.
    /// </summary>
    public Value Into(SiteCases cases, int position, ITypeSymbol target, SiteOptions options)
    {
        var variable = StubVariables.Operand(position);
        if (target.IsObjectOrDynamic())
            return new(Operand.Of(planning.Compilation.ObjectType), Value.Reboxed(variable)) { IsConverted = true };

        var bySource = new ConversionSources(cases, position, ConverterParameter, target, options).Cases();
        StubCase?[] all = [FromInstance(ConverterParameter, target), .. bySource, FromAnyOther(target, options)];
        var conversions = all.OfType<StubCase>().ToList();
        var tests = conversions.ConvertAll(conversion => conversion with { Expression = Fragment.True });

        var hint = TypeNames.Hint(target);
        var canConvert = DeclareConverter("CanBe_" + hint, "bool", tests, $"return false;");
        var convert = DeclareConverter("As_" + hint, planning.Names.Erased(target), conversions, $"throw new InvalidCastException();");
        return new(Operand.Of(target), $"{convert}({variable})", Fragment.Test(canConvert, variable.Text)) { IsConverted = true };
    }

    /// <summary>The conversion of a value of one type between numbers or by an operator. The others need no case of their own.</summary>
    public Attempt From(Value value, ITypeSymbol target, SiteOptions options)
    {
        var key = (value.Tests.FirstOrDefault() ?? value.Expression, value.Operand.Type, target, options);
        if (!_known.TryGetValue(key, out var known))
            _known[key] = known = Write(value, target, options);
        return known;
    }

    private RuntimeConversion Classify(Value value, ITypeSymbol target, SiteOptions options) =>
        options.HasFlag(SiteOptions.Explicit) ? Conversions.Explicit(value.Operand, target) : Conversions.Implicit(value.Operand, target);

    private Attempt Write(Value value, ITypeSymbol target, SiteOptions options)
    {
        var conversion = Classify(value, target, options);
        var isNumeric = value.Operand.Type.IsNumeric() && target.WithoutNullable().IsNumeric();
        if (conversion is { Exists: true, Operator: null } && !isNumeric)
            return new(null, MayWork: false);

        // A checked cast around an operator would choose its checked form.
        var isChecked = options.HasFlag(SiteOptions.Checked) && options.HasFlag(SiteOptions.Explicit);
        if (isChecked && conversion.Operator is { } method && MayOverflowAround(method, value, target))
            return Attempt.NoCase;
        if (planning.Converting.Write(value, target, conversion) is not { } code)
            return new(null, conversion.MayExist);

        if (isChecked && conversion.Operator is null)
            code = $"checked({code})";
        return new(StubCase.Returning(code).When([.. value.Tests, .. planning.Converting.UnseenCodeTests(value, target)]));
    }

    private bool MayOverflowAround(IMethodSymbol method, Value value, ITypeSymbol target) =>
        !Conversions.Standard(value.Operand, method.Parameters[0].Type).Exists
        || !Conversions.Standard(Operand.Of(method.ReturnType), target).Exists;

    /// <summary>The cases for objects that bind their own operations. Only a conversion site asks them; an argument is not asked.</summary>
    private void PlanSelfBinders(SiteCases cases)
    {
        var site = cases.Site;
        var types = cases.TypesAt(0);
        foreach (var type in types.Known.Concat(types.Open).Append(site.First.LikeType))
        {
            if (ProtocolCases.For(site, type).IsOpaque && !Conversions.IsSubtype(type!, site.Result))
                cases.Gaps.Add(GapKind.BindsItself, type);
        }

        if (site.Result.IsRefLikeType)
            return;

        bool HasFallback(ITypeSymbol type) => ProtocolCases.For(site, type).HasFallback;
        foreach (var value in cases.Exactly(0, types.Known.Where(HasFallback), ConversionSources.Guessed(cases, 0).Where(HasFallback)))
        {
            if (WithFallback(cases, value) is not { } call)
                continue;
            cases.Gaps.Serve(0, value.Operand.Type);
            cases.Exact.Add(call.When(value.Tests.Concat(planning.Unseen.Conversions([value.Operand.Type, site.Result]))));
        }
    }

    private StubCase? WithFallback(SiteCases cases, Value value)
    {
        var site = cases.Site;
        var conversion = Classify(value, site.Result, site.Options);
        if (conversion is { Exists: true, Operator: null } && planning.Names.Of(site.Result) is not null)
            return StubCase.Returning(planning.Handles.As(StubVariables.Target, site.Result));
        if (conversion.MayExist || site.Options.HasFlag(SiteOptions.ArrayIndex))
            return null;
        return ProtocolCases.For(site, value.Operand.Type).AskFallback(cases);
    }

    /// <summary>Declares a converter. Its first case, for a value that needs no conversion, is inlined into the stubs.</summary>
    private Fragment DeclareConverter(string name, string returnType, List<StubCase> cases, Fragment otherwise)
    {
        var whole = new Method(name, returnType, [new("object", ConverterParameter.Text)], [.. cases], otherwise);
        if (cases.Count <= MaxInlinedCases)
            return planning.Declarations.Add(whole);

        var others = planning.Declarations.Add(whole with { Name = name + "_Other", Cases = [.. cases.Skip(1)] });
        var first = whole with { Cases = [cases[0]], Otherwise = $"return {others}({ConverterParameter});", IsInlined = true };
        return planning.Declarations.Add(first);
    }

    /// <summary>An object that already is of the target type, as the runtime sees it, needs no exact test.</summary>
    private StubCase? FromInstance(Fragment variable, ITypeSymbol target)
    {
        var plain = target.WithoutNullable();
        if (target.IsRefLikeType || planning.Handles.IsInstance(variable, plain) is not { } test)
            return null;

        var mayBeBoxed =
            target.TypeKind == TypeKind.Interface
            || target.SpecialType is SpecialType.System_ValueType or SpecialType.System_Enum or SpecialType.System_Object;
        return new([test], planning.Handles.As(mayBeBoxed ? Value.Reboxed(variable) : variable, plain));
    }

    /// <summary>The last case of a converter: a cast by the run-time support, or null.</summary>
    private StubCase? FromAnyOther(ITypeSymbol target, SiteOptions options)
    {
        var value = ConverterParameter;
        if (options.HasFlag(SiteOptions.Explicit) && target.WithoutNullable().IsNumberOrEnum() && planning.Handles.Of(target) is { } type)
        {
            var isChecked = Literals.Of(options.HasFlag(SiteOptions.Checked));
            var converted = planning.Handles.As($"BuiltIn.Convert({value}, {type}, isChecked: {isChecked})", target);
            return new([$"BuiltIn.CanConvert({value}, {type}, isExplicit: true)"], converted);
        }

        return target.IsReferenceType || target.IsNullable() ? new([$"{value} == null"], Fragment.Null) : null;
    }
}
