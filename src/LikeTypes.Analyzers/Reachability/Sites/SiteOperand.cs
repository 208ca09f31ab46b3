using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>One operand of a site.</summary>
/// <param name="Options">What the compiler says about it.</param>
/// <param name="Type">The type of the delegate's parameter.</param>
/// <param name="Values">
/// The run-time types of a dynamic operand. For a typed operand, the objects in it, such as the elements of a <c>List&lt;object&gt;</c>;
/// null if its type holds no objects.
/// </param>
internal sealed record SiteOperand(OperandOptions Options, ITypeSymbol Type, TypeSet? Values)
{
    public string? Name { get; init; }

    public object? Constant { get; init; }

    /// <summary>The type that a dynamic operand is like, or is declared as.</summary>
    public ITypeSymbol? LikeType { get; init; }

    /// <summary>The static type of a value that is cast to dynamic right here.</summary>
    public ITypeSymbol? CastFrom { get; init; }

    public SyntaxNode? Syntax { get; init; }

    /// <summary>
    /// Whether a case need not test the operand: its constant value, the class of a static call, or its exact type is certain. Only a
    /// typed copy knows that, because a stub serves all sites with the same key.
    /// </summary>
    public bool IsExact { get; init; }

    public bool IsTyped => (Options & OperandOptions.Typed) != 0;

    /// <summary>
    /// Whether its run-time type decides how it binds. False for the <c>null</c> literal, which is the one constant without a type.
    /// </summary>
    public bool IsDynamic => (Options & (OperandOptions.Typed | OperandOptions.Constant)) == 0;

    /// <summary>Whether the operand may have types that <see cref="Values"/> does not list.</summary>
    public bool NeedsGuesses => IsDynamic ? LikeType is not null || Values!.MayBeAnyType : Type.ContainsTypeParameters();

    public RefKind RefKind =>
        (Options & (OperandOptions.Out | OperandOptions.Ref)) switch
        {
            OperandOptions.None => RefKind.None,
            OperandOptions.Ref => RefKind.Ref,
            _ => RefKind.Out,
        };

    /// <summary>The operand as the binder sees it; unknown if its run-time type decides.</summary>
    public Operand Operand
    {
        get
        {
            var untyped = IsDynamic ? Operand.Unknown : Operand.Null;
            var value = IsTyped ? Operand.Of(Type) : untyped;
            return value with { Constant = Constant, Name = Name, RefKind = RefKind };
        }
    }

    /// <summary>
    /// <see cref="Operand"/>, with a numeric constant made unknown, because the key omits its value. Binding with this finds every
    /// overload that can ever apply.
    /// </summary>
    public Operand Widest => IsNumericConstant ? Operand.Unknown.PassedAs(Operand) : Operand;

    public bool IsNumericConstant => Constant is not null && Type.IsNumeric();
}
