using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>Asks <c>Binding</c> what a site does.</summary>
internal static class SiteBinding
{
    /// <summary>What the site asks of the runtime binder. It is read from the site, since that of a library has no source.</summary>
    public static DynamicAction Action(this Site site) =>
        site.Kind switch
        {
            SiteKind.GetMember => new DynamicAction.Member(site.Name!, Access.Read),
            SiteKind.SetMember => new DynamicAction.Member(site.Name!, Access.Write),
            SiteKind.GetIndex => new DynamicAction.Index(Access.Read),
            SiteKind.SetIndex => new DynamicAction.Index(Access.Write),
            SiteKind.Invoke => new DynamicAction.Invoke(site.IsResultUsed),
            SiteKind.InvokeConstructor => new DynamicAction.Construct(site.Owner ?? site.Result),
            SiteKind.IsEvent => new DynamicAction.Event(site.MemberName),
            SiteKind.InvokeMember when site.Options.HasFlag(SiteOptions.SpecialName) => new DynamicAction.Event(site.MemberName),
            SiteKind.InvokeMember => new DynamicAction.Call(site.Name!, site.TypeArguments, site.IsResultUsed, CallFormOf(site)),
            SiteKind.Convert => new DynamicAction.Convert(site.Result, ConversionFormOf(site)),
            _ when site.IsCondition() => new DynamicAction.Condition(AsksForTrue: site.Name == OperatorNames.IsTrue),
            _ => new DynamicAction.Apply(site.Operator()),
        };

    /// <summary>Binds a site that has a receiver or a class, by what that class declares.</summary>
    /// <param name="site">The site.</param>
    /// <param name="receiver">The type of its receiver, or its class.</param>
    /// <param name="arguments">What stands for <see cref="Site.Arguments"/>.</param>
    public static Verdict Bind(this Site site, ITypeSymbol receiver, ImmutableArray<Operand> arguments)
    {
        // Only a receiver with a static type can be a Nullable<T>, and the runtime binder then looks into that struct itself.
        if (receiver.IsNullable())
            return Verdict.Unknown;

        var binder = site.Context.Binder;
        return site.Kind == SiteKind.InvokeConstructor
            ? binder.BindDeclared(new DynamicAction.Construct(receiver), arguments)
            : binder.BindDeclared(site.Action(), arguments.Insert(0, Operand.Of(receiver)));
    }

    /// <summary>Binds the operator of a unary or binary site. For a condition, that is <c>operator true</c> or <c>false</c>.</summary>
    public static Verdict BindOperator(this Site site, ImmutableArray<Operand> operands) =>
        site.Context.Binder.BindDeclared(new DynamicAction.Apply(site.Operator()), operands);

    /// <summary>
    /// Binds the site with its dynamic arguments and numeric constants unknown, which finds every overload that may apply.
    /// </summary>
    public static Verdict BindWidest(this Site site, ITypeSymbol receiver) =>
        site.Bind(receiver, [.. site.Arguments.Select(argument => argument.Widest)]);

    /// <summary>How an object of the type carries the site's action out.</summary>
    public static Protocol ProtocolOf(this Site site, ITypeSymbol? type) =>
        site.Context.Binder.Conversions.SelfBinders.Of(type)?.ProtocolOf(site.Action()) ?? Protocol.Declared;

    /// <summary>
    /// The type whose members the site finds on an object: its class, or a base class if the site cannot access that; null if not known.
    /// </summary>
    public static ITypeSymbol? Sees(this Site site, ITypeSymbol type) =>
        site.Context.IsView ? type : site.Context.Binder.Lookup.BindsAs(type);

    private static CallForm CallFormOf(Site site)
    {
        if (site.Owner is not null)
            return CallForm.OnClass;
        return site.Options.HasFlag(SiteOptions.SimpleName) ? CallForm.BySimpleName : CallForm.OnObject;
    }

    private static ConversionForm ConversionFormOf(Site site)
    {
        if (site.Options.HasFlag(SiteOptions.Explicit))
            return ConversionForm.Explicit;
        return site.Options.HasFlag(SiteOptions.ArrayIndex) ? ConversionForm.ArrayIndex : ConversionForm.Implicit;
    }
}
