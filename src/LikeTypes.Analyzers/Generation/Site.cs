using LikeTypes.Analyzers.Binding;
using LikeTypes.CompilerServices;

namespace LikeTypes.Analyzers.Generation;

/// <summary>One call site, as the compiler will lower it.</summary>
/// <param name="Kind">The operation.</param>
/// <param name="Context">The type whose code holds the site.</param>
/// <param name="LikeType">What the first operand is like, or is declared as; null if it is neither.</param>
/// <param name="Result">The return type of the site's delegate.</param>
internal sealed record Site(SiteKind Kind, INamedTypeSymbol Context, ITypeSymbol? LikeType, ITypeSymbol Result)
{
    public string? Name { get; init; }

    public SiteOptions Options { get; init; }

    /// <summary>The operands after the first, which is always dynamic.</summary>
    public ImmutableArray<SiteArgument> Arguments { get; init; } = [];

    public ImmutableArray<ITypeSymbol> TypeArguments { get; init; } = [];

    /// <summary>False for a site whose key is not predicted. It gets no stub, but may share another site's.</summary>
    public bool IsPredicted { get; init; } = true;

    public string Key
    {
        get
        {
            var key = new OperationKey(TypeNames.MetadataName(Context), Kind, Options, Name);
            if (Kind != SiteKind.Convert)
                key.AddOperand(OperandOptions.None, null);
            foreach (var argument in Arguments)
                key.AddOperand(argument.Options, argument.Operand.Name);
            return key.ToString();
        }
    }
}

/// <summary>An argument of a site, or the value that it stores.</summary>
/// <param name="Options">What the compiler says about it.</param>
/// <param name="Type">The type of the delegate's parameter.</param>
/// <param name="Operand">What it is to the binder; unknown when that depends on the run.</param>
/// <param name="Expected">The type that a dynamic argument is like, is declared as or is cast from.</param>
internal sealed record SiteArgument(OperandOptions Options, ITypeSymbol Type, Operand Operand, ITypeSymbol? Expected = null);
