using System.Numerics;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>Whether a file's array is a family, with its lines read in one way.</summary>
public sealed record FileVerdict
{
    // The other reading gets about a second: this many requirements times rows.
    private const long MostOtherWork = 500_000_000;

    private FileVerdict(LineLayout layout, Problem problem)
    {
        Layout = layout;
        Problem = problem;
    }

    /// <summary>What the lines were taken for.</summary>
    public LineLayout Layout { get; }

    /// <summary>What the array then claims to be.</summary>
    public Problem Problem { get; }

    /// <summary>The family, if it is one.</summary>
    public Family? Family { get; private init; }

    /// <summary>
    /// Else sets of columns, counted from 0, that no row separates. An <see cref="Other"/> that is
    /// too large to check has neither.
    /// </summary>
    public int[][]? Counterexample { get; private init; }

    /// <summary>Two columns that are equal, counted from 0, if there are such.</summary>
    public int[]? EqualColumns { get; private init; }

    /// <summary>The number of requirements that fail, if they were counted.</summary>
    public long? Failures { get; private init; }

    /// <summary>The verdict with rows and columns exchanged, where the file may well mean that.</summary>
    public FileVerdict? Other { get; private init; }

    /// <summary>Whether the verifier has found it to be no family.</summary>
    public bool IsRejected => Counterexample is not null || VariantFlaw is not null;

    // A variant can also fail in a single cell, and then has no counterexample.
    private string? VariantFlaw { get; init; }

    /// <summary>Such as <c>a PHF(4;9,3,3)</c>, or <c>not a PHF(4;9,3,3), as columns 2 and 9 are equal</c>.</summary>
    public override string ToString()
    {
        if (Family is not null)
            return $"a {Problem}";
        if (!IsRejected)
            return $"too large to check in passing as a {Problem}";
        string reason = EqualColumns is [var first, var second]
            ? $"columns {first + 1} and {second + 1} are equal"
            : VariantFlaw ?? $"no row separates columns {Family.Describe(Counterexample!)}";
        string count = Failures switch
        {
            null => "",
            1 => "; 1 requirement fails",
            _ => $"; {Failures} requirements fail",
        };
        return $"not a {Problem}, as {reason}{count}";
    }

    // More rows only make a family easier, so the taller reading of an array passes too easily.
    // It is therefore never offered, and when it is the file's own the wider one is given beside it.
    internal static FileVerdict Of(
        FamilyFile file, FamilyType type, bool count, RunOptions options, CancellationToken token)
    {
        var array = file.Array;
        bool hasOther = !file.IsLayoutCertain && array.Rows >= array.Columns && array.Rows >= type.Strength;
        var problem = file.Variant.IsNone
            ? null
            : new Problem(array.Rows, array.Columns, file.Symbols, type, file.Variant);
        if (problem is { Variant.IsNone: false })
        {
            if (hasOther)
                options.Notes?.Invoke($"The file does not say that its lines are {file.Layout.Name()}: see --layout.");
            return CheckVariant(file, problem, count, options.ToSettings(), token);
        }
        if (hasOther && array.Columns < type.Strength)
            RefuseIfOnlyTheOtherFits(file, type, options, token);

        var verdict = Check(array, file.Layout, file.Symbols, type, count, options, token);
        if (!hasOther)
            return verdict;
        var other = CheckOther(file, type, options, token);
        bool addsNothing = array.Rows == array.Columns && (other.Family is null) == (verdict.Family is null);
        return addsNothing ? verdict : verdict with { Other = other };
    }

    private static FileVerdict CheckVariant(
        FamilyFile file, Problem problem, bool count, SearchSettings settings, CancellationToken token)
    {
        settings.Report?.Invoke($"verifying {problem}");
        var verdict = new FileVerdict(file.Layout, problem);
        try
        {
            var family = Family.Verify(file.Array, problem, "user", settings, token);
            return verdict with { Family = family, Failures = count ? 0 : null };
        }
        catch (ExactPhfException)
        {
            if (Flaw.Find(file.Array, problem, settings.Threads, token) is not { } flaw)
                throw;
            return verdict with
            {
                VariantFlaw = flaw.Reason,
                Counterexample = flaw.Parts,
                Failures = count ? Flaw.Count(file.Array, problem, settings.Threads, token) : null,
            };
        }
    }

    private static void RefuseIfOnlyTheOtherFits(
        FamilyFile file, FamilyType type, RunOptions options, CancellationToken token)
    {
        var other = CheckOther(file, type, options, token);
        throw new ExactPhfException($"The strength {type.Strength} exceeds the {file.Array.Columns} columns; "
            + $"with --layout {other.Layout.Name()} the array is {other}.");
    }

    // Where all the columns would take too long, a failure among the first ones still settles it.
    private static FileVerdict CheckOther(FamilyFile file, FamilyType type, RunOptions options, CancellationToken token)
    {
        var array = file.Array;
        var layout = file.Layout == LineLayout.Rows ? LineLayout.Words : LineLayout.Rows;
        int rows = array.Columns;
        int columns = array.Rows;
        while (columns > type.Strength && Work(rows, columns, type) > MostOtherWork)
            columns = Math.Max(type.Strength, columns * 3 / 4);

        var part = HashArray.Create(rows, columns, (row, column) => array[column, row]);
        var undecided = new FileVerdict(layout, new Problem(rows, array.Rows, file.Symbols, type));
        if (Work(rows, columns, type) > MostOtherWork)
            return undecided;
        if (columns == array.Rows)
            return Check(part, layout, file.Symbols, type, count: true, options, token);
        return undecided with { Counterexample = part.FindCounterexample(type, options.Threads, token) };
    }

    private static BigInteger Work(int rows, int columns, FamilyType type) =>
        rows * Requirements.Count(columns, type.Types);

    private static FileVerdict Check(
        HashArray array,
        LineLayout layout,
        int symbols,
        FamilyType type,
        bool count,
        RunOptions options,
        CancellationToken token)
    {
        var verdict = new FileVerdict(layout, new Problem(array.Rows, array.Columns, symbols, type));
        options.Status?.Invoke($"verifying {verdict.Problem}");
        try
        {
            var family = Family.Verify(array, symbols, type, "user", options.Threads, token);
            return verdict with { Family = family, Failures = count ? 0 : null };
        }
        catch (ExactPhfException)
        {
            // Only a failure is looked for twice, and that search ends as soon as it finds one.
            if (array.FindCounterexample(type, options.Threads, token) is not { } counterexample)
                throw;
            return verdict with
            {
                Counterexample = counterexample,
                EqualColumns = FindEqualColumns(array),
                Failures = count ? array.CountFailures(type, options, token) : null,
            };
        }
    }

    private static int[]? FindEqualColumns(HashArray array)
    {
        bool AreEqual(int first, int second) => array.Cells.All(row => row[first] == row[second]);
        int HashOf(int column) => array.Cells.Aggregate(0, (hash, row) => HashCode.Combine(hash, row[column]));

        var seen = new HashSet<int>(EqualityComparer<int>.Create(AreEqual, HashOf));
        for (int column = 0; column < array.Columns; column++)
        {
            if (!seen.Add(column) && seen.TryGetValue(column, out int earlier))
                return [earlier, column];
        }
        return null;
    }
}
