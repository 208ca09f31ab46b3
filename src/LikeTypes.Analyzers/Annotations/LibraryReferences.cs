namespace LikeTypes.Analyzers.Annotations;

/// <summary>Tells whether annotations can reach a compilation from outside it.</summary>
internal static class LibraryReferences
{
    private const string LibraryName = "LikeTypes";

    /// <summary>Whether a referenced assembly uses the attributes. One that does not has no reference to them.</summary>
    public static bool MayBeAnnotated(Compilation compilation) => UsingAttributes(compilation).Any();

    public static IEnumerable<IAssemblySymbol> UsingAttributes(Compilation compilation) =>
        compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly => assembly.Modules.Any(ReferencesLibrary));

    private static bool ReferencesLibrary(IModuleSymbol module) =>
        module.ReferencedAssemblies.Any(reference => reference.Name == LibraryName);
}
