using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Diagnostics;

namespace LikeTypes.Analyzers.Checks;

/// <summary>The steps that all analyzers share for the code of one member.</summary>
internal static class Blocks
{
    /// <summary>
    /// The root operations of a member. There can be several: a partial member has code in two files, and a parameter's
    /// default value is a body of its own.
    /// </summary>
    public static IEnumerable<IOperation> Roots(this OperationBlockAnalysisContext context) =>
        context
            .OperationBlocks.Where(block => block.Kind != OperationKind.Attribute)
            .Select(block => block.Ancestors().LastOrDefault() ?? block)
            .Distinct();

    /// <summary>Reports the findings in one body, except those in statements that do not compile.</summary>
    public static void Report(this OperationBlockAnalysisContext context, IEnumerable<Finding?> findings, IOperation root)
    {
        // A LIKE107 skips the costly search for compiler errors: inference never starts on a broken body.
        var byIsLimit = findings.OfType<Finding>().ToLookup(finding => finding.Descriptor == Descriptors.LimitReached);
        var inWorkingCode = BrokenCode.Except([.. byIsLimit[false]], root.SemanticModel!, context.CancellationToken);
        foreach (var finding in inWorkingCode.Concat(byIsLimit[true]))
            context.ReportDiagnostic(finding.ToDiagnostic());
    }
}
