namespace ExactPhf.Tests.Variants;

public class VariantCommandTests
{
    // Bishnoi et al., arXiv 2505.07706.
    [Theory]
    [InlineData("auto")]
    [InlineData("cpsat")]
    [InlineData("cover")]
    public void Five_ternary_rows_of_index_2_take_6_columns(string engine) => Assert.StartsWith(
        "n(5,3,3)[index 2] = 6 (optimal)", Tool.Run($"max -N 5 -m 3 -w 3 --index 2 --threads 1 --engine {engine}").Out);

    [Theory]
    [InlineData("exists -N 2 -n 4 -m 3 -w 3 --index 3", "The index 3 exceeds the 2 rows")]
    [InlineData("exists -N 2 -n 4 -m 3 -w 3 --index 0", "--index must be at least 1")]
    [InlineData("exists --alphabets 4,3 -N 3 -n 4 -w 3", "2 alphabets for 3 rows")]
    [InlineData("exists --alphabets 4,3 -m 5 -n 4 -w 3", "largest alphabet has 4 symbols, not 5")]
    [InlineData("exists --alphabets 4,,3 -n 4 -w 3", "--alphabets takes a whole number")]
    [InlineData("exists --alphabets 4,1 -n 4 -w 3", "alphabet's size must be at least 2")]
    [InlineData("solve --alphabets 4,3 -n 4 -w 3", "Alphabets fix the number of rows")]
    [InlineData("exists -N 2 -n 4 -m 3 --type 1,2 --distributing 2", "--distributing takes the strength from -w")]
    [InlineData("exists -N 2 -n 30 -m 9 -w 20 --distributing 5", "number of types must be at most 16")]
    [InlineData("exists -N 5 -n 6 -m 3 -w 3 --index 2 --engine lift", "the plain PHF(4;6,3,3) within it")]
    [InlineData("export -N 5 -n 6 -m 3 -w 3 --index 2 --cubes", "A variant has no cubes")]
    [InlineData("construct -n 6 -m 3 -w 3 --index 2 --method greedy", "takes the method local-search only")]
    [InlineData("table -N 1..3 -m 3 -w 3 --index 2", "The index 2 exceeds the 1 rows")]
    [InlineData("classify PHF(5;6,3,3)[index]", "The index takes a whole number")]
    public void A_variant_that_makes_no_sense_is_refused(string command, string cause) =>
        Tool.Run(command).AssertRefused(cause);

    [Theory]
    [InlineData("0 3 *", "symbol 3 in row 1, column 2 is outside")]
    [InlineData("0 1 3", "outside an alphabet of 3")]
    [InlineData("0 * 1\n0 1", "Line 2: it has 2 entries")]
    [InlineData("0,,*", "an empty entry is neither a symbol nor *")]
    [InlineData("0 * 1 2 0", "span 1 rows and 5 columns")]
    [InlineData("0 *\n0 *\n* 1", "span 3 rows")]
    public void Bad_fixed_cells_are_refused(string text, string cause)
    {
        using var folder = new TempFolder();
        Tool.Run("exists -N 2 -n 4 -m 3 -w 3 --fix", folder.Write("cells", text)).AssertRefused(cause);
    }

    [Theory]
    [InlineData("2 * 1\n* 0 0\n")]
    [InlineData("\uFEFF# mine\r\n2,\"*\",1\r\n*,0,0\r\n")]
    [InlineData("PHF(2;4,3,3)\n2\t-\t1\t-\n-\t0\t0\t-")]
    [InlineData("2*\n*0\n10\n")]
    public void Fixed_cells_are_read_as_people_save_them(string text)
    {
        using var folder = new TempFolder();
        var json = Tool.Run("exists -N 2 -n 4 -m 3 -w 3 --json --fix", folder.Write("cells", text)).Json;
        Assert.Equal("fixed 2,*,1/*,0,0", (string)json["variant"]!);
    }

    [Theory]
    [InlineData("3 1 0 * *")]
    [InlineData("1 3 0 1 *")]
    public void A_certificate_cannot_pad_its_corner_with_free_cells(string corner)
    {
        using var scratch = new TempFolder();
        string text = $"exactphf-certificate 3\nfamily 3 3 3 1,1,1 [ fixed {corner} ]\n0 1 2 0 1 2 0 1 2\nqed\nend\n";
        Outcome outcome = Tool.Run("check", scratch.Write("padded", text));
        Assert.Equal(1, outcome.Code);
        Assert.Contains("must each hold a fixed cell", outcome.Out);
    }

    [Fact]
    public void A_stopped_max_claims_no_columns_that_the_fixed_ones_may_deny()
    {
        using var scratch = new TempFolder();
        string corner = scratch.Write("corner", "0 * * * * * * * * * * 0\n");
        var json = Tool.Run("max -N 5 -m 3 -w 3 --time-limit 1ms --json --fix", corner).Json;
        Assert.Equal(0, (int?)json["lower"] ?? 0);
    }

