using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Sites;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Stubs.Cases;

/// <summary>
/// Writes the cases for objects that carry out an operation in one way, a <see cref="Protocol"/>. This class serves ordinary
/// objects, which bind by what their class declares. A new protocol needs a subclass, and a line in <see cref="For"/>.
/// </summary>
internal class ProtocolCases
{
    private static readonly ProtocolCases Declared = new();
    private static readonly ProtocolCases Opaque = new() { IsOpaque = true };
    private static readonly ProtocolCases Fallback = new FallbackCases();

    /// <summary>Whether only the runtime binder can ask such an object, so that it gets no case.</summary>
    public bool IsOpaque { get; private init; }

    /// <summary>Whether the object may do anything else than its class declares.</summary>
    public bool TakesPart => this != Declared;

    /// <summary>The cases for objects of a type, as the first operand of a site.</summary>
    public static ProtocolCases For(Site site, ITypeSymbol? type) =>
        ProtocolOf(site, type) switch
        {
            Protocol.Entry entry => new EntryCases(entry.Key),
            Protocol.Fallback => Fallback,
            var other => other == Protocol.Declared ? Declared : Opaque,
        };

    /// <summary>The cases of a site with a receiver. The caller adds the test for the receiver's type.</summary>
    public virtual IEnumerable<StubCase> OnReceiver(SiteCases cases, BoundReceiver receiver) => new MemberCases(cases).On(receiver);

    /// <summary>Whether the object has a way to do an operation for which its class declares nothing that binds.</summary>
    public virtual bool HasFallback => false;

    /// <summary>The case that asks the object, where <see cref="HasFallback"/> is true.</summary>
    public virtual StubCase AskFallback(SiteCases cases) => throw new NotSupportedException();

    private static Protocol ProtocolOf(Site site, ITypeSymbol? type)
    {
        // A static call or a constructor has no object to ask.
        if (site.Owner is not null || site.Context.Binder.Conversions.SelfBinders.Of(type) is not { } kind)
            return Protocol.Declared;

        // The object is asked for an event's accessor as for any other method: by its name, such as add_Changed.
        var isAccessor = site.Options.HasFlag(SiteOptions.SpecialName);
        return kind.ProtocolOf(isAccessor ? new DynamicAction.Call(site.Name!, [], site.IsResultUsed, CallForm.OnObject) : site.Action());
    }
}
