using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>One call site, as the compiler will lower it.</summary>
/// <param name="Kind">The operation.</param>
/// <param name="Context">The code that holds the site.</param>
/// <param name="Operands">All that its delegate is passed: the receiver or the class first, a stored value last.</param>
/// <param name="Result">The return type of its delegate.</param>
/// <param name="Results">The run-time types that its result can have.</param>
internal sealed record Site(SiteKind Kind, SiteContext Context, ImmutableArray<SiteOperand> Operands, ITypeSymbol Result, TypeSet Results)
{
    /// <summary>The member, or the operator as <c>ExpressionType</c> names it.</summary>
    public string? Name { get; init; }

    public SiteOptions Options { get; init; }

    public ImmutableArray<ITypeSymbol> TypeArguments { get; init; } = [];

    /// <summary>
    /// The class of a static call or of a constructor: the <c>Math</c> of <c>Math.Abs(d)</c>; null for any other site. It is not the
    /// class that holds the site. The key omits it, and the site gets it at run time as its first operand, a <see cref="Type"/>.
    /// </summary>
    public ITypeSymbol? Owner { get; init; }

    /// <summary>The operation in source; null for a site of a library.</summary>
    public SyntaxNode? Syntax { get; init; }

    /// <summary>An unannotated site gets no stub, but may share another site's.</summary>
    public bool IsAnnotated { get; init; } = true;

    /// <summary>For a call by name, the values that may be called in place of a method.</summary>
    public TypeSet? HeldValues { get; init; }

    /// <summary>Whether this is the <c>GetAwaiter()</c> of an <c>await</c> whose result is not used.</summary>
    public bool IsAwaitedForNothing { get; init; }

    /// <summary>The member of a view that the site serves; null for a site that the compiler makes.</summary>
    public ViewUse? View { get; init; }

    public SiteOperand First => Operands[0];

    /// <summary>The class of a static call or of a constructor; otherwise the static type of the first operand.</summary>
    public ITypeSymbol StaticReceiver => Owner ?? First.Type;

    /// <summary>The positions of the operands that are values, and not the class of a static call.</summary>
    public IEnumerable<int> ValuePositions => Enumerable.Range(0, Operands.Length).Skip(Owner is null ? 0 : 1);

    public bool HasReceiver => Kind is not (SiteKind.BinaryOperation or SiteKind.UnaryOperation or SiteKind.Convert);

    public bool IsResultUsed => Result.SpecialType != SpecialType.System_Void;

    /// <summary>The operands in parentheses or brackets.</summary>
    public ImmutableArray<SiteOperand> Arguments => Kind is SiteKind.SetIndex or SiteKind.SetMember ? Operands[1..^1] : Operands[1..];

    /// <summary>Every type of the site that is fixed at compile time.</summary>
    public IEnumerable<ITypeSymbol?> StaticTypes =>
        Operands.Select(operand => operand.Type).Concat(TypeArguments).Append(Result).Append(Owner).Append(View?.LikeType);

    /// <summary>
    /// Whether it is in generic code, and has type parameters among its types. Its instantiations are sites of their own.
    /// </summary>
    public bool IsOpen => StaticTypes.Any(type => type.ContainsTypeParameters());

    /// <summary>The name that the receiver must have: for an event's accessor, the event's.</summary>
    public string MemberName =>
        Kind switch
        {
            SiteKind.GetIndex or SiteKind.SetIndex => WellKnownMemberNames.Indexer,
            SiteKind.Invoke => WellKnownMemberNames.DelegateInvokeName,
            SiteKind.InvokeConstructor => WellKnownMemberNames.InstanceConstructorName,
            _ when Options.HasFlag(SiteOptions.SpecialName) => Name!.Substring(Name.IndexOf('_') + 1),
            _ => Name!,
        };

    /// <summary>
    /// The text by which the running program finds the site's stub. It holds no operands of a conversion or an event test.
    /// </summary>
    public string Key
    {
        get
        {
            var described = Kind is SiteKind.Convert or SiteKind.IsEvent ? [] : Operands;
            string[] operands = [.. described.Select(operand => OperationKey.OfOperand(operand.Options, operand.Name))];
            return OperationKey.Of(Context.Name, Kind, Options, Name, operands);
        }
    }

    /// <summary>
    /// This site, with the type parameters in its view's like type and declared result filled in. Other sites stay as they are.
    /// </summary>
    public Site WithClosedView(Func<ITypeSymbol, ITypeSymbol> close)
    {
        if (View is not { } use)
            return this;

        var likeType = close(use.LikeType);
        bool IsViewed(SiteOperand operand, int position) => operand.IsDynamic && (position == 0 || !HasReceiver);
        return this with
        {
            View = use with { LikeType = likeType, Declared = close(use.Declared) },
            Operands = [.. Operands.Select((operand, i) => IsViewed(operand, i) ? operand with { LikeType = likeType } : operand)],
        };
    }

    /// <summary>The call of the member's value that a call by name turns into, when the member is no method.</summary>
    public Site OnHeldValue(ITypeSymbol anyObject) =>
        this with
        {
            Kind = SiteKind.Invoke,
            Operands = Operands.SetItem(0, new(OperandOptions.None, anyObject, HeldValues)),
            Name = null,
            Options = SiteOptions.None,
            TypeArguments = [],
            Owner = null,
            HeldValues = null,
            View = null,
        };
}

/// <summary>One use of a view's member.</summary>
/// <param name="Accessor">The name of the partial method that it calls.</param>
/// <param name="LikeType">The view's like type.</param>
/// <param name="Declared">The type that the result must have.</param>
/// <param name="ViewsWithMember">How many of the project's views have a member of this name.</param>
internal sealed record ViewUse(string Accessor, ITypeSymbol LikeType, ITypeSymbol Declared, int ViewsWithMember);

/// <summary>The code that holds a site.</summary>
/// <param name="Name">The full name of its type.</param>
/// <param name="Members">Looks members up with that code's access rights.</param>
internal sealed record SiteContext(string Name, MemberBinder Members)
{
    public ActionBinder Binder { get; } = new(Members, new(Members.Conversions) { LiftsNull = true });

    /// <summary>The library that holds the site; null for the project's own.</summary>
    public IAssemblySymbol? Library { get; init; }

    /// <summary>Whether the library's classes have members with the site's name that other assemblies cannot see.</summary>
    public bool HasHiddenMembers { get; init; }

    /// <summary>
    /// Whether the site is in a view's class. Such a site may use the public members of any class, even an inaccessible one.
    /// </summary>
    public bool IsView => Name.StartsWith(ViewTypes.ClassPrefix, StringComparison.Ordinal);
}
