using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Reachability.Flow;

/// <summary>Questions about operations that the flow of values asks.</summary>
internal static class FlowOperations
{
    /// <summary>The nearest expression that holds what a pattern matches.</summary>
    public static IOperation? MatchedValue(this IPatternOperation pattern) =>
        pattern.Ancestors().Select(ValueTestedBy).FirstOrDefault(value => value is not null);

    private static IOperation? ValueTestedBy(IOperation operation) =>
        operation switch
        {
            IPropertySubpatternOperation property => property.Member,
            IIsPatternOperation test => test.Value,
            ISwitchOperation statement => statement.Value,
            ISwitchExpressionOperation choice => choice.Value,
            _ => null,
        };
}
