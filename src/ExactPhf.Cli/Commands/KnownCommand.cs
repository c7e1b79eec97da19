using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class KnownCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var command = new Command(
            "known",
            "Say at once what the atlas and the bounds give: with -n the fewest rows, with -N the most columns.")
        {
            common.Columns, common.Rows, common.Symbols, common.Strength, common.Type, common.Distributing,
            common.Store, common.Threads,
            common.Json,
        };
        command.SetAction(parsed =>
        {
            var question = common.ReadQuestion(parsed, ReadGoal(parsed, common));
            var store = common.ReadStoreToQuery(parsed, terminal);
            var known = Atlas.Known(question, store, common.ReadRun(parsed, terminal), terminal.Interrupt);
            var answer = new Entry(known, Atlas.Published(question), BetterBound(known));
            terminal.Print(parsed.GetValue(common.Json), answer.ToJson(), answer.Lines());
            return known.Status switch
            {
                OptimumStatus.Optimal => ExitCode.Yes,
                OptimumStatus.Impossible => ExitCode.No,
                _ => ExitCode.Undecided,
            };
        });
        return command;
    }

    private static Goal ReadGoal(ParseResult parsed, CommonOptions common)
    {
        bool hasColumns = parsed.GetValue(common.Columns) is not null;
        bool hasRows = parsed.GetValue(common.Rows) is not null;
        if (hasColumns == hasRows)
            throw new ExactPhfException("Give either -n, for the fewest rows, or -N, for the most columns.");
        return hasColumns ? Goal.FewestRows : Goal.MostColumns;
    }

    // The probabilistic method may promise fewer rows than any family that can be verified.
    private static Bound? BetterBound(Optimum known)
    {
        var question = known.Question;
        if (question.Goal != Goal.FewestRows || known.Status != OptimumStatus.Open)
            return null;
        var best = Bound.All(question.Size, question.Symbols, question.Type)
            .Where(bound => bound.Side == BoundSide.Upper)
            .MinBy(bound => bound.Rows)!;
        return known.Family is { } family && family.Problem.Rows <= best.Rows ? null : best;
    }

    private sealed record Entry(Optimum Known, PublishedValue? Published, Bound? Existence)
    {
        private int? PublishedSize =>
            Known.Question.Goal == Goal.FewestRows ? Published?.Question.Size : Published?.AtLeast;

        public JsonObject ToJson()
        {
            var json = Json.Cell(Known);
            json["reason"] = Known.Refutation?.ToString();
            json["foundBy"] = Known.Family?.Source;
            json["derivation"] = DerivationJson.Of(Known.Family);
            json["existenceBound"] = Existence is null ? null : JsonNode.Parse($"{Existence.Rows}");
            json["published"] = PublishedSize;
            json["publishedSource"] = Published?.Source;
            return json;
        }

        public IEnumerable<string> Lines()
        {
            yield return Known.Status == OptimumStatus.Impossible ? $"{Known}" : $"{Known} ({Known.Status.Name()})";
            if (Existence is not null)
            {
                yield return $"{Existence.Rows} rows suffice by the {Existence.Name} bound, which builds no family. "
                    + "The interval ends at the smallest family that can be built.";
            }
            if (Known.Refutation is { } refutation)
                yield return $"Evidence: {refutation.Evidence.Name()}; {refutation}.";
            if (Known.Family is { } family)
                yield return $"Family: a {family.Problem} by {family.Source}, verified.";
            foreach (string line in Known.Family?.Derivation?.Lines() ?? [])
                yield return $"  {line}";
            if (Published is not null)
                yield return $"Published: {Published} columns on {Published.Question.Size} rows; {Published.Source}.";
        }
    }
}
