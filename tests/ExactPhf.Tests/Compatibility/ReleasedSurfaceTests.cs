using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ExactPhf.Tests.Cli;

namespace ExactPhf.Tests.Compatibility;

/// <summary>The snapshots of release 1 are never regenerated. Today's may hold more, and never less.</summary>
public class ReleasedSurfaceTests
{
    [Fact]
    public void Every_released_type_and_member_is_still_public() =>
        Assert.Empty(Members(Released("public-api.txt")).Except(Members(SnapshotTests.PublicApiText())));

    [Fact]
    public void Every_released_command_keeps_its_options_and_their_choices()
    {
        Dictionary<string, (string Output, string Exit)> today = Runs(SnapshotTests.HelpText());
        foreach (var (command, released) in Runs(Released("help.txt")))
            Assert.Empty(Options(released.Output).Except(Options(today[command].Output)));
    }

    [Fact]
    public void Every_released_result_keeps_its_exit_code_and_its_JSON_fields()
    {
        Dictionary<string, (string Output, string Exit)> today = Runs(SnapshotTests.ResultsText());
        foreach (var (command, released) in Runs(Released("results.txt")))
        {
            Assert.Equal(released.Exit, today[command].Exit);
            if (!command.EndsWith("--json", StringComparison.Ordinal))
                continue;
            IEnumerable<string> promised = Fields(JsonNode.Parse(released.Output));
            Assert.Empty(promised.Except(Fields(JsonNode.Parse(today[command].Output))));
        }
    }

    private static string Released(string name) =>
        File.ReadAllText(Repository.PathOf($"tests/ExactPhf.Tests/Compatibility/release1/{name}"));

    // Each line of a declaration, behind the name of its type.
    private static IEnumerable<string> Members(string api)
    {
        string type = "";
        foreach (string line in api.Split('\n', StringSplitOptions.TrimEntries))
        {
            Match declaration = Regex.Match(line, @"^public .*?\b(?:class|enum) \w+");
            if (declaration.Success)
                type = declaration.Value;
            if (line.Length > 1 && !line.StartsWith("namespace", StringComparison.Ordinal))
                yield return declaration.Success ? type : $"{type}: {line}";
        }
    }

    private static Dictionary<string, (string Output, string Exit)> Runs(string transcript) =>
        Regex.Matches(transcript, @"^\$ (.*?)\n(.*?)\[exit (\d+)\]", RegexOptions.Multiline | RegexOptions.Singleline)
            .ToDictionary(run => run.Groups[1].Value, run => (run.Groups[2].Value, run.Groups[3].Value));

    // The names of options, and the choices that stand between bars.
    private static IEnumerable<string> Options(string help) =>
        Regex.Matches(help, @"(?<= )--?[A-Za-z][\w-]*|(?<=[<|])[\w-]+(?=\|)|(?<=\|)[\w-]+(?=>)")
            .Select(option => option.Value);

    private static IEnumerable<string> Fields(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field =>
            Fields(field.Value).Select(inner => $"{field.Key}.{inner}").Append(field.Key)),
        JsonArray items => items.SelectMany(Fields),
        _ => [],
    };
}
