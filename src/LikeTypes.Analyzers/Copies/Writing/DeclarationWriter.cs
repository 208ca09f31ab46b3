using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Writing;

/// <summary>Writes what declares a typed variable or fills one other than by assignment: the method, local functions, locals, loops and returns.</summary>
internal sealed class DeclarationWriter(Round round)
{
    private Lifetimes Lifetimes => round.Original.Lifetimes;

    private SyntaxWriter Syntax => round.Syntax;

    public string Method()
    {
        var (method, declaration) = (round.Original.Method, round.Original.Declaration);
        List<string> parameters = method.IsStatic ? [] : [$"{round.Planning.Names.Of(method.ContainingType)} {Round.This}"];

        // A call on null fails before the method runs.
        var prologue = method.IsStatic ? "" : $" _ = ((object){Round.This}).GetType();";
        foreach (var parameter in method.Parameters)
        {
            var name = TypeNames.Identifier(parameter.Name);
            if (round.Copy.Parameters[parameter.Ordinal] is not { } given)
            {
                parameters.Add($"{Argument.Modifier(parameter.RefKind)}{TypeNames.InSource(parameter.Type)} {name}");
                continue;
            }

            var first = Lifetimes.FirstOf(parameter)!;
            var taken = round.NewName(parameter.Name);
            var value = round.Into(first, new(taken, given), declaration);
            parameters.Add($"{round.TypeOf(given)} {(value == taken ? name : taken)}");
            prologue +=
                (value == taken ? "" : $" {round.TypeOf(first)} {name} = {value};")
                + Declare(Lifetimes.Of(parameter).Where(other => other != first));
        }

        var arrow = declaration.ExpressionBody;
        var body = arrow is null
            ? Syntax.LineOf(declaration.Body!) + Syntax.Write(declaration.Body!)
            : $"{Syntax.LineOf(arrow.Expression)}{(method.ReturnsVoid || arrow.Expression is ThrowExpressionSyntax ? "" : "return ")}{Result(arrow)};";
        var attributes = string.Concat(
            method.MethodImplementationFlags == default
                ? ""
                : $"[global::System.Runtime.CompilerServices.MethodImpl((short){(int)method.MethodImplementationFlags})] "
        );
        var isUnsafe = declaration
            .AncestorsAndSelf()
            .OfType<MemberDeclarationSyntax>()
            .Any(member => member.Modifiers.Any(SyntaxKind.UnsafeKeyword));
        return $"{attributes}internal static {(isUnsafe ? "unsafe " : "")}{(round.Copy.Result is { } result ? round.TypeOf(result) : TypeNames.InSource(method.ReturnType))} "
            + $"{round.Copy.Name}({string.Join(", ", parameters)}){Syntax.LineOf(declaration.Identifier)}{{{prologue}{body}\n#line hidden\n    }}";
    }

