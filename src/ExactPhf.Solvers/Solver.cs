using System.Runtime.CompilerServices;
using ExactPhf.Solvers;

// Release 1 defined these here, and programs that were compiled against it still look here.
[assembly: TypeForwardedTo(typeof(SolveOptions))]
[assembly: TypeForwardedTo(typeof(Engine))]

namespace ExactPhf.Solvers;

/// <summary>
/// Settles questions as <see cref="Inquiry"/> does, with CP-SAT, Z3 and the set cover as further
/// engines. Cancellation, like the time limit, gives the best so far and does not throw.
/// </summary>
public static class Solver
{
    /// <summary>Starts an inquiry that has every engine: for a table, a comparison, or several questions.</summary>
    /// <exception cref="ExactPhfException">An option is out of range, or its path cannot be written.</exception>
    public static Inquiry Inquire(SolveOptions? options = null) => new(options ?? new(), NativeEngines.Toolbox);

    /// <inheritdoc cref="Inquiry.Solve"/>
    public static Optimum Solve(
        Question question,
        SolveOptions? options = null,
        IProgress<Optimum>? progress = null,
        CancellationToken cancellationToken = default) =>
        Inquire(options).Solve(question, progress, cancellationToken);

    /// <inheritdoc cref="Inquiry.Exists"/>
    public static Answer Exists(
        Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Inquire(options).Exists(problem, cancellationToken);
}
