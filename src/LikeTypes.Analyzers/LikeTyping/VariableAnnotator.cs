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
    private readonly List<(ISymbol Variable, IOperation Reference)> _writes = [];
    private readonly HashSet<ISymbol> _retyped = new(SymbolEqualityComparer.Default);
    private ILookup<ISymbol?, IOperation?>? _returned;

    public VariableAnnotator(BodyModel body)
    {
        _body = body;
        foreach (var operation in body.Operations)
            Index(operation);
    }

    public AnnotatedType Of(ISymbol variable)
    {
        if (_annotations.TryGetValue(variable, out var known))
            return known;
        if (SymbolAnnotations.Declared(variable) is not null || !_declarations.TryGetValue(variable, out var declaration))
            return _annotations[variable] = Default(variable);

        // Writing `dynamic` is how a user opts out of a declared type.
        var source = Source(variable, declaration);
        if (source.HasDeclaredPart && IsWritten(variable))
            source = source.WithoutDeclared();
        var isOptedOut = source.Dynamism == Dynamism.Declared && (_retyped.Contains(variable) || HasWrittenType(variable, declaration));
        return _annotations[variable] = source.IsNone || isOptedOut ? Default(variable) : source;
    }

    /// <summary>The annotation of a local as far as it does not come from its initializer.</summary>
    public AnnotatedType AsDeclared(ILocalSymbol local) =>
        SymbolAnnotations.Declared(local) is not null
        || (_declarations.TryGetValue(local, out var declaration) && HasWrittenType(local, declaration))
            ? Default(local)
            : AnnotatedType.None;

    /// <summary>The initializer of a local that nothing else writes.</summary>
    public IOperation? SoleValue(ILocalSymbol local) =>
        !local.IsRef && _declarations.TryGetValue(local, out var declaration) && !IsWritten(local)
            ? (declaration as IVariableDeclaratorOperation)?.Initializer?.Value
            : null;

    public IEnumerable<IOperation?> ReturnedBy(IMethodSymbol lambda) =>
        (
            _returned ??= _body
                .Operations.OfType<IReturnOperation>()
                .ToLookup(
                    statement => (ISymbol?)statement.EnclosingFunction(),
                    statement => statement.ReturnedValue,
                    SymbolEqualityComparer.Default
                )
        )[lambda];

    /// <summary>
    /// Takes the declared type from each <c>var</c> that is later given a value of another type, which is fine for a
    /// dynamic. Returns whether there was one, so that the body is annotated again.
    /// </summary>
    public bool ForgetRetyped(bool forgetAllWritten)
    {
        var count = _retyped.Count;
        var misfits = _writes.Where(write =>
            write.Variable.ValueType().IsDynamic()
            && (
                forgetAllWritten
                || (Of(write.Variable) is { Dynamism: Dynamism.Declared, Type: { } type } && !KeepsType(write.Reference, type))
            )
        );
        _retyped.UnionWith([.. misfits.Select(write => write.Variable)]);
        if (_retyped.Count == count)
            return false;
        _annotations.Clear();
        return true;
    }

    private bool IsWritten(ISymbol variable) => _writes.Any(write => SymbolEqualityComparer.Default.Equals(write.Variable, variable));

    private bool KeepsType(IOperation reference, ITypeSymbol type)
    {
        var value = reference.Parent switch
        {
            IAssignmentOperation assignment and (ISimpleAssignmentOperation or ICoalesceAssignmentOperation) =>
                assignment.Value.WithoutImplicitConversions(),
            ICompoundAssignmentOperation or IIncrementOrDecrementOperation => reference.Parent,
            _ => null,
        };
        return value is not null
            && (_body.UseOf(value)?.Verdict is Failed || _body.Conversions.Standard(_body.OperandOf(value), type).Exists);
    }

    private void Index(IOperation operation)
    {
        switch (operation)
        {
            case IVariableDeclaratorOperation declarator:
                _declarations[declarator.Symbol] = operation;
                break;
            case ILocalReferenceOperation { IsDeclaration: true } declared:
                _declarations[declared.Local] = operation;
                break;
            case IDeclarationPatternOperation { DeclaredSymbol: { } symbol }:
                _declarations[symbol] = operation;
                break;
            case IRecursivePatternOperation { DeclaredSymbol: { } symbol }:
                _declarations[symbol] = operation;
                break;
            case IListPatternOperation { DeclaredSymbol: { } symbol }:
                _declarations[symbol] = operation;
                break;
            case IAnonymousFunctionOperation lambda:
                foreach (var parameter in lambda.Symbol.Parameters)
                    _declarations[parameter] = operation;
                break;
            case ILocalReferenceOperation local when operation.MayBeWritten():
                _writes.Add((local.Local, operation));
                break;
            case IParameterReferenceOperation parameter when operation.MayBeWritten():
                _writes.Add((parameter.Parameter, operation));
                break;
        }
    }

    private AnnotatedType Default(ISymbol variable) =>
        AnnotatedType.Spread(variable.ValueType(), _body.Compilation.Annotations.Of(variable));

    private AnnotatedType Source(ISymbol variable, IOperation declaration) =>
        declaration switch
        {
            IVariableDeclaratorOperation { Parent: IForEachLoopOperation loop } => As(variable, _body.Received.Element(loop)),
            IAnonymousFunctionOperation lambda => _body.Destinations.OfLambda(lambda, ((IParameterSymbol)variable).Ordinal),
            _ when HasWrittenType(variable, declaration) => AnnotatedType.None,
            IVariableDeclaratorOperation declarator => _body.Of(declarator.Initializer?.Value),
            IPatternOperation pattern => _body.Received.Matched(pattern).Annotated,
            ILocalReferenceOperation => _body.Received.By(declaration).Annotated,
            _ => AnnotatedType.None,
        };

    private AnnotatedType As(ISymbol variable, (ITypeSymbol? Type, AnnotatedType Annotated) element) =>
        _body.Conversions.Same(variable.ValueType(), element.Type) ? element.Annotated : AnnotatedType.None;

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
