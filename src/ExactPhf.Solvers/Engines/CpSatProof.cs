using ExactPhf.Exports;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Engines;

/// <summary>LRAT proofs from CP-SAT.</summary>
internal static class CpSatProof
{
    private const string Parameters = "num_workers:1 cp_model_presolve:false symmetry_level:0 linearization_level:0 "
        + "output_lrat_proof:true check_merged_lrat_proof:true";

    private const string NoRoom = "CP-SAT has too little room for its proof in the temporary folder.";

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(20);

    /// <exception cref="OutOfReachException">The model is too large, or the proof has no place.</exception>
    public static void WriteSection(TextWriter writer, Problem problem, CancellationToken token)
    {
        CellFormula formula = CellModel.Of(problem, breakSymmetry: true, CellEngine.MostLiterals);
        using Stream text = Prove(formula, token);
        using var proof = new LratProof(text, problem, breaksSymmetry: true, token);
        proof.WriteSection(writer);
    }

    private static Stream Prove(CellFormula formula, CancellationToken token)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        try
        {
            return NativeCall.Run(call => Prove(formula, call, stop), stop.Token);
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested)
        {
            throw new OutOfReachException(NoRoom);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new OutOfReachException($"CP-SAT has no place for its proof. {failure.Message}");
        }
    }

    // Holds the files on the solver's own thread, since a solver that was abandoned may still be writing.
    private static Stream Prove(CellFormula formula, NativeCall call, CancellationTokenSource stop)
    {
        using var files = ProofFiles.Claim(ProofFiles.SolversFolder, Path.GetTempPath(), call.Token);
        using var solver = new CpSatClauses(call, Parameters);
        foreach (int[] clause in formula.Clauses(call.Token))
            solver.Add(clause);
        if (!files.HasRoom())
            throw new OutOfReachException(NoRoom);

        using (var solved = new ManualResetEventSlim())
        {
            var watcher = new Thread(() => StopBeforeDiskFills(files, solved, stop)) { IsBackground = true };
            watcher.Start();
            try
            {
                if (solver.Solve([]) is not null)
                    throw new ContradictionException($"Contradiction: CP-SAT finds a refuted {formula.Sizes}.");
            }
            finally
            {
                solved.Set();
                watcher.Join();
            }
        }

        // A formula that is refuted while it loads leaves no proof, and then unit propagation is one.
        return files.TakeProof()
            ?? new MemoryStream(System.Text.Encoding.ASCII.GetBytes(UnitProof.Of(formula, call.Token)));
    }

    // CP-SAT aborts the whole process when a write fails.
    private static void StopBeforeDiskFills(ProofFiles files, ManualResetEventSlim solved, CancellationTokenSource stop)
    {
        while (!solved.Wait(LookEvery))
        {
            if (files.HasRoom())
                continue;
            try
            {
                stop.Cancel();
            }
            catch (ObjectDisposedException)
            {
                // The caller has stopped waiting, and has asked the solver to stop.
            }
            return;
        }
    }
}
