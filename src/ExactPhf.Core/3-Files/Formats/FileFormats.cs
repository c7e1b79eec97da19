namespace ExactPhf;

/// <summary>
/// The format that the name of an output file asks for. Case does not matter, and a final
/// <c>.gz</c> only asks for compression. A name that promises a format which will not be
/// written is refused, so that no file lies about its contents.
/// </summary>
public static class FileFormats
{
    private const string Gzip = ".gz";

    private static readonly string[] Workbooks = [".xlsx", ".xlsm", ".xls", ".ods", ".numbers"];

    private static readonly string[] Archives = [".zip", ".bz2", ".xz", ".zst", ".7z", ".tar", ".tgz"];

    private static readonly string[] OtherBinaries =
    [
        ".pdf", ".doc", ".docx", ".odt", ".png", ".jpg", ".jpeg", ".npz", ".mat", ".h5", ".hdf5",
        ".parquet", ".feather", ".pkl", ".pickle", ".rds", ".rdata", ".sobj", ".sqlite",
    ];

    // Any other extension, such as .txt or .phf, promises nothing.
    private static readonly string[] Promising =
    [
        ".csv", ".tsv", ".json", ".tex", ".md", ".html", ".htm", ".xml", ".yaml", ".yml", ".svg",
        ".sage", ".py", ".g", ".gap", ".npy", ".cnf", ".icnf", ".opb", ".lp", ".mps", ".smt2",
    ];

    /// <summary>Refuses the name of a workbook, an archive or another binary that is never written.</summary>
    /// <exception cref="ExactPhfException">It is such a name.</exception>
    public static void Check(string? path)
    {
        string extension = ExtensionOf(path);
        if (Workbooks.Contains(extension))
            throw Refusal(path, "workbooks are not written. Name a .csv file, which a spreadsheet opens.");
        if (Archives.Contains(extension))
            throw Refusal(path, "the only compression is gzip. End the name in .gz.");
        if (OtherBinaries.Contains(extension))
            throw Refusal(path, $"{extension} files are not written.");
    }

    /// <summary>The format of a family that a name asks for, or null if it asks for none.</summary>
    /// <exception cref="ExactPhfException">It asks for one that families do not have.</exception>
    public static FamilyFormat? ForFamily(string? path) => Named(
        path,
        (".csv", FamilyFormat.Csv),
        (".json", FamilyFormat.Json),
        (".tex", FamilyFormat.Latex),
        (".sage", FamilyFormat.Sage),
        (".py", FamilyFormat.Sage),
        (".g", FamilyFormat.Gap),
        (".gap", FamilyFormat.Gap),
        (".npy", FamilyFormat.Npy));

    /// <summary>The format of a table that a name asks for, or null if it asks for none.</summary>
    /// <exception cref="ExactPhfException">It asks for one that tables do not have.</exception>
    public static TableFormat? ForTable(string? path) => Named(
        path,
        (".md", TableFormat.Markdown),
        (".csv", TableFormat.Csv),
        (".json", TableFormat.Json),
        (".tex", TableFormat.Latex));

    /// <summary>The one of some formats that a name asks for, or null if it asks for none.</summary>
    /// <param name="path">The file, or null for none.</param>
    /// <param name="offered">Each format beside an extension in lower case, such as <c>.lp</c>.</param>
    /// <exception cref="ExactPhfException">It asks for a format that is not offered.</exception>
    public static T? Named<T>(string? path, params (string Extension, T Format)[] offered)
        where T : struct, Enum
    {
        string extension = ExtensionOf(path);
        foreach (var offer in offered)
        {
            if (offer.Extension == extension)
                return offer.Format;
        }
        Check(path);
        if (!Promising.Contains(extension))
            return null;
        string choices = string.Join(", ", offered.Select(offer => offer.Extension));
        throw Refusal(path, $"this result has no {extension} form. Use {choices} or .txt.");
    }

    /// <summary>The extension in lower case, without any final <c>.gz</c>.</summary>
    internal static string ExtensionOf(string? path)
    {
        string name = (path ?? "").ToLowerInvariant();
        return Path.GetExtension(name.EndsWith(Gzip, StringComparison.Ordinal) ? name[..^Gzip.Length] : name);
    }

    private static ExactPhfException Refusal(string? path, string reason) => new($"Cannot write '{path}': {reason}");
}
