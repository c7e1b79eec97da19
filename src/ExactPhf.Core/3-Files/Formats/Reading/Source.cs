namespace ExactPhf.Formats;

/// <summary>How a file sets its rows apart.</summary>
internal enum Shape
{
    /// <summary>One to a line, perhaps with titles and labels.</summary>
    Table,

    /// <summary>The same, within a LaTeX array.</summary>
    Latex,

    /// <summary>One pair of brackets holds them all, with no more inside.</summary>
    OneList,

    /// <summary>Each has its brackets, and none holds them all.</summary>
    Lists,

    /// <summary>A list of lists.</summary>
    Nested,
}

/// <summary>A file once its syntax has been read, and before anything is made of its cells.</summary>
/// <param name="Lines">Every line or list that holds a cell.</param>
/// <param name="Shape">How they were written.</param>
/// <param name="Headers">The headers, in the order of the file.</param>
/// <param name="Layout">What the file says that its lines are, if it does.</param>
internal sealed record Source(ArraySegment<Line> Lines, Shape Shape, List<Header> Headers, LineLayout? Layout = null)
{
    public const int MostLines = 10_000_000;

    /// <summary>The variant that the file declares, if it does.</summary>
    public Variant? Variant { get; init; }

    /// <summary>Among lists there are no titles or labels.</summary>
    public bool IsList => Shape is not (Shape.Table or Shape.Latex);

    /// <summary>The last header at or above a line.</summary>
    public Header? HeaderAbove(Line line) => Headers.FindLast(header => header.Line <= line.Number);

    public static void RequireFew(int lines)
    {
        if (lines > MostLines)
            throw new ExactPhfException($"The file is past the limit of {MostLines:N0} lines or lists.");
    }
}

/// <summary>The part of a file that holds the symbols.</summary>
/// <param name="Lines">Its lines, with any labels cut off.</param>
/// <param name="Header">The header that applies to them.</param>
internal sealed record Body(ArraySegment<Line> Lines, Header? Header)
{
    /// <summary>Whether each cell is a codeword, rather than a symbol.</summary>
    public bool AreWords { get; init; }

    /// <summary>Whether the symbols of a table or a list are letters.</summary>
    public bool IsLettered { get; init; }

    /// <summary>Whether there were labels over the columns and before the rows.</summary>
    public bool HadLabels { get; init; }
}
