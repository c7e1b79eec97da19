namespace ExactPhf.Verifier;

/// <summary>
/// The literals that are true while one step of a proof is checked, in the order that they became so.
/// </summary>
internal sealed class Assignment(MemoryBudget memory)
{
    private bool[] isTrue = []; // by Slot
    private int[] trail = [];

    /// <summary>The number of true literals.</summary>
    public int Count { get; private set; }

    /// <summary>Makes room for the variables of a clause, which must precede any other use of them.</summary>
    public void Admit(ReadOnlySpan<int> clause)
    {
        foreach (int literal in clause)
            memory.Reserve(ref isTrue, Slot(-Math.Abs(literal)) + 1L);
    }

    public bool IsTrue(int literal) => isTrue[Slot(literal)];

    public void MakeTrue(int literal)
    {
        if (IsTrue(literal))
            return;
        isTrue[Slot(literal)] = true;
        memory.Reserve(ref trail, Count + 1L);
        trail[Count++] = literal;
    }

    /// <summary>Forgets all but the first so many literals.</summary>
    public void KeepFirst(int count)
    {
        while (Count > count)
            isTrue[Slot(trail[--Count])] = false;
    }

    private static int Slot(int literal) => literal < 0 ? 1 - 2 * literal : 2 * literal;
}
