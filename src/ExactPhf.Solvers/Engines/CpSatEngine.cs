namespace ExactPhf.Solvers.Engines;

/// <summary>The cell model on OR-Tools' CP-SAT.</summary>
internal sealed class CpSatEngine : CellEngine
{
    public override string Name => "cpsat";

    protected override string Title => "CP-SAT";

    protected override ISatSolver NewSolver(NativeCall call, SearchSettings settings, Hint? hint) =>
        new CpSatClauses(call, $"linearization_level:0 {CpSat.Workers(settings, "no_lp", "quick_restart_no_lp")}", hint);
}
