using ExactPhf.Formats;

namespace ExactPhf;

/// <summary>The forms in which a family can be written.</summary>
public enum FamilyFormat
{
    /// <summary>A header such as <c>PHF(7;14,3,3)</c>, then rows of numbers.</summary>
    Text,

    /// <summary>Rows of numbers split by commas.</summary>
    Csv,

    /// <summary>An object with the sizes, the type and the rows.</summary>
    Json,

    /// <summary>A LaTeX array, for mathematics mode.</summary>
    Latex,

    /// <summary>A nested list for Sage or Python.</summary>
    Sage,

    /// <summary>A nested list for GAP, bound to the name <c>family</c>.</summary>
    Gap,

    /// <summary>NumPy's binary format.</summary>
    Npy,
}

/// <summary>Writes families so that <see cref="FamilyFile"/> reads them back. The stream stays open.</summary>
public static class FamilyWriter
{
    /// <summary>Writes a family, with its sizes and type where the format has room for them.</summary>
    public static void Write(this Family family, Stream stream, FamilyFormat format = FamilyFormat.Text) =>
        Write(family, stream, format, CancellationToken.None);

    /// <inheritdoc cref="Write(Family, Stream, FamilyFormat)"/>
    public static void Write(
        this Family family, Stream stream, FamilyFormat format, CancellationToken cancellationToken) =>
        Write(stream, CellSource.Of(family), family.Problem, format, cancellationToken);

    /// <summary>Writes an array that is not known to be a family, and so gets no header.</summary>
    public static void Write(this HashArray array, Stream stream, FamilyFormat format = FamilyFormat.Text) =>
        Write(stream, array, problem: null, format);

    internal static void Write(Stream stream, HashArray array, Problem? problem, FamilyFormat format) =>
        Write(stream, CellSource.Of(array), problem, format, CancellationToken.None);

    /// <summary>Asks for the cells row by row, and holds none of them.</summary>
    internal static void Write(
        Stream stream, CellSource cells, Problem? problem, FamilyFormat format, CancellationToken token)
    {
        if (format == FamilyFormat.Npy)
            Npy.Write(stream, cells, token);
        else
            new RowWriter(cells, problem, format).Write(stream, token);
    }
}
