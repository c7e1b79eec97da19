using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using ExactPhf.Cli;
using ExactPhf.Solvers;

namespace ExactPhf.Tests.Cli;

/// <summary>A destination is tried before the work, and an answer outlives a write that fails after it.</summary>
public sealed class LostWorkTests : IDisposable
{
    private const string Endless = "max -N 14 -m 3 -w 3 --time-limit 5";

    private const string Small = "solve -n 9 -m 3 -w 3";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [LinuxTheory]
    [InlineData(Endless, "-o")]
    [InlineData(Endless, "--certificate")]
    [InlineData(Endless, "--store")]
    [InlineData("exists PHF(14;200,3,3) --time-limit 5", "--store")]
    [InlineData("table -N 14..15 -m 3 -w 3 --time-limit 5", "--store")]
    [InlineData("compare -n 90 -m 3 -w 3 --time-limit 5", "--store")]
    [InlineData("construct -n 90 -m 3 -w 3 --time-limit 5", "--store")]
    [InlineData("classify -N 5 -n 9 -m 3 -w 3", "-o")]
    public void A_folder_that_takes_no_files_is_refused_before_the_work(string command, string option)
    {
        Outcome outcome = Tool.Run(command, option, "/sys/result");
        outcome.AssertRefused("Cannot write '/sys/result'");
        Assert.Empty(outcome.Out); // A failure after the work would have printed the answer.
    }

    [LinuxTheory]
    [InlineData(Small, "N(9,3,3) = 4 (optimal)")]
    [InlineData("exists PHF(4;9,3,3)", "PHF(4;9,3,3)\n")]
    [InlineData("construct -n 9 -m 3 -w 2", "PHF(2;9,3,2)\n")]
    [InlineData("table -N 3..4 -m 3 -w 3", "9 t")]
    [InlineData("bounds -n 9 -m 3 -w 3", "pigeonhole")]
    public void A_full_disk_leaves_the_answer_on_standard_output(string command, string answer)
    {
        Outcome text = Tool.Run($"{command} -o /dev/full");
        text.AssertRefused("Cannot write '/dev/full'");
        Assert.Contains(answer, text.Out);

        JsonObject whole = Tool.Run($"{command} --json").Json.AsObject();
        Outcome failed = Tool.Run($"{command} --json -o /dev/full");
        Assert.Equal(2, failed.Code);
        Assert.Equal([.. whole.Select(field => field.Key), "error"], failed.Json.AsObject().Select(field => field.Key));
    }

    [Fact]
    public void A_store_that_fails_after_the_answer_does_not_hide_it()
    {
        string store = Path.Combine(folder.Write("file", ""), "store");
        Outcome outcome = Tool.Run("exists PHF(2;10,3,3) --json --store", store);
        Assert.Equal(2, outcome.Code);
        Assert.Equal("impossible", (string)outcome.Json["status"]!);
        Assert.NotNull(outcome.Json["error"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_library_hands_over_a_result_that_it_could_not_save(bool toStore)
    {
        string place = Directory.CreateDirectory(folder["place"]).FullName;
        void SpoilThePlace(string status)
        {
            if (!Directory.Exists(place))
                return;
            Directory.Delete(place);
            File.WriteAllText(place, "");
        }
        var options = new SolveOptions
        {
            Store = toStore ? new ResultStore(place) : null,
            CertificatePath = toStore ? null : Path.Combine(place, "proof.cert"),
            Status = SpoilThePlace,
        };
        var question = Question.FewestRows(11, 3, FamilyType.Perfect(3));
        Optimum result = Assert.Throws<UnsavedResultException<Optimum>>(() => Solver.Solve(question, options)).Result;
        Assert.Equal("N(11,3,3) = 6", result.ToString());
        Assert.NotNull(result.Family);
        Assert.Null(result.Refutation!.CertificatePath);
    }

    [NeedsProgramFact("mkfifo")]
    public void A_named_pipe_is_written_to_and_stays_a_pipe()
    {
        string pipe = folder["pipe"];
        External.Run("mkfifo", [pipe]);
        using var reader = External.Start("cat", pipe);
        Assert.Equal(0, Tool.Run($"{Small} -o", pipe).Code);
        Assert.StartsWith("PHF(4;9,3,3)\n", reader.StandardOutput.ReadToEnd());
        Assert.Equal(0, External.Run("test", ["-p", pipe]).Code);
        Tool.Run($"{Small} --certificate", pipe).AssertRefused("cannot be a pipe");
    }

    [NeedsProgramFact("mkfifo")]
    public void A_shell_can_put_a_command_in_place_of_the_file()
    {
        string script = $"dotnet \"$0\" {Small} -o >(sed 's/^/piped /')";
        Outcome outcome = External.Run("bash", ["-c", script, Tool.Dll]);
        Assert.Equal(0, outcome.Code);
        Assert.Contains("piped PHF(4;9,3,3)\n", outcome.Out);
    }

    [LinuxTheory]
    [InlineData("", UnixFileMode.UserRead | UnixFileMode.UserWrite)]
    [InlineData("old", UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite)]
    [SupportedOSPlatform("linux")]
    public void A_file_keeps_its_permissions_and_its_link(string contents, UnixFileMode mode)
    {
        string path = folder.Write("family", contents);
        File.SetUnixFileMode(path, mode);
        File.CreateSymbolicLink(folder["link"], path);
        Tool.Run($"{Small} -o", folder["link"]);
        Assert.StartsWith("PHF(4;9,3,3)\n", File.ReadAllText(path));
        Assert.Equal(mode, File.GetUnixFileMode(path));
        Assert.Equal(2, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    // GNU timeout passes a signal on just as it sends its own: to the child, and then to its group.
    [NeedsProgramFact("timeout")]
    public void A_run_with_no_end_says_so_and_survives_the_two_signals_of_timeout()
    {
        string[] endless = "max -N 30 -m 3 -w 3 --threads 1 --json".Split(' ');
        using var run = External.Start("timeout", ["--kill-after=30", "120", "dotnet", Tool.Dll, .. endless]);
        string? line = "";
        while (line is not null && !line.Contains("--time-limit", StringComparison.Ordinal))
            line = run.StandardError.ReadLine();
        External.Run("sh", ["-c", $"kill -TERM {run.Id}"]);
        JsonNode json = JsonNode.Parse(run.StandardOutput.ReadToEnd())!;
        run.WaitForExit();

        Assert.Matches("needs to refute PHF.*--time-limit.*construct.*campaign", line);
        Assert.Equal(130, run.ExitCode);
        Assert.Equal("open", (string)json["status"]!);
        Assert.Equal((int)json["lower"]!, json["family"]![0]!.AsArray().Count);
    }

    [Fact]
    public void A_screen_ends_with_the_verdict_and_a_file_begins_with_it()
    {
        using var screen = new MemoryStream();
        var terminal = new Terminal(Stream.Null, screen, TextWriter.Null, default) { IsOutputOnScreen = true };
        CommandLine.Run(Small.Split(' '), terminal);
        string shown = System.Text.Encoding.UTF8.GetString(screen.ToArray());
        Assert.StartsWith("PHF(4;9,3,3)\n", shown);
        Assert.EndsWith("\nN(9,3,3) = 4 (optimal)\n", shown);

        string redirected = Tool.Run(Small).Out;
        Assert.StartsWith("N(9,3,3) = 4 (optimal)\n", redirected);
        Assert.Equal(0, Tool.Run("verify", folder.Write("saved", redirected)).Code);
    }
}

/// <summary>A test that needs Linux's devices or permissions.</summary>
public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
}
