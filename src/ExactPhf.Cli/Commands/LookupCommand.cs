using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class LookupCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var input = new FamilyInput(common);
        var file = FamilyInput.FileOrCertificate();
        var keys = new Argument<string[]>("keys")
        {
            Description = "Columns, counted from 1.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("lookup", "Find a row that hashes these keys without collision, and their slots.")
        {
            file, keys, common.Symbols, input.Layout, input.NoLabels, common.Json,
        };
        command.SetAction(parsed =>
        {
            int[] wanted = [.. parsed.GetValue(keys)!.Select(key => Notation.ParseNumber(key, "A key"))];
            int[] columns = [.. wanted.Select(key => key - 1)];
            string path = parsed.GetValue(file)!;
            var found = FamilyCertificate.Is(path)
                ? FamilyInput.ReadCertificate(path, terminal).Lookup(columns)
                : input.Read(path, parsed, terminal).Array.Lookup(columns);

            bool asJson = parsed.GetValue(common.Json);
            if (found is not var (row, slots))
            {
                var none = new JsonObject { ["row"] = null, ["slots"] = null };
                terminal.Print(asJson, none, "Every row has a collision on these keys.");
                return ExitCode.No;
            }
            string pairs = string.Join(", ", wanted.Zip(slots, (key, slot) => $"{key} -> {slot}"));
            var json = new JsonObject { ["row"] = row + 1, ["slots"] = Json.Numbers(slots) };
            terminal.Print(asJson, json, $"row {row + 1}: {pairs}");
            return ExitCode.Yes;
        });
        return command;
    }
}
