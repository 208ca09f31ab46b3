using System.Globalization;
using LikeTypes.Analyzers.Checks;
using LikeTypes.Analyzers.Inference.Interpreter;
using LikeTypes.Analyzers.LikeTyping;
using LikeTypes.Analyzers.Operations;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Tests.Inference;

/// <summary>Runs inference on chosen methods, for tests that look at the model or control the order.</summary>
internal static class Inferring
{
    public static List<MethodDeclarationSyntax> Methods(this Compilation compilation) =>
        [.. compilation.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantNodes()).OfType<MethodDeclarationSyntax>()];

    /// <summary>The findings in one method, each as "LIKE101 at 'code': message".</summary>
    public static List<string> Check(this InferenceModel inference, MethodDeclarationSyntax method)
    {
        var model = inference.Shared.Compilation.GetSemanticModel(method.SyntaxTree);
        var owner = model.GetDeclaredSymbol(method);
        var operations = OperationFacts.InEvaluationOrder([model.GetOperation(method)]);
        var body = BodyModel.Create(inference.Shared, owner, operations, default);
        return [.. InferenceCheck.Run(inference, owner, operations, body, default).Select(Describe)];
    }

    private static string Describe(Finding finding) =>
        $"{finding.Descriptor.Id} at '{finding.Place}': {finding.ToDiagnostic().GetMessage(CultureInfo.InvariantCulture)}";
}
