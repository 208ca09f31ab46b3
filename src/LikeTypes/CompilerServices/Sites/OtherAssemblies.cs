using System.Reflection;

namespace LikeTypes.CompilerServices;

/// <summary>Finds the stubs that other assemblies have generated, for their own classes, for one site of a library.</summary>
internal sealed class OtherAssemblies(DynamicSite site)
{
    private readonly TypeCache<Found?> _byType = new(type => Find(site, type) is { } stub ? new(stub.Dispatch) : null);

    public TDelegate? StubFor<TDelegate>(object? first, object? second)
        where TDelegate : class
    {
        if ((For(first) ?? For(second)) is not { } found)
            return null;
        return (TDelegate)(found.Retyped ??= Adapters.Retype<TDelegate>(found.Dispatch));
    }

    public bool HaveStubFor(Type type) => _byType[type] is not null;

    private static Stub? Find(DynamicSite site, Type type) =>
        Candidates(type)
            .Where(assembly => assembly != site.Operation.Context?.Assembly)
            .Select(assembly => assembly?.GetCustomAttribute<StubSourceAttribute>()?.Find(site.Operation, site.Signature))
            .FirstOrDefault(stub => stub is not null && !(stub.YieldsToRuntimeBinder && site.UsesRuntimeBinder));

    private static IEnumerable<Assembly?> Candidates(Type type) =>
        [type.Assembly, .. type.GenericTypeArguments.Select(argument => argument.Assembly), Assembly.GetEntryAssembly()];

    private Found? For(object? value) => value is null ? null : _byType[value.GetType()];

    private sealed record Found(Delegate Dispatch)
    {
        public object? Retyped { get; set; }
    }
}
