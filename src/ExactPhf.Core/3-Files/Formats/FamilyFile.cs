using ExactPhf.Formats;

namespace ExactPhf;

/// <summary>What a file's lines are.</summary>
public enum LineLayout
{
    /// <summary>Each line is a row: a hash function.</summary>
    Rows,

    /// <summary>Each line is a column: a codeword.</summary>
    Words,
}

/// <summary>What a reader cannot always tell from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>By default, lines are words where their symbols run together, and rows otherwise.</summary>
    public LineLayout? Layout { get; init; }

    /// <summary>The size of the alphabet, in place of the header's or the one in use.</summary>
    public int? Symbols { get; init; }

    /// <summary>Takes a first line or column that counts 1, 2, 3, ... as symbols.</summary>
    public bool NoLabels { get; init; }
}

/// <summary>An array as read from a file, with what the file says about it. docs/formats.md lists the forms.</summary>
/// <param name="Array">The array, with symbols from 0. It has not been verified.</param>
/// <param name="Symbols">The size of the alphabet.</param>
/// <param name="Type">The type that the file declares, if it does.</param>
/// <param name="Description">One line on what was read, and on every choice made in reading it.</param>
public sealed record FamilyFile(HashArray Array, int Symbols, FamilyType? Type, string Description)
{
    /// <summary>
    /// What <see cref="Verify"/> asks beyond the type. As read, it is the index and the alphabets that
    /// the file declares with its header.
    /// </summary>
    public Variant Variant { get; init; } = Variant.None;

    /// <summary>Whether the file's lines became the array's rows or its columns.</summary>
    public LineLayout Layout { get; internal init; }

    /// <summary>Whether the file or the user said so, rather than a convention.</summary>
    internal bool IsLayoutCertain { get; init; }

    /// <summary>Reads a file, which may be gzipped.</summary>
    /// <exception cref="ExactPhfException">
    /// It holds no array, or contradicts itself. The message names the line.
    /// </exception>
    public static FamilyFile Read(string path, ReadOptions? options = null) =>
        new FamilyReader(options ?? new()).Read(InputText.Bytes(path, FamilyReader.MostBytes));

    /// <inheritdoc cref="Read(string, ReadOptions?)"/>
    public static FamilyFile Read(Stream stream, ReadOptions? options = null) =>
        new FamilyReader(options ?? new()).Read(InputText.Bytes(stream, FamilyReader.MostBytes));

    /// <summary>
    /// Asks the verifier whether the array is a family, in both readings where the file leaves that
    /// open.
    /// </summary>
    /// <param name="type">What must be separated; by default what the file declares.</param>
    /// <param name="count">Whether to count the requirements that fail.</param>
    /// <param name="options">The threads, and where status and notes go.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="ExactPhfException">No type is known, or its strength exceeds the columns.</exception>
    public FileVerdict Verify(
        FamilyType? type = null,
        bool count = false,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        type ??= Type;
        if (type is null)
            throw new ExactPhfException("The file has no header, so give the strength with -w, or a type with --type.");
        if (Type is not null && Type != type)
            options?.Notes?.Invoke($"The header declares {Type.Label}; checking {type.Label} as asked.");
        return FileVerdict.Of(this, type, count, options ?? new(), cancellationToken);
    }
}
