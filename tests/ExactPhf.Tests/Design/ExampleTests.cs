using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ExactPhf.Tests.Design;

/// <summary>
/// Every C# block of the README and the docs is a whole program. A comment after a line that prints
/// says what it prints, and so do the comments that stand alone directly below such a line.
/// </summary>
public class ExampleTests
{
    private static readonly string[] Boilerplate = ["Equals", "GetHashCode", "ToString", "Deconstruct"];

    private static readonly Lazy<Example[]> Examples = new(() => [.. Pages().SelectMany(ExamplesIn)]);

    [Fact]
    public void Every_example_compiles_runs_and_prints_what_its_comments_say()
    {
        Example[] examples = Examples.Value;
        Assert.Contains(examples, example => example.Place.StartsWith("README.md", StringComparison.Ordinal));
        string[] printed = Programs.Run([.. examples.Select(example => example.Program)]);
        string[] faults =
        [
            .. from run in examples.Zip(printed)
               let expected = Promised(run.First.Source)
               let actual = string.Join('\n', run.Second.Split('\n').Select(line => line.Trim())).Trim()
               where expected == "" || expected != actual
               select $"{run.First.Place} promises\n{expected}\nbut gives\n{actual}\n",
        ];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Every_public_call_appears_in_an_example()
    {
        static string Name(ISymbol call) => $"{call.ContainingType?.Name}.{call.Name}";
        IEnumerable<string> shown =
            Examples.Value.SelectMany(example => Programs.MembersUsed(example.Program)).Select(Name);
        IEnumerable<string> offered = Programs.PublicMembers(Examples.Value[0].Program)
            .Where(member => member is IMethodSymbol { MethodKind: MethodKind.Ordinary, CanBeReferencedByName: true })
            .Where(member => !Boilerplate.Contains(member.Name))
            .Select(Name);
        string[] missing = [.. offered.Except(shown)];
        Assert.Contains("Inquiry.Solve", offered);
        Assert.True(missing.Length == 0, $"No example calls {string.Join(", ", missing)}.");
    }

    private static IEnumerable<string> Pages() => Directory
        .GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Append(Repository.PathOf("README.md"));

    private static IEnumerable<Example> ExamplesIn(string page)
    {
        string text = File.ReadAllText(page);
        foreach (Match block in Regex.Matches(text, "(?ms)^```csharp\n(.*?)^```"))
        {
            int line = text.AsSpan(0, block.Index).Count('\n') + 1;
            string source = block.Groups[1].Value;
            string place = $"{Path.GetRelativePath(Repository.PathOf(""), page)}:{line}";
            yield return new Example(place, source, Programs.Parse(source, Programs.Today));
        }
    }

    private static string Promised(string source)
    {
        List<string> promised = [];
        bool isAfterPrinting = false;
        foreach (string line in source.Split('\n', StringSplitOptions.TrimEntries))
        {
            bool isComment = line.StartsWith("//", StringComparison.Ordinal);
            isAfterPrinting = isComment ? isAfterPrinting : line.Contains("Console.", StringComparison.Ordinal);
            if (isAfterPrinting && Regex.Match(line, "(?:^| )//(?: |$)(.*)") is { Success: true } comment)
                promised.Add(comment.Groups[1].Value.Trim());
        }
        return string.Join('\n', promised).Trim();
    }

    private sealed record Example(string Place, string Source, CSharpCompilation Program);
}
