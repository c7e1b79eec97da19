using ExactPhf.Fuzzing;

namespace ExactPhf.Tests.Engines;

public sealed class FuzzTests : IDisposable
{
    private const int Inputs = 50;

    private readonly TempFolder folder = new();

    public static TheoryData<string> Names => [.. Parsers.Names];

    // Other tests share this process and this machine, so only the long runs hold time and memory tightly.
    private Fuzzer Lenient => new(folder["input"])
    {
        TimeLimit = TimeSpan.FromSeconds(0.1),
        Patience = TimeSpan.FromMinutes(3),
        MostBytes = long.MaxValue,
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void A_short_run_finds_no_fault(string parser)
    {
        List<Sample> samples = new Parsers(Repository.PathOf(""), folder.Root).SamplesOf(parser);
        FuzzResult result = Lenient.Run(samples, seed: 1, inputs => inputs == Inputs);
        Assert.True(result.Fault is null, result.Fault);
        Assert.Equal(Inputs, result.Inputs);
    }

    [Fact]
    public void A_crash_is_a_fault_and_its_input_is_kept()
    {
        static void Read(string input, CancellationToken token) => _ = File.ReadAllBytes(Path.Combine(input, "f"))[3];
        var sample = new Sample(new() { ["f"] = "1 2\n"u8.ToArray() }, Read);
        FuzzResult result = Lenient.Run([sample], 1, inputs => inputs == 1000);
        Assert.Contains(nameof(IndexOutOfRangeException), result.Fault);
        Assert.InRange(new FileInfo(folder["input/f"]).Length, 0, 3);
    }

    [Fact]
    public void A_hang_and_too_much_memory_are_faults()
    {
        var release = new TaskCompletionSource();
        var stuck = new Sample([], (_, _) => release.Task.Wait(CancellationToken.None));
        Assert.Contains("still running", new Fuzzer(folder["input"]) { Patience = TimeSpan.Zero }.Try(stuck).Fault);
        var frugal = new Fuzzer(folder["input"]) { Patience = TimeSpan.MaxValue, MostBytes = 0 };
        Assert.Contains("ceiling", frugal.Try(stuck).Fault);
        release.SetResult();
    }
}
