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

    /// <summary>N: the number of hash functions.</summary>
    public int Rows { get; }

    /// <summary>n: the number of keys.</summary>
    public int Columns { get; }

    /// <summary>m: the size of the alphabet.</summary>
    public int Symbols { get; }

    /// <summary>What must be separated.</summary>
    public FamilyType Type { get; }

    /// <summary>The same sizes in the verifier's terms.</summary>
    internal Sizes Sizes => new(Rows, Columns, Symbols, Type.Types);

    internal Problem WithColumns(int columns) => new(Rows, columns, Symbols, Type);

    /// <summary>Whether a family of these sizes yields one for <paramref name="easier"/>, by adding rows and dropping columns.</summary>
    internal bool Yields(Problem easier) =>
        Type == easier.Type && Rows <= easier.Rows && Columns >= easier.Columns && Symbols <= easier.Symbols;

    /// <summary>Such as <c>PHF(7;14,3,3)</c> or <c>SHF(9;16,2,{1,2})</c>.</summary>
    public override string ToString() => Sizes.ToString();
}
