using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace ExactPhf.Solvers.Engines;

/// <summary>
/// Z3's finite-domain solver, which keeps what it learns from one call to the next. The package ships
/// no library for Linux, and its Context needs a newer one than Debian's, so this calls the package's
/// raw bindings on whichever library is installed.
/// </summary>
internal sealed class Z3Clauses : ISatSolver
{
    private const int Satisfiable = 1;
    private const int Unsatisfiable = -1;

    private readonly NativeCall call;
    private readonly Hint? hint;
    private readonly nint context;
    private readonly nint solver;

    // By variable, from 1.
    private readonly List<(nint True, nint False)> terms = [default];

    /// <param name="call">The thread that it runs on.</param>
    /// <param name="seed">Of its random choices.</param>
    /// <param name="hint">A first guess.</param>
    /// <param name="isBare">Runs the SAT tactic alone: quicker on a small formula, but it keeps nothing.</param>
    public Z3Clauses(NativeCall call, int seed, Hint? hint, bool isBare)
    {
        this.call = call;
        this.hint = hint;
        nint config = Native.Z3_mk_config();
        context = Native.Z3_mk_context(config);
        Native.Z3_del_config(config);
        Native.Z3_set_error_handler(context, null!); // the default one would end the process
        solver = isBare ? NewBareSolver() : Native.Z3_mk_solver_for_logic(context, Symbol("QF_FD"));
        Native.Z3_solver_inc_ref(context, solver);

        nint options = Native.Z3_mk_params(context);
        Native.Z3_params_inc_ref(context, options);
        Native.Z3_params_set_bool(context, options, Symbol("ctrl_c"), 0);
        Native.Z3_params_set_uint(context, options, Symbol("random_seed"), (uint)seed);
        Native.Z3_solver_set_params(context, solver, options);
        Native.Z3_params_dec_ref(context, options);
    }

    /// <summary>Binds the package to the first of these libraries that is there.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Load(string[] names)
    {
        var assembly = typeof(Native).Assembly;
        foreach (string name in names)
        {
            if (!NativeLibrary.TryLoad(name, assembly, null, out nint library))
                continue;
            if (!NativeLibrary.TryGetExport(library, "Z3_mk_solver_for_logic", out _))
                return false;
            NativeLibrary.SetDllImportResolver(assembly, (wanted, _, _) => wanted == "libz3" ? library : 0);
            return true;
        }
        return false;
    }

    public void Add(int[] clause)
    {
        nint term = clause.Length == 0
            ? Native.Z3_mk_false(context)
            : Native.Z3_mk_or(context, (uint)clause.Length, Array.ConvertAll(clause, Term));
        Native.Z3_solver_assert(context, solver, term);
    }

    public Func<int, bool>? Solve(int[] assumptions)
    {
        try
        {
            nint[] assumed = Array.ConvertAll(assumptions, Term);
            int verdict = call.Solve(
                () => Native.Z3_solver_check_assumptions(context, solver, (uint)assumed.Length, assumed),
                () => Native.LIB.Z3_interrupt(context));
            call.Token.ThrowIfCancellationRequested();
            return verdict switch
            {
                Satisfiable => ReadTruths().Contains,
                Unsatisfiable => null,
                _ => throw new OutOfReachException(
                    $"Z3 gave up: {Native.Z3_solver_get_reason_unknown(context, solver)}."),
            };
        }
        catch (Z3Exception failure)
        {
            call.Token.ThrowIfCancellationRequested();
            throw new OutOfReachException($"Z3 failed: {failure.Message}.");
        }
    }

    // The unchecked binding: after an interrupt the checked one would throw.
    public void Dispose()
    {
        Native.LIB.Z3_solver_dec_ref(context, solver);
        Native.Z3_del_context(context);
    }

    private nint NewBareSolver()
    {
        nint tactic = Native.Z3_mk_tactic(context, "sat");
        Native.Z3_tactic_inc_ref(context, tactic);
        nint bare = Native.Z3_mk_solver_from_tactic(context, tactic);
        Native.Z3_tactic_dec_ref(context, tactic);
        return bare;
    }

    private nint Symbol(string name) => Native.Z3_mk_string_symbol(context, name);

    // Z3 takes no hint but tries false first, so a variable that the hint makes true is stored negated.
    private nint Term(int literal)
    {
        while (terms.Count <= Math.Abs(literal))
        {
            int variable = terms.Count;
            nint name = Native.Z3_mk_int_symbol(context, variable);
            nint atom = Native.Z3_mk_const(context, name, Native.Z3_mk_bool_sort(context));
            nint negated = Native.Z3_mk_not(context, atom);
            terms.Add(hint?.Truths.Contains(variable) == true ? (negated, atom) : (atom, negated));
        }
        return literal > 0 ? terms[literal].True : terms[-literal].False;
    }

    private HashSet<int> ReadTruths()
    {
        nint model = Native.Z3_solver_get_model(context, solver);
        bool IsTrue(int variable)
        {
            nint value = 0;
            return Native.Z3_model_eval(context, model, Term(variable), 1, ref value) != 0
                && Native.Z3_get_bool_value(context, value) > 0;
        }

        Native.Z3_model_inc_ref(context, model);
        try
        {
            return [.. Enumerable.Range(1, terms.Count - 1).Where(IsTrue)];
        }
        finally
        {
            Native.LIB.Z3_model_dec_ref(context, model);
        }
    }
}
