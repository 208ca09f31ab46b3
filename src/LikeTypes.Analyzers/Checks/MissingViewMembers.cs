using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>
/// LIKE009: says why a view lacks a member that its like type has. It only adds to an error of the compiler, which cannot
/// know the reason.
/// </summary>
internal static class MissingViewMembers
{
    public static IEnumerable<Finding> Run(IEnumerable<IOperation> operations, CancellationToken cancellationToken)
    {
        HashSet<SyntaxNode>? seen = null;
        foreach (var operation in operations)
        {
            if (!MayBeRejected(operation))
                continue;

            var use = operation.Syntax is InvocationExpressionSyntax call ? call.Expression : operation.Syntax;
            seen ??= [];
            if (seen.Add(use) && Explain(use, operation.SemanticModel!, cancellationToken) is { } finding)
                yield return finding;
        }
    }

    // An assignment to a view's property is a valid operation even where the compiler rejects it.
    private static bool MayBeRejected(IOperation operation) =>
        operation.Kind == OperationKind.Invalid || (operation is IPropertyReferenceOperation use && use.Property.IsViewMember());

    private static Finding? Explain(SyntaxNode use, SemanticModel model, CancellationToken cancellationToken)
    {
        var (receiver, name, place) = use switch
        {
            MemberAccessExpressionSyntax access => (access.Expression, access.Name.Identifier.ValueText, access.Name),
            ElementAccessExpressionSyntax element => (element.Expression, WellKnownMemberNames.Indexer, (SyntaxNode)element.ArgumentList),
            _ => default,
        };
        if (receiver is null || model.GetTypeInfo(receiver, cancellationToken).Type.ViewedType() is not { } like || like.ContainsErrors())
            return null;

        var found = model.GetSymbolInfo(use, cancellationToken);
        if (AssignsOutsideVariable(found))
        {
            var remedy = $"call '{ViewMembers.Set}{name}(value)', or copy the view to a local";
            return new(Descriptors.NotInView, place, $"C# assigns '{name}' only on a view in a writable variable; {remedy}");
        }

        if (found is not { Symbol: null, CandidateSymbols.IsEmpty: true })
            return null;

        var member = InstanceMembers(like, name).FirstOrDefault(other => model.IsAccessible(use.SpanStart, other));
        var isArrayElement = like is IArrayTypeSymbol && use is ElementAccessExpressionSyntax;
        if (member is null && !isArrayElement)
            return null;
        return new(Descriptors.NotInView, place, Reason(model.Compilation, like, member));
    }

    /// <summary>As in <c>GetView().X = 1</c>, which C# rejects because a view is a struct.</summary>
    private static bool AssignsOutsideVariable(SymbolInfo found) =>
        found.CandidateReason == CandidateReason.NotAVariable
        && found.CandidateSymbols is [IPropertySymbol { SetMethod: not null } property]
        && property.IsViewMember();

    private static IEnumerable<ISymbol> InstanceMembers(ITypeSymbol like, string name)
    {
        var types = like is ITypeParameterSymbol parameter ? parameter.ConstraintTypes : [like];
        return types
            .SelectMany(type => type.SelfAndSupertypes())
            .SelectMany(type => type.GetMembers(name))
            .Where(member => !member.IsStatic && member is not ITypeSymbol);
    }

    private static string Reason(Compilation compilation, ITypeSymbol like, ISymbol? member)
    {
        var view = $"'Like<{Display.Of(like)}>'";
        if (!ViewSupport.HasExtensionMembers(compilation))
        {
            return $"The members of {view} need C# 14, and this project uses an earlier version; "
                + $"set LangVersion to 14 with the .NET 10 SDK, or use [Like(typeof({Display.Of(like)}))] dynamic";
        }

        if (member is null || like is IArrayTypeSymbol || like.IsNullable())
            return $"{view} has no members, because its like type is an array or a nullable; view an interface or the plain type instead";
        if (like is ITypeParameterSymbol && member.ContainingType.IsGenericType)
        {
            return $"{view} has the members of its constraints only where those are not generic; "
                + $"view '{Display.Of(member.ContainingType)}' itself";
        }

        var names = new TypeNames(compilation);
        var type = like as INamedTypeSymbol ?? member.ContainingType;
        if (!names.CanView(type))
            return $"{view} has no members, because generated code cannot name '{Display.Of(type)}'; make that type internal or public";

        var members = new ViewMembers(names, type.OriginalDefinition);
        string Method(string verb) => members.NameOf(member, verb);
        return members.All.FirstOrDefault(other => other.Name == member.Name) switch
        {
            null => $"{view} cannot have '{member.Name}', whose access or signature generated code cannot repeat; "
                + $"cast its 'Underlying' to '{Display.Of(type)}'",
            IEventSymbol =>
                $"A view can have no event; call '{Method(ViewMembers.Add)}(handler)' or '{Method(ViewMembers.Remove)}(handler)'",
            IPropertySymbol { IsIndexer: true } =>
                $"A view can have no indexer; call '{Method(ViewMembers.Get)}(index)' or '{Method(ViewMembers.Set)}(index, value)'",
            _ => $"The members of {view} have not been generated, because the project never names it; write {view} in place of 'var'",
        };
    }
}
