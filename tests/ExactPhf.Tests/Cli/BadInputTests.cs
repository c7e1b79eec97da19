namespace ExactPhf.Tests.Cli;

public class BadInputTests
{
    [Theory]
    [InlineData("solve -n 5 -m 1 -w 3", "symbols must be at least 2")]
    [InlineData("solve -n 5 -m 3 -w 1", "strength must be at least 2")]
    [InlineData("solve -n 2 -m 3 -w 3", "exceeds the 2 columns")]
    [InlineData("solve -n -5 -m 3 -w 3", "columns must be at least 2")]
    [InlineData("solve -n 99999999999 -m 3 -w 3", "too large")]
    [InlineData("solve -n 2000000000 -m 3 -w 3", "at most 1,000,000,000")]
    [InlineData("solve -n 50 -m 40 -w 40", "at most 32")]
    [InlineData("solve -n five -m 3 -w 3", "whole number")]
    [InlineData("solve -n 5 -m 3", "-w")]
    [InlineData("solve -n 5 -w 3", "-m/--symbols is required")]
    [InlineData("solve -n 5 -m 3 -w 3 --type 1,2", "not both")]
    [InlineData("solve -n 5 -m 3 --type 1,,2", "not a type")]
    [InlineData("solve -n 5 -m 3 --type {1,2", "not a type")]
    [InlineData("solve -n 5 -m 3 --type 1 2", "quote its braces")]
    [InlineData("solve -n 5 -m 3 --type 3", "two parts")]
    [InlineData("solve -n 5 -m 3 --type 0,2", "at least 1")]
    [InlineData("solve -n 5 -m 3 -w 3 --engine magic", "must be one of")]
    [InlineData("solve -n 5 -m 3 -w 3 --time-limit -1", "seconds above 0")]
    [InlineData("solve -n 5 -m 3 -w 3 --time-limit NaN", "seconds above 0")]
    [InlineData("solve -n 5 -m 3 -w 3 --threads 0", "at least 1")]
    [InlineData("solve -n 5 -m 3 -w 3 --frobnicate", "--frobnicate")]
    [InlineData("solve -n 5 -m 3 -w 3 -o no/such/folder/file", "folder does not exist")]
    [InlineData("solve -n 5 -m 3 -w 3 --certificate .", "it is a folder")]
    [InlineData("max -N 0 -m 3 -w 3", "rows must be at least 1")]
    [InlineData("table -n 9..4 -m 3 -w 3", "is empty")]
    [InlineData("table -n 4...9 -m 3 -w 3", "range such as")]
    [InlineData("table -n 4..999999 -m 3 -w 3", "more than 10,000")]
    [InlineData("table -n 4..9 -N 2 -m 3 -w 3", "either -n")]
    [InlineData("table -n 4..9 -m 3..4 -w 3 --format bfile", "one sequence")]
    [InlineData("table -n 4..9 -m 3 -w 3 --certify 10", "needs a --store")]
    [InlineData("exists -N 30 -n 500 -m 5 -w 5 --engine cpsat", "literals")]
    [InlineData("solve -n 500 -m 5 -w 5 --engine z3", "literals")]
    [InlineData("solve -n 500 -m 5 -w 5 --engine lift", "limits")]
    [InlineData("solve -n 20 -m 3 -w 3 --engine cover", "580,606,446 rows")]
    [InlineData("export -n 1000000 -m 3 -w 3 --format lp", "rows to choose from")]
    [InlineData("construct -n 9 -m 3 -w 3 --method universal", "power of two")]
    [InlineData("construct -n 9 -m 2 --type 1,3 --method universal", "linear maps")]
    [InlineData("construct -n 1000000000 -m 3 -w 3 --method greedy", "too large to build")]
    [InlineData("verify no-such-file -w 3", "no file")]
    [InlineData("check no-such-file", "no file")]
    [InlineData("report --store no-such-folder", "no stored results")]
    [InlineData("campaign merge no-such-folder", "no campaign")]
    [InlineData("frobnicate", "frobnicate")]
    public void Bad_input_gets_one_line_and_exit_2(string command, string cause)
    {
        Tool.Run(command).AssertRefused(cause);
        Assert.NotNull(Tool.Run($"{command} --json").Json["error"]);
    }

    [Theory]
    [InlineData("solve -n 5 -m 2 -w 3")]
    [InlineData("max -N 5 -m 2 -w 3 --engine cpsat")]
    [InlineData("exists -N 5 -n 5 -m 2 --type 1,1,2 --engine cover")]
    [InlineData("construct -n 5 -m 2 -w 3")]
    [InlineData("bounds -n 5 -m 2 -w 3")]
    public void Fewer_symbols_than_parts_is_impossible(string command)
    {
        var outcome = Tool.Run($"{command} --json");
        Assert.Equal((1, "impossible", "2 symbols cannot separate 3 parts"),
            (outcome.Code, (string)outcome.Json["status"]!, (string)outcome.Json["reason"]!));
    }

    [Theory]
    [InlineData("solve -n 1000000000 -m 20 -w 20")]
    [InlineData("solve -n 1000000000 -m 2 --type 16,16")]
    [InlineData("solve -n 200 -m 6 -w 6")]
    [InlineData("solve -n 3000 -m 3 -w 3")]
    [InlineData("max -N 1000000000 -m 3 -w 3")]
    [InlineData("max -N 3 -m 1000000000 -w 4")]
    [InlineData("max -N 30 -m 5 --type 2,3")]
    public void A_question_too_large_to_settle_gets_an_interval(string command)
    {
        var outcome = Tool.Run($"{command} --time-limit 0.5 --json");
        Assert.Equal((3, "open"), (outcome.Code, (string)outcome.Json["status"]!));
        Assert.True((long)outcome.Json["lower"]! < ((long?)outcome.Json["upper"] ?? long.MaxValue));
    }

    [NeedsProgramFact("env")]
    public void Without_its_library_Z3_says_how_to_get_it_and_the_rest_works()
    {
        Outcome Run(string engine) => External.Run("env",
            ["EXACTPHF_Z3_LIBRARY=no-such-library", "dotnet", Tool.Dll,
                .. $"solve -n 7 -m 3 -w 3 --cross-check --engine {engine}".Split(' ')]);
        Run("z3").AssertRefused("apt-get install libz3-4");
        Assert.Equal(0, Run("auto").Code);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file()
    {
        using var folder = new TempFolder();
        string path = folder.Write("old", "kept");
        Assert.Throws<IOException>(() => AtomicFile.WriteText(path, writer =>
        {
            writer.Write("half");
            throw new IOException("the disk is full");
        }));
        Assert.Equal("kept", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }
}
