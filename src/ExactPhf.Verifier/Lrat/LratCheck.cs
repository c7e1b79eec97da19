using System.Runtime.InteropServices;

namespace ExactPhf.Verifier;

/// <summary>Replays an LRAT proof as it is read, holding only the clauses that it has not deleted.</summary>
internal sealed class LratCheck(TokenReader reader, Action<string>? report)
{
    private const int MostVariables = 1 << 26;

    private readonly Dictionary<long, int[]> clauses = [];
    private readonly List<int> trail = [];
    private readonly List<long> hints = [];
    private bool[] isTrue = new bool[1024]; // by Slot

    /// <summary>Reads up to the word that ends the proof, and demands an empty clause on the way.</summary>
    public void Run(IEnumerable<int[]> formula)
    {
        foreach (int[] clause in formula)
            clauses[clauses.Count + 1] = Reserve(clause);
        bool refuted = false;
        for (long steps = 1; reader.Peek() is >= '0' and <= '9'; steps++)
        {
            long id = reader.Long();
            if (reader.Peek() == 'd')
            {
                reader.Expect("d");
                for (long deleted; (deleted = reader.Long()) != 0;)
                    clauses.Remove(deleted);
                continue;
            }
            var literals = new List<int>();
            for (int literal; (literal = reader.Int(-MostVariables, MostVariables, "a literal")) != 0;)
                literals.Add(literal);
            hints.Clear();
            for (long hint; (hint = reader.Long()) != 0;)
                hints.Add(hint);
            int[] added = Reserve([.. literals]);
            if (id == 0 || !Follows(added) || !clauses.TryAdd(id, added))
                throw new RejectedException($"clause {id} does not follow from its hints, or its number is taken");
            Undo(0);
            refuted |= added.Length == 0;
            if (steps % 16384 == 0)
                report?.Invoke($"checking the LRAT proof: step {steps:N0}");
        }
        RejectedException.Unless(refuted, "the proof never derives the empty clause");
    }

    private static int Slot(int literal) => 2 * Math.Abs(literal) + (literal < 0 ? 1 : 0);

    private int[] Reserve(int[] clause)
    {
        foreach (int literal in clause)
        {
            if (Slot(literal) >= isTrue.Length)
                Array.Resize(ref isTrue, 2 * Slot(literal));
        }
        return clause;
    }

    private bool Follows(int[] clause)
    {
        var rest = CollectionsMarshal.AsSpan(hints);
        if (Deny(clause, except: 0) || Propagate(rest))
            return true;
        if (clause.Length == 0)
            return false;

        // Else it must be a RAT on its first literal: each resolvent has hints of its own, after the negated id.
        foreach (var (id, other) in clauses)
        {
            if (!other.Contains(-clause[0]))
                continue;
            int mark = trail.Count, at = rest.IndexOf(-id);
            if (!Deny(other, except: -clause[0]) && (at < 0 || !Propagate(rest[(at + 1)..])))
                return false;
            Undo(mark);
        }
        return true;
    }

    // Makes the literals false. True if that is a conflict already.
    private bool Deny(int[] clause, int except)
    {
        foreach (int literal in clause)
        {
            if (literal != except && isTrue[Slot(literal)])
                return true;
            if (literal != except)
                Assign(-literal);
        }
        return false;
    }

    // Follows hints up to the first negative one. Each must be a unit, until one is a conflict.
    private bool Propagate(ReadOnlySpan<long> ids)
    {
        foreach (long id in ids)
        {
            if (id < 0)
                break;
            if (!clauses.TryGetValue(id, out int[]? clause))
                throw new RejectedException($"hint {id} names a clause that is deleted or not yet derived");
            int unit = 0;
            foreach (int literal in clause)
            {
                if (isTrue[Slot(-literal)] || literal == unit)
                    continue;
                unit = unit == 0 ? literal : throw new RejectedException($"hint {id} is not a unit clause");
            }
            if (unit == 0)
                return true;
            Assign(unit);
        }
        return false;
    }

    private void Assign(int literal)
    {
        if (!isTrue[Slot(literal)])
            trail.Add(literal);
        isTrue[Slot(literal)] = true;
    }

    private void Undo(int mark)
    {
        foreach (int literal in CollectionsMarshal.AsSpan(trail)[mark..])
            isTrue[Slot(literal)] = false;
        CollectionsMarshal.SetCount(trail, mark);
    }
}
