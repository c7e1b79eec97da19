namespace ExactPhf.Solvers.Engines;

/// <summary>A solver of clauses, for one thread. Literals are as in DIMACS: variables from 1, with a sign.</summary>
internal interface ISatSolver : IDisposable
{
    void Add(int[] clause);

    /// <summary>Solves the clauses so far, with some literals true for this call alone.</summary>
    /// <returns>The variables' values until the next call, or null if the solver says there are none.</returns>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    /// <exception cref="OutOfReachException">It gave up.</exception>
    Func<int, bool>? Solve(int[] assumptions);
}

/// <summary>A first guess at the variables from 1 to <paramref name="Variables"/>: the true ones.</summary>
internal sealed record Hint(int Variables, HashSet<int> Truths);
