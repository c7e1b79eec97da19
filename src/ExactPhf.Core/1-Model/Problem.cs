using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>The sizes and type of a family that may or may not exist.</summary>
public sealed record Problem
{
    /// <summary>Validates the sizes.</summary>
    /// <exception cref="ExactPhfException">A size is out of range, or the strength exceeds the columns.</exception>
    public Problem(int rows, int columns, int symbols, FamilyType type)
    {
        Rows = Limits.InRange(rows, 1, Limits.Size, "The number of rows");
        Symbols = Limits.InRange(symbols, 2, Limits.Size, "The number of symbols");
        Columns = Limits.InRange(columns, 2, Limits.Size, "The number of columns");
        Type = type;
        if (columns < type.Strength)
            throw new ExactPhfException($"The strength {type.Strength} exceeds the {columns} columns.");
    }

    /// <summary>A variant. With an alphabet for each row, the symbols are those of the largest.</summary>
    /// <exception cref="ExactPhfException">A size is out of range, or the variant does not fit the sizes.</exception>
    public Problem(int rows, int columns, int symbols, FamilyType type, Variant variant)
        : this(rows, columns, symbols, type) => Variant = variant.FittedTo(rows, columns, symbols);

    /// <summary>N: the number of hash functions.</summary>
    public int Rows { get; }

    /// <summary>n: the number of keys.</summary>
    public int Columns { get; }

    /// <summary>m: the size of the alphabet.</summary>
    public int Symbols { get; }

    /// <summary>What must be separated.</summary>
    public FamilyType Type { get; }

    /// <summary>What is asked beyond the sizes and the type.</summary>
    public Variant Variant { get; } = Variant.None;

    /// <summary>The same sizes in the verifier's terms, for code that knows no variants.</summary>
    /// <exception cref="OutOfReachException">This is a variant.</exception>
    internal Sizes Sizes
    {
        get
        {
            Variant.RequireNone(this);
            return SizesWithVariant;
        }
    }

    /// <summary>The whole problem in the verifier's terms.</summary>
    internal Sizes SizesWithVariant =>
        new(Rows, Columns, Symbols, Type.Types) { Restrictions = Variant.IsNone ? null : Variant.Restrictions };

    /// <summary>The same sizes and type, with no variant.</summary>
    internal Problem Plain => Variant.IsNone ? this : new(Rows, Columns, Symbols, Type);

    /// <summary>
    /// Reads <c>PHF(7;14,3,3)</c> or <c>SHF(9;16,2,{1,2})</c>, as <see cref="ToString"/> writes them.
    /// A variant follows in square brackets, as in <c>PHF(5;6,3,3)[index 2]</c>.
    /// </summary>
    /// <exception cref="ExactPhfException">The text is neither, or a size is out of range.</exception>
    public static Problem Parse(string text)
    {
        if (text.Trim().Split('[') is [var head, [.. var variant, ']']])
        {
            Problem plain = Parse(head);
            return new Problem(plain.Rows, plain.Columns, plain.Symbols, plain.Type, Variant.Parse(variant));
        }
        string[] parts = text.Trim().Split('(', 2, StringSplitOptions.TrimEntries);
        string kind = parts[0].ToUpperInvariant();
        if (kind is not ("PHF" or "SHF") || parts is not [_, [.. var inside, ')']])
            throw NotAProblem(text);
        string[] sizes = inside.Split([';', ','], 4, StringSplitOptions.TrimEntries);
        if (sizes is not [var rows, var columns, var symbols, var last])
            throw NotAProblem(text);

        FamilyType type = kind == "PHF"
            ? FamilyType.Perfect(Notation.ParseNumber(last, "The strength"))
            : FamilyType.Parse(last);
        return new Problem(
            Notation.ParseNumber(rows, "The number of rows"),
            Notation.ParseNumber(columns, "The number of columns"),
            Notation.ParseNumber(symbols, "The number of symbols"),
            type);
    }

    internal Problem WithColumns(int columns) => new(Rows, columns, Symbols, Type, Variant);

    /// <summary>Whether a family of these sizes yields one for the other, with rows added or columns dropped.</summary>
    internal bool Yields(Problem easier) =>
        Rows <= easier.Rows && Columns >= easier.Columns && Symbols <= easier.Symbols
        && Type == easier.Type && Variant == easier.Variant;

    /// <summary>Such as <c>PHF(7;14,3,3)</c> or <c>SHF(9;16,2,{1,2})</c>.</summary>
    public override string ToString() => SizesWithVariant.ToString();

    private static ExactPhfException NotAProblem(string text) =>
        new($"{Notation.Excerpt(text)} is not of the form PHF(N;n,m,w) or SHF(N;n,m,{{1,2}}).");
}
