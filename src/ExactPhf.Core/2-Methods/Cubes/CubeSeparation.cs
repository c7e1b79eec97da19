using ExactPhf.Verifier;

namespace ExactPhf.Cubes;

/// <summary>
/// Says of each requirement that some row separates it, with what the fixed cells decide worked out
/// first. A requirement that they separate needs no clause, and a row with one open cell among its
/// columns needs no new variable: that cell avoids its rivals' symbols.
/// </summary>
internal sealed class CubeSeparation(CubeCells cells, int rows, int labels, ClauseBuilder clauses)
{
    private readonly List<int> ways = [];

    public void Require(int[][] parts)
    {
        for (int row = 0; row < rows; row++)
        {
            if (CountOpen(row, parts, out _) == 0 && !FixedCellsClash(row, parts))
                return;
        }

        ways.Clear();
        for (int row = 0; row < rows; row++)
        {
            if (!FixedCellsClash(row, parts) && !HasTooFewLabels(row, parts))
                AddWaysToSeparate(row, parts);
        }
        clauses.Add([.. ways.Distinct()]);
    }

    // Literals of which each implies that the row separates the parts, and one holds if it does.
    private void AddWaysToSeparate(int row, int[][] parts)
    {
        if (CountOpen(row, parts, out var open) == 1)
        {
            for (int symbol = 0; symbol < cells.Symbols; symbol++)
            {
                if (!IsRivalsSymbol(row, parts, open.Part, symbol))
                    ways.Add(cells[row, open.Column][symbol]);
            }
            return;
        }

        // In this order, requirements that begin with the same columns share their conjunctions.
        int separates = ClauseBuilder.True;
        foreach (var (low, high) in Requirements.CrossPairs(parts).OrderBy(pair => pair.High))
            separates = clauses.And(separates, cells.Differ(row, low, high));
        ways.Add(separates);
    }

    // A solver would have to find this by the pigeonhole principle.
    private bool HasTooFewLabels(int row, int[][] parts) => parts.Count(part => cells.HasLabel(row, part[0])) > labels;

    private int CountOpen(int row, int[][] parts, out (int Part, int Column) last)
    {
        int count = 0;
        last = default;
        for (int part = 0; part < parts.Length; part++)
        {
            foreach (int column in parts[part])
            {
                if (cells.FixedSymbol(row, column) != CubeCells.Open)
                    continue;
                count++;
                last = (part, column);
            }
        }
        return count;
    }

    private bool FixedCellsClash(int row, int[][] parts)
    {
        for (int part = 0; part < parts.Length; part++)
        {
            foreach (int column in parts[part])
            {
                int symbol = cells.FixedSymbol(row, column);
                if (symbol != CubeCells.Open && IsRivalsSymbol(row, parts, part, symbol))
                    return true;
            }
        }
        return false;
    }

    private bool IsRivalsSymbol(int row, int[][] parts, int own, int symbol)
    {
        for (int part = 0; part < parts.Length; part++)
        {
            foreach (int column in parts[part])
            {
                if (part != own && cells.FixedSymbol(row, column) == symbol)
                    return true;
            }
        }
        return false;
    }
}