    [Fact]
    public void A_family_is_asked_whether_it_takes_more_columns()
    {
        using var folder = new TempFolder();
        string roomy = folder.Write("roomy", "0 1 2\n0 0 1\n");
        Assert.StartsWith("n(2,3,3)[fixed 0,1,2/0,0,1] = 4", Tool.Run("max -m 3 -w 3 --fix", roomy).Out);
        string full = folder.Write("full", "0 1 2\n0 0 0\n");
        Assert.Equal(1, Tool.Run("exists -n 4 -m 3 -w 3 --fix", full).Code);
        string none = folder.Write("none", "0 1 1\n0 0 1\n");
        Assert.Equal("impossible", (string)Tool.Run("max -m 3 -w 3 --json --fix", none).Json["status"]!);
        Assert.StartsWith("N(3,3,3)[fixed 0,1,1/0,0,1] = 3", Tool.Run("solve -m 3 -w 3 --fix", none).Out);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("latex")]
    [InlineData("sage")]
    [InlineData("gap")]
    public void A_file_keeps_its_variant(string format)
    {
        using var folder = new TempFolder();
        string path = folder["family"];
        Assert.Equal(0, Tool.Run($"construct --alphabets 5,4,4,3 -n 6 -w 3 --index 2 --format {format} -o", path).Code);
        Assert.Equal("valid: a PHF(4;6,5,3)[alphabets 5,4,4,3; index 2]\n", Tool.Run("verify", path).Out);
        Outcome tooMuch = Tool.Run("verify --index 4 --count", path);
        Assert.Equal(1, tooMuch.Code);
        Assert.Contains("fewer than 4 rows separate columns", tooMuch.Out);
    }

    // Reed-Solomon codes of dimension 2: with one row's symbols cut from 19 to 17, and twice over.
    [Theory]
    [InlineData("--alphabets 19,17,19,19 -n 323", "4 rows by thinning")]
    [InlineData("-N 8 -m 19 --index 2 -n 361", "8 rows by stacking")]
    public void Plain_families_are_laid_into_variants(string sizes, string summary) =>
        Assert.StartsWith(summary, Tool.Run($"construct {sizes} -w 3 --no-atlas --no-array --threads 1").Out);

    [Fact]
    public void A_stored_refutation_of_the_relaxation_refutes_the_variant()
    {
        using var folder = new TempFolder();
        Assert.Equal(1, Tool.Run("exists -N 5 -n 11 -m 3 -w 3 --engine lift --threads 1 --store", folder.Root).Code);
        var json = Tool.Run("exists --alphabets 3,3,3,2,3,3 -n 11 -w 3 --json --store", folder.Root).Json;
        Assert.Equal(("relaxation", "search"), ((string)json["refutedBy"]!, (string)json["evidence"]!));
    }

    [Fact]
    public void Verify_names_a_cell_that_the_variant_forbids()
    {
        using var folder = new TempFolder();
        string path = folder.Write("family", "0 1 2 3 3\n0 0 1 1 2\n0 1 1 2 2\n");
        Assert.Contains("row 1, column 4 holds 3", Tool.Run("verify -w 2 --alphabets 3,4,4", path).Out);
        Outcome outcome = Tool.Run("verify -w 2 --json --fix", folder.Write("cells", "* 2"), path);
        Assert.Equal((1, false), (outcome.Code, (bool)outcome.Json["valid"]!));
    }

    [Theory]
    [InlineData(4, 2, "1,3+2,2")]
    [InlineData(6, 3, "1,1,4+1,2,3+2,2,2")]
    [InlineData(3, 5, "1,1,1")]
    public void A_distributing_family_is_a_set_of_types(int strength, int values, string types) =>
        Assert.Equal(FamilyType.Parse(types), FamilyType.Distributing(strength, values));

    [Fact]
    public void A_table_gives_each_variant_its_own_sheet()
    {
        using var folder = new TempFolder();
        string list = folder.Write(
            "list.csv", "type,symbols,rows,variant\n1 1 1,3,3,\n1 1 1,3,3,index 2\n1 1 1,,,alphabets 4 3");
        string[] lines = Tool.Run("table --threads 1 --format markdown --instances", list).Out.Split('\n');
        Assert.Equal(3, lines.Count(line => line.StartsWith("###", StringComparison.Ordinal)));
        Assert.Contains(lines, line => line.StartsWith("| 4,3 | **", StringComparison.Ordinal));
        Assert.Contains(",\"index 2\"\n", Tool.Run("table --threads 1 --format csv --instances", list).Out);
    }

    [Fact]
    public void A_second_engine_confirms_a_variant()
    {
        var json = Tool.Run("exists -N 4 -n 5 -m 3 -w 3 --index 2 --engine cover --cross-check --json").Json;
        Assert.Equal(("cover", "cpsat"), ((string)json["refutedBy"]!, (string)json["confirmedBy"]!));
    }

    [NeedsProgramFact("cadical")]
    public void An_outside_sat_solver_takes_a_variant()
    {
        using var folder = new TempFolder();
        foreach (var (columns, code) in new[] { (6, 0), (7, 1) })
        {
            string sizes = $"-N 5 -n {columns} -m 3 -w 3 --index 2";
            Tool.Run($"export {sizes} -o", folder["model.cnf"]);
            string answer = folder.Write("answer", External.Run("cadical", [folder["model.cnf"]]).Out);
            Assert.Equal(code, Tool.Run($"import {sizes}", answer).Code);
        }
    }

    [NeedsProgramFact("cbc")]
    public void An_outside_integer_solver_takes_a_variant()
    {
        using var folder = new TempFolder();
        string spoiled = folder.Write("cells", "0 0 0 *\n* * * *\n0 0 0 0");
        foreach (string model in new[] { folder["model.lp"], folder["model.mps"] })
        {
            string Solve(string sizes, params string[] more)
            {
                Assert.Equal(0, Tool.Run($"export {sizes}", [.. more, "-o", model]).Code);
                return External.Run("cbc", [model, "solve"]).Out;
            }
            Assert.Matches(@"Objective value: +5\.0", Solve("-n 6 -m 3 -w 3 --index 2"));
            Assert.Matches(@"Objective value: +4\.0", Solve("-n 4 -m 3 -w 3 --fix", spoiled));
            Assert.Matches(@"Objective value: +2\.0", Solve("-n 5 -w 3 --alphabets 3,4"));
            Assert.Contains("infeasible", Solve("-n 6 -w 3 --alphabets 3,4"));
        }
    }
}
