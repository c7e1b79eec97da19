namespace ExactPhf;

/// <summary>Which size a question optimises.</summary>
public enum Goal
{
    /// <summary>The least N for given columns.</summary>
    FewestRows,

    /// <summary>The greatest n for given rows.</summary>
    MostColumns,
}

/// <summary>An optimisation question: one size is given, and the best value of the other is sought.</summary>
public sealed record Question
{
    // The least problem of the question is made first, since that validates the sizes.
    private Question(Goal goal, int size, Problem least)
    {
        Goal = goal;
        Size = size;
        Symbols = least.Symbols;
        Type = least.Type;
        Variant = least.Variant;
    }

    /// <summary>The size that is sought.</summary>
    public Goal Goal { get; }

    /// <summary>The given size: the columns for <see cref="Goal.FewestRows"/>, else the rows.</summary>
    public int Size { get; }

    /// <summary>The size of the alphabet.</summary>
    public int Symbols { get; }

    /// <summary>What must be separated.</summary>
    public FamilyType Type { get; }

    /// <summary>What is asked beyond the sizes and the type.</summary>
    public Variant Variant { get; }

    /// <summary>Whether too few rows have as many symbols as parts, so that no family exists at any size.</summary>
    internal bool IsImpossible => Variant.Alphabets is { } alphabets
        ? alphabets.Count(symbols => symbols >= Type.MostParts) < Variant.Index
        : Symbols < Type.MostParts;

    /// <summary>The least value of the sought size that makes a problem.</summary>
    internal int LeastValue => LeastValueWith(Variant);

    /// <summary>Asks for N(n,m,type).</summary>
    public static Question FewestRows(int columns, int symbols, FamilyType type) =>
        new(Goal.FewestRows, columns, new Problem(1, columns, symbols, type));

    /// <summary>Asks for the most columns that fit on some rows.</summary>
    public static Question MostColumns(int rows, int symbols, FamilyType type) =>
        new(Goal.MostColumns, rows, new Problem(rows, type.Strength, symbols, type));

    /// <summary>Asks for either, where <paramref name="size"/> is the size that is given.</summary>
    public static Question Of(Goal goal, int size, int symbols, FamilyType type) =>
        goal == Goal.FewestRows ? FewestRows(size, symbols, type) : MostColumns(size, symbols, type);

    /// <summary>The same question about another variant.</summary>
    /// <exception cref="ExactPhfException">The variant does not fit the given sizes.</exception>
    public Question With(Variant variant)
    {
        if (Goal == Goal.FewestRows && variant.Alphabets is not null)
            throw new ExactPhfException("Alphabets fix the number of rows, so there are no fewest rows to find.");
        return new(Goal, Size, At(LeastValueWith(variant), variant));
    }

    /// <summary>The problem in which the sought size is <paramref name="value"/>.</summary>
    public Problem At(int value) => At(value, Variant);

    /// <summary>The sought size of a problem.</summary>
    internal int ValueOf(Problem problem) => Goal == Goal.FewestRows ? problem.Rows : problem.Columns;

    /// <summary>Such as <c>N(14,3,3)</c>, or <c>n(7,3,3)</c> for the most columns on 7 rows.</summary>
    public override string ToString() =>
        $"{(Goal == Goal.FewestRows ? 'N' : 'n')}({Size},{Symbols},{Type.Label}){Variant.Suffix}";

    private Problem At(int value, Variant variant) => Goal == Goal.FewestRows
        ? new(value, Size, Symbols, Type, variant)
        : new(Size, value, Symbols, Type, variant);

    private int LeastValueWith(Variant variant) => Goal == Goal.FewestRows
        ? variant.Restrictions.LeastRows
        : Math.Max(Type.Strength, variant.Restrictions.FixedColumns);
}
