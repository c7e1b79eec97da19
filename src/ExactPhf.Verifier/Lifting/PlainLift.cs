using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Finds the lifts of a base, which docs/certificates.md defines, in three steps: sieve the words
/// that new columns may have, label the base in every way, and extend each labelling. For one thread.
/// </summary>
internal sealed class PlainLift<T> where T : struct, IBinaryInteger<T>
{
    private readonly LiftingTools<T> tools;
    private readonly int rows;
    private readonly int kept;
    private readonly RowBalance<T> balance;
    private readonly Sieve<T> sieve;
    private readonly Screen<T> screen;
    private readonly Extension<T> extension;
    private readonly int[][] members; // the columns with each label
    private readonly int[] memberCounts;
    private readonly T[] labelled;
    private readonly int[] equalPairs;
    private readonly int[] unlimited; // an offer of each bit that holds nothing back
    private Action<ReadOnlySpan<T>> meet = _ => { };
    private T[] basis = [];
    private int columns;

    /// <param name="tools">The plan and its tables.</param>
    /// <param name="rows">The rows of the lifts.</param>
    /// <param name="inOrder">
    /// Whether to meet exactly the lifts, in a certificate's order. If not, each lift that can lead to
    /// the plan's top is equivalent to one that is met, by a map that fixes the base and the new row.
    /// </param>
    public PlainLift(LiftingTools<T> tools, int rows, bool inOrder)
    {
        this.tools = tools;
        this.rows = rows;
        kept = tools.Plan.Kept;
        balance = new RowBalance<T>(tools);
        sieve = new Sieve<T>(tools, rows - 1);
        screen = new Screen<T>(tools, rows - 1);
        extension = new Extension<T>(tools, rows, balance, inOrder);

        int most = tools.Plan.Top.Columns;
        members = [.. Enumerable.Range(0, kept).Select(_ => new int[most])];
        memberCounts = new int[kept];
        labelled = new T[most];
        equalPairs = new int[WordTable<T>.Pair(0, most)];
        unlimited = [.. Enumerable.Repeat(most, rows * tools.Layout.Symbols)];
    }

    /// <param name="basis">The base's columns.</param>
    /// <param name="columns">The columns of the lifts.</param>
    /// <param name="meet">Receives each lift. It can stop the search only by throwing.</param>
    public void Run(T[] basis, int columns, Action<ReadOnlySpan<T>> meet)
    {
        this.basis = basis;
        this.columns = columns;
        this.meet = meet;
        int missing = columns - basis.Length;
        balance.Start(basis.Length, columns, tools.Plan.Floor(rows, columns));
        foreach (T column in basis)
            balance.Tally(column, 1);
        if (!balance.CanReachFloor(rows - 1, missing) || !balance.CanBalance(rows - 1, missing, unlimited, out _))
            return;

        screen.SwitchOff();
        if (missing > 0)
        {
            // The words that are looked ahead to belong to a later lift, with another balance.
            sieve.Run(basis, extension.LooksAhead ? T.Zero : balance.BarredSymbols(rows - 1, missing));
            if (kept > 1)
                StartScreen(missing);
        }
        Array.Clear(memberCounts);
        Label(0, usedLabels: 0, lacking: kept * balance.LowestLevel);
    }

    // The witnesses are the words with a symbol that several new columns must have, or else all words.
    private void StartScreen(int missing)
    {
        var words = sieve.Fitting([]);
        var (bit, wanting) = balance.MostWanted(rows - 1);
        int needed = tools.SharingASymbol(missing);
        if (tools.SharingASymbol(wanting) > 1)
        {
            T[] masks = [.. Enumerable.Repeat(bit, WordLayout<T>.Batch)];
            words = words[..WordLayout<T>.KeepMeeting(words, masks)];
            needed = tools.SharingASymbol(wanting);
        }
        screen.Start(basis, words, tools.MayRepeat(columns) ? 1 : needed);
    }

    // Gives a column each label that is used so far, and the next one. The labels are the commonest
    // symbols of the new row, so each must reach the lowest level; `lacking` columns are still owed.
    private void Label(int column, int usedLabels, int lacking)
    {
        tools.Token.ThrowIfCancellationRequested();
        if (column == basis.Length)
        {
            if (screen.EnoughPartners())
                ExtendLabelling();
            return;
        }
        for (int label = 0; label < Math.Min(kept, usedLabels + 1); label++)
        {
            int count = memberCounts[label];
            int stillLacking = count < balance.LowestLevel ? lacking - 1 : lacking;
            if (stillLacking > basis.Length - column - 1)
                continue;
            if (!screen.EnoughWitnesses(column, members[label].AsSpan(0, count)))
                continue;
            members[label][count] = column;
            memberCounts[label]++;
            Label(column + 1, Math.Max(usedLabels, label + 1), stillLacking);
            memberCounts[label]--;
        }
    }

    private void ExtendLabelling()
    {
        int pairs = 0;
        for (int label = 0; label < kept; label++)
        {
            var group = members[label].AsSpan(0, memberCounts[label]);
            for (int place = 0; place < group.Length; place++)
            {
                labelled[group[place]] = basis[group[place]] | tools.Layout.Bit(rows - 1, label);
                foreach (int earlier in group[..place])
                    equalPairs[pairs++] = WordTable<T>.Pair(earlier, group[place]);
            }
        }
        var words = columns > basis.Length ? sieve.Fitting(equalPairs.AsSpan(0, pairs)) : [];
        TallyLabels(1);
        extension.Run(labelled.AsSpan(0, basis.Length), words, columns, meet);
        TallyLabels(-1);
    }

    private void TallyLabels(int sign)
    {
        for (int label = 0; label < kept; label++)
            balance.Tally(tools.Layout.Bit(rows - 1, label), sign * memberCounts[label]);
    }
}
