namespace LikeTypes.Workloads;

/// <summary>The numeric workloads, with no type written but those of new arrays.</summary>
internal static class Numeric
{
    public static dynamic SpectralNorm(dynamic n)
    {
        dynamic u = new double[n],
            v = new double[n],
            between = new double[n];
        for (dynamic i = 0; i < n; i++)
            u[i] = 1.0;
        for (dynamic round = 0; round < 5; round++)
        {
            Multiply(u, between, n, false);
            Multiply(between, v, n, true);
            Multiply(v, between, n, false);
            Multiply(between, u, n, true);
        }

        dynamic uv = 0.0,
            vv = 0.0;
        for (dynamic i = 0; i < n; i++)
        {
            uv += u[i] * v[i];
            vv += v[i] * v[i];
        }

        return Math.Sqrt(uv / vv);
    }

    public static dynamic Mandelbrot(dynamic size)
    {
        dynamic inside = 0;
        for (dynamic y = 0; y < size; y++)
        {
            for (dynamic x = 0; x < size; x++)
            {
                dynamic cr = (2.0 * x / size) - 1.5,
                    ci = (2.0 * y / size) - 1.0,
                    zr = 0.0,
                    zi = 0.0;
                dynamic i = 0;
                for (; i < 50 && (zr * zr) + (zi * zi) <= 4.0; i++)
                {
                    dynamic next = (zr * zr) - (zi * zi) + cr;
                    zi = (2.0 * zr * zi) + ci;
                    zr = next;
                }

                if (i == 50)
                    inside++;
            }
        }

        return inside;
    }

    public static dynamic Fannkuch(dynamic n)
    {
        dynamic order = new int[n],
            flipped = new int[n],
            count = new int[n];
        for (dynamic i = 0; i < n; i++)
            order[i] = i;
        dynamic most = 0,
            r = n;
        while (true)
        {
            for (; r != 1; r--)
                count[r - 1] = r;
            for (dynamic i = 0; i < n; i++)
                flipped[i] = order[i];
            dynamic flips = 0;
            for (dynamic top = flipped[0]; top != 0; top = flipped[0], flips++)
            {
                for (dynamic low = 0, high = top; low < high; low++, high--)
                    Swap(flipped, low, high);
            }

            most = flips > most ? flips : most;
            for (; ; r++)
            {
                if (r == n)
                    return most;
                dynamic first = order[0];
                for (dynamic i = 0; i < r; i++)
                    order[i] = order[i + 1];
                order[r] = first;
                count[r] -= 1;
                if (count[r] > 0)
                    break;
            }
        }
    }

    public static dynamic Fft(dynamic signal)
    {
        dynamic n = signal.Length;
        dynamic re = new double[n],
            im = new double[n];
        for (dynamic i = 0, j = 0; i < n; i++)
        {
            re[j] = signal[i];
            dynamic bit = n >> 1;
            for (; (j & bit) != 0; bit >>= 1)
                j ^= bit;
            j |= bit;
        }

        for (dynamic half = 1; half < n; half *= 2)
        {
            dynamic stepRe = Math.Cos(Math.PI / half),
                stepIm = -Math.Sin(Math.PI / half);
            for (dynamic start = 0; start < n; start += 2 * half)
            {
                dynamic wr = 1.0,
                    wi = 0.0;
                for (dynamic a = start; a < start + half; a++)
                {
                    dynamic b = a + half;
                    dynamic tr = (re[b] * wr) - (im[b] * wi),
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

    public static dynamic HeapSort(dynamic unsorted)
    {
        dynamic n = unsorted.Length;
        dynamic heap = new int[n];
        for (dynamic i = 0; i < n; i++)
            heap[i] = unsorted[i];
        for (dynamic root = (n / 2) - 1; root >= 0; root--)
            Sift(heap, root, n);
        for (dynamic end = n - 1; end > 0; end--)
        {
            Swap(heap, 0, end);
            Sift(heap, 0, end);
        }

        return heap[n / 3];
    }

    /// <summary>The sum starts as an int, as it would in a script, and so is an int or a double.</summary>
    public static dynamic SparseProduct(dynamic values, dynamic columns, dynamic rowStarts, dynamic x)
    {
        dynamic y = new double[x.Length];
        for (dynamic row = 0; row < y.Length; row++)
        {
            dynamic sum = 0;
            for (dynamic k = rowStarts[row], end = rowStarts[row + 1]; k < end; k++)
                sum += values[k] * x[columns[k]];
            y[row] = sum;
        }

        return y[0] + y[y.Length - 1];
    }

    private static dynamic A(dynamic i, dynamic j) => 1.0 / ((((i + j) * (i + j + 1)) >> 1) + i + 1);

    private static void Multiply(dynamic from, dynamic to, dynamic n, dynamic isTransposed)
    {
        for (dynamic i = 0; i < n; i++)
        {
            dynamic sum = 0.0;
            for (dynamic j = 0; j < n; j++)
                sum += (isTransposed ? A(j, i) : A(i, j)) * from[j];
            to[i] = sum;
        }
    }

    private static void Swap(dynamic all, dynamic i, dynamic j)
    {
        dynamic kept = all[i];
        all[i] = all[j];
        all[j] = kept;
    }

    private static void Sift(dynamic heap, dynamic root, dynamic end)
    {
        for (dynamic child = (2 * root) + 1; child < end; root = child, child = (2 * root) + 1)
        {
            if (child + 1 < end && heap[child] < heap[child + 1])
                child++;
            if (heap[root] >= heap[child])
                return;
            Swap(heap, root, child);
        }
    }
}
