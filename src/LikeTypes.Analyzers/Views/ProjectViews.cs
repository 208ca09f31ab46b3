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

    /// <param name="compilation">The project, without the code that LikeTypes generates.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static ProjectViews In(Compilation compilation, CancellationToken cancellationToken)
    {
        if (!ViewSupport.HasExtensionMembers(compilation))
            return None;

        var viewed = new ViewedTypes(compilation, cancellationToken).Add(ViewTypes.Name, LibraryViews.In(compilation));
        if (viewed.Definitions.Count == 0 || !StubHosting.IsPossible(compilation))
            return None;
        if (compilation.GetTypeByMetadataName(ViewTypes.MetadataName) is null)
            return None;

        var views = Build(compilation, viewed);
        return views.Count == 0 ? None : new([.. views], StubHosting.LacksEmbeddedAttribute(compilation));
    }

    private static List<View> Build(Compilation compilation, ViewedTypes viewed)
    {
        var conversions = new Conversions(compilation);
        var names = new TypeNames(compilation);
        var constraints = new ConstraintBlocks(viewed.Constraints);
        var classNames = new HashSet<string>();
        var views = new List<View>();
        foreach (var type in viewed.Definitions.Where(names.CanView).InNameOrder().Cast<INamedTypeSymbol>())
        {
            // Types in different namespaces may have one name.
            var className = ViewTypes.ClassPrefix + type.Name;
            while (!classNames.Add(className))
                className += "_";

            var view = new ViewBuilder(conversions, names, type).Build(className, constraints);
            if (view.Blocks.Count > 0)
                views.Add(view);
        }

        return views;
    }
}
