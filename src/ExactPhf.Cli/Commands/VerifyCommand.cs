using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class VerifyCommand
{
    private const string Description =
        "Check that an array is a family, or name columns that no row separates. With --store, keep it.";

    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var input = new FamilyInput(common);
        var file = FamilyInput.File();
        var count = CommonOptions.Flag("--count", "Count the requirements that fail.");
        var command = new Command("verify", Description)
        {
            file, common.Strength, common.Type, common.Symbols, input.Layout, input.NoLabels, count,
            common.TimeLimit, common.Threads, common.Store, common.Json,
        };
        var variants = new VariantOptions(common, terminal);
        variants.AddTo(command);
        command.SetAction(parsed =>
        {
            var type = common.ReadOptionalType(parsed);
            var run = common.ReadRun(parsed, terminal);
            var store = common.ReadStore(parsed, terminal);
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            int? symbols = CommonOptions.OptionalNumber(parsed, common.Symbols)
                ?? variants.ReadAlphabets(parsed)?.Max();
            var read = input.Read(parsed.GetValue(file)!, parsed, terminal, symbols);
            var declared = type is null || type == read.Type ? read.Variant : Variant.None;
            read = read with { Variant = variants.Read(parsed, read.Symbols, declared) };

            var verdict = LiveStatus.Show(terminal, status =>
                read.Verify(type, parsed.GetValue(count), run with { Status = status }, deadline.Token));

            if (IsOnlyValidTransposed(verdict))
            {
                terminal.Note(
                    $"Transposed, the array is {verdict.Other}: try --layout {verdict.Other!.Layout.Name()}.");
            }
            if (verdict.Family is { } family && store is not null)
                terminal.TrySave(() => store.Add(family));
            terminal.Print(parsed.GetValue(common.Json), ToJson(verdict), Lines(verdict));
            return verdict.Family is null ? ExitCode.No : ExitCode.Yes;
        });
        return command;
    }

    private static bool IsOnlyValidTransposed(FileVerdict verdict) =>
        verdict is { Family: null, Other.Family: not null };

    private static IEnumerable<string> Lines(FileVerdict verdict)
    {
        string line = $"{(verdict.Family is null ? "invalid" : "valid")}: {verdict}";
        if (verdict.Other is not { } other)
            return [line];
        return
        [
            line,
            $"That takes the lines for {verdict.Layout.Name()}, which the file does not say. "
                + $"As {other.Layout.Name()} (--layout {other.Layout.Name()}) it is {other}.",
        ];
    }

    private static JsonObject ToJson(FileVerdict verdict)
    {
        var json = Reading(verdict);
        json["validTransposed"] = IsOnlyValidTransposed(verdict);
        json["otherReading"] = verdict.Other is { } other ? Reading(other) : null;
        return json;
    }

    private static JsonObject Reading(FileVerdict verdict) => Json.WithVariant(verdict.Problem.Variant, new()
    {
        ["valid"] = verdict is { Family: null, IsRejected: false } ? null : verdict.Family is not null,
        ["rows"] = verdict.Problem.Rows,
        ["columns"] = verdict.Problem.Columns,
        ["symbols"] = verdict.Problem.Symbols,
        ["type"] = verdict.Problem.Type.ToString(),
        ["layout"] = verdict.Layout.Name(),
        ["counterexample"] = verdict.Counterexample is { } parts ? Json.List(parts.Select(Json.FromOne)) : null,
        ["equalColumns"] = verdict.EqualColumns is { } pair ? Json.FromOne(pair) : null,
        ["failures"] = verdict.Failures,
    });
}
