using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>The part of a site's identity that is not in its key, and the form in which its stub takes the operands.</summary>
/// <param name="ReturnType">The stub's return type.</param>
/// <param name="Parameters">Its parameters: the site, then the operands. A type without a name is taken as object.</param>
/// <param name="Match">The test that a site's <c>signature</c> and <c>operation</c> are these.</param>
internal sealed record StubSignature(string ReturnType, EquatableArray<Parameter> Parameters, Fragment Match)
{
    // Func and Action go up to sixteen parameters, and the site is one of them.
    public const int MaxStandardOperands = 15;

    /// <summary>The Func or Action of the stub; null if C# has none for it.</summary>
    public string? StandardDelegate { get; init; }

    public bool HasResult => ReturnType != Code.Method.Void;

    /// <summary>The parameters, as a call passes them on.</summary>
    public Fragment Arguments => Fragment.Of(Parameter.Arguments(Parameters), CodeFacts.UsesSite);

    /// <summary>Null for a site that no generated method can serve.</summary>
    public static StubSignature? Of(Planning planning, Site site)
    {
        var names = planning.Names;
        List<ITypeSymbol> types = [.. site.Operands.Select(operand => operand.Type), site.Result];
        var takesVoid = site.Operands.Any(operand => operand.Type.SpecialType == SpecialType.System_Void);
        if (takesVoid || !types.All(CanBeBoxed))
            return null;

        var isStandard =
            site.Operands.Length <= MaxStandardOperands
            && site.Operands.All(operand => operand.RefKind == RefKind.None)
            && types.All(type => names.Of(type) is null || TypeNames.CanBeTypeArgument(type));
        var typeList = string.Join(", ", types.Take(site.IsResultUsed ? types.Count : site.Operands.Length).Select(names.Erased));
        var family = site.IsResultUsed ? "Func" : "Action";

        // Only the project's own sites have a delegate that starts with its CallSite class.
        var canNameDelegate = isStandard && site.Context is { Library: null, IsView: false } && names.Of(types) is not null;
        var match = canNameDelegate ? Fragment.Of($"signature == typeof({family}<CallSite, {typeList}>)") : MatchByTypes(planning, site);
        var typeArguments = planning.Handles.Of(site.TypeArguments);
        if (match is null || typeArguments is null)
            return null;
        if (site.Kind == SiteKind.InvokeMember)
            match = $"{match} && operation.HasTypeArguments({Fragment.List(typeArguments)})";

        var operands = site.Operands.Select(
            (operand, i) => new Parameter(names.Erased(operand.Type), Value.Variable(i), IsByReference(operand))
        );
        return new(names.Erased(site.Result), [new("DynamicSite", StubVariables.Site.Text), .. operands], match)
        {
            StandardDelegate = isStandard ? $"{family}<DynamicSite, {typeList}>" : null,
        };
    }

    public Fragment DelegateType(Planning planning)
    {
        if (StandardDelegate is not null)
            return Fragment.Of(StandardDelegate);
        return planning.Declarations.Add(
            new Snippet("Signature", $"private delegate {ReturnType} ", $"({Parameter.Declarations(Parameters)});")
        );
    }

    /// <summary>A case that hands the operands to a method or a delegate with this signature.</summary>
    public StubCase Forward(Fragment callee)
    {
        var call = StubCase.Returning($"{callee}({Arguments})");
        return HasResult ? call : call.WithoutResult();
    }

    /// <summary>The case that hands the operands to the runtime binder, if the running program has it.</summary>
    public StubCase ToRuntimeBinder(Planning planning, Fragment binder) =>
        planning.MayRunWithoutBinder ? Forward(binder).When([RuntimeBinder.IsOn]) : Forward(binder);

    /// <summary>A method with this signature, which throws if none of its cases serves.</summary>
    public Method Method(Planning planning, string name, IEnumerable<StubCase> cases)
    {
        var operands = string.Join(", ", Parameters.Skip(1).Select(parameter => parameter.Name));
        return new(
            name,
            ReturnType,
            Parameters,
            [.. ForThisBuild(planning, cases)],
            $"throw {StubVariables.Site}.Miss(new object[] {{ {operands} }});"
        );
    }

    /// <summary>Some cases serve only where the runtime binder is off. The project's setting may decide that already.</summary>
    public static IEnumerable<StubCase> ForThisBuild(Planning planning, IEnumerable<StubCase> cases)
    {
        foreach (var call in cases)
        {
            if (!call.Tests.Contains(RuntimeBinder.IsOff))
                yield return call;
            else if (!planning.UsesRuntimeBinder)
                yield return call.Without(test => test == RuntimeBinder.IsOff);
            else if (planning.MayRunWithoutBinder)
                yield return call;
        }
    }

    private static bool IsByReference(SiteOperand operand) => operand.RefKind != RefKind.None;

    private static bool CanBeBoxed(ITypeSymbol type) =>
        !type.IsRefLikeType && !type.Contains(part => part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer);

    private static Fragment? MatchByTypes(Planning planning, Site site)
    {
        // Null stands for any type.
        Fragment? Handle(ITypeSymbol type, bool isByReference) =>
            type.ContainsTypeParameters() ? Fragment.Null : planning.Handles.OfParameter(type, isByReference);

        var operands = site.Operands.Select(operand => Handle(operand.Type, IsByReference(operand)));
        if (Fragment.AllOrNull([.. operands, Handle(site.Result, isByReference: false)]) is not { } handles)
            return null;
        return $"Stub.Takes(signature, new Type[] {{ {Fragment.List(handles)} }})";
    }
}
