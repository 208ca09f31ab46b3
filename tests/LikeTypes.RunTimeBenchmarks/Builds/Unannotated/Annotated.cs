namespace LikeTypes.Workloads;

/// <summary>Makes the generator take over the project's sites, though no workload is annotated.</summary>
internal static class Annotated
{
    public static object LengthOf([Like<string>] dynamic text) => text.Length;
}
