using System.Text;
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

    /// <summary>A nested list for GAP.</summary>
    Gap,

    /// <summary>NumPy's binary format.</summary>
    Npy,
}

/// <summary>Writes families so that <see cref="FamilyFile"/> reads them back.</summary>
public static class FamilyWriter
{
    /// <summary>Writes a family to a stream, which stays open.</summary>
    public static void Write(this Family family, Stream stream, FamilyFormat format = FamilyFormat.Text) =>
        Write(stream, family.Array, family.Problem, format);

    /// <summary>An array that is not known to be a family has no problem, and gets no header.</summary>
    internal static void Write(Stream stream, HashArray array, Problem? problem, FamilyFormat format)
    {
        if (format == FamilyFormat.Npy)
        {
            Npy.Write(stream, array);
            return;
        }
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        if (problem is not null && format is not (FamilyFormat.Csv or FamilyFormat.Json))
            writer.WriteLine($"{format switch { FamilyFormat.Text => "", FamilyFormat.Latex => "% ", _ => "# " }}{problem}");
        string sizes = $"\"rows\": {array.Rows}, \"columns\": {array.Columns}{(problem is null ? "" : $", \"symbols\": {problem.Symbols}, \"type\": \"{problem.Type}\"")}";
        var (begin, before, between, after, joint, end) = format switch
        {
            FamilyFormat.Text => ("", "", " ", "", "", ""),
            FamilyFormat.Csv => ("", "", ",", "", "", ""),
            FamilyFormat.Json => ($"{{{sizes}, \"family\": [\n", "  [", ", ", "]", ",", "]}\n"),
            FamilyFormat.Latex => ($"\\begin{{array}}{{*{{{array.Columns}}}{{c}}}}\n", "", " & ", "", " \\\\", "\\end{array}\n"),
            _ => ("[\n", "  [", ", ", "]", ",", format == FamilyFormat.Gap ? "];\n" : "]\n"),
        };
        // Where bare rows could be taken for labels, a header or codewords, real labels remove the doubt.
        bool labelled = (format == FamilyFormat.Csv || problem is null && format is FamilyFormat.Text or FamilyFormat.Latex) && !ReadsBackBare(array);
        writer.Write(begin);
        if (labelled)
            writer.WriteLine($"row{string.Concat(Enumerable.Range(1, array.Columns).Select(column => $"{between}c{column}"))}{joint}");
        foreach (var (index, row) in array.Cells.Index())
            writer.WriteLine($"{before}{(labelled ? $"r{index + 1}{between}" : "")}{string.Join(between, row)}{after}{(index < array.Rows - 1 ? joint : "")}");
        writer.Write(end);
    }

    private static bool ReadsBackBare(HashArray array)
    {
        if ((long)array.Rows * array.Columns > 100_000)
            return true;
        try
        {
            var grid = new Grid([.. array.Cells.Select(row => new CellLine(0, [.. row.Select(symbol => $"{symbol}")]))],
                isList: false, _ => null, new(), []);
            return !grid.AreWords && (grid.Lines.Count, grid.Lines[0].Cells.Length) == (array.Rows, array.Columns);
        }
        catch (ExactPhfException)
        {
            return false;
        }
    }
}
