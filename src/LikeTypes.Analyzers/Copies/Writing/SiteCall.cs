using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Writes a site as the compiler lowers it, for the values that a copy has no case for. It has the original's key, and so
/// gets the original's stub and sees the same private members.
/// </summary>
/// <param name="planning">The project.</param>
/// <param name="site">The site.</param>
internal sealed class SiteCall(Planning planning, Site site)
{
    private const string Binders = "global::Microsoft.CSharp.RuntimeBinder";

    // The values of CSharpBinderFlags that no key holds.
    private const int ResultIndexed = 64;
    private const int ResultDiscarded = 256;

    private TypeNames Names => planning.Names;

    public Fragment Write(IEnumerable<Fragment> operands)
    {
        var types = string.Join(", ", site.Operands.Select(operand => Names.Of(operand.Type)));
        var signature = site.IsResultUsed ? $"Func<CallSite, {types}, {Names.Of(site.Result)}>" : $"Action<CallSite, {types}>";
        Fragment binder = $"{Binders}.Binder.{site.Kind.ToString()}({Fragment.List(BinderArguments())})";
        var type = $"CallSite<{signature}>";
        Fragment field = $"public static readonly {type} Value = {type}.Create({binder});";
        Fragment body = $"{SiteContexts.TypeParameters}{SiteContexts.Constraint(planning)} {{ {field} }}";
        var holder = planning.Declarations.Add(new Snippet("Site_" + TypeNames.Hint(site), $"private static class ", body));

        Fragment held = $"{holder}{SiteContexts.TypeParameters}.Value";
        return $"{held}.Target({held}, {Fragment.List(operands)})";
    }

    private static Fragment Describe(SiteOperand operand)
    {
        var name = operand.Name is null ? "null" : Literals.Of(operand.Name);
        return $"{Binders}.CSharpArgumentInfo.Create(({Binders}.CSharpArgumentInfoFlags){(int)operand.Options}, {name})";
    }

    private IEnumerable<Fragment> BinderArguments()
    {
        yield return $"({Binders}.CSharpBinderFlags){Flags()}";
        if (site.Kind == SiteKind.Convert)
            yield return TypeOf(site.Result);
        else if (!site.HasReceiver)
            yield return $"global::System.Linq.Expressions.ExpressionType.{site.Name}";
        else if (site.Name is not null)
            yield return Fragment.Of(Literals.Of(site.Name));

        if (site.Kind == SiteKind.InvokeMember)
            yield return $"new Type[] {{ {Fragment.List(site.TypeArguments.Select(TypeOf))} }}";
        yield return SiteContexts.Class;

        // A project has few kinds of operand list, so its sites share them.
        if (site.Kind != SiteKind.Convert)
        {
            Fragment operands = $"new[] {{ {Fragment.List(site.Operands.Select(Describe))} }}";
            yield return planning.Declarations.Once("Operands", Binders + ".CSharpArgumentInfo[]", operands);
        }
    }

    private int Flags()
    {
        var isIndexed = site.Kind == SiteKind.GetMember && site.Syntax?.Parent is ElementAccessExpressionSyntax;
        return (int)site.Options | (site.IsResultUsed ? 0 : ResultDiscarded) | (isIndexed ? ResultIndexed : 0);
    }

    private Fragment TypeOf(ITypeSymbol type) => $"typeof({Names.Of(type)})";
}
