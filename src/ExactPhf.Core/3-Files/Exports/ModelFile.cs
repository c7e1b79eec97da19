using ExactPhf.Cubes;
using ExactPhf.Exports;

namespace ExactPhf;

/// <summary>The standard forms of a model.</summary>
public enum ModelFormat
{
    /// <summary>The cell model, for SAT solvers.</summary>
    Dimacs,

    /// <summary>The cell model in SMT-LIB 2.</summary>
    Smt2,

    /// <summary>The cell model, for pseudo-Boolean solvers.</summary>
    Opb,

    /// <summary>The set cover, which minimises the rows, in CPLEX's LP form.</summary>
    Lp,

    /// <summary>The set cover in MPS.</summary>
    Mps,

    /// <summary>The cell model split into cubes, for incremental SAT solvers.</summary>
    Icnf,
}

/// <summary>Writes models for other solvers. A model that is too large is refused before anything is written.</summary>
public static class ModelFile
{
    /// <summary>The format that a file's name asks for, such as <c>M.LP</c> or <c>m.mps.gz</c>; null if none.</summary>
    /// <exception cref="ExactPhfException">It asks for a format that models do not have.</exception>
    public static ModelFormat? FormatOf(string? path) => FileFormats.Named(
        path,
        (".cnf", ModelFormat.Dimacs),
        (".dimacs", ModelFormat.Dimacs),
        (".icnf", ModelFormat.Icnf),
        (".smt2", ModelFormat.Smt2),
        (".smt", ModelFormat.Smt2),
        (".opb", ModelFormat.Opb),
        (".lp", ModelFormat.Lp),
        (".mps", ModelFormat.Mps));

    /// <summary>Writes the cell model, which is satisfiable exactly when the family exists.</summary>
    /// <exception cref="ExactPhfException">It is too large, or the format is one of the set cover's.</exception>
    public static void WriteCells(
        TextWriter writer,
        Problem problem,
        ModelFormat format = ModelFormat.Dimacs,
        bool breakSymmetry = true,
        CancellationToken cancellationToken = default)
    {
        Verifier.CellFormula Formula() => CellModel.Of(problem, breakSymmetry);
        switch (format)
        {
            case ModelFormat.Dimacs:
                ClauseWriter.Dimacs(writer, Formula(), cancellationToken);
                break;
            case ModelFormat.Smt2:
                ClauseWriter.Smt2(writer, Formula(), cancellationToken);
                break;
            case ModelFormat.Opb:
                ClauseWriter.Opb(writer, Formula(), cancellationToken);
                break;
            case ModelFormat.Icnf when breakSymmetry:
                WriteCubes(writer, problem, null, cancellationToken);
                break;
            case ModelFormat.Icnf:
                throw new ExactPhfException("Cubes are a form of symmetry breaking, and cannot be written without it.");
            default:
                throw new ExactPhfException($"The cell model has no {format.Name()} form.");
        }
    }

    /// <summary>Writes a cube for each base that the lifting search lists, which can take long.</summary>
    /// <exception cref="ExactPhfException">It is too large.</exception>
    public static void WriteCubes(
        TextWriter writer, Problem problem, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (!problem.Variant.IsNone)
            throw new ExactPhfException("A variant has no cubes, since they come from the classes of plain families.");
        if (problem.Symbols < problem.Type.MostParts)
            throw new ExactPhfException($"There are no cubes to write: {Bound.Refute(problem)!.Reason}.");
        if (CellModel.Obstacle(problem, Verifier.CellFormula.MostLiterals) is { } obstacle)
            throw new OutOfReachException(obstacle);
        SearchSettings settings = (options ?? new RunOptions()).ToSettings();
        CubeWriter.Write(writer, new CubeSplit(problem, settings, cancellationToken), cancellationToken);
    }

    /// <summary>Writes the set cover, whose optimum is the fewest rows.</summary>
    /// <exception cref="ExactPhfException">It is too large or has no solution, or the format is wrong.</exception>
    public static void WriteCover(
        TextWriter writer,
        Question question,
        ModelFormat format = ModelFormat.Lp,
        bool breakSymmetry = true,
        CancellationToken cancellationToken = default)
    {
        RequireProgram(format);
        if (question.Goal != Goal.FewestRows)
            throw new ExactPhfException($"The set cover asks for the fewest rows, and {question} does not.");
        if (question.Symbols < question.Type.MostParts)
            throw new ExactPhfException($"There is no cover to write: {Bound.Refute(question)!.Reason}.");

        var program = IntegerProgram.FewestRows(question, breakSymmetry, cancellationToken);
        new ProgramWriter(writer, program, cancellationToken).Write(format);
    }

    /// <summary>
    /// Writes the set cover of a problem's columns. With an alphabet for each row it has a solution
    /// exactly when the family exists. Otherwise it is that of the fewest rows.
    /// </summary>
    /// <exception cref="ExactPhfException">It is too large, or the format is wrong.</exception>
    public static void WriteCover(
        TextWriter writer,
        Problem problem,
        ModelFormat format = ModelFormat.Lp,
        bool breakSymmetry = true,
        CancellationToken cancellationToken = default)
    {
        if (problem.Variant.Alphabets is null)
        {
            var question = Question.FewestRows(problem.Columns, problem.Symbols, problem.Type).With(problem.Variant);
            WriteCover(writer, question, format, breakSymmetry, cancellationToken);
            return;
        }
        RequireProgram(format);
        var program = IntegerProgram.GivenRows(problem, breakSymmetry, cancellationToken);
        new ProgramWriter(writer, program, cancellationToken).Write(format);
    }

    private static void RequireProgram(ModelFormat format)
    {
        if (format is not (ModelFormat.Lp or ModelFormat.Mps))
            throw new ExactPhfException($"The set cover has no {format.Name()} form.");
    }
}
