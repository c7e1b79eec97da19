using System.Text.RegularExpressions;

namespace ExactPhf.Tests.Design;

/// <summary>The manual's own words, put to the test.</summary>
public class TutorialTests
{
    [NeedsProgramFact("python3")]
    public void The_tutorial_runs_and_prints_what_it_shows()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["bin"]);
        folder.Write("bin/exactphf", $"#!/bin/sh\nexec dotnet '{Tool.Dll}' \"$@\"\n");
        string page = File.ReadAllText(Repository.PathOf("docs/tutorial.md"));
        MatchCollection blocks = Regex.Matches(page, "(?ms)^```(sh|python)\n(.*?)^```");
        Assert.NotEmpty(blocks);
        foreach (Match block in blocks)
        {
            string interpreter = block.Groups[1].Value == "sh" ? "sh" : "python3";
            string text = block.Groups[2].Value;
            folder.Write("block", text);
            string script = $"cd \"$0\" && chmod +x bin/exactphf && PATH=\"$PWD/bin:$PATH\" {interpreter} block";
            Outcome outcome = External.Run("sh", ["-c", script, folder.Root]);
            Assert.False(outcome.Error.Contains("error", StringComparison.OrdinalIgnoreCase), outcome.Error);
            foreach (Match shown in Regex.Matches(text, "(?m)^# (.*)"))
                Assert.Contains(shown.Groups[1].Value, outcome.Out);
        }
    }

    [Fact]
    public void Every_link_of_the_manual_leads_somewhere()
    {
        string[] pages =
        [
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
            Repository.PathOf("README.md"),
            Repository.PathOf("results/README.md"),
            Repository.PathOf("instances/README.md"),
        ];
        IEnumerable<string> broken =
            from page in pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)")
            where !LeadsSomewhere(page, link.Groups[1].Value, link.Groups[2].Value)
            select $"{Path.GetFileName(page)}: {link.Value}";
        Assert.True(!broken.Any(), string.Join('\n', broken));
    }

    private static bool LeadsSomewhere(string page, string file, string anchor)
    {
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        if (anchor == "" || !File.Exists(target))
            return Path.Exists(target);
        return Regex.Matches(File.ReadAllText(target), "(?m)^#+ (.*)")
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", ""))
            .Any(heading => heading.Replace(' ', '-') == anchor);
    }
}
