using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class BoundsCommand
{
    private enum Form { Text, Json }

    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        Option<string> format = CommonOptions.Choice<Form>("--format", "The form. By default, by the extension of -o.");
        var command = new Command("bounds", "Evaluate every lower and upper bound on the number of rows.")
        {
            common.Columns, common.Symbols, common.Strength, common.Type, common.Distributing,
            format, common.Output, common.Json,
        };
        command.SetAction(parsed =>
        {
            Question question = common.ReadQuestion(parsed, Goal.FewestRows);
            string? path = common.ReadOutput(parsed);
            Form? form = CommonOptions.Chosen<Form>(parsed, format) ?? FileFormats.Named(path, (".json", Form.Json));

            IReadOnlyList<Bound> bounds = Bound.All(question.Size, question.Symbols, question.Type);
            string? impossibility = bounds.Count == 0 ? new Inquiry().Solve(question).Refutation!.Reason : null;
            var json = new JsonObject
            {
                ["status"] = impossibility is null ? "done" : "impossible",
                ["reason"] = impossibility,
                ["bounds"] = Json.List(bounds.Select(Describe)),
            };
            bool asJson = parsed.GetValue(common.Json);
            if (form == Form.Json)
                terminal.JsonResult(path, asJson, json);
            else
                terminal.Result(path, asJson, json, writer => Write(writer, question, bounds, impossibility));
            return impossibility is null ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static JsonObject Describe(Bound bound) => new()
    {
        ["name"] = bound.Name,
        ["side"] = bound.Side.Name(),
        ["rows"] = Json.Number(bound.Rows),
        ["source"] = bound.Source,
    };

    private static void Write(TextWriter writer, Question question, IReadOnlyList<Bound> bounds, string? impossibility)
    {
        if (impossibility is not null)
        {
            writer.WriteLine($"{question} is impossible: {impossibility}.");
            return;
        }
        writer.WriteLine($"Bounds on {question}");
        int digits = bounds.Max(bound => $"{bound.Rows}".Length);
        foreach (Bound bound in bounds)
        {
            string relation = bound.Side == BoundSide.Lower ? ">=" : "<=";
            string rows = $"{bound.Rows}".PadLeft(digits);
            writer.WriteLine($"  {relation} {rows}  {bound.Name,-18} {bound.Source}");
        }
    }
}
