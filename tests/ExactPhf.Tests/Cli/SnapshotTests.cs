using System.Text;
using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace ExactPhf.Tests.Cli;

/// <summary>What scripts and programs rely on. A change here is a break unless it only adds.</summary>
public class SnapshotTests
{
    [Fact]
    public Task Help() => Verify(HelpText());

    [Fact]
    public Task Results() => Verify(ResultsText());

    [Fact]
    public Task PublicApi() => Verify(PublicApiText());

    internal static string HelpText() => Transcript(CommandsFrom("").Select(command => $"{command} --help"));

    internal static string ResultsText()
    {
        using var folder = new TempFolder();
        string a = folder.Write("a", "PHF(2;4,3,3)\n0 0 1 2\n0 1 2 2\n");
        string b = folder.Write("b", "1 0 2 1\n1 2 0 0\n");
        string c = folder.Write("c", "0 0 1 2\n0 0 2 1\n");
        string[] asTextAndJson =
        [
            $"solve -n 4 -m 3 -w 3 --start {a}",
            "max -N 1 -m 3 --type 2,2",
            "exists -N 6 -n 14 -m 3 -w 3",
            "table -N 4..5 -m 2..3 -w 3",
            "bounds -n 20 -m 3 --type 1,2",
            "construct -n 5 -m 3 -w 2 --method extremal --format sets",
            "construct -n 4 -m 2 -w 2 --method universal",
            "construct -N 3 -n 9 -m 3 -w 3",
            "classify -N 4 -n 7 -m 3 -w 3",
            $"verify {a}",
            $"verify {c} -w 3",
            $"lookup {a} 1 2 4",
            $"lookup {c} 1 2",
            $"diff {a} {b}",
            $"diff {a} {c}",
            $"cover {c} --method greedy",
        ];
        string[] familyFormats = ["text", "csv", "json", "latex", "sage", "gap"];
        string[] tableFormats = ["markdown", "csv", "latex", "bfile"];
        string transcript = Transcript(
        [
            .. asTextAndJson.SelectMany(command => new[] { command, $"{command} --json" }),
            .. familyFormats.Select(format => $"convert {a} --format {format}"),
            .. tableFormats.Select(format => $"table -N 4..6 -m 3 -w 3 --published --format {format}"),
            "compare -n 5 -m 3 -w 2 --time-limit 600 --json",
            "export -N 1 -n 2 -m 2 -w 2",
            "export -n 3 -m 2 -w 2 --format lp",
        ]);
        return transcript.Replace(folder.Root + Path.DirectorySeparatorChar, "");
    }

    internal static string PublicApiText()
    {
        Type[] oneOfEachLibrary = [typeof(Verifier.Certificate), typeof(Problem), typeof(Solvers.Solver)];
        var style = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };
        return string.Join('\n', oneOfEachLibrary.Select(type => type.Assembly.GeneratePublicApi(style)));
    }

    // A command, and all that its help lists below it.
    private static IEnumerable<string> CommandsFrom(string command)
    {
        string listed = Tool.Run($"{command} --help").Out.Split("Commands:\n").ElementAtOrDefault(1) ?? "";
        return Regex.Matches(listed, @"^  ([a-z-]+)", RegexOptions.Multiline)
            .SelectMany(name => CommandsFrom($"{command} {name.Groups[1].Value}"))
            .Prepend(command);
    }

    private static string Transcript(IEnumerable<string> commands)
    {
        var text = new StringBuilder();
        foreach (string command in commands)
        {
            Outcome outcome = Tool.Run(command);
            string timeless = Regex.Replace(outcome.Out, "\"seconds\":[0-9.E-]+", "\"seconds\":0");
            text.Append("$ exactphf " + command.Trim() + "\n" + timeless + $"[exit {outcome.Code}]\n\n");
        }
        return text.ToString();
    }
}
