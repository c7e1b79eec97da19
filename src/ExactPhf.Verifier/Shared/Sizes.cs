namespace ExactPhf.Verifier;

/// <summary>The sizes and types that a statement is about.</summary>
/// <param name="Rows">The rows of the array.</param>
/// <param name="Columns">The columns of the array.</param>
/// <param name="Symbols">The size of the alphabet.</param>
/// <param name="Types">Each type's part sizes, ascending. Every type must be separated.</param>
internal sealed record Sizes(int Rows, int Columns, int Symbols, int[][] Types)
{
    /// <summary>What a variant asks beyond these; null for a plain family.</summary>
    public Restrictions? Restrictions { get; init; }

    /// <summary>What follows the name of a variant, such as <c>[index 2]</c>.</summary>
    public string Suffix => Restrictions is null ? "" : $"[{Restrictions}]";

    /// <summary>The most columns in one requirement.</summary>
    public int Strength => Types.Max(parts => parts.Sum());

    /// <summary>κ: a row separates nothing among columns that carry only this many symbols.</summary>
    public int KeptSymbols => Types.Min(parts => parts.Length) - 1;

    /// <summary>The types as the field writes them: <c>3</c> for a PHF, else <c>{1,2}</c>.</summary>
    public string Label => IsPerfect ? $"{Strength}" : string.Join('+', Types.Select(InBraces));

    private bool IsPerfect => Types.Length == 1 && Types[0].All(size => size == 1);

    public override string ToString() => $"{(IsPerfect ? "PHF" : "SHF")}({Rows};{Columns},{Symbols},{Label}){Suffix}";

    private static string InBraces(int[] parts) => "{" + string.Join(',', parts) + "}";
}
