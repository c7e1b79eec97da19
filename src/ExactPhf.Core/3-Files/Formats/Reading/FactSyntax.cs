using System.Text;

namespace ExactPhf.Formats;

/// <summary>
/// A store's .fact file, as the array in its <c>row:</c> lines. Its checksum is left to the store:
/// whoever reads an array verifies it anyway.
/// </summary>
internal static class FactSyntax
{
    private static readonly string[] HeaderKeys = ["exists", "rows", "columns", "symbols", "type", DeclaredVariant.Key];

    public static bool Matches(ReadOnlySpan<byte> text) => text.TrimStart(" \n"u8).StartsWith("exactphf-fact:"u8);

    /// <summary>The family of a fact that holds a derivation in place of rows, and otherwise null.</summary>
    public static Family? ReadDerived(ReadOnlySpan<byte> text)
    {
        if (!Matches(text) || text.IndexOf("\nnode:"u8) < 0)
            return null;
        try
        {
            return Storage.FactFile.Read(Encoding.UTF8.GetString(text), CancellationToken.None).Family;
        }
        catch (ExactPhfException failure)
        {
            throw new ExactPhfException($"The fact is damaged: {failure.Message.TrimEnd('.')}.", failure);
        }
    }

    public static Source Read(Memory<byte> text)
    {
        var rows = new List<Line>();
        var fields = new Dictionary<string, string>();
        foreach (var (number, line) in FamilyText.LinesOf(text))
        {
            int colon = line.Span.IndexOf((byte)':');
            string key = colon < 0 ? "" : Encoding.UTF8.GetString(line.Span[..colon]).Trim();
            if (key == "row")
                rows.Add(new(number, line[(colon + 1)..], Line.Loose));
            else if (HeaderKeys.Contains(key))
                fields[key] = Encoding.UTF8.GetString(line.Span[(colon + 1)..]).Trim();
            Source.RequireFew(rows.Count);
        }
        if (fields.GetValueOrDefault("exists") == "no")
            throw new ExactPhfException("This fact is a refutation, and holds no array: give its store to check.");

        int? Size(string key) => Cell.Number(fields.GetValueOrDefault(key, ""));
        var type = fields.TryGetValue("type", out string? parts) ? FamilyType.Parse(parts) : null;
        var header = new Header(1, Size("rows"), Size("columns"), Size("symbols"), type);
        return new(rows.ToArray(), Shape.Nested, [header], LineLayout.Rows)
        {
            Variant = DeclaredVariant.Parse(fields.GetValueOrDefault(DeclaredVariant.Key)),
        };
    }
}
