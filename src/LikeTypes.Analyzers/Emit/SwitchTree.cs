using LikeTypes.Analyzers.Reachability.Flow;

namespace LikeTypes.Analyzers.Emit;

/// <summary>
/// Writes a method that passes a number on to the one of many small methods that has its case. That leaf is named as the root, with its
/// index. A call compiles only the few methods on its way, and loads only the types that they name.
/// </summary>
/// <param name="source">Where to write.</param>
/// <param name="returnType">What the methods return. A number without a case gives null.</param>
/// <param name="root">The name of the method that takes any number.</param>
/// <param name="parameters">The parameters of each method after the number.</param>
internal sealed class SwitchTree(SourceWriter source, string returnType, string root, params (string Type, string Name)[] parameters)
{
    /// <summary>Leaf n has the cases from n times this on.</summary>
    public const int CasesInALeaf = 8;

    private const int CallsInAMethod = 32;

    public string HeaderOfLeaf(int index) => Header($"{root}{index}");

    /// <summary>Writes the root, and the switches between it and the leaves.</summary>
    public void WriteAbove(int leaves)
    {
        var callees = Enumerable.Range(0, leaves).Select(index => (Index: index, Name: $"{root}{index}")).ToList();
        var numbersInACallee = CasesInALeaf;
        while (callees.Count > CallsInAMethod)
        {
            var callers = new List<(int Index, string Name)>();
            foreach (var chunk in callees.InChunksOf(CallsInAMethod))
            {
                var name = $"{root}From{chunk[0].Index * numbersInACallee}By{numbersInACallee}";
                WriteSwitch(name, numbersInACallee, chunk);
                callers.Add((callers.Count, name));
            }

            callees = callers;
            numbersInACallee *= CallsInAMethod;
        }

        WriteSwitch(root, numbersInACallee, callees);
    }

    private string Header(string name) =>
        $"private static {returnType} {name}(int number{string.Concat(parameters.Select(other => $", {other.Type} {other.Name}"))})";

    private void WriteSwitch(string name, int numbersInACallee, List<(int Index, string Name)> callees)
    {
        var arguments = "number" + string.Concat(parameters.Select(other => ", " + other.Name));
        var sections = callees.Select(callee => ($"{callee.Index}", $"{callee.Name}({arguments})"));
        source.Line();
        source.Block(Header(name), () => source.Switch($"number / {numbersInACallee}", sections, "null"));
    }
}
