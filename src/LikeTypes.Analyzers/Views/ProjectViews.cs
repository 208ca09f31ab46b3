using LikeTypes.Analyzers.Annotations;
using LikeTypes.Analyzers.Binding;
using LikeTypes.Analyzers.Reachability.Flow;
using LikeTypes.Analyzers.Stubs.Code;
using LikeTypes.Analyzers.Stubs.Hosting;
using LikeTypes.Analyzers.Symbols;

namespace LikeTypes.Analyzers.Views;

/// <summary>The views that a project names or that its libraries give it.</summary>
internal sealed record ProjectViews(EquatableArray<View> All, bool NeedsEmbeddedAttribute)
{
    public static ProjectViews None { get; } = new([], NeedsEmbeddedAttribute: false);

    /// <param name="compilation">The project, without our own output.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static ProjectViews In(Compilation compilation, CancellationToken cancellationToken)
    {
        if (!ViewSupport.HasExtensionMembers(compilation))
            return None;

        var viewed = new ViewedTypes(compilation, cancellationToken).Add(ViewTypes.Name, LibraryViews.In(compilation));
        if (
            viewed.Definitions.Count == 0
            || !StubHosting.IsPossible(compilation)
            || compilation.GetTypeByMetadataName(ViewTypes.MetadataName) is null
        )
            return None;

        var (conversions, names, classes) = (new Conversions(compilation), new TypeNames(compilation), new HashSet<string>());
        string ClassName(string wish) => classes.Add(wish) ? wish : ClassName(wish + "_");
        var constraints = new ConstraintBlocks(viewed.Constraints);
        EquatableArray<View> views =
        [
            .. viewed
                .Definitions.Where(names.CanView)
                .InNameOrder()
                .Cast<INamedTypeSymbol>()
                .Select(type => new ViewBuilder(conversions, names, type).Build(ClassName(ViewTypes.ClassPrefix + type.Name), constraints))
                .Where(view => view.Blocks.Count > 0),
        ];
        return views.Count == 0 ? None : new(views, StubHosting.LacksEmbeddedAttribute(compilation));
    }
}
