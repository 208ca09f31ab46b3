using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>Finds the stubs that other assemblies have generated, for their own classes, for one site of a library.</summary>
internal sealed class OtherAssemblies(DynamicSite site)
{
    private readonly TypeCache<Found?> _byType = new(type => Find(site, type) is { } stub ? new(stub.Dispatch) : null);

    public TDelegate? StubFor<TDelegate>(object? first, object? second)
        where TDelegate : class
    {
        var found = For(first) ?? For(second);
        if (found is null)
            return null;
        return (TDelegate)(found.Retyped ??= Adapters.Retype<TDelegate>(found.Dispatch));
    }

    public bool HaveStubFor(Type type) => _byType[type] is not null;

    /// <summary>Asks the assembly of the type, then those of its type arguments, then the application.</summary>
    private static Stub? Find(DynamicSite site, Type type)
    {
        var ofTypeArguments = type.GenericTypeArguments.Select(argument => argument.Assembly);
        Assembly?[] assemblies = [type.Assembly, .. ofTypeArguments, Assembly.GetEntryAssembly()];
        foreach (var assembly in assemblies)
        {
            if (assembly is null || assembly == site.Operation.Context?.Assembly)
                continue;

            var stub = assembly.GetCustomAttribute<StubSourceAttribute>()?.Find(site.Operation, site.Signature);
            if (stub is not null && !(stub.YieldsToRuntimeBinder && site.UsesRuntimeBinder))
                return stub;
        }

        return null;
    }

    private Found? For(object? value) => value is null ? null : _byType[value.GetType()];

    private sealed record Found(Delegate Dispatch)
    {
        /// <summary>The same method behind the delegate type of the library's stub.</summary>
        public object? Retyped { get; set; }
    }
}
