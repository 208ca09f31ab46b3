namespace LikeTypes.Analyzers.Inference.Lattice;

/// <summary>The bounds of inference. Past one, the value is unknown and LIKE107 says so. docs/inference.md lists them.</summary>
internal static class Limits
{
    /// <summary>Types and objects in one union. An interpreter's values or a table of test data stay below it.</summary>
    public const int UnionSize = 128;

    /// <summary>Combinations of operand types in one operation: enough for double dispatch over 64 classes.</summary>
    public const int Combinations = 4096;

    /// <summary>Nested calls that are followed. It bounds the analyzer's own stack.</summary>
    public const int CallDepth = 48;

    /// <summary>Steps in the callees of one member of a small project. A step is about the work of evaluating one operation.</summary>
    public const int MaxSteps = 100_000;

    /// <summary>The characters of source up to which a project is small. In one that is twice as large, each member gets half.</summary>
    public const int SmallProject = 2_000;

    /// <summary>Steps that each member gets, however large the project is: enough for about 500 lines of helpers.</summary>
    public const int MinSteps = 10_000;

    /// <summary>Further steps for each operation of the member itself.</summary>
    public const int StepsPerOperation = 10;

    /// <summary>Instances that one recursive method may have while its arguments do not get smaller.</summary>
    public const int RecursiveInstances = 12;

    /// <summary>
    /// How often one block, or one recursive method, may be analysed. Each round can carry a type through one more assignment.
    /// </summary>
    public const int Iterations = 100;

    /// <summary>Types inside one type, which stops <c>List&lt;List&lt;…&gt;&gt;</c> from growing.</summary>
    public const int TypeSize = 64;

    /// <summary>Objects that one call can take or give. Each call copies them.</summary>
    public const int Objects = 256;

    /// <summary>Nesting of patterns, tuples and functions, which are analysed by recursion.</summary>
    public const int Nesting = 100;
}
