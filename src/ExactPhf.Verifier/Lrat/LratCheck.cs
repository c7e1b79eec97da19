namespace ExactPhf.Verifier;

/// <summary>
/// Replays an LRAT proof as it is read, holding only the clauses that it has not deleted. Each added
/// clause keeps a satisfiable formula satisfiable, so an empty one refutes the formula.
/// </summary>
internal sealed class LratCheck(CheckContext context)
{
    private const int MostVariables = 1 << 26;
    private const int StepsBetweenReports = 16384;
    private const int BytesBesideLiterals = 80;

    private readonly TokenReader reader = context.Reader;
    private readonly MemoryBudget memory = context.Memory;
    private readonly CancellationToken token = context.Token;
    private readonly Dictionary<long, int[]> clauses = [];
    private readonly Assignment assignment = new(context.Memory);
    private int[] literalBuffer = [];
    private long[] hintBuffer = [];
    private bool hasEmptyClause;

    /// <summary>Reads up to the word that ends the proof, and demands an empty clause on the way.</summary>
    public void Run(IEnumerable<int[]> formula)
    {
        foreach (int[] clause in formula)
        {
            token.ThrowIfCancellationRequested();
            assignment.Admit(clause);
            Store(clauses.Count + 1, clause);
        }
        for (long steps = 1; reader.Peek() is >= '0' and <= '9'; steps++)
        {
            CheckStep();
            if (steps % StepsBetweenReports == 0)
                context.Report?.Invoke($"checking the LRAT proof: step {steps:N0}");
        }
        RejectedException.Unless(reader.Peek() is 'q' or < 0, "expected the number of a step");
        RejectedException.Unless(hasEmptyClause, "the proof never derives the empty clause");
    }

    private static long BytesOf(int[] clause) => BytesBesideLiterals + sizeof(int) * (long)clause.Length;

    // A fault is placed at the line where its step starts.
    private void CheckStep()
    {
        long line = reader.Line;
        try
        {
            long id = reader.Long();
            if (reader.Peek() == 'd')
                Deletion();
            else
                Addition(id);
        }
        catch (RejectedException rejection)
        {
            throw rejection.AtLine(line);
        }
    }

    private void Deletion()
    {
        reader.Expect("d");
        for (long id = reader.Long(); id != 0; id = reader.Long())
        {
            token.ThrowIfCancellationRequested();
            if (clauses.Remove(id, out int[]? clause))
                memory.Release(BytesOf(clause));
        }
    }

    private void Addition(long id)
    {
        int[] clause = ReadClause();
        var hints = ReadHints();
        if (id == 0 || clauses.ContainsKey(id))
            throw new RejectedException($"clause {id} does not follow: its number is taken");
        assignment.Admit(clause);
        if (!IsRup(clause, hints) && !IsRat(clause, hints))
            throw new RejectedException($"clause {id} does not follow from its hints");
        assignment.KeepFirst(0);
        Store(id, clause);
        hasEmptyClause |= clause.Length == 0;
    }

    // Reverse unit propagation: with the clause false, the hints lead to a conflict.
    private bool IsRup(int[] clause, ReadOnlySpan<long> hints) => Deny(clause, except: 0) || Propagate(hints);

    // A resolution asymmetric tautology on the first literal: every resolvent leads to a conflict, by the
    // hints after the other clause's negated number. It goes on from the assignment that IsRup left.
    private bool IsRat(int[] clause, ReadOnlySpan<long> hints)
    {
        if (clause.Length == 0)
            return false;
        int pivot = clause[0];
        int shared = assignment.Count;
        foreach (var (id, other) in clauses)
        {
            token.ThrowIfCancellationRequested();
            if (!other.Contains(-pivot))
                continue;
            if (!Deny(other, except: -pivot) && !Propagate(HintsAfter(-id, hints)))
                return false;
            assignment.KeepFirst(shared);
        }
        return true;
    }

    private static ReadOnlySpan<long> HintsAfter(long mark, ReadOnlySpan<long> hints)
    {
        int place = hints.IndexOf(mark);
        return place < 0 ? [] : hints[(place + 1)..];
    }

    // Makes the literals false. True if that is a conflict already.
    private bool Deny(int[] clause, int except)
    {
        foreach (int literal in clause)
        {
            if (literal == except)
                continue;
            if (assignment.IsTrue(literal))
                return true;
            assignment.MakeTrue(-literal);
        }
        return false;
    }

    // Follows hints up to the first negative one. Each must be a unit, until one is a conflict.
    private bool Propagate(ReadOnlySpan<long> hints)
    {
        foreach (long hint in hints)
        {
            token.ThrowIfCancellationRequested();
            if (hint < 0)
                break;
            int unit = OnlyLiteralLeft(hint);
            if (unit == 0)
                return true;
            assignment.MakeTrue(unit);
        }
        return false;
    }

    // The one literal of a clause that is not false, or 0 if all are.
    private int OnlyLiteralLeft(long hint)
    {
        if (!clauses.TryGetValue(hint, out int[]? clause))
            throw new RejectedException($"hint {hint} names a clause that is deleted or not yet derived");
        int left = 0;
        foreach (int literal in clause)
        {
            if (assignment.IsTrue(-literal) || literal == left)
                continue;
            if (left != 0)
                throw new RejectedException($"hint {hint} is not a unit clause");
            left = literal;
        }
        return left;
    }

    private void Store(long id, int[] clause)
    {
        memory.Take(BytesOf(clause));
        clauses.Add(id, clause);
    }

    private int[] ReadClause()
    {
        int count = 0;
        for (int literal = ReadLiteral(); literal != 0; literal = ReadLiteral())
        {
            memory.Reserve(ref literalBuffer, count + 1L);
            literalBuffer[count++] = literal;
        }
        return literalBuffer[..count];
    }

    private int ReadLiteral() => reader.Int(-MostVariables, MostVariables, "a literal");

    private ReadOnlySpan<long> ReadHints()
    {
        int count = 0;
        for (long hint = reader.Long(); hint != 0; hint = reader.Long())
        {
            memory.Reserve(ref hintBuffer, count + 1L);
            hintBuffer[count++] = hint;
        }
        return hintBuffer.AsSpan(0, count);
    }
}
