using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>The first step of lifting turns a refutation into one with a row more, which is how a table's rows help those below them.</summary>
internal static class DeletionStep
{
    private const string Name = "deletion-step";
    private const int MostColumns = 10_000;

    /// <summary>Adds what follows from each known refutation, up to the rows and columns of <paramref name="largest"/>.</summary>
    public static void Apply(Knowledge knowledge, Problem largest)
    {
        var (symbols, type, kept) = (largest.Symbols, largest.Type, largest.Sizes.KeptSymbols);
        foreach (var known in knowledge.Refutations.Where(known =>
            (known.Problem.Type, known.Problem.Symbols) == (type, symbols) && symbols >= type.MostParts
            && known is { Evidence: not Evidence.Theorem, Source: not Name }))
        {
            for (var refuted = known.Problem; refuted.Rows < largest.Rows && refuted.Columns <= Math.Min(largest.Columns, MostColumns);)
            {
                int columns = Enumerable.Range(refuted.Columns, MostColumns)
                    .FirstOrDefault(lifted => Theorems.KeptColumns(lifted, symbols, kept) >= refuted.Columns);
                if (columns == 0)
                    break;
                refuted = new(refuted.Rows + 1, columns, symbols, type);
                knowledge.Add(new Refutation(refuted, known.Evidence == Evidence.Solver ? Evidence.Solver : Evidence.Search,
                    Name, $"keeping the commonest symbols of row after row would leave a {known.Problem}, which {known.Source} refutes"));
            }
        }
    }
}
