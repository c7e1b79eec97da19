using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli;

/// <summary>
/// Where a result with a family goes. With <c>-o</c> the family goes to that file and the rest to standard output. With
/// <c>--format</c> alone, standard output holds only the family, so that it can be piped, and the rest goes to standard error.
/// </summary>
internal sealed class FamilyOutput(Terminal terminal, string? path, FamilyFormat? format, bool asJson)
{
    // A search that was interrupted still writes what it found.
    private CancellationToken StopsWriting => terminal.Interrupt.IsCancellationRequested ? default : terminal.Interrupt;

    public static Option<string> FormatOption(params string[] more) =>
        CommonOptions.Choice("--format", "The form of the family. By default, by the extension of -o.",
            [.. Enum.GetValues<FamilyFormat>().Select(value => value.Name()), .. more]);

    /// <summary>Reads the options now, so that a path that cannot be written is refused before a long run.</summary>
    public static FamilyOutput From(ParseResult parsed, CommonOptions common, Option<string> format, Terminal terminal)
    {
        string? path = common.ReadOutput(parsed);
        return new(terminal, path, CommonOptions.Chosen<FamilyFormat>(parsed, format) ?? FileFormats.ForFamily(path), parsed.GetValue(common.Json));
    }

    public void Write(Family? family, JsonObject json, params string?[] summary) =>
        Deliver(family is null ? null : (stream, form) => family.Write(stream, form, StopsWriting), json, summary);

    /// <summary>For an array that is not known to be a family.</summary>
    public void Write(HashArray array, JsonObject json) => Deliver(array.Write, json, []);

    private void Deliver(Action<Stream, FamilyFormat>? write, JsonObject json, string?[] summary)
    {
        bool alone = path is null && format is not null && !asJson;
        foreach (string line in summary.OfType<string>().Where(_ => alone))
            terminal.Note(line);
        if (write is null && path is not null)
            terminal.Note($"There is no family, so '{path}' was not written.");
        void WriteArray(string? to, FamilyFormat? form) => terminal.Write(to, stream => write!(stream, form ?? FamilyFormat.Text));
        bool isSaved = write is not null && path is not null && terminal.TrySave(() => WriteArray(path, format));
        terminal.Print(asJson, json, alone ? [] : summary);
        if (write is not null && !isSaved && !asJson)
            WriteArray(null, path is null ? format : FamilyFormat.Text);
    }

    /// <summary>Prints the answer to "does it exist?", and returns its exit code.</summary>
    public int Write(Problem problem, Answer answer, Action<JsonObject>? more = null)
    {
        var json = new JsonObject
        {
            ["status"] = answer.Status.Name(),
            ["rows"] = problem.Rows,
            ["columns"] = problem.Columns,
            ["symbols"] = problem.Symbols,
            ["type"] = problem.Type.ToString(),
            ["evidence"] = answer.Refutation?.Evidence.Name(),
        };
        Explain(json, answer.Family, answer.Refutation);
        more?.Invoke(json);
        Write(answer.Family, json, [$"{problem}: {answer.Status.Name()}", .. Reasons(answer.Family, answer.Refutation)]);
        return answer.Status switch { Existence.Exists => ExitCode.Yes, Existence.Impossible => ExitCode.No, _ => ExitCode.Undecided };
    }

    /// <summary>Prints an optimum or an interval, and returns its exit code.</summary>
    public int Write(Optimum optimum)
    {
        var json = Json.Cell(optimum);
        Explain(json, optimum.Family, optimum.Refutation);
        Write(optimum.Family, json,
        [
            optimum.Status == OptimumStatus.Impossible ? $"{optimum}" : $"{optimum} ({optimum.Status.Name()})",
            optimum is { Refutation: null, Status: OptimumStatus.Optimal } ? "Evidence: theorem; a family has at least one row." : null,
            .. Reasons(optimum.Family, optimum.Refutation),
            optimum is not { Family: null, Status: not OptimumStatus.Impossible } ? null
                : optimum.Question.Goal == Goal.MostColumns ? $"No family: with {optimum.Lower} columns there is nothing to separate."
                : optimum.Upper is null ? "No family was built." : "No family was built: the upper end is the best probabilistic bound.",
        ]);
        return optimum.Status switch { OptimumStatus.Optimal => ExitCode.Yes, OptimumStatus.Impossible => ExitCode.No, _ => ExitCode.Undecided };
    }

    private void Explain(JsonObject json, Family? family, Refutation? refutation)
    {
        (json["reason"], json["refutedBy"], json["confirmedBy"], json["certificate"]) =
            (refutation?.ToString(), refutation?.Source, refutation?.ConfirmedBy, refutation?.CertificatePath);
        (json["foundBy"], json["family"]) = (family?.Source, asJson ? Json.Rows(family) : null);
    }

    private static string?[] Reasons(Family? family, Refutation? refutation) =>
    [
        refutation is null ? null : $"Evidence: {refutation.Evidence.Name()}; {refutation}.",
        refutation?.ConfirmedBy is { } second ? $"Confirmed by {second}." : null,
        refutation?.CertificatePath is { } path ? $"Certificate: {path}, {WhatWasDone(refutation)}." : null,
        family is null ? null : $"Family: by {family.Source}, verified.",
    ];

    private static string WhatWasDone(Refutation refutation) => refutation.IsOnlyHashMatched
        ? "matched to its hash in the store; check runs the verifier on it"
        : "accepted by the verifier";
}