    /// <summary>Null for syntax that is none of these.</summary>
    public string? Write(SyntaxNode node, IOperation? operation) =>
        (node, operation) switch
        {
            (LocalDeclarationStatementSyntax statement, _) when HasTypedVariable(statement.Declaration) => Locals(statement.Declaration),
            (ForStatementSyntax { Declaration: { } locals }, _) when HasTypedVariable(locals) =>
                $"{{ {Locals(locals)}{Syntax.LineOf(node)}{Syntax.Children(node, child => child == locals ? "" : null)} }}",
            (
                ForEachStatementSyntax statement,
                IForEachLoopOperation { IsAsynchronous: false, LoopControlVariable: IVariableDeclaratorOperation variable } loop
            ) => Loop(statement, loop, variable.Symbol),
            (ReturnStatementSyntax, IReturnOperation { ReturnedValue: not null } exit) when Returned(exit) is { } value =>
                $"return {value};",
            (LocalFunctionStatementSyntax function, ILocalFunctionOperation { Symbol: var symbol }) => Syntax.Children(function, child =>
                child == function.ReturnType && Lifetimes.Of(symbol) is [var result] ? round.TypeOf(result)
                : child is ArrowExpressionClauseSyntax arrow ? "=> " + Result(arrow)
                : null
            ),
            (ParameterSyntax parameter, _) when Lifetimes.At(parameter) is { } lifetime =>
                $"{round.TypeOf(lifetime)} {round.NameOf(lifetime)}",
            (ArgumentSyntax { Parent.Parent: { } call } argument, _)
                when ArgumentOf(call, argument) is { } passed
                    && Lifetimes.FirstOf(passed.Parameter) is { } lifetime
                    && passed.Parameter!.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction } => Syntax.Children(
                argument,
                child => child == argument.Expression ? round.Into(lifetime, round.Values.Of(passed.Value), argument) : null
            ),
            _ => null,
        };

    private IArgumentOperation? ArgumentOf(SyntaxNode call, ArgumentSyntax argument) =>
        round.Original.Written.TryGetValue(call, out var operation) && operation is IInvocationOperation invocation
            ? invocation.Arguments.FirstOrDefault(passed =>
                passed.ArgumentKind == ArgumentKind.Explicit && argument.Span.Contains(passed.Value.Syntax.Span)
            )
            : null;

    private string Declare(IEnumerable<Lifetime> lifetimes) =>
        string.Concat(lifetimes.Select(lifetime => $" {round.TypeOf(lifetime)} {round.NameOf(lifetime)} = default;"));

    private IVariableDeclaratorOperation? DeclaratorOf(VariableDeclaratorSyntax syntax) =>
        round.Original.Written.TryGetValue(syntax, out var operation) ? operation as IVariableDeclaratorOperation : null;

    private bool HasTypedVariable(VariableDeclarationSyntax declaration) =>
        declaration.Variables.Any(variable => Lifetimes.Of(DeclaratorOf(variable)?.Symbol).Count > 0);

    private string Locals(VariableDeclarationSyntax declaration) =>
        string.Join(
            " ",
            declaration.Variables.Select(variable =>
            {
                var declarator = DeclaratorOf(variable)!;
                var all = Lifetimes.Of(declarator.Symbol);
                if (all.Count == 0)
                    return $"dynamic {Syntax.Write(variable)};";
                if (declarator.Initializer is not { Value: var value } || Lifetimes.At(variable) is not { } first)
                    return Declare(all).TrimStart();

                var stored = round.Into(first, round.Values.Of(value), variable);
                return $"{Declare(all.Where(other => other != first))} {round.TypeOf(first)} {round.NameOf(first)} = {stored};".TrimStart();
            })
        );

    private string Result(ArrowExpressionClauseSyntax arrow) =>
        (
            round.Original.Written.TryGetValue(arrow, out var block)
            && block.ChildOperations.FirstOrDefault() is IReturnOperation { ReturnedValue: not null } exit
            && arrow.Expression is not ThrowExpressionSyntax
                ? Returned(exit)
                : null
        ) ?? Syntax.Write(arrow.Expression);

    private string? Returned(IReturnOperation exit) =>
        exit.EnclosingFunction() switch
        {
            null when round.Copy.Result is not null => round.Returned(round.Values.Of(exit.ReturnedValue!), exit.ReturnedValue!.Syntax),
            { } function when Lifetimes.Of(function) is [var result] => round.Into(
                result,
                round.Values.Of(exit.ReturnedValue!),
                exit.Syntax
            ),
            _ => null,
        };

    private string? Loop(ForEachStatementSyntax statement, IForEachLoopOperation loop, ILocalSymbol variable)
    {
        var collection = loop.Collection.WithoutImplicitConversions();
        var typed = collection.Type.IsDynamic() ? round.Values.Of(collection) : null;

        // These give the same elements as the enumerator that a dynamic loop asks for, and fail alike on null.
        var element =
            typed is null ? round.Original.Body.SemanticModel.GetForEachStatementInfo(statement).ElementType
            : !Storage.IsHeldAsItsType(typed.Types) ? null
            : typed.Types.Known[0].Symbol is var type
            && (type is IArrayTypeSymbol || type.OriginalDefinition.Is("System.Collections.Generic", "List`1"))
                ? type.Parts()[0]
            : null;
        if (Lifetimes.Of(variable) is not [var lifetime])
        {
            return
                typed is not null
                && element is not null
                && !element.IsObjectOrDynamic()
                && round.Planning.Conversions.Same(element, variable.Type)
                ? Syntax.Children(statement, child => child == statement.Expression ? typed.Code : null)
                : null;
        }

        var (name, source) = (
            round.NewName(variable.Name),
            typed is not null && element is not null ? typed.Code : Syntax.Write(statement.Expression)
        );
        var value = round.Into(
            lifetime,
            element is null ? new($"((object){name})", RunTimeTypes.Any) : round.Storage.Hold(name, element),
            statement
        );
        round.Copy.IsFaster |= typed is not null && element is not null;
        return $"foreach (var {name} in {source}) {{ {round.TypeOf(lifetime)} {round.NameOf(lifetime)} = {value};{Syntax.LineOf(statement.Statement)}{Syntax.Write(statement.Statement)} }}";
    }
}
