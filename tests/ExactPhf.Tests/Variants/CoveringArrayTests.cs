using System.Globalization;
using System.Text.RegularExpressions;
using ExactPhf.CoveringArrays;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Variants;

public class CoveringArrayTests
{
    private const string NineColumns = "0 0 0 1 1 1 2 2 2\n0 1 2 0 1 2 0 1 2\n0 1 2 1 2 0 2 0 1\n0 1 2 2 0 1 1 2 0\n";

    private static readonly RunOptions OneThread = new() { Threads = 1 };

    // The least sizes are those of Colbourn's tables, and of Katona, Kleitman and Spencer for two values.
    [Theory]
    [InlineData(2, 6, 3, 36)]
    [InlineData(2, 4, 5, 16)]
    [InlineData(3, 4, 6, 64)]
    [InlineData(3, 5, 6, 125)]
    [InlineData(4, 2, 3, 8)]
    [InlineData(2, 2, 10, 6)]
    [InlineData(2, 3, 5, 11)]
    public void Ingredients_cover_with_the_least_rows(int strength, int values, int columns, int rows)
    {
        Ingredient made = new Ingredients(strength, values, new SearchSettings(), CancellationToken.None).Make(columns);
        var constant = Enumerable.Range(0, made.ConstantRows)
            .Select(value => Enumerable.Repeat(value, columns).ToArray());
        Assert.True(Covers([.. made.OtherRows, .. constant], Math.Min(strength, columns), values));
        Assert.InRange(made.OtherRows.Length, 1, rows - 1);
    }

    [Fact]
    public void The_check_agrees_with_the_definition()
    {
        var random = new Random(5);
        var verdicts = new HashSet<bool>();
        for (int trial = 0; trial < 200; trial++)
        {
            int strength = random.Next(1, 4);
            var array = HashArray.Create(random.Next(1, 40), random.Next(3, 6), (_, _) => random.Next(2));
            var hole = CoveringCheck.FindUncovered(array.Transposed().Cells, strength, 2, 1, CancellationToken.None);
            Assert.Equal(Covers(array.Cells, strength, 2), hole is null);
            if (hole is not null)
                Assert.DoesNotContain(array.Cells, row => Holds(row, hole.Columns, hole.Values));
            verdicts.Add(hole is null);
        }
        Assert.Equal(2, verdicts.Count);
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(3, 2)]
    [InlineData(3, 3)]
    [InlineData(4, 2)]
    public void Any_distributing_family_with_mixed_alphabets_gives_a_suite(int strength, int values)
    {
        var random = new Random(strength * values);
        var rows = new List<int[]>();
        do
        {
            int alphabet = random.Next(1, strength + 2);
            rows.Add([.. Enumerable.Range(0, 7).Select(_ => 2 * random.Next(alphabet))]);
        }
        while (new HashArray(rows).FindCounterexample(FamilyType.Distributing(strength, values), 1) is not null);
        CoveringArray suite = CoveringArray.Build(new HashArray(rows), strength, values, null, OneThread);
        Assert.True(Covers(suite.Tests.ToRows(), strength, values));
    }

    // Four blocks of the 27 triples, less their 3 constant rows, and those once.
    [Fact]
    public void Constant_rows_are_saved()
    {
        using var folder = new TempFolder();
        var json = Tool.Run("covering-array -w 3 --values 3 --json", folder.Write("family", NineColumns)).Json;
        Assert.Equal((99, 9, 99), ((int)json["rows"]!, (int)json["columns"]!, json["array"]!.AsArray().Count));
    }

    [Theory]
    [InlineData("0 0 0\n0 1 1\n1 0 1\n1 1 0\n")]
    [InlineData("CA(4;2,3,2)\n1,1,1\n1,2,2\n2,1,2\n2,2,1\n")]
    [InlineData("000\n011\n101\n110\n*-0\n")]
    public void A_given_ingredient_is_used(string ingredient)
    {
        using var folder = new TempFolder();
        string family = folder.Write("family", "0 0 0 1 1 1 2 2 2\n0 1 2 0 1 2 0 1 2\n");
        string small = folder.Write("small", ingredient);
        int[][] tests = Csv(Tool.Run("covering-array -w 2 --values 2", family, "--ingredient", small).Out);
        Assert.Equal(6, tests.Length);
        Assert.True(Covers(tests, 2, 2));
    }

    [Theory]
    [InlineData("-w 2 --values 2", "0 0 0\n0 1 1\n1 0 1\n1 1 1\n", "no test has the values 1,0 in columns 1,3")]
    [InlineData("-w 2 --values 2", "0 0\n0 1\n1 0\n1 1\n", "needs 3 columns, and the widest has 2")]
    [InlineData("-w 2 --values 2", "0 0 *\n0 1 2\n", "holds the value 2")]
    [InlineData("-w 4 --values 4", null, "no family for strength 4 and 4 values")]
    [InlineData("-w 3 --values 1000", null, "past the limits")]
    [InlineData("-w 3 --values 1", null, "--values must be at least 2")]
    [InlineData("-w 10 --values 2", null, "exceeds the 9 columns")]
    public void What_makes_no_suite_is_refused(string options, string? ingredient, string cause)
    {
        using var folder = new TempFolder();
        string[] given = ingredient is null ? [] : ["--ingredient", folder.Write("small", ingredient)];
        Tool.Run($"covering-array {options}", [folder.Write("family", NineColumns), .. given]).AssertRefused(cause);
    }

    [Fact]
    public void The_worked_example_does_what_the_page_says()
    {
        using var folder = new TempFolder();
        string page = File.ReadAllText(Repository.PathOf("docs/variants.md"));
        string session = Regex.Match(page, "```console\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        string[] steps = session.Split("$ exactphf ")[1..];
        Assert.Equal(3, steps.Length);
        foreach (string[] lines in steps.Select(step => step.TrimEnd().Split('\n')))
        {
            string[] words = [.. lines[0].Split(' ').Select(word => word.Contains('.') ? folder[word] : word)];
            Outcome outcome = Tool.Run("", [.. words, "--threads", "1"]);
            Assert.Equal(0, outcome.Code);
            Assert.All(lines[1..], line => Assert.Contains(line, outcome.Out));
        }
        Assert.True(Covers(Csv(File.ReadAllText(folder["suite.csv"])), strength: 3, values: 2));
    }

    private static int[][] Csv(string text) =>
    [
        .. text.TrimEnd().Split('\n')
            .Select(line => line.Split(',').Select(value => int.Parse(value, CultureInfo.InvariantCulture)).ToArray()),
    ];

    private static bool Covers(int[][] tests, int strength, int values) =>
        VariantOracle.Product(Enumerable.Repeat(Enumerable.Range(0, tests[0].Length).ToArray(), strength))
            .Where(columns => columns.Zip(columns[1..]).All(pair => pair.First < pair.Second))
            .All(columns => VariantOracle.Product(Enumerable.Repeat(Enumerable.Range(0, values).ToArray(), strength))
                .All(tuple => tests.Any(test => Holds(test, columns, tuple))));

    private static bool Holds(int[] test, int[] columns, int[] tuple) =>
        columns.Select(column => test[column]).SequenceEqual(tuple);
}
