namespace LikeTypes.Workloads;

/// <summary>The typed form of each workload.</summary>
internal static class Catalog
{
    public static Func<double> Of(string workload) =>
        workload switch
        {
            "spectral-norm" => () => Numeric.SpectralNorm(40),
            "mandelbrot" => () => Numeric.Mandelbrot(40),
            "fannkuch" => () => Numeric.Fannkuch(7),
            "FFT" when Data.Doubles() is var signal => () => Numeric.Fft(signal),
            "heap sort" when Data.Integers() is var numbers => () => Numeric.HeapSort(numbers),
            "sparse product" when (Data.Matrix(), Data.Doubles()) is var (matrix, x) => () =>
                Numeric.SparseProduct(matrix.Values, matrix.Columns, matrix.RowStarts, x),
            "linked list" when Data.List() is var list => () => Objects.SumOfList(list),
            "visitor" when Data.Tree() is var tree => () => Objects.Evaluate(tree),
            "two members" when Data.Solids().Cast<IRealSolid>().ToArray() is var solids => () => Ordinary.TwoMembers(solids),
            "Dapper rows" when LibraryData.DapperRows() is var rows => () => Ordinary.Total(rows),
            "JObjects" when LibraryData.JObjects() is var lines => () => Ordinary.TotalOfJson(lines),
            "ExpandoObjects" when LibraryData.Expandos() is var lines => () => Ordinary.Total(lines),
            "vectors in fields" => () => Ordinary.Walk(Data.Count),
            "array in a field" => () => Ordinary.FillAndEmpty(),
            "async loop" => () => Ordinary.SumAsync(Data.Count).Result,
            "generic loop" when Data.Doubles() is var numbers => () => Ordinary.Sum(numbers),
            _ => Areas([.. ShapesOf(workload).Cast<IRealShape>()]),
        };

    public static object[] ShapesOf(string workload) =>
        workload switch
        {
            "one class" => Data.OneClass(),
            "four classes" => Data.FourClasses(),
            "sixteen classes" => Data.SixteenClasses(),
            _ => [new Shape0(3)],
        };

    private static Func<double> Areas(IRealShape[] shapes) => () => Objects.Areas(shapes);
}
