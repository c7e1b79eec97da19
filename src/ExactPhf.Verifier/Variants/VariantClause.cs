namespace ExactPhf.Verifier;

/// <summary>The words in square brackets that follow a section's sizes and make its claim a variant.</summary>
internal static class VariantClause
{
    public const int FirstVersion = 3;

    /// <summary>Reads the clause if there is one, and gives the sizes with its restrictions.</summary>
    public static Sizes Read(TokenReader reader, Sizes sizes)
    {
        if (reader.Peek() != '[')
            return sizes;
        reader.Expect("[");
        int[]? alphabets = reader.Peek() == 'a' ? ReadAlphabets(reader, sizes) : null;
        int index = reader.Peek() == 'i' ? ReadIndex(reader, sizes) : 1;
        int[][] corner = reader.Peek() == 'f' ? ReadFixed(reader, sizes, alphabets) : [];
        reader.Expect("]");
        RejectedException.Unless(alphabets is not null || index > 1 || corner.Length > 0, "the variant is empty");
        return sizes with { Restrictions = new Restrictions(index, alphabets, corner) };
    }

    private static int[] ReadAlphabets(TokenReader reader, Sizes sizes)
    {
        reader.Expect("alphabets");
        if (sizes.Rows > Restrictions.MostAlphabets)
            throw RejectedException.PastLimit($"the alphabets are past the limit of {Restrictions.MostAlphabets:N0}");
        var alphabets = new int[sizes.Rows];
        for (int row = 0; row < sizes.Rows; row++)
            alphabets[row] = reader.Int(2, sizes.Symbols, "an alphabet");
        RejectedException.Unless(alphabets.Max() == sizes.Symbols, "the largest alphabet is not the number of symbols");
        return alphabets;
    }

    private static int ReadIndex(TokenReader reader, Sizes sizes)
    {
        reader.Expect("index");
        return reader.Int(1, sizes.Rows, "the index");
    }

    private static int[][] ReadFixed(TokenReader reader, Sizes sizes, int[]? alphabets)
    {
        reader.Expect("fixed");
        int rows = reader.Int(1, sizes.Rows, "the number of fixed rows");
        int columns = reader.Int(1, sizes.Columns, "the number of fixed columns");
        if ((long)rows * columns > Restrictions.MostFixedCells)
            throw RejectedException.PastLimit($"the cells are past the limit of {Restrictions.MostFixedCells:N0}");

        var corner = new int[rows][];
        for (int row = 0; row < rows; row++)
        {
            corner[row] = new int[columns];
            for (int column = 0; column < columns; column++)
                corner[row][column] = ReadCell(reader, alphabets?[row] ?? sizes.Symbols);
        }

        // A claim's optimum counts the corner's rows and columns, so none may be idle.
        bool lastRowIsFree = corner[^1].All(cell => cell == Restrictions.Free);
        bool lastColumnIsFree = corner.All(row => row[^1] == Restrictions.Free);
        RejectedException.Unless(
            !lastRowIsFree && !lastColumnIsFree, "the corner's last row and last column must each hold a fixed cell");
        return corner;
    }

    private static int ReadCell(TokenReader reader, int alphabet)
    {
        if (reader.Peek() != '*')
            return reader.Int(0, alphabet - 1, "a fixed symbol");
        reader.Expect("*");
        return Restrictions.Free;
    }
}
