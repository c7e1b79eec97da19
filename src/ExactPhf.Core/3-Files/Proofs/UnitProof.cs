using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>The one-step LRAT proof of a formula that unit propagation refutes.</summary>
internal static class UnitProof
{
    /// <exception cref="OutOfReachException">Propagation finds no conflict.</exception>
    public static void Write(TextWriter writer, CellFormula formula, CancellationToken token)
    {
        var clauses = formula.Clauses(token).ToList();
        var (truths, hints) = (new HashSet<int>(), new List<int>());
        for (int before = -1; hints.Count > before; token.ThrowIfCancellationRequested())
        {
            before = hints.Count;
            foreach (var (index, clause) in clauses.Index().Where(clause => !clause.Item.Any(truths.Contains)))
            {
                int[] open = [.. clause.Where(literal => !truths.Contains(-literal)).Take(2)];
                if (open.Length == 2)
                    continue;
                hints.Add(index + 1);
                if (open.Length == 0)
                {
                    writer.WriteLine($"{clauses.Count + 1} 0 {string.Join(' ', hints)} 0");
                    return;
                }
                truths.Add(open[0]);
            }
        }
        throw new OutOfReachException("CP-SAT wrote no proof.");
    }
}
