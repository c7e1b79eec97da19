namespace ExactPhf.Solvers.Engines;

/// <summary>The cell model on OR-Tools' CP-SAT.</summary>
internal sealed class CpSatEngine : CellEngine
{
    private const string NoRelaxation = "linearization_level:0";

    // Once the symmetry is broken, simplifying these clauses costs more than it saves.
    private const string SearchOnly =
        "cp_model_presolve:false symmetry_level:0 cp_model_probing_level:0 use_sat_inprocessing:false";

    public override string Name => "cpsat";

    protected override string Title => "CP-SAT";

    protected override bool IsIncremental => false;

    protected override ISatSolver NewSolver(NativeCall call, SearchSettings settings, Hint? hint)
    {
        string workers = CpSat.Workers(settings, "no_lp", "quick_restart_no_lp");
        return new CpSatClauses(call, $"{NoRelaxation} {workers} {(settings.BreakSymmetry ? SearchOnly : "")}", hint);
    }

    protected override ISatSolver NewCubeSolver(NativeCall call, int seed, bool takesAssumptions) =>
        new CpSatClauses(call, $"{NoRelaxation} {SearchOnly} num_workers:1 random_seed:{seed & int.MaxValue}");
}
