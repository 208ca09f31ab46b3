using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Operations;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.LikeTyping;

/// <summary>
/// Finds the annotation of a local or a parameter: the one written for it, else that of the value it is taken from,
/// else the default of its scope.
/// </summary>
internal sealed class VariableAnnotator
{
    private readonly BodyModel _body;
    private readonly Dictionary<ISymbol, IOperation> _declarations = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, AnnotatedType> _annotations = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<IOperation>> _writes = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _retyped = new(SymbolEqualityComparer.Default);
    private ILookup<ISymbol?, IReturnOperation>? _returns;

    public VariableAnnotator(BodyModel body)
    {
        _body = body;
        foreach (var operation in body.Operations)
            RecordDeclarationOrWrite(operation);
    }

    public AnnotatedType Of(ISymbol variable)
    {
        if (_annotations.TryGetValue(variable, out var known))
            return known;
        if (SymbolAnnotations.Declared(variable) is not null || !_declarations.TryGetValue(variable, out var declaration))
            return _annotations[variable] = Default(variable);

        var source = Source(variable, declaration);
        if (source.HasDeclaredPart && IsWritten(variable))
            source = source.WithoutDeclared();

        // Writing `dynamic` in place of `var` is how a user opts out of a declared type.
        var isOptedOut = source.Dynamism == Dynamism.Declared && (_retyped.Contains(variable) || HasWrittenType(variable, declaration));
        return _annotations[variable] = source.IsNone || isOptedOut ? Default(variable) : source;
    }

    /// <summary>The annotation of a local as far as it does not come from its initializer.</summary>
    public AnnotatedType AsDeclared(ILocalSymbol local)
    {
        var hasWrittenType = _declarations.TryGetValue(local, out var declaration) && HasWrittenType(local, declaration);
        return hasWrittenType || SymbolAnnotations.Declared(local) is not null ? Default(local) : AnnotatedType.None;
    }

    /// <summary>The initializer of a local that nothing else writes.</summary>
    public IOperation? SoleValue(ILocalSymbol local)
    {
        if (local.IsRef || IsWritten(local) || !_declarations.TryGetValue(local, out var declaration))
            return null;
        return (declaration as IVariableDeclaratorOperation)?.Initializer?.Value;
    }

    public IEnumerable<IOperation?> ReturnedBy(IMethodSymbol lambda)
    {
        _returns ??= _body
            .Operations.OfType<IReturnOperation>()
            .ToLookup<IReturnOperation, ISymbol?>(OperationFacts.EnclosingFunction, SymbolEqualityComparer.Default);
        return _returns[lambda].Select(statement => statement.ReturnedValue);
    }

    /// <summary>
    /// Drops the declared type of each <c>var</c> that is later assigned a value of another type, which dynamic allows. Returns whether
    /// there was one; the body must then be annotated again.
    /// </summary>
    /// <param name="forgetAllWritten">
    /// Whether to drop it from every variable that is assigned at all. That ensures that the rounds end.
    /// </param>
    public bool ForgetRetyped(bool forgetAllWritten)
    {
        var dynamicVariables = _writes.Keys.Where(variable => variable.ValueType().IsDynamic() && !_retyped.Contains(variable));
        var retyped = dynamicVariables.Where(variable => forgetAllWritten || IsGivenAnotherType(variable)).ToList();
        if (retyped.Count == 0)
            return false;

        _retyped.UnionWith(retyped);
        _annotations.Clear();
        return true;
    }

    private bool IsWritten(ISymbol variable) => _writes.ContainsKey(variable);

    private bool IsGivenAnotherType(ISymbol variable) =>
        Of(variable) is { Dynamism: Dynamism.Declared, Type: { } type } && !_writes[variable].All(reference => KeepsType(reference, type));

    private bool KeepsType(IOperation reference, ITypeSymbol type)
    {
        var value = reference.Parent switch
        {
            ICompoundAssignmentOperation or IIncrementOrDecrementOperation => reference.Parent,
            ISimpleAssignmentOperation assignment => assignment.Value.WithoutImplicitConversions(),
            ICoalesceAssignmentOperation assignment => assignment.Value.WithoutImplicitConversions(),
            _ => null,
        };
        if (value is null)
            return false;

        // An assignment whose value fails is reported already, and stores nothing.
        return _body.UseOf(value)?.Verdict is Failed || _body.Conversions.Standard(_body.OperandOf(value), type).Exists;
    }

    private void RecordDeclarationOrWrite(IOperation operation)
    {
        if (operation is IAnonymousFunctionOperation lambda)
        {
            foreach (var parameter in lambda.Symbol.Parameters)
                _declarations[parameter] = operation;
        }
        else if (DeclaredBy(operation) is { } declared)
        {
            _declarations[declared] = operation;
        }
        else if (operation.Variable() is { } variable && operation.MayBeWritten())
        {
            if (!_writes.TryGetValue(variable, out var references))
                _writes[variable] = references = [];
            references.Add(operation);
        }
    }

    private static ISymbol? DeclaredBy(IOperation operation) =>
        operation switch
        {
            IVariableDeclaratorOperation declarator => declarator.Symbol,
            ILocalReferenceOperation { IsDeclaration: true } reference => reference.Local,
            IDeclarationPatternOperation pattern => pattern.DeclaredSymbol,
            IRecursivePatternOperation pattern => pattern.DeclaredSymbol,
            IListPatternOperation pattern => pattern.DeclaredSymbol,
            _ => null,
        };

    private AnnotatedType Default(ISymbol variable) =>
        AnnotatedType.Spread(variable.ValueType(), _body.Compilation.Annotations.Of(variable));

    /// <summary>The annotation of the value that a variable is declared with.</summary>
    private AnnotatedType Source(ISymbol variable, IOperation declaration) =>
        declaration switch
        {
            IVariableDeclaratorOperation { Parent: IForEachLoopOperation loop } => OfLoopVariable(variable, loop),
            IAnonymousFunctionOperation lambda => _body.Destinations.OfLambda(lambda, ((IParameterSymbol)variable).Ordinal),
            _ when HasWrittenType(variable, declaration) => AnnotatedType.None,
            IVariableDeclaratorOperation declarator => _body.Of(declarator.Initializer?.Value),
            IPatternOperation pattern => _body.Received.Matched(pattern).Annotated,
            ILocalReferenceOperation => _body.Received.By(declaration).Annotated,
            _ => AnnotatedType.None,
        };

    // A loop casts each element to its variable's type, and a cast drops the annotation.
    private AnnotatedType OfLoopVariable(ISymbol variable, IForEachLoopOperation loop)
    {
        var element = _body.Received.Element(loop);
        return _body.Conversions.Same(variable.ValueType(), element.Type) ? element.Annotated : AnnotatedType.None;
    }

    /// <summary>Whether the declaration spells a type, and does not leave it to <c>var</c> or to a lambda's delegate type.</summary>
    private static bool HasWrittenType(ISymbol variable, IOperation declaration)
    {
        var syntax = variable is IParameterSymbol ? variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() : declaration.Syntax;
        var type = syntax switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax parent } => parent.Type,
            ForEachStatementSyntax loop => loop.Type,
            ParameterSyntax parameter => parameter.Type,
            DeclarationPatternSyntax pattern => pattern.Type,
            RecursivePatternSyntax pattern => pattern.Type,
            DeclarationExpressionSyntax expression => expression.Type,
            SingleVariableDesignationSyntax { Parent: DeclarationExpressionSyntax expression } => expression.Type,
            _ => syntax as TypeSyntax,
        };
        return ((type as RefTypeSyntax)?.Type ?? type) is { IsVar: false };
    }
}
