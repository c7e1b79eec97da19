using ExactPhf.Verifier;
using Seat = ExactPhf.Variants.RequirementTable.Seat;

namespace ExactPhf.Variants;

/// <summary>
/// The local search for a variant. It counts the rows that separate each requirement, and a
/// requirement costs its weight for each row that it is short of the index. A step draws a short
/// requirement, and makes the cheapest change of a free cell that ends one of its collisions. Where
/// that gains nothing, the short requirements grow heavier, which in time lifts the walk out.
/// </summary>
internal sealed class VariantWalk
{
    public const string Name = "local-search";

    /// <summary>The limit on requirements times strength: some 300 MB.</summary>
    public const double MostSeats = 1.2e7;

    private const int MostCells = 1_000_000;

    // A cell that has just changed stays for so many steps.
    private const int Tenure = 3;

    // Weights are halved once they have grown by this much on average, so that old trouble fades.
    private const int GrowthBeforeHalving = 8;

    private readonly Problem problem;
    private readonly Restrictions restrictions;
    private readonly Random random;
    private readonly RequirementTable table;
    private readonly int[][] cells;
    private readonly long[][] changedAt;
    private readonly int[] separations;
    private readonly int[] weights;
    private readonly IndexedSet shortOnes;
    private readonly List<Seat> critical = [];

    // By symbol, what the cell at hand would cost with it, and the last seat that added to that.
    private readonly long[] costs;
    private readonly int[] chargedFor;
    private long steps = Tenure + 1;
    private long growth;

    /// <param name="problem">One that it <see cref="CanHold"/>.</param>
    /// <param name="start">Gives the top left cells, where their symbols are allowed. The rest are random.</param>
    /// <param name="seed">Of every random choice.</param>
    /// <param name="heartbeat">Stops the set-up.</param>
    public VariantWalk(Problem problem, HashArray? start, int seed, Heartbeat heartbeat)
    {
        this.problem = problem;
        restrictions = problem.Variant.Restrictions;
        random = new Random(seed);
        table = new RequirementTable(problem, heartbeat);
        cells = HashArray.Create(problem.Rows, problem.Columns, (row, column) => FirstSymbol(start, row, column)).Cells;
        changedAt = [.. cells.Select(row => new long[row.Length])];
        costs = new long[Math.Min(problem.Symbols, problem.Columns)];
        chargedFor = new int[costs.Length];
        weights = [.. Enumerable.Repeat(1, table.Count)];
        separations = new int[table.Count];
        shortOnes = new IndexedSet(table.Count);
        for (int requirement = 0; requirement < table.Count; requirement++)
        {
            heartbeat.Beat(problem.Rows * problem.Type.Strength);
            Count(requirement, cells.Count(row => table.Separates(row, requirement)));
        }
    }

    public static bool CanHold(Problem problem) =>
        (long)problem.Rows * problem.Columns <= MostCells
        && (double)Requirements.Count(problem.Columns, problem.Type.Types) * problem.Type.Strength <= MostSeats;

    /// <summary>Goes on from where it last stopped. Null if it has no array after so much work.</summary>
    public HashArray? Run(long patience, Heartbeat heartbeat)
    {
        long began = heartbeat.Work;
        while (shortOnes.Count > 0)
        {
            if (heartbeat.Work - began > patience)
                return null;
            heartbeat.Beat((int)Math.Min(Step(), int.MaxValue));
        }
        return new HashArray(cells);
    }

    // A row has no use for more symbols than it has columns.
    private int ChoicesIn(int row) => Math.Min(restrictions.AlphabetOf(row, problem.Symbols), problem.Columns);

    private bool IsFree(int row, int column) => restrictions.FixedAt(row, column) == Restrictions.Free;

    private int FirstSymbol(HashArray? start, int row, int column)
    {
        if (!IsFree(row, column))
            return restrictions.FixedAt(row, column);
        if (row < start?.Rows && column < start.Columns && start[row, column] < ChoicesIn(row))
            return start[row, column];
        return random.Next(ChoicesIn(row));
    }

