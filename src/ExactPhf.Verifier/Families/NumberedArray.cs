namespace ExactPhf.Verifier;

/// <summary>
/// An array in which each cell holds the number of its <i>bucket</i>: the columns that have one symbol
/// in one row. Two columns <i>collide</i> in a row where they share a bucket.
/// </summary>
internal sealed class NumberedArray
{
    private const int BytesOfADictionaryEntry = 48;

    private readonly int[] cells; // column by column

    public NumberedArray(int[][] array, MemoryBudget memory, CancellationToken token)
    {
        Rows = array.Length;
        Columns = array[0].Length;
        memory.Take((long)Rows * Columns * sizeof(int));
        cells = new int[Rows * Columns];

        var buckets = new Dictionary<int, int>();
        int mostInARow = 0;
        for (int row = 0; row < Rows; row++)
        {
            buckets.Clear();
            for (int column = 0; column < Columns; column++)
            {
                token.ThrowIfCancellationRequested();
                if (!buckets.TryGetValue(array[row][column], out int bucket))
                {
                    bucket = Buckets++;
                    buckets.Add(array[row][column], bucket);
                }
                if (buckets.Count > mostInARow)
                {
                    mostInARow++;
                    memory.Take(BytesOfADictionaryEntry);
                }
                cells[column * Rows + row] = bucket;
            }
        }
        memory.Release((long)mostInARow * BytesOfADictionaryEntry);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The buckets of all rows together.</summary>
    public int Buckets { get; }

    /// <summary>A column's bucket in each row.</summary>
    public ReadOnlySpan<int> BucketsOf(int column) => cells.AsSpan(column * Rows, Rows);

    /// <summary>The number of columns in each bucket.</summary>
    public int[] BucketSizes()
    {
        var sizes = new int[Buckets];
        foreach (int bucket in cells)
            sizes[bucket]++;
        return sizes;
    }
}
