using System.Diagnostics;
using ExactPhf.Verifier;

namespace ExactPhf.Fuzzing;

/// <summary>A valid input: files by their paths within a folder, and what reads that folder.</summary>
internal sealed record Sample(Dictionary<string, byte[]> Files, Action<string, CancellationToken> Read)
{
    /// <summary>Mends a checksum after a change, so that the parser behind it is reached.</summary>
    public Func<string, byte[], byte[]> Reseal { get; init; } = (_, bytes) => bytes;
}

/// <summary>How a parser fared.</summary>
/// <param name="Inputs">The inputs that it was given.</param>
/// <param name="Accepted">Those that it read without complaint.</param>
/// <param name="Fault">What went wrong with the last of them, if anything did.</param>
internal sealed record FuzzResult(int Inputs, int Accepted, string? Fault);

/// <summary>
/// Gives a parser seeded mutations of valid inputs. It may accept one or refuse it; any other exception
/// is a fault, and so is ignoring the time limit or passing the ceiling on memory. Each input is on
/// disk before it is read, so the last one is there even if the process dies.
/// </summary>
/// <param name="folder">Holds the current input. It is replaced each time.</param>
internal sealed class Fuzzer(string folder)
{
    private static readonly TimeSpan Look = TimeSpan.FromMilliseconds(20);

    /// <summary>An input may ask for real work, which is cancelled after this long.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(0.5);

    /// <summary>A parser that is still running after this long has hung.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The most live managed memory of the whole process.</summary>
    public long MostBytes { get; init; } = 1L << 30;

    /// <summary>Runs until the first fault, or until the number of inputs is enough.</summary>
    public FuzzResult Run(IReadOnlyList<Sample> samples, int seed, Func<int, bool> isEnough)
    {
        var random = new Random(seed);
        var mutator = new Mutator(random);
        var result = new FuzzResult(0, 0, null);
        while (result.Fault is null && !isEnough(result.Inputs))
        {
            Sample sample = samples[result.Inputs % samples.Count];
            string changed = sample.Files.Keys.ElementAt(random.Next(sample.Files.Count));
            byte[] mutant = sample.Reseal(changed, mutator.Mutate(sample.Files[changed]));
            FuzzResult one = Try(sample with { Files = new(sample.Files) { [changed] = mutant } });
            result = new FuzzResult(result.Inputs + 1, result.Accepted + one.Accepted, one.Fault);
        }
        return result;
    }

    /// <summary>Reads one input as it is.</summary>
    public FuzzResult Try(Sample sample)
    {
        Lay(sample.Files);
        using var deadline = new CancellationTokenSource(TimeLimit);
        var clock = Stopwatch.StartNew();
        CancellationToken token = deadline.Token;
        var reading = Task.Factory.StartNew(() => Read(sample, token), TaskCreationOptions.LongRunning);
        while (!reading.Wait(Look))
        {
            if (clock.Elapsed > Patience)
                return new FuzzResult(1, 0, $"it was still running after {Patience.TotalSeconds} s");
            if (GC.GetTotalMemory(forceFullCollection: false) > MostBytes && LiveBytes() > MostBytes)
                return new FuzzResult(1, 0, $"it passed the ceiling of {MostBytes >> 20} MB");
        }
        return reading.Result;
    }

    private static long LiveBytes()
    {
        GC.Collect();
        return GC.GetTotalMemory(forceFullCollection: false);
    }

    private FuzzResult Read(Sample sample, CancellationToken token)
    {
        try
        {
            sample.Read(folder, token);
            return new FuzzResult(1, 1, null);
        }
        catch (Exception failure) when (failure is ExactPhfException or RejectedException)
        {
            return new FuzzResult(1, 0, null);
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            return new FuzzResult(1, 0, null);
        }
        catch (Exception failure)
        {
            return new FuzzResult(1, 0, failure.ToString());
        }
    }

    private void Lay(Dictionary<string, byte[]> files)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        foreach (var (name, bytes) in files)
        {
            string path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, bytes);
        }
    }
}
