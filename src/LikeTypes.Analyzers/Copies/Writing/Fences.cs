using LikeTypes.Analyzers.Stubs.Code;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>
/// Keeps a loop able to see another thread's writes. The JIT cannot look into a call site, so on plain dynamic
/// <c>while (!done) n += step;</c> reads <c>done</c> in each round. Without the site it would read it once, and spin for ever.
/// </summary>
internal sealed class Fences(Round round)
{
    // A volatile store to the stack is one instruction, and shares no cache line. The JIT does hoist past a volatile read.
    private static readonly Snippet Helper = new(
        "Fence",
        $"[MethodImpl(MethodImplOptions.AggressiveInlining)]\ninternal static void ",
        $"() {{ int own = 0; global::System.Threading.Volatile.Write(ref own, 0); }}"
    );

    /// <summary>A call that stops the JIT from moving a read out of the loop around it.</summary>
    public static MemberCall Call(Declarations declarations) => new(declarations.Add(Helper), Fragment.Empty);

    /// <summary>The code of a node, behind a fence if the node is part of each round of a loop that may be waiting.</summary>
    public string Around(SyntaxNode node, string code) =>
        node is GotoStatementSyntax || IsBodyOfUnboundedLoop(node)
            ? $"{{ {round.Use(Call(round.Planning.Declarations).FromOutside)}; {code} }}"
            : code;

    private bool IsBodyOfUnboundedLoop(SyntaxNode node) =>
        node is StatementSyntax { Parent: { } parent } && round.Original.UnboundedLoops.Contains(parent);
}
