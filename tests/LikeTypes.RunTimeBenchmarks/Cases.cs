extern alias Plain;
extern alias Specialized;
extern alias Stubs;
extern alias Unannotated;
extern alias View;

namespace LikeTypes.RunTimeBenchmarks;

/// <summary>The ways to run a workload.</summary>
public enum Variant
{
    Typed,
    Specialized,
    View,
    Stubs,
    Plain,
    Unannotated,
    Reflection,
    Dynamitey,
    FastMember,
}

/// <summary>The workloads, and the variants that apply to each.</summary>
internal static class Cases
{
    public const string FirstCall = "first call";
    public const string TwoMembers = "two members";

    public static string[] Numeric => ["spectral-norm", "mandelbrot", "fannkuch", "FFT", "heap sort", "sparse product"];

    public static string[] Calls => ["one class", "four classes", "sixteen classes"];

    public static string[] Ordinary =>
        ["Dapper rows", "JObjects", "ExpandoObjects", "vectors in fields", "array in a field", "async loop", "generic loop"];

    public static string[] Warm => [.. Numeric, "linked list", "visitor", .. Calls, TwoMembers, .. Ordinary];

    public static IEnumerable<string> Of(IEnumerable<string> workloads) =>
        from workload in workloads
        from variant in Enum.GetValues<Variant>()
        where Applies(variant, workload)
        select $"{workload}/{variant}";

    public static Func<double> Prepare(string workload, Variant variant) =>
        variant switch
        {
            Variant.Typed => Workloads.Catalog.Of(workload),
            Variant.Specialized => Specialized::LikeTypes.Workloads.Catalog.Of(workload),
            Variant.View => View::LikeTypes.Workloads.Views.Of(workload),
            Variant.Stubs => Stubs::LikeTypes.Workloads.Catalog.Of(workload),
            Variant.Plain => Plain::LikeTypes.Workloads.Catalog.Of(workload),
            Variant.Unannotated => Unannotated::LikeTypes.Workloads.Catalog.Of(workload),
            Variant.Reflection => Alternatives.Reflection(workload),
            Variant.Dynamitey => Alternatives.Dynamitey(workload),
            _ => Alternatives.FastMember(),
        };

    private static bool Applies(Variant variant, string workload) =>
        variant switch
        {
            Variant.View => workload is FirstCall or TwoMembers || Calls.Contains(workload),
            Variant.Reflection or Variant.Dynamitey => workload is FirstCall or "linked list" || Calls.Contains(workload),
            Variant.FastMember => workload == "linked list",
            _ => true,
        };
}
