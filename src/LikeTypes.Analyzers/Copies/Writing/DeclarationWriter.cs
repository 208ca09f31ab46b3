using System.Text;
using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Stubs.Code;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Writes what declares a typed variable, or fills one other than by assignment: methods, locals, loops and returns.</summary>
internal sealed class DeclarationWriter(CopyWriter writer)
{
    private Copy Copy => writer.Copy;

    private Lifetimes Lifetimes => writer.Original.Lifetimes;

    private SyntaxWriter Syntax => writer.Syntax;

    private LineDirectives Lines => writer.Lines;

    public (string Signature, string Body) Method()
    {
        var method = Copy.Method;
        var parameters = new List<string>();
        var prologue = new StringBuilder();
        if (!method.IsStatic)
        {
            parameters.Add($"{writer.Planning.Names.Of(method.ContainingType)} {CopyWriter.This}");

            // A call on null fails before the method runs.
            prologue.Append($" _ = ((object){CopyWriter.This}).GetType();");
        }

        foreach (var parameter in method.Parameters)
            parameters.Add(Parameter(parameter, prologue));

        var declaration = writer.Original.Declaration;
        var statements = Statements(declaration);
        var returnType = Copy.Result is null ? TypeNames.InSource(method.ReturnType) : writer.TypeOf(Copy.Result);
        var signature = $"{Modifiers(declaration)} {returnType} {Copy.Name}({string.Join(", ", parameters)})";
        return (signature, $"{Lines.Before(declaration.Identifier)}{{{prologue}{statements}\n#line hidden\n    }}");
    }

    /// <summary>Null for syntax that neither declares nor fills a typed variable.</summary>
    public string? Write(SyntaxNode node) =>
        node switch
        {
            LocalDeclarationStatementSyntax statement when HasTypedVariable(statement.Declaration) => Locals(statement.Declaration),
            ForStatementSyntax { Declaration: { } locals } loop when HasTypedVariable(locals) => For(loop, locals),
            ForEachStatementSyntax loop when Copy.Body.Loops.TryGetValue(loop, out var typed) => ForEach(loop, typed),
            ReturnStatementSyntax when StoredBy(node) is { } value => $"return {value};",
            LocalFunctionStatementSyntax function => Syntax.Children(function, child => PartOfLocalFunction(function, child)),
            ParameterSyntax when Lifetimes.At(node) is { } variable => Declaration(variable),
            ArgumentSyntax argument when StoredBy(node) is { } value => Syntax.Replacing(argument.Expression, value),
            _ => null,
        };

    private string Modifiers(MethodDeclarationSyntax declaration)
    {
        var flags = (int)Copy.Method.MethodImplementationFlags;
        var attribute = flags == 0 ? "" : $"[global::System.Runtime.CompilerServices.MethodImpl((short){flags})] ";
        var members = declaration.AncestorsAndSelf().OfType<MemberDeclarationSyntax>();
        var isUnsafe = members.Any(member => member.Modifiers.Any(SyntaxKind.UnsafeKeyword));
        return attribute + (isUnsafe ? "internal static unsafe" : "internal static");
    }

    /// <summary>
    /// If the body stores other types in a parameter, the parameter is renamed, and a local of a wider type takes the original name.
    /// </summary>
    private string Parameter(IParameterSymbol parameter, StringBuilder prologue)
    {
        var name = TypeNames.Identifier(parameter.Name);
        if (Copy.Parameters[parameter.Ordinal] is not { } given)
            return $"{Argument.Modifier(parameter.RefKind)}{TypeNames.InSource(parameter.Type)} {name}";

        var first = Lifetimes.FirstOf(parameter)!;
        if (!writer.Storage.AreHeldAlike(given, Copy.Variables[first]))
        {
            name = writer.NewName(parameter.Name);
            prologue.Append($" {Declaration(first)} = {writer.Widen(name, given, Copy.Variables[first])};");
        }

        foreach (var later in Lifetimes.Of(parameter).Where(lifetime => lifetime != first))
            prologue.Append($" {Declaration(later)} = default;");
        return $"{writer.TypeOf(given)} {name}";
    }

    private string Statements(MethodDeclarationSyntax declaration)
    {
        if (declaration.ExpressionBody is not { } arrow)
            return Lines.Before(declaration.Body!) + Syntax.Write(declaration.Body!);

        var hasResult = !Copy.Method.ReturnsVoid && arrow.Expression is not ThrowExpressionSyntax;
        return $"{Lines.Before(arrow.Expression)}{(hasResult ? "return " : "")}{Result(arrow)};";
    }

    private string Declaration(Lifetime variable) => $"{writer.TypeOf(variable)} {writer.NameOf(variable)}";

    private string? StoredBy(SyntaxNode node) => Copy.Body.Stores.TryGetValue(node, out var value) ? writer.Values.Write(value) : null;

    private string Result(ArrowExpressionClauseSyntax arrow) => StoredBy(arrow) ?? Syntax.Write(arrow.Expression);

    private IReadOnlyList<Lifetime> LifetimesOf(VariableDeclaratorSyntax declarator) =>
        Lifetimes.Of((writer.Original.OperationAt(declarator) as IVariableDeclaratorOperation)?.Symbol);

    private bool HasTypedVariable(VariableDeclarationSyntax declaration) =>
        declaration.Variables.Any(declarator => LifetimesOf(declarator).Count > 0);

    /// <summary>The variables of <c>dynamic a = 1, b;</c> no longer have one type, so each gets statements of its own.</summary>
    private string Locals(VariableDeclarationSyntax declaration) => string.Join(" ", declaration.Variables.SelectMany(Local));

    private IEnumerable<string> Local(VariableDeclaratorSyntax declarator)
    {
        var lifetimes = LifetimesOf(declarator);
        if (lifetimes.Count == 0)
            yield return $"dynamic {Syntax.Write(declarator)};";

        var initialized = declarator.Initializer is null ? null : Lifetimes.At(declarator);
        foreach (var lifetime in lifetimes.Where(lifetime => lifetime != initialized))
            yield return $"{Declaration(lifetime)} = default;";
        if (initialized is not null)
            yield return $"{Declaration(initialized)} = {StoredBy(declarator)};";
    }

    private string For(ForStatementSyntax loop, VariableDeclarationSyntax locals) =>
        $"{{ {Locals(locals)}{Lines.Before(loop)}{Syntax.Replacing(locals, "")} }}";

    private string ForEach(ForEachStatementSyntax loop, TypedLoop typed)
    {
        var collection = typed.Collection is null ? Syntax.Write(loop.Expression) : writer.Values.Write(typed.Collection);
        if (typed.Variable is not var (element, variable, value))
            return Syntax.Replacing(loop.Expression, collection);

        var header = $"foreach (var {writer.NameOf(element)} in {collection})";
        var local = $"{Declaration(variable)} = {writer.Values.Write(value)};";
        return $"{header} {{ {local}{Lines.Before(loop.Statement)}{Syntax.Write(loop.Statement)} }}";
    }

    private string? PartOfLocalFunction(LocalFunctionStatementSyntax function, SyntaxNode part)
    {
        if (part is ArrowExpressionClauseSyntax arrow)
            return "=> " + Result(arrow);

        var symbol = (writer.Original.OperationAt(function) as ILocalFunctionOperation)?.Symbol;
        return part == function.ReturnType && Lifetimes.Of(symbol) is [var results] ? writer.TypeOf(results) : null;
    }
}
