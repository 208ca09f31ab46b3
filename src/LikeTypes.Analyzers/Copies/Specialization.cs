using LikeTypes.Analyzers.Copies.Originals;
using LikeTypes.Analyzers.Stubs.Cases;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Symbols;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LikeTypes.Analyzers.Copies;

/// <summary>Compiles the copies, with the members of the generated class that they need, and gives the errors.</summary>
internal delegate IReadOnlyList<CopyError> CopyCheck(CopyPlan copies, EquatableArray<Declaration> declarations);

/// <summary>Plans a project's typed copies. A method that is given up changes its callers, so planning then starts anew without it.</summary>
internal sealed class Specialization
{
    // A method that is given up can make a caller impossible, and so on.
    private const int MaxAttempts = 6;

    private readonly Candidates _candidates;
    private readonly CopyEntries? _entries;

    public Specialization(Planning planning, CopyCheck check)
    {
        _candidates = new(planning);
        var failure = "too many of the methods that it works with cannot be copied";
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            _candidates.ForgetCopies();
            var copies = new ProjectCopies(planning, _candidates);
            var entries = new CopyEntries(copies);
            entries.Ask(_candidates);
            if (!copies.Settle())
                continue;

            entries.Declare();
            var classes = Copy.Reachable(entries.Entered).GroupBy(copy => copy.Original.Class).Select(same => same.ToList()).ToList();
            var plan = new CopyPlan([.. classes.Select(same => ClassOf(same, planning.Names))], [.. entries.Interceptors()], []);
            var errors = classes.Count == 0 ? [] : check(plan, planning.Declarations.NeededBy(plan.Members.Concat(entries.Names)));
            if (errors.Count == 0)
            {
                var copied = classes
                    .SelectMany(same => same)
                    .Select(copy => copy.Original.Method)
                    .ToImmutableHashSet<ISymbol>(SymbolEqualityComparer.Default);
                (_entries, Plan) = (
                    entries,
                    plan with
                    {
                        Refusals = Refusals(method => Reason(method, copies, entries, copied.Contains(method))),
                    }
                );
                return;
            }

            foreach (var error in errors.Where(error => error.Class is not null))
                _candidates.Refuse(
                    classes.Find(same => same[0].Original.Class == error.Class)[error.Method].Original.Method,
                    DoesNotCompile(error)
                );
            if (errors.All(error => error.Class is null))
            {
                failure = DoesNotCompile(errors[0]);
                break;
            }
        }

        Plan = CopyPlan.Empty with { Refusals = Refusals(_ => failure) };
    }

    public CopyPlan Plan { get; }

    public StubCase? FromStub(ChosenCall chosen) => _entries?.FromStub(chosen);

    private static string DoesNotCompile(CopyError error) => $"its copy would not compile ({error.Message})";

    private static string? Reason(IMethodSymbol method, ProjectCopies copies, CopyEntries entries, bool isCopied) =>
        isCopied
            ? (
                copies.AtLimit.Contains(method)
                    ? $"it has {ProjectCopies.MaxCopies} copies already, and some calls have yet other types"
                    : null
            )
        : entries.LacksWayBack(method) ? Obstacles.NotNamed(method)
        : entries.IsAsked(method) ? "the types of its dynamic values are not known"
        : CopyEntries.CanEnter(method) ? "no call of it is in sight"
        : "it is virtual or has an 'out' parameter, and no copy calls it on an exact class";

    private static CopyClass ClassOf(List<Copy> copies, TypeNames names)
    {
        static EquatableArray<string> Directives(SyntaxList<ExternAliasDirectiveSyntax> aliases, SyntaxList<UsingDirectiveSyntax> usings) =>
            [
                .. aliases
                    .Concat<SyntaxNode>(usings.Where(directive => directive.GlobalKeyword == default))
                    .Select(directive => string.Join(" ", directive.DescendantTokens().Select(token => token.Text))),
            ];
        var original = copies[0].Original;
        var scopes = original
            .Declaration.Ancestors()
            .Reverse()
            .Select(scope =>
                scope switch
                {
                    CompilationUnitSyntax file => new Scope(null, Directives(file.Externs, file.Usings)),
                    BaseNamespaceDeclarationSyntax space => new Scope(
                        string.Concat(space.Name.DescendantTokens().Select(token => token.Text)),
                        Directives(space.Externs, space.Usings)
                    ),
                    _ => null,
                }
            );
        return new(
            original.Class,
            copies[0].FullClassName.Replace("@", ""),
            names.Of(original.Method.ContainingType)!,
            [.. scopes.OfType<Scope>()],
            [.. copies.Select(copy => copy.Text)],
            [.. copies.SelectMany(copy => copy.Members).Distinct().OrderBy(name => name, StringComparer.Ordinal)]
        );
    }

    private EquatableArray<Refusal> Refusals(Func<IMethodSymbol, string?> reasonOf) =>
        [
            .. from body in _candidates.All.Where(Candidates.HasAnnotatedOperation)
            let method = (IMethodSymbol)body.Owner
            let reason = _candidates.ObstacleOf(method) ?? reasonOf(method)
            where reason is not null
            select new Refusal(method.Locations[0].SourceTree!.FilePath, method.Locations[0].SourceSpan, method.Name, reason),
        ];
}
