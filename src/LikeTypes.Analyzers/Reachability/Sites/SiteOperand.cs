using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Reachability.Sites;

/// <summary>One operand of a site.</summary>
/// <param name="Options">What the compiler says about it.</param>
/// <param name="Type">The type of the delegate's parameter.</param>
/// <param name="Values">The run-time types of a dynamic operand; for a typed one, its set if it has one.</param>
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
    /// Whether its value is known to be just this constant or class, or to have exactly this type. A stub cannot know that; a typed copy
    /// can.
    /// </summary>
    public bool IsExact { get; init; }

    public bool IsTyped => (Options & OperandOptions.Typed) != 0;

    /// <summary>Whether its run-time type decides how it binds. An untyped constant is null.</summary>
    public bool IsDynamic => (Options & (OperandOptions.Typed | OperandOptions.Constant)) == 0;

    /// <summary>Whether it may have types that its set does not list.</summary>
    public bool NeedsGuesses => IsDynamic ? LikeType is not null || Values!.MayBeAnyType : Type.ContainsTypeParameters();

    public RefKind RefKind =>
        (Options & (OperandOptions.Out | OperandOptions.Ref)) switch
        {
            OperandOptions.None => RefKind.None,
            OperandOptions.Ref => RefKind.Ref,
            _ => RefKind.Out,
        };

    /// <summary>What it is to the binder; unknown when that depends on the run.</summary>
    public Operand Operand
    {
        get
        {
            var untyped = IsDynamic ? Operand.Unknown : Operand.Null;
            var value = IsTyped ? Operand.Of(Type) : untyped;
            return value with { Constant = Constant, Name = Name, RefKind = RefKind };
        }
    }

    /// <summary>The same, but for any constant: every overload that can ever apply applies to it.</summary>
    public Operand Widest => IsNumericConstant ? Operand.Unknown.PassedAs(Operand) : Operand;

    public bool IsNumericConstant => Constant is not null && Type.IsNumeric();
}
