using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// The one-step LRAT proof of a formula that unit propagation refutes: the empty clause, with the
/// clauses that became units as its hints.
/// </summary>
internal static class UnitProof
{
    /// <exception cref="OutOfReachException">Propagation finds no conflict.</exception>
    public static string Of(CellFormula formula, CancellationToken token)
    {
        List<int[]> clauses = [.. formula.Clauses(token)];
        var truths = new HashSet<int>();
        var hints = new List<int>();
        int known;
        do
        {
            token.ThrowIfCancellationRequested();
            known = truths.Count;
            foreach (var (index, clause) in clauses.Index())
            {
                int[] open = [.. clause.Where(literal => !truths.Contains(-literal))];
                if (open.Length > 1 || open.Any(truths.Contains))
                    continue;
                hints.Add(index + 1);
                if (open.Length == 0)
                    return $"{clauses.Count + 1} 0 {string.Join(' ', hints)} 0";
                truths.Add(open[0]);
            }
        }
        while (truths.Count > known);
        throw new OutOfReachException("CP-SAT wrote no proof.");
    }
}
