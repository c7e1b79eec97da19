using System.CommandLine;
using System.Numerics;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class ClassifyCommand
{
    private const int MostGroupsShown = 20;

    private enum ListFormat { Text, Json }

    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var format = CommonOptions.Choice<ListFormat>(
            "--format", "The form of the classes in -o. By default, by its extension.");
        var command = new Command(
            "classify",
            "Count all inequivalent families of these sizes, and write them to -o with their groups' orders.")
        {
            common.Sizes, common.Rows, common.Columns, common.Symbols, common.Strength, common.Type,
            common.TimeLimit, common.Threads, format, common.Output, common.Json,
        };
        command.SetAction(parsed =>
        {
            Problem problem = common.ReadProblem(parsed);
            string? path = common.ReadOutput(parsed);
            ListFormat? form = CommonOptions.Chosen<ListFormat>(parsed, format)
                ?? FileFormats.Named(path, (".json", ListFormat.Json));
            RunOptions options = common.ReadRun(parsed, terminal);
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            Classification result = LiveStatus.Show(terminal, status =>
                Classification.Of(problem, options with { Status = status }, deadline.Token));

            void WriteClasses(TextWriter writer)
            {
                if (form == ListFormat.Json)
                    terminal.WriteJson(WithFamilies(result), writer);
                else
                    WriteText(result, writer);
            }
            bool isLost = path is not null && !terminal.TrySave(() => terminal.WriteText(path, WriteClasses));
            bool asJson = parsed.GetValue(common.Json);
            terminal.Print(asJson, isLost ? WithFamilies(result) : Summary(result), Lines(problem, result));
            if (isLost && !asJson)
                WriteText(result, terminal.Out);
            return ExitCode.Yes;
        });
        return command;
    }

    private static List<KeyValuePair<BigInteger, int>> Groups(Classification result) =>
        [.. result.Classes.CountBy(found => found.Automorphisms).OrderBy(group => group.Key)];

    private static IEnumerable<string> Lines(Problem problem, Classification result)
    {
        string classes = result.Classes.Count == 1 ? "1 class" : $"{result.Classes.Count} classes";
        yield return $"{problem}: {classes}, {result.Labelled} labelled sets of columns "
            + "(evidence: search, with every level confirmed by a second count)";
        var groups = Groups(result);
        foreach (var (order, count) in groups.Take(MostGroupsShown))
            yield return $"  {count} with {order} automorphisms";
        if (groups.Count > MostGroupsShown)
            yield return "  and more with larger groups; --json lists all";
    }

    private static JsonObject Summary(Classification result) => new()
    {
        ["classes"] = result.Classes.Count,
        ["labelled"] = $"{result.Labelled}",
        ["groups"] = Json.List(Groups(result).Select(group =>
            new JsonObject { ["order"] = $"{group.Key}", ["classes"] = group.Value })),
    };

    private static JsonObject WithFamilies(Classification result)
    {
        JsonObject json = Summary(result);
        json["families"] = Json.List(result.Classes.Select(found =>
            new JsonObject { ["automorphisms"] = $"{found.Automorphisms}", ["family"] = Json.Rows(found.Family) }));
        return json;
    }

    private static void WriteText(Classification result, TextWriter writer)
    {
        foreach (var (index, found) in result.Classes.Index())
        {
            writer.WriteLine($"# class {index + 1} of {result.Classes.Count}, {found.Automorphisms} automorphisms");
            writer.WriteLine(found.Family.Problem);
            foreach (int[] row in found.Family.Array.ToRows())
                writer.WriteLine(string.Join(' ', row));
            writer.WriteLine();
        }
    }
}
