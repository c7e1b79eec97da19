using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>An immutable array of symbols from 0 up, which may or may not be a family.</summary>
public sealed class HashArray
{
    /// <summary>Copies the rows.</summary>
    /// <exception cref="ExactPhfException">The array is empty or ragged, or holds a negative symbol.</exception>
    public HashArray(IEnumerable<IEnumerable<int>> rows)
        : this(cells: [.. rows.Select(row => row.ToArray())])
    {
    }

    private HashArray(int[][] cells)
    {
        Cells = cells;
        if (Cells is [] or [[], ..])
            throw new ExactPhfException("The array is empty.");
        int ragged = Array.FindIndex(Cells, row => row.Length != Columns);
        if (ragged >= 0)
        {
            throw new ExactPhfException(
                $"Row {ragged + 1} has {Cells[ragged].Length} entries, and row 1 has {Columns}.");
        }
        Limits.InRange(Cells.Min(row => row.Min()), 0, Limits.Size, "A symbol");
        Symbols = Limits.InRange(Cells.Max(row => row.Max()), 0, Limits.Size - 1, "A symbol") + 1;
    }

    /// <summary>The number of rows.</summary>
    public int Rows => Cells.Length;

    /// <summary>The number of columns.</summary>
    public int Columns => Cells[0].Length;

    /// <summary>One more than the largest symbol.</summary>
    public int Symbols { get; }

    /// <summary>The rows themselves. Never modify them.</summary>
    internal int[][] Cells { get; }

    /// <summary>A line for each row, with spaces between the symbols.</summary>
    internal string Text => string.Join('\n', Cells.Select(row => string.Join(' ', row)));

    /// <summary>The symbol in a cell; both indices count from 0.</summary>
    public int this[int row, int column] => Cells[row][column];

    /// <summary>A copy of the rows.</summary>
    public int[][] ToRows() => [.. Cells.Select(row => row.ToArray())];

    /// <summary>Asks the independent verifier for disjoint sets of columns that no row separates.</summary>
    /// <param name="type">What must be separated.</param>
    /// <param name="threads">The threads to use; all cores by default. The result does not depend on them.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <returns>The sets, with columns counted from 0, or null if the array is a family.</returns>
    /// <exception cref="ExactPhfException">
    /// There are fewer threads than 1, or the check needs too much memory.
    /// </exception>
    public int[][]? FindCounterexample(
        FamilyType type, int? threads = null, CancellationToken cancellationToken = default)
    {
        int count = Limits.InRange(threads ?? Environment.ProcessorCount, 1, int.MaxValue, "The number of threads");
        foreach (int[] parts in type.Types)
        {
            if (WithinLimits(() => FamilyCheck.FindUnseparated(Cells, parts, count, cancellationToken)) is { } sets)
                return sets;
        }
        return null;
    }

    /// <summary>Counts the requirements that no row separates: 0 exactly when the array is a family.</summary>
    /// <param name="type">What must be separated. The counts of several types are added.</param>
    /// <param name="options">The threads to use.</param>
    /// <param name="cancellationToken">Abandons the count.</param>
    public long CountFailures(
        FamilyType type, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        int threads = (options ?? new RunOptions()).ToSettings().Threads;
        return type.Types.Sum(parts =>
            WithinLimits(() => FamilyCheck.CountUnseparated(Cells, parts, threads, cancellationToken)));
    }

    /// <summary>
    /// The first row that gives these keys distinct symbols, and those symbols: a hash function for them,
    /// and their slots.
    /// </summary>
    /// <param name="keys">Distinct columns, counted from 0, as is the row.</param>
    /// <returns>Null if every row has a collision.</returns>
    /// <exception cref="ExactPhfException">A key is repeated or is not a column. The message counts from 1.</exception>
    public (int Row, int[] Slots)? Lookup(params int[] keys)
    {
        var seen = new HashSet<int>();
        foreach (int key in keys)
        {
            if (key < 0 || key >= Columns)
                throw new ExactPhfException($"Key {key + 1L} is not a column: they run from 1 to {Columns}.");
            if (!seen.Add(key))
                throw new ExactPhfException($"Key {key + 1} is given twice.");
        }
        int row = Array.FindIndex(Cells, row => keys.DistinctBy(key => row[key]).Count() == keys.Length);
        return row < 0 ? null : (row, [.. keys.Select(key => Cells[row][key])]);
    }

    /// <summary>Takes the rows without a copy. The caller must let go of them.</summary>
    internal static HashArray Adopt(int[][] cells) => new(cells);

    internal static HashArray Create(int rows, int columns, Func<int, int, int> cell)
    {
        if ((long)rows * columns > Limits.Cells)
        {
            throw new OutOfReachException(
                $"An array of {rows:N0} by {columns:N0} is past the limit of {Limits.Cells:N0} cells.");
        }
        var cells = new int[rows][];
        for (int row = 0; row < rows; row++)
        {
            cells[row] = new int[columns];
            for (int column = 0; column < columns; column++)
                cells[row][column] = cell(row, column);
        }
        return Adopt(cells);
    }

    internal HashArray Transposed() => Create(Columns, Rows, (row, column) => Cells[column][row]);

    internal static T WithinLimits<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (RejectedException limit) when (limit.IsPastLimit)
        {
            throw new OutOfReachException($"The array is too large to verify: {limit.Reason}.");
        }
    }
}
