using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Values;

/// <summary>Writes a site as the compiler lowers it, for what a copy has no case for. It has the original's key, and so its stub and its view of private members.</summary>
internal static class SiteCall
{
    private const string Binders = "global::Microsoft.CSharp.RuntimeBinder";

    // The values of CSharpBinderFlags that no key holds.
    private const int ResultIndexed = 64;
    private const int ResultDiscarded = 256;

    public static Fragment Write(Planning planning, Site site, INamedTypeSymbol context, IEnumerable<Fragment> operands)
    {
        var names = planning.Names;
        var types = string.Join(", ", site.Operands.Select(operand => names.Of(operand.Type)));
        var type = site.IsResultUsed
            ? $"CallSite<Func<CallSite, {types}, {names.Of(site.Result)}>>"
            : $"CallSite<Action<CallSite, {types}>>";
        var described = site.Operands.Select(operand =>
            $"{Binders}.CSharpArgumentInfo.Create(({Binders}.CSharpArgumentInfoFlags){(int)operand.Options}, {(operand.Name is null ? "null" : Literals.Of(operand.Name))})"
        );
        var isIndexed = site.Kind == SiteKind.GetMember && site.Syntax?.Parent is ElementAccessExpressionSyntax;
        string?[] arguments =
        [
            $"({Binders}.CSharpBinderFlags){(int)site.Options | (site.IsResultUsed ? 0 : ResultDiscarded) | (isIndexed ? ResultIndexed : 0)}",
            site.Kind == SiteKind.Convert ? $"typeof({names.Of(site.Result)})"
            : site.Name is null ? null
            : site.HasReceiver ? Literals.Of(site.Name)
            : "global::System.Linq.Expressions.ExpressionType." + site.Name,
            site.Kind == SiteKind.InvokeMember
                ? $"new Type[] {{ {string.Join(", ", site.TypeArguments.Select(argument => $"typeof({names.Of(argument)})"))} }}"
                : null,
            $"typeof({names.Of(context)})",
            site.Kind == SiteKind.Convert ? null : $"new[] {{ {string.Join(", ", described)} }}",
        ];
        var held = planning.Declarations.Once(
            "Site_" + TypeNames.Hint(site),
            type,
            $"{type}.Create({Binders}.Binder.{site.Kind.ToString()}({string.Join(", ", arguments.OfType<string>())}))"
        );
        return $"{held}.Target({held}, {Fragment.List(operands)})";
    }
}
