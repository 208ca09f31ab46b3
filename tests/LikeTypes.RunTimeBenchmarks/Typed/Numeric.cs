namespace LikeTypes.Workloads;

/// <summary>The numeric workloads, line for line as in the Dynamic folder, with their types written.</summary>
internal static class Numeric
{
    public static double SpectralNorm(int n)
    {
        double[] u = new double[n],
            v = new double[n],
            between = new double[n];
        for (int i = 0; i < n; i++)
            u[i] = 1.0;
        for (int round = 0; round < 5; round++)
        {
            Multiply(u, between, n, false);
            Multiply(between, v, n, true);
            Multiply(v, between, n, false);
            Multiply(between, u, n, true);
        }

        double uv = 0.0,
            vv = 0.0;
        for (int i = 0; i < n; i++)
        {
            uv += u[i] * v[i];
            vv += v[i] * v[i];
        }

        return Math.Sqrt(uv / vv);
    }

    public static int Mandelbrot(int size)
    {
        int inside = 0;
        for (int y = 0; y < size; y++)
        {
            for (int x = 0; x < size; x++)
            {
                double cr = (2.0 * x / size) - 1.5,
                    ci = (2.0 * y / size) - 1.0,
                    zr = 0.0,
                    zi = 0.0;
                int i = 0;
                for (; i < 50 && (zr * zr) + (zi * zi) <= 4.0; i++)
                {
                    double next = (zr * zr) - (zi * zi) + cr;
                    zi = (2.0 * zr * zi) + ci;
                    zr = next;
                }

                if (i == 50)
                    inside++;
            }
        }

        return inside;
    }

    public static int Fannkuch(int n)
    {
        int[] order = new int[n],
            flipped = new int[n],
            count = new int[n];
        for (int i = 0; i < n; i++)
            order[i] = i;
        int most = 0,
            r = n;
        while (true)
        {
            for (; r != 1; r--)
                count[r - 1] = r;
            for (int i = 0; i < n; i++)
                flipped[i] = order[i];
            int flips = 0;
            for (int top = flipped[0]; top != 0; top = flipped[0], flips++)
            {
                for (int low = 0, high = top; low < high; low++, high--)
                    Swap(flipped, low, high);
            }

            most = flips > most ? flips : most;
            for (; ; r++)
            {
                if (r == n)
                    return most;
                int first = order[0];
                for (int i = 0; i < r; i++)
                    order[i] = order[i + 1];
                order[r] = first;
                count[r] -= 1;
                if (count[r] > 0)
                    break;
            }
        }
    }

    public static double Fft(double[] signal)
    {
        int n = signal.Length;
        double[] re = new double[n],
            im = new double[n];
        for (int i = 0, j = 0; i < n; i++)
        {
            re[j] = signal[i];
            int bit = n >> 1;
            for (; (j & bit) != 0; bit >>= 1)
                j ^= bit;
            j |= bit;
        }

        for (int half = 1; half < n; half *= 2)
        {
            double stepRe = Math.Cos(Math.PI / half),
                stepIm = -Math.Sin(Math.PI / half);
            for (int start = 0; start < n; start += 2 * half)
            {
                double wr = 1.0,
                    wi = 0.0;
                for (int a = start; a < start + half; a++)
                {
                    int b = a + half;
                    double tr = (re[b] * wr) - (im[b] * wi),
                        ti = (re[b] * wi) + (im[b] * wr),
                        next = (wr * stepRe) - (wi * stepIm);
                    re[b] = re[a] - tr;
                    im[b] = im[a] - ti;
                    re[a] += tr;
                    im[a] += ti;
                    wi = (wr * stepIm) + (wi * stepRe);
                    wr = next;
                }
            }
        }

        return re[1] + im[n - 1];
    }

    public static int HeapSort(int[] unsorted)
    {
        int n = unsorted.Length;
        int[] heap = new int[n];
        for (int i = 0; i < n; i++)
            heap[i] = unsorted[i];
        for (int root = (n / 2) - 1; root >= 0; root--)
            Sift(heap, root, n);
        for (int end = n - 1; end > 0; end--)
        {
            Swap(heap, 0, end);
            Sift(heap, 0, end);
        }

        return heap[n / 3];
    }

    public static double SparseProduct(double[] values, int[] columns, int[] rowStarts, double[] x)
    {
        double[] y = new double[x.Length];
        for (int row = 0; row < y.Length; row++)
        {
            double sum = 0;
            for (int k = rowStarts[row], end = rowStarts[row + 1]; k < end; k++)
                sum += values[k] * x[columns[k]];
            y[row] = sum;
        }

        return y[0] + y[y.Length - 1];
    }

    private static double A(int i, int j) => 1.0 / ((((i + j) * (i + j + 1)) >> 1) + i + 1);

    private static void Multiply(double[] from, double[] to, int n, bool isTransposed)
    {
        for (int i = 0; i < n; i++)
        {
            double sum = 0.0;
            for (int j = 0; j < n; j++)
                sum += (isTransposed ? A(j, i) : A(i, j)) * from[j];
            to[i] = sum;
        }
    }

    private static void Swap(int[] all, int i, int j)
    {
        int kept = all[i];
        all[i] = all[j];
        all[j] = kept;
    }

    private static void Sift(int[] heap, int root, int end)
    {
        for (int child = (2 * root) + 1; child < end; root = child, child = (2 * root) + 1)
        {
            if (child + 1 < end && heap[child] < heap[child + 1])
                child++;
            if (heap[root] >= heap[child])
                return;
            Swap(heap, root, child);
        }
    }
}
