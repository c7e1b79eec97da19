using ExactPhf.Lifting;

namespace ExactPhf.Tests.Lifting;

public class ClassificationTests
{
    [Theory]
    [InlineData(4, 6, 25)]
    [InlineData(4, 7, 3)]
    [InlineData(4, 8, 2)]
    [InlineData(4, 9, 1)]
    [InlineData(5, 8, 269)]
    [InlineData(5, 10, 5)]
    [InlineData(6, 11, 4832)]
    [InlineData(6, 12, 93)]
    [InlineData(6, 13, 3)]
    [InlineData(6, 14, 0)]
    [InlineData(7, 15, 2164)]
    [InlineData(7, 16, 3)]
    public void Ternary_perfect_families_have_the_known_classes(int rows, int columns, int classes) =>
        Assert.Equal(classes, (int)Tool.Run($"classify -N {rows} -n {columns} -m 3 -w 3 --json").Json["classes"]!);

    // OEIS A289972.
    [Theory]
    [InlineData(3, 4, "2")]
    [InlineData(4, 5, "16")]
    [InlineData(5, 6, "352")]
    [InlineData(6, 8, "240")]
    public void Binary_frameproof_codes_have_the_published_labelled_counts(int rows, int columns, string labelled) =>
        Assert.Equal(
            labelled,
            (string)Tool.Run($"classify -N {rows} -n {columns} -m 2 --type 1,2 --json").Json["labelled"]!);

    [Fact]
    public void The_classes_are_written_with_their_groups()
    {
        using var folder = new TempFolder();
        Outcome outcome = Tool.Run("classify -N 9 -n 16 -m 2 --type 1,2 --json -o", folder["classes.txt"]);
        Assert.Equal(5, (int)outcome.Json["classes"]!);
        string[] blocks = File.ReadAllText(folder["classes.txt"]).Split("\n\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(5, blocks.Length);
        Assert.All(blocks, block => Assert.Equal(0, Tool.Run("verify", folder.Write("one.txt", block)).Code));
    }

    [Theory]
    [InlineData("1,1", 2, 3, 4)]
    [InlineData("1,1,1", 3, 3, 5)]
    [InlineData("1,1,1", 2, 5, 6)]
    [InlineData("1,1,1,1", 2, 5, 5)]
    [InlineData("1,2", 3, 3, 5)]
    [InlineData("1,3", 2, 4, 5)]
    [InlineData("2,2", 3, 3, 4)]
    [InlineData("1,1,2", 2, 5, 5)]
    [InlineData("1,1,1+2,2", 3, 3, 4)]
    public void The_labelled_total_is_the_number_of_sets_of_columns(string text, int rows, int symbols, int columns)
    {
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(text));
        var requirements = Enumerable.Range(0, columns + 1)
            .Select(size => BruteForce.Requirements(size, problem.Type))
            .ToList();
        int[] RowOf(int[] words, int row) => [.. words.Select(word => word / (int)Math.Pow(symbols, row) % symbols)];
        bool IsFamily(int[] words) => requirements[words.Length].All(parts =>
            Enumerable.Range(0, rows).Any(row => BruteForce.Separates(RowOf(words, row), parts)));

        // A set of columns is a descending list of words.
        long CountFrom(int[] words, int below)
        {
            if (!IsFamily(words))
                return 0;
            if (words.Length == columns)
                return 1;
            return Enumerable.Range(0, below).Sum(word => CountFrom([.. words, word], word));
        }
        Assert.Equal(CountFrom([], (int)Math.Pow(symbols, rows)), Classification.Of(problem).Labelled);
    }

    [Theory]
    [InlineData(6, 11, 3, "1,1,1")]
    [InlineData(4, 8, 5, "1,1,1,1")]
    [InlineData(5, 9, 7, "1,1,1,1,1,1")]
    [InlineData(4, 10, 3, "1,2")]
    [InlineData(5, 6, 4, "1,1,2")]
    public void Every_vector_kernel_lists_the_classes_that_the_scalar_one_does(
        int rows, int columns, int symbols, string type)
    {
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(type));
        List<ListedClass> With(int bits) => new ClassLister(problem, new() { VectorBits = bits }, default).Run();
        List<ListedClass> scalar = With(64);
        Assert.NotEmpty(scalar);
        Assert.All([128, 256, 512], bits => Assert.Equal(scalar, With(bits)));
    }
}
