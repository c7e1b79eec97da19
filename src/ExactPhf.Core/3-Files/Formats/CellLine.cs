namespace ExactPhf.Formats;

/// <summary>The cells of one line of a set-cover file.</summary>
internal sealed record CellLine(int Number, string[] Cells);
