using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli;

/// <summary>
/// Where a result with a family goes. With <c>-o</c> the family goes to that file and the summary to
/// standard output. With <c>--format</c> alone, standard output holds only the family, so that it can
/// be piped, and the summary goes to standard error. The summary's first line is the verdict: a file
/// begins with it, and a screen ends with it.
/// </summary>
internal sealed class FamilyOutput(Terminal terminal, string? path, FamilyFormat? format, bool asJson)
{
    // A construction can give a family of any size, and nobody reads this much on a screen.
    private const long MostCellsUnasked = 2_000_000;

    public static Option<string> FormatOption(params string[] more) => CommonOptions.Choice(
        "--format",
        "The form of the family. By default, by the extension of -o.",
        [.. Names.Of(typeof(FamilyFormat)), .. more]);

    /// <summary>Reads the options now, so that a path that cannot be written is refused before a long run.</summary>
    public static FamilyOutput From(ParseResult parsed, CommonOptions common, Option<string> format, Terminal terminal)
    {
        string? path = common.ReadOutput(parsed);
        FamilyFormat? form = CommonOptions.Chosen<FamilyFormat>(parsed, format);
        if (path is not null && parsed.GetValue(format) is null)
            form = FileFormats.ForFamily(path);
        return new(terminal, path, form, parsed.GetValue(common.Json));
    }

    public void Write(Family? family, JsonObject json, params string?[] summary) =>
        Deliver(WriterOf(family), () => terminal.WriteJson(json), summary);

    /// <summary>For an array that is not known to be a family.</summary>
    public void Write(HashArray array, JsonObject json) => Deliver(array.Write, () => terminal.WriteJson(json), []);

    /// <summary>Prints the answer to "does it exist?", and returns its exit code.</summary>
    public int Write(Problem problem, Answer answer) => WriteAnswer(problem, answer, () =>
        terminal.WriteJson(Json.Answer(problem, answer)));

    /// <summary>The same, where <paramref name="more"/> adds fields to the JSON.</summary>
    public int Write(Problem problem, Answer answer, Action<JsonObject> more) => WriteAnswer(problem, answer, () =>
    {
        JsonObject json = Json.Answer(problem, answer);
        more(json);
        terminal.WriteJson(json);
    });

    /// <summary>Prints an optimum or an interval, and returns its exit code.</summary>
    public int Write(Optimum optimum)
    {
        // An open question of the most columns has no natural size, so its family may be huge by chance.
        bool isIncidental = optimum is { Status: OptimumStatus.Open, Question.Goal: Goal.MostColumns };
        WriteFound(optimum.Family, isIncidental, () => terminal.WriteJson(Json.Optimum(optimum)), Summary.Of(optimum));
        return ExitCode.Of(optimum.Status);
    }

    private int WriteAnswer(Problem problem, Answer answer, Action printJson)
    {
        WriteFound(answer.Family, isIncidental: false, printJson, Summary.Of(problem, answer));
        return ExitCode.Of(answer.Status);
    }

    private void WriteFound(Family? family, bool isIncidental, Action printJson, IEnumerable<string> summary)
    {
        if (family is not null && ReasonToWithhold(family, isIncidental) is { } reason)
            Deliver(null, printJson, summary.Append(reason));
        else
            Deliver(WriterOf(family), printJson, summary);
    }

    private string? ReasonToWithhold(Family family, bool isIncidental)
    {
        if (!family.HasArray)
            return "Its cells are past the limit of 50,000,000: --certificate keeps its derivation, for lookup.";
        long cells = (long)family.Problem.Rows * family.Problem.Columns;
        bool isAskedFor = path is not null || format is not null || !(isIncidental || terminal.IsOutputOnScreen);
        if (isAskedFor || cells <= MostCellsUnasked)
            return null;
        return $"Its {cells:N0} cells are left out: give -o or --format.";
    }

    // A search that was interrupted still writes what it found.
    private Action<Stream, FamilyFormat>? WriterOf(Family? family)
    {
        if (family is null)
            return null;
        CancellationToken token = terminal.Interrupt.IsCancellationRequested ? default : terminal.Interrupt;
        return (stream, form) => family.Write(stream, form, token);
    }

    // The JSON comes as an action, so that a run without --json never loads that library.
    private void Deliver(Action<Stream, FamilyFormat>? writeFamily, Action printJson, IEnumerable<string?> summary)
    {
        bool isSaved = TrySave(writeFamily);
        if (asJson)
        {
            printJson();
            return;
        }
        List<string> lines = [.. summary.OfType<string>()];
        if (!terminal.IsOutputOnScreen)
            PrintSummary(lines);
        if (writeFamily is not null && !isSaved)
        {
            // A family that its file did not take goes beside the summary, so it must be text.
            FamilyFormat form = path is null ? format ?? FamilyFormat.Text : FamilyFormat.Text;
            terminal.Write(null, stream => writeFamily(stream, form));
        }
        if (terminal.IsOutputOnScreen)
            PrintSummary(lines.Skip(1).Concat(lines.Take(1)));
    }

    private bool TrySave(Action<Stream, FamilyFormat>? writeFamily)
    {
        if (path is null)
            return false;
        if (writeFamily is null)
        {
            terminal.Note($"There is no family to write, so '{path}' was not written.");
            return false;
        }
        return terminal.TrySave(() => terminal.Write(path, stream => writeFamily(stream, format ?? FamilyFormat.Text)));
    }

    private void PrintSummary(IEnumerable<string> lines)
    {
        if (path is not null || format is null)
        {
            terminal.Print(lines);
            return;
        }
        foreach (string line in lines)
            terminal.Note(line);
    }
}
