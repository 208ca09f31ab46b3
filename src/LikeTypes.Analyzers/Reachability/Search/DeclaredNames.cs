using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Reachability.Search;

/// <summary>A name that leads to values of some kind. See <see cref="ValueNames"/> for the two sorts.</summary>
internal readonly record struct DeclaredName(string Text, bool IsType);

/// <summary>
/// Finds, from syntax alone, the names through which code can get a value of some type. After <c>List&lt;dynamic&gt; Rows { get; }</c>,
/// code that says <c>Rows</c> has dynamic values. After <c>class Table { dynamic this[int i] }</c>, any code that has a <c>Table</c> may.
/// </summary>
internal static class DeclaredNames
{
    /// <summary>The names that are declared with a type, if <paramref name="type"/> stands in a signature.</summary>
    public static IEnumerable<DeclaredName> With(SyntaxToken type)
    {
        // The token is the name that is being declared, not a use of the type.
        if (type.Parent is MemberDeclarationSyntax)
            return [];

        ParameterSyntax? parameter = null;
        foreach (var outer in type.Parent!.Ancestors())
        {
            if (IsCode(outer))
                break;
            if (outer is MemberDeclarationSyntax or UsingDirectiveSyntax)
                return DeclaredBy(outer, parameter);
            parameter ??= outer as ParameterSyntax;
        }

        return [];
    }

    private static bool IsCode(SyntaxNode node) =>
        node is StatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or AttributeSyntax or BaseArgumentListSyntax;

    /// <param name="declaration">The declaration that has the type in its signature.</param>
    /// <param name="parameter">The parameter that has it, if one does.</param>
    private static IEnumerable<DeclaredName> DeclaredBy(SyntaxNode declaration, ParameterSyntax? parameter)
    {
        var owner = (declaration.Parent as BaseTypeDeclarationSyntax)?.Identifier ?? default;
        IEnumerable<DeclaredName> MemberOrItsOwner(SyntaxToken name) =>
            ImplicitMembers.Includes(name.ValueText) ? [Type(owner), Member(name)] : [Member(name)];

        return declaration switch
        {
            UsingDirectiveSyntax { Alias: { } alias } => [Type(alias.Name.Identifier)],
            DelegateDeclarationSyntax signature => [Type(signature.Identifier)],

            // A record can be deconstructed.
            RecordDeclarationSyntax record when parameter is not null => [Type(record.Identifier), Member(parameter.Identifier)],
            TypeDeclarationSyntax type when parameter is not null => [Member(type.Identifier), Member(parameter.Identifier)],
            TypeDeclarationSyntax subtype => [Type(subtype.Identifier)],
            ConstructorDeclarationSyntax => [Member(owner)],
            MethodDeclarationSyntax method => MemberOrItsOwner(method.Identifier),
            PropertyDeclarationSyntax property => MemberOrItsOwner(property.Identifier),
            EventDeclarationSyntax @event => [Member(@event.Identifier)],
            BaseFieldDeclarationSyntax field => field.Declaration.Variables.Select(variable => Member(variable.Identifier)),
            IndexerDeclarationSyntax or BaseMethodDeclarationSyntax => [Type(owner)],
            _ => [],
        };
    }

    private static DeclaredName Type(SyntaxToken name) => new(name.ValueText, IsType: true);

    private static DeclaredName Member(SyntaxToken name) => new(name.ValueText, IsType: false);
}
