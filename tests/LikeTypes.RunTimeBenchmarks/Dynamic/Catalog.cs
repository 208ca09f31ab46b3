namespace LikeTypes.Workloads;

/// <summary>Prepares a workload's input, and gives the function that runs it.</summary>
public static class Catalog
{
    public static Func<double> Of(string workload) =>
        workload switch
        {
            "spectral-norm" => () => (double)(object)Numeric.SpectralNorm(40),
            "mandelbrot" => () => (int)(object)Numeric.Mandelbrot(40),
            "fannkuch" => () => (int)(object)Numeric.Fannkuch(7),
            "FFT" when Data.Doubles() is var signal => () => (double)(object)Numeric.Fft(signal),
            "heap sort" when Data.Integers() is var numbers => () => (int)(object)Numeric.HeapSort(numbers),
            "sparse product" when (Data.Matrix(), Data.Doubles()) is var (matrix, x) => () =>
                (double)(object)Numeric.SparseProduct(matrix.Values, matrix.Columns, matrix.RowStarts, x),
            "linked list" when Data.List() is var list => () => (double)(object)Objects.SumOfList(list),
            "visitor" when (new Objects.Evaluator(), Data.Tree()) is var (evaluator, tree) => () => evaluator.Evaluate(tree),
            "one class" when Data.OneClass() is var shapes => () => Objects.OnOne.Areas(shapes),
            "four classes" when Data.FourClasses() is var shapes => () => Objects.OnFour.Areas(shapes),
            "sixteen classes" when Data.SixteenClasses() is var shapes => () => Objects.OnSixteen.Areas(shapes),
            "two members" when Data.Solids() is var solids => () => Objects.OnSolids.TwoMembers(solids),
            "Dapper rows" when LibraryData.DapperRows() is var rows => () => Ordinary.OnRows.Total(rows),
            "JObjects" when LibraryData.JObjects() is var lines => () => Ordinary.OnJson.Total(lines),
            "ExpandoObjects" when LibraryData.Expandos() is var lines => () => Ordinary.OnExpandos.Total(lines),
            "vectors in fields" => () => Ordinary.Vector.Walk(Data.Count),
            "array in a field" => () => Ordinary.Pile.FillAndEmpty(),
            "async loop" => () => Ordinary.Uncopied.SumAsync(Data.Count).Result,
            "generic loop" when Data.Doubles() is var numbers => () => Ordinary.Uncopied.Sum(numbers),
            "first call" when new Shape0(3) is var shape => () => Objects.Once.Area(shape),
            _ => throw new ArgumentOutOfRangeException(nameof(workload)),
        };
}
