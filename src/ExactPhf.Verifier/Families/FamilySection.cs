namespace ExactPhf.Verifier;

/// <summary>A <c>family</c> section: the array itself, which must separate every requirement.</summary>
internal static class FamilySection
{
    public const int MostCells = 50_000_000;

    public static void Check(Sizes sizes, CheckContext context)
    {
        int[][] array = ReadArray(sizes, context.Reader, context.Memory);
        RejectedException.Unless(
            sizes.Restrictions?.FindMisplaced(array, sizes.Symbols) is null, "a cell holds what the variant forbids");
        int index = sizes.Restrictions?.Index ?? 1;
        foreach (int[] parts in sizes.Types)
        {
            int[][]? failure =
                IndexScan.FindShort(array, parts, index, context.Threads, context.Memory.Rest(), context.Token);
            RejectedException.Unless(failure is null, $"the array is no {sizes}");
        }
    }

    /// <summary>Reads the cells of an array of these sizes, row by row.</summary>
    public static int[][] ReadArray(Sizes sizes, TokenReader reader, MemoryBudget? memory = null)
    {
        const int BytesOfARow = 32;
        long cells = (long)sizes.Rows * sizes.Columns;
        if (cells > MostCells)
            throw RejectedException.PastLimit($"the family is past the limit of {MostCells:N0} cells");
        memory?.Take(cells * sizeof(int) + (long)sizes.Rows * BytesOfARow);
        var array = new int[sizes.Rows][];
        for (int row = 0; row < sizes.Rows; row++)
        {
            array[row] = new int[sizes.Columns];
            for (int column = 0; column < sizes.Columns; column++)
                array[row][column] = reader.Int(0, sizes.Symbols - 1, "a symbol");
        }
        return array;
    }
}
