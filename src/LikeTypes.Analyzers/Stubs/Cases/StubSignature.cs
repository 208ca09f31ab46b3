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
    public Fragment? StandardDelegate { get; init; }

    public string Arguments => string.Join(", ", Parameters.Select(parameter => parameter.Argument));

    /// <summary>Null for a site that no generated method can serve.</summary>
    public static StubSignature? Of(Planning planning, Site site)
    {
        var (names, handles) = (planning.Names, planning.Handles);
        List<ITypeSymbol> types = [.. site.Operands.Select(operand => operand.Type), site.Result];
        if (
            types.Any(type => type.IsRefLikeType || type.Contains(part => part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer))
            || site.Operands.Any(operand => operand.Type.SpecialType == SpecialType.System_Void)
        )
        {
            return null;
        }

        Fragment? Handle(ITypeSymbol type, bool isByReference) =>
            type.ContainsTypeParameters() ? Fragment.Null
            : handles.Of(type) is { } handle ? Fragment.Of($"{handle}{(isByReference ? ".MakeByRefType()" : "")}")
            : null;
        List<Fragment?> real =
        [
            .. site.Operands.Select(operand => Handle(operand.Type, operand.RefKind != RefKind.None)),
            Handle(site.Result, isByReference: false),
        ];
        var typeArguments = site.TypeArguments.Select(handles.Of).ToList();
        if (real.Contains(null) || typeArguments.Contains(null))
            return null;

        var isStandard =
            site.Operands.Length <= MaxStandardOperands
            && site.Operands.All(operand => operand.RefKind == RefKind.None)
            && types.All(type => names.Of(type) is null || TypeNames.CanBeTypeArgument(type));
        string Delegate(string siteType) =>
            site.IsResultUsed
                ? $"Func<{siteType}, {string.Join(", ", types.Select(names.Erased))}>"
                : $"Action<{siteType}, {string.Join(", ", site.Operands.Select(operand => names.Erased(operand.Type)))}>";
        Fragment match =
            isStandard && site.Context is { Library: null, IsView: false } && names.Of(types) is not null
                ? Fragment.Of($"signature == typeof({Delegate("CallSite")})")
                : Fragment.Of($"Stub.Takes(signature, new Type[] {{ {Fragment.List(real!)} }})");
        var operands = site.Operands.Select(
            (operand, i) => new Parameter(names.Erased(operand.Type), Value.Variable(i), operand.RefKind != RefKind.None)
        );
        return new(
            names.Erased(site.Result),
            [new("DynamicSite", "site"), .. operands],
            site.Kind == SiteKind.InvokeMember ? $"{match} && operation.HasTypeArguments({Fragment.List(typeArguments!)})" : match
        )
        {
            StandardDelegate = isStandard ? Fragment.Of(Delegate("DynamicSite")) : null,
        };
    }
}
