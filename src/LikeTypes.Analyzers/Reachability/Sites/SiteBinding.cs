using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Inference.Types;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Asks <c>Binding</c> what a site does.</summary>
internal static class SiteBinding
{
    /// <summary>Binds a site that has a receiver or a class. A dynamic object is taken for what its class declares.</summary>
    /// <param name="site">The site.</param>
    /// <param name="receiver">The type of its receiver, or its class.</param>
    /// <param name="arguments">What stands for <see cref="Site.Arguments"/>.</param>
    public static Verdict Bind(this Site site, ITypeSymbol receiver, ImmutableArray<Operand> arguments)
    {
        var members = site.Context.Members;
        return site.Kind switch
        {
            // The binder would look into the Nullable<T> itself, or let a nested type hide the member.
            _ when receiver.IsNullable() || receiver.SelfAndBaseTypes().Any(type => !type.GetTypeMembers(site.MemberName).IsEmpty) =>
                Verdict.Unknown,
            SiteKind.GetMember => members.Member(receiver, site.Name!, Access.Read),
            SiteKind.SetMember => members.Member(receiver, site.Name!, Access.Write),
            SiteKind.GetIndex => members.Index(receiver, arguments, Access.Read),
            SiteKind.SetIndex => members.Index(receiver, arguments, Access.Write),
            SiteKind.Invoke => members.Invoke(receiver, arguments, site.IsResultUsed),
            SiteKind.InvokeConstructor => members.Construct(receiver, arguments),
            _ when site.Kind == SiteKind.IsEvent || site.Options.HasFlag(SiteOptions.SpecialName) => members.Event(
                receiver,
                site.MemberName
            ),
            _ => members.Call(receiver, site.Name!, site.TypeArguments, arguments, site.IsResultUsed, FormOf(site)),
        };
    }

    /// <summary>Binds it whatever its dynamic arguments and its constants hold.</summary>
    public static Verdict BindWidest(this Site site, ITypeSymbol receiver) =>
        site.Bind(receiver, [.. site.Arguments.Select(argument => argument.Widest)]);

    /// <summary>The type as which an object binds at the site; null if that is not known.</summary>
    public static ITypeSymbol? Sees(this Site site, ITypeSymbol type) =>
        site.Context.IsView ? type : site.Context.Members.Lookup.BindsAs(type);

    /// <summary>Whether objects of the type follow rules of their own that no stub knows.</summary>
    public static bool NeedsRuntimeBinder(this ITypeSymbol type) =>
        type.BindsItself()
        && !TrackedTypes.IsExpando(type)
        && !(
            type.IsDynamicObject()
            && type.SelfAndBaseTypes()
                .Count(super => super.Interfaces.Any(contract => contract.BindsItself()) || !super.GetMembers("GetMetaObject").IsEmpty) == 1
        );

    private static CallForm FormOf(Site site) =>
        site.Owner is not null ? CallForm.OnClass
        : site.Options.HasFlag(SiteOptions.SimpleName) ? CallForm.BySimpleName
        : CallForm.OnObject;
}
