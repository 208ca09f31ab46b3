namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>Stores of one dynamic variable and the reads that they reach, or the results of a local function. A copy has one typed local for each.</summary>
/// <param name="variable">The local, the parameter or the function.</param>
/// <param name="declaration">Where it starts anew.</param>
internal sealed class Lifetime(ISymbol variable, SyntaxNode declaration)
{
    public ISymbol Variable => variable;

    public SyntaxNode Declaration => declaration;
}
