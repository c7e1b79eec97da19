using System.Text;
using ExactPhf.Exports;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Engines;

/// <summary>LRAT proofs from CP-SAT.</summary>
internal static class CpSatProof
{
    private const string Parameters = "num_workers:1 cp_model_presolve:false symmetry_level:0 linearization_level:0 "
        + "output_lrat_proof:true check_merged_lrat_proof:true";

    /// <exception cref="OutOfReachException">The model is too large, or the proof has no place.</exception>
    public static void WriteSection(TextWriter writer, Problem problem, CancellationToken token)
    {
        CellFormula formula = CellModel.Of(problem, breakSymmetry: true, CellEngine.MostLiterals);
        using Stream text = Prove(formula, token);
        using var proof = new LratProof(text, problem, breaksSymmetry: true, token);
        proof.WriteSection(writer);
    }

    /// <summary>Solves in this process, which CP-SAT ends if it cannot write the proof.</summary>
    public static bool IsSatisfiableHere(IEnumerable<int[]> clauses, NativeCall call)
    {
        using var solver = new CpSatClauses(call, Parameters);
        foreach (int[] clause in clauses)
            solver.Add(clause);
        return solver.Solve([]) is not null;
    }

    private static Stream Prove(CellFormula formula, CancellationToken token)
    {
        try
        {
            return NativeCall.Run(call => Prove(formula, call), token);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new OutOfReachException($"CP-SAT has no place for its proof. {failure.Message}");
        }
    }

    // Holds the files on the solver's own thread, since a solver that was abandoned may still be writing.
    private static Stream Prove(CellFormula formula, NativeCall call)
    {
        string folder = ProofFiles.SolversFolder;
        using var files = ProofFiles.Claim(folder, Path.GetTempPath(), ProofFiles.CanLink, call.Token);
        using var process = ProofProcess.TryStart(folder, call.Token);
        IEnumerable<int[]> clauses = formula.Clauses(call.Token);
        if (process?.IsSatisfiable(clauses, call.Token) ?? IsSatisfiableHere(clauses, call))
            throw new ContradictionException($"Contradiction: CP-SAT finds a refuted {formula.Sizes}.");

        // A formula that is refuted while it loads leaves no proof, and then unit propagation is one.
        return files.TakeProof() ?? new MemoryStream(Encoding.ASCII.GetBytes(UnitProof.Of(formula, call.Token)));
    }
}
