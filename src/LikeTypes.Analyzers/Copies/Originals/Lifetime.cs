namespace LikeTypes.Analyzers.Copies.Originals;

/// <summary>
/// Some stores of one dynamic variable, with the reads that they reach. A copy has one typed local for each, so
/// <c>x = 1; Use(x); x = "a"; Use(x);</c> gets an int and a string. The results of a local function are a lifetime too.
/// </summary>
/// <param name="variable">The local, the parameter or the function.</param>
/// <param name="declaration">The code that makes a new variable each time that it runs.</param>
internal sealed class Lifetime(ISymbol variable, SyntaxNode declaration)
{
    public ISymbol Variable => variable;

    public SyntaxNode Declaration => declaration;
}
