using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var input = new FamilyInput(common);
        var firstFile = FamilyInput.File("first");
        var secondFile = FamilyInput.File("second");
        var command = new Command(
            "diff", "Tell whether two families are equivalent, or else the fewest cells to change.")
        {
            firstFile, secondFile, common.Symbols, input.Layout, input.NoLabels, common.TimeLimit, common.Json,
        };
        command.SetAction(parsed =>
        {
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            HashArray first = input.Read(parsed.GetValue(firstFile)!, parsed, terminal).Array;
            HashArray second = input.Read(parsed.GetValue(secondFile)!, parsed, terminal).Array;
            bool asJson = parsed.GetValue(common.Json);
            if (first.Rows != second.Rows || first.Columns != second.Columns)
            {
                string sizes = $"{first.Rows} by {first.Columns} against {second.Rows} by {second.Columns}";
                terminal.Print(asJson, ToJson(null), $"not equivalent: {sizes}");
                return ExitCode.No;
            }

            var map = LiveStatus.Show(terminal, _ => Difference.Between(first, second, deadline.Token));
            terminal.Print(asJson, ToJson(map), Lines(map));
            return map.Distance == 0 ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static IEnumerable<string> Lines(Difference map)
    {
        yield return map.Distance == 0
            ? $"equivalent: the columns go to {string.Join(' ', map.Columns.Select(column => column + 1))}"
            : $"not equivalent: with the columns in place, {map.Distance} of the cells must change";
        foreach (var (row, image) in map.Rows.Index())
            yield return $"  row {row + 1} goes to {image + 1}, its symbols to {string.Join(' ', map.Symbols[row])}";
    }

    private static JsonObject ToJson(Difference? map) => new()
    {
        ["equivalent"] = map?.Distance == 0,
        ["distance"] = map?.Distance,
        ["rowMap"] = map is null ? null : Json.FromOne(map.Rows),
        ["columnMap"] = map is null ? null : Json.FromOne(map.Columns),
        ["symbolMaps"] = map is null ? null : Json.List(map.Symbols.Select(Json.Numbers)),
    };
}
