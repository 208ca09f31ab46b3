using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using LikeTypes.Analyzers.Views;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace LikeTypes.Analyzers.Checks;

/// <summary>LIKE009: says why a view lacks a member that its like type has. It only adds to an error of the compiler, which cannot know.</summary>
internal static class MissingViewMembers
{
    public static IEnumerable<Finding> Run(IEnumerable<IOperation> operations, CancellationToken cancellationToken) =>
        operations
            .Where(operation =>
                operation.Kind == OperationKind.Invalid
                || (operation is IPropertyReferenceOperation reference && reference.Property.IsViewMember())
            )
            .Select(operation =>
                (Use: (operation.Syntax as InvocationExpressionSyntax)?.Expression ?? operation.Syntax, Model: operation.SemanticModel!)
            )
            .Distinct()
            .Select(invalid => Explain(invalid.Use, invalid.Model, cancellationToken))
            .OfType<Finding>();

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
        if (
            found is { CandidateReason: CandidateReason.NotAVariable, CandidateSymbols: [IPropertySymbol { SetMethod: not null } property] }
            && property.IsViewMember()
        )
            return new(
                Descriptors.NotInView,
                place,
                $"C# assigns '{name}' only on a view in a writable variable; call '{ViewMembers.Set}{name}(value)', or copy the view to a local"
            );
        if (found is not { Symbol: null, CandidateSymbols.IsEmpty: true })
            return null;

        var owners = ((like as ITypeParameterSymbol)?.ConstraintTypes ?? [like]).SelectMany(type => type.SelfAndSupertypes());
        var member = owners
            .SelectMany(type => type.GetMembers(name))
            .FirstOrDefault(other => !other.IsStatic && other is not ITypeSymbol && model.IsAccessible(use.SpanStart, other));
        return member is not null || (like is IArrayTypeSymbol && use is ElementAccessExpressionSyntax)
            ? new(Descriptors.NotInView, place, Reason(model.Compilation, like, member))
            : null;
    }

    private static string Reason(Compilation compilation, ITypeSymbol like, ISymbol? member)
    {
        var (names, view) = (new TypeNames(compilation), $"'Like<{Display.Of(like)}>'");
        if (!ViewSupport.HasExtensionMembers(compilation))
            return $"The members of {view} need C# 14, and this project uses an earlier version; set LangVersion to 14 with the .NET 10 SDK, or use [Like(typeof({Display.Of(like)}))] dynamic";
        if (member is null || like is IArrayTypeSymbol || like.IsNullable())
            return $"{view} has no members, because its like type is an array or a nullable; view an interface or the plain type instead";
        if (like is ITypeParameterSymbol && member.ContainingType.IsGenericType)
            return $"{view} has the members of its constraints only where those are not generic; view '{Display.Of(member.ContainingType)}' itself";

        var type = like as INamedTypeSymbol ?? member.ContainingType;
        if (!names.CanView(type))
            return $"{view} has no members, because generated code cannot name '{Display.Of(type)}'; make that type internal or public";

        var members = new ViewMembers(names, type.OriginalDefinition);
        return members.All.FirstOrDefault(other => other.Name == member.Name) switch
        {
            null =>
                $"{view} cannot have '{member.Name}', whose access or signature generated code cannot repeat; cast its 'Underlying' to '{Display.Of(type)}'",
            IEventSymbol =>
                $"A view can have no event; call '{members.NameOf(member, ViewMembers.Add)}(handler)' or '{members.NameOf(member, ViewMembers.Remove)}(handler)'",
            IPropertySymbol { IsIndexer: true } =>
                $"A view can have no indexer; call '{members.NameOf(member, ViewMembers.Get)}(index)' or '{members.NameOf(member, ViewMembers.Set)}(index, value)'",
            _ => $"The members of {view} have not been generated, because the project never names it; write {view} in place of 'var'",
        };
    }
}
