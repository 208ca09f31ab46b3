using LikeTypes.Analyzers.Copies.Values;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Copies.Typing;

/// <summary>
/// Walks the syntax that a copy keeps, and records what must differ in it: the expressions that are typed, and the stores that are not
/// assignments. Code that puts a piece of the original's syntax in a <see cref="TypedValue"/> must call this class to visit that piece.
/// </summary>
internal sealed class SyntaxTyper(Round round)
{
    // An expression is reached a second time if the one around it turns out to stay dynamic.
    private readonly HashSet<SyntaxNode> _entered = [];

    public void VisitMethod()
    {
        var declaration = round.Original.Declaration;
        foreach (var parameter in round.Original.Method.Parameters)
        {
            if (round.Copy.Parameters[parameter.Ordinal] is { } given)
                round.StoreIn(round.Lifetimes.FirstOf(parameter)!, new TemporaryRead(new(parameter.Name), given), declaration);
        }

        Visit(declaration.Body ?? (SyntaxNode)declaration.ExpressionBody!);
    }

    public void Visit(SyntaxNode node)
    {
        var operation = round.Original.OperationAt(node);
        if (node is ExpressionSyntax && operation is not null && round.Values.InPlace(operation) is { } replacement)
            round.Body.Replacements[node] = replacement;
        else if (StoredBy(node, operation) is { } stored)
            round.Body.Stores[node] = stored;
        else if (node is ForEachStatementSyntax statement && operation is IForEachLoopOperation { IsAsynchronous: false } loop)
            VisitLoop(statement, loop);
        else
            VisitChildren(node);
    }

    public void VisitChildren(SyntaxNode node)
    {
        if (node is IdentifierNameSyntax or LiteralExpressionSyntax || (node is ExpressionSyntax && !_entered.Add(node)))
            return;
        foreach (var child in node.ChildNodesAndTokens())
        {
            if (child.AsNode() is { } inner)
                Visit(inner);
        }
    }

    /// <summary>The element type of an array or a list. A plain loop over these acts as a dynamic one does, on null too.</summary>
    private static ITypeSymbol? ElementTypeOf(RunTimeTypes collection)
    {
        if (!collection.IsHeldAsItsType)
            return null;

        var type = collection.Known[0].Symbol;
        return type is IArrayTypeSymbol || type.OriginalDefinition.Is("System.Collections.Generic", "List`1") ? type.Parts()[0] : null;
    }

    private TypedValue? StoredBy(SyntaxNode node, IOperation? operation) =>
        node switch
        {
            VariableDeclaratorSyntax => InitialValue(node, operation as IVariableDeclaratorOperation),
            ReturnStatementSyntax => Returned(operation as IReturnOperation),
            ArrowExpressionClauseSyntax { Expression: not ThrowExpressionSyntax } => Returned(ReturnIn(operation)),
            ArgumentSyntax argument => PassedToLocalFunction(argument),
            _ => null,
        };

    private static IReturnOperation? ReturnIn(IOperation? expressionBody) =>
        expressionBody?.ChildOperations.FirstOrDefault() as IReturnOperation;

    private TypedValue? InitialValue(SyntaxNode declarator, IVariableDeclaratorOperation? local)
    {
        if (local?.Initializer is not { } initializer || round.Lifetimes.At(declarator) is not { } variable)
            return null;
        return round.StoreIn(variable, round.Values.Of(initializer.Value), declarator);
    }

    private TypedValue? Returned(IReturnOperation? exit)
    {
        if (exit?.ReturnedValue is not { } value)
            return null;
        if (exit.EnclosingFunction() is not { } function)
            return round.Copy.Result is null ? null : round.Return(round.Values.Of(value), value.Syntax);
        return round.Lifetimes.Of(function) is [var results] ? round.StoreIn(results, round.Values.Of(value), exit.Syntax) : null;
    }

    private TypedValue? PassedToLocalFunction(ArgumentSyntax argument)
    {
        var operation = round.Original.OperationAt(argument.Parent!.Parent!);
        if (operation is not IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } call)
            return null;

        var passed = call.Arguments.FirstOrDefault(other =>
            other.ArgumentKind == ArgumentKind.Explicit && argument.Span.Contains(other.Value.Syntax.Span)
        );
        var parameter = round.Lifetimes.FirstOf(passed?.Parameter);
        return parameter is null ? null : round.StoreIn(parameter, round.Values.Of(passed!.Value), argument);
    }

    private void VisitLoop(ForEachStatementSyntax statement, IForEachLoopOperation loop)
    {
        var (collection, elementType) = CollectionOf(statement, loop);
        var local = (loop.LoopControlVariable as IVariableDeclaratorOperation)?.Symbol;
        var variable = round.Lifetimes.Of(local) is [var only] ? only : null;

        // For a variable of another type, the original converts each element by a site.
        if (variable is null && !IsSameStaticType(elementType, local?.Type))
            collection = null;
        if (collection is null)
            Visit(statement.Expression);

        LoopVariable? typedVariable = null;
        if (variable is not null)
        {
            var element = new Temporary(variable.Variable.Name);
            var types = elementType is null ? RunTimeTypes.Any : round.StaticTypes.Of(elementType);
            var value = new Held(new TemporaryRead(element, RunTimeTypes.Any), types);
            typedVariable = new(element, variable, round.StoreIn(variable, value, statement));
            round.Body.IsFaster |= collection is not null;
        }

        if (collection is not null || typedVariable is not null)
            round.Body.Loops[statement] = new(collection, typedVariable);
        Visit(statement.Statement);
    }

    /// <summary>A dynamic collection that a plain <c>foreach</c> can walk, and the static type of the elements, if any.</summary>
    private (TypedValue? Collection, ITypeSymbol? ElementType) CollectionOf(ForEachStatementSyntax statement, IForEachLoopOperation loop)
    {
        var written = loop.Collection.WithoutImplicitConversions();
        if (!written.Type.IsDynamic())
            return (null, loop.SemanticModel.GetForEachStatementInfo(statement).ElementType);

        var collection = round.Values.Of(written);
        var elementType = ElementTypeOf(collection.Types);
        return (elementType is null ? null : collection, elementType);
    }

    private bool IsSameStaticType(ITypeSymbol? element, ITypeSymbol? variable) =>
        element is not null && !element.IsObjectOrDynamic() && round.Context.Planning.Conversions.Same(element, variable);
}
