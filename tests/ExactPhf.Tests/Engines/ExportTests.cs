using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ExactPhf.Tests.Engines;

public sealed class ExportTests : IDisposable
{
    private static readonly string[] Breaking = ["", "--no-symmetry-breaking"];

    private readonly TempFolder folder = new();

    private static IEnumerable<(string Sizes, bool Exists)> Cases =>
        from entry in Sweep.All.Where((_, index) => index % 7 == 0)
        from flag in Breaking
        let problem = entry.Problem
        let sizes = $"-N {problem.Rows} -n {problem.Columns} -m {problem.Symbols}"
        select ($"{sizes} --type {problem.Type} {flag}", entry.Exists);

    public void Dispose() => folder.Dispose();

    [NeedsProgramFact("cadical")]
    public void Cadical_gives_our_answers_and_they_read_back() => AnswersReadBack("cadical", "model.cnf");

    [NeedsProgramFact("z3")]
    public void Z3_gives_our_answers_from_smt2_and_they_read_back() => AnswersReadBack("z3", "model.smt2");

    [NeedsProgramFact("minisat+")]
    public void MiniSat_plus_gives_our_answers_from_opb_and_they_read_back() =>
        AnswersReadBack("minisat+", "model.opb");

    [NeedsProgramFact("cbc")]
    public void Cbc_gives_our_optima_from_lp_and_mps()
    {
        string[] questions =
            ["-n 6 -m 3 -w 3", "-n 6 -m 4 -w 4", "-n 5 -m 2 --type 1,2",
                "-n 5 -m 3 --type 1,1,1+2,2", "-n 9 -m 7 -w 7"];
        foreach (string sizes in questions)
        {
            string fewest = $"{Tool.Run($"solve {sizes} --json").Json["upper"]}";
            foreach (string flag in Breaking)
            {
                Assert.Equal(fewest, CbcOptimum($"{sizes} {flag}", "model.lp"));
                Assert.Equal(fewest, CbcOptimum($"{sizes} {flag}", "model.mps"));
            }
        }
    }

    [Fact]
    public void The_opb_header_has_the_competitions_fields() => Assert.StartsWith(
        "* #variable= 8 #constraint= 15 #equal= 0 intsize= 3\n",
        Tool.Run("export -N 1 -n 2 -m 2 -w 2 --format opb").Out);

    [Fact]
    public void The_name_of_the_file_chooses_the_format()
    {
        const string Export = "export -N 1 -n 3 -m 2 -w 2 -o";
        Tool.Run(Export, folder["M.LP"]);
        Assert.Contains("Minimize", File.ReadAllText(folder["M.LP"]));

        Tool.Run(Export, folder["m.mps.gz"]);
        using var unpacked =
            new StreamReader(new GZipStream(File.OpenRead(folder["m.mps.gz"]), CompressionMode.Decompress));
        Assert.EndsWith("ENDATA\n", unpacked.ReadToEnd());

        Tool.Run(Export, folder["m.json"]).AssertRefused("no .json form");
    }

    private void AnswersReadBack(string program, string file) => Assert.All(Cases, entry =>
    {
        Tool.Run($"export {entry.Sizes} -o", folder[file]);
        string printed = External.Run(program, [folder[file]]).Out;
        var back = Tool.Pipe(Encoding.UTF8.GetBytes(printed), $"import - {entry.Sizes} --json");
        Assert.Equal((entry.Exists ? 0 : 1, entry.Exists), (back.Code, back.Json["family"] is not null));
    });

    private string CbcOptimum(string options, string file)
    {
        Tool.Run($"export {options} -o", folder[file]);
        string log = External.Run("cbc", [folder[file], "solve"]).Out;
        Assert.Contains("Optimal solution found", log);
        return Regex.Match(log, @"Objective value: +(\d+)\.0").Groups[1].Value;
    }
}
