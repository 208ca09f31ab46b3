namespace LikeTypes.Analyzers.Annotations;

/// <summary>Finds out whether a compilation references annotated assemblies.</summary>
internal static class LibraryReferences
{
    private const string LibraryName = "LikeTypes";

    /// <summary>
    /// Whether a referenced assembly may use the attributes. The compiler drops the reference to LikeTypes from one that does not.
    /// </summary>
    public static bool MayBeAnnotated(Compilation compilation) => UsingAttributes(compilation).Any();

    public static IEnumerable<IAssemblySymbol> UsingAttributes(Compilation compilation) =>
        compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly => assembly.Modules.Any(ReferencesLibrary));

    private static bool ReferencesLibrary(IModuleSymbol module) =>
        module.ReferencedAssemblies.Any(reference => reference.Name == LibraryName);
}