    // Returns its work.
    private long Step()
    {
        steps++;
        int requirement = shortOnes.Draw(random);
        ReadOnlySpan<int> columns = table.ColumnsOf(requirement);
        long work = cells.Length * columns.Length;
        Move? best = null;
        for (int place = 0; place < columns.Length; place++)
        {
            var seat = new Seat(requirement, place);
            int column = columns[place];
            GatherCritical(column);
            work += 2 * table.SeatsOf[column].Length;
            for (int row = 0; row < cells.Length; row++)
            {
                bool mayChange = IsFree(row, column) && steps - changedAt[row][column] > Tenure;
                if (!mayChange || !table.RivalHolds(cells[row], seat, cells[row][column]))
                    continue;
                best = Better(best, BestMove(row, column, seat));
                work += critical.Count * columns.Length + costs.Length;
            }
        }

        if ((best ?? RandomMove(columns)) is { } move)
            Make(move);
        if (best is not { Cost: < 0 })
            work += AddWeight();
        return work;
    }

    // Only a requirement with no row to spare can change the cost.
    private void GatherCritical(int column)
    {
        critical.Clear();
        foreach (Seat seat in table.SeatsOf[column])
        {
            if (separations[seat.Requirement] <= restrictions.Index)
                critical.Add(seat);
        }
    }

    // The cheapest symbol that no rival of the seat holds.
    private Move? BestMove(int row, int column, Seat seat)
    {
        int[] symbols = cells[row];
        Price(symbols, column);
        Move? best = null;
        int choices = ChoicesIn(row);
        int offset = random.Next(choices);
        for (int turn = 0; turn < choices; turn++)
        {
            int symbol = (offset + turn) % choices;
            if (!table.RivalHolds(symbols, seat, symbol))
                best = Better(best, new Move(row, column, symbol, costs[symbol] - costs[symbols[column]]));
        }
        return best;
    }

    // A requirement that needs this row, and that only this cell can spoil, charges its rivals' symbols.
    private void Price(int[] row, int column)
    {
        Array.Clear(costs);
        Array.Fill(chargedFor, -1);
        foreach (Seat seat in critical)
        {
            int requirement = seat.Requirement;
            if (!table.Separates(row, requirement, without: seat.Place))
                continue;
            if (separations[requirement] == restrictions.Index && table.RivalHolds(row, seat, row[column]))
                continue;
            ReadOnlySpan<int> members = table.ColumnsOf(requirement);
            int[] partOf = table.PartsOf(requirement);
            for (int place = 0; place < members.Length; place++)
            {
                int symbol = row[members[place]];
                if (partOf[place] == partOf[seat.Place] || symbol >= costs.Length || chargedFor[symbol] == requirement)
                    continue;
                chargedFor[symbol] = requirement;
                costs[symbol] += weights[requirement];
            }
        }
    }

    // Of two equal moves, that of the cell which has stayed longer.
    private Move? Better(Move? one, Move? other)
    {
        if (one is not { } first || other is not { } second)
            return one ?? other;
        if (first.Cost != second.Cost)
            return first.Cost < second.Cost ? first : second;
        return changedAt[first.Row][first.Column] <= changedAt[second.Row][second.Column] ? first : second;
    }

    private Move? RandomMove(ReadOnlySpan<int> columns)
    {
        int row = random.Next(cells.Length);
        int column = columns[random.Next(columns.Length)];
        return IsFree(row, column) ? new Move(row, column, random.Next(ChoicesIn(row)), Cost: 0) : null;
    }

    private void Make(Move move)
    {
        int[] row = cells[move.Row];
        int old = row[move.Column];
        foreach (Seat seat in table.SeatsOf[move.Column])
        {
            bool didCollide = table.RivalHolds(row, seat, old);
            bool willCollide = table.RivalHolds(row, seat, move.Symbol);
            if (didCollide != willCollide && table.Separates(row, seat.Requirement, without: seat.Place))
                Count(seat.Requirement, didCollide ? 1 : -1);
        }
        row[move.Column] = move.Symbol;
        changedAt[move.Row][move.Column] = steps;
    }

    private void Count(int requirement, int moreRows)
    {
        separations[requirement] += moreRows;
        shortOnes.Set(requirement, separations[requirement] < restrictions.Index);
    }

    // Returns its work.
    private int AddWeight()
    {
        foreach (int requirement in shortOnes.Members)
            weights[requirement]++;
        growth += shortOnes.Count;
        if (growth > (long)GrowthBeforeHalving * table.Count)
        {
            for (int requirement = 0; requirement < weights.Length; requirement++)
                weights[requirement] = (weights[requirement] + 1) / 2;
            growth = 0;
        }
        return shortOnes.Count;
    }

    private readonly record struct Move(int Row, int Column, int Symbol, long Cost);
}
