using System.Runtime.CompilerServices;
using ExactPhf.Proofs;
using ExactPhf.Verifier;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

internal static class VerifierSuite
{
    private const int SampledFirstColumns = 50;

    /// <summary>
    /// Both methods on a Reed-Solomon PHF(4;3721,61,3), against a plain loop over a sample of its
    /// triples.
    /// </summary>
    public static void Families()
    {
        int[] parts = [1, 1, 1];
        int[][] rows = Lines(rows: 4, prime: 61);
        long sampled = 0;
        double sample = MedianOf(() => sampled = CountSeparated(rows, SampledFirstColumns));
        double plain = sample * (double)Requirements.Binomial(rows[0].Length, 3) / sampled;
        Heading("Method", "seconds", "gain");
        Line("plain loop, scaled from a sample", Show(plain), 1);
        foreach (int threads in new[] { 1, Environment.ProcessorCount }.Distinct())
        {
            double scan = MedianOf(() =>
                FullScan.FindUnseparated(new NumberedArray(rows, new(), default), parts, threads, new(), default));
            Line($"full scan, {threads} {(threads == 1 ? "thread" : "threads")}", Show(scan), $"{plain / scan:0}");
        }
        double chosen = MedianOf(() => FamilyCheck.FindUnseparated(rows, parts));
        Line("the verifier's own choice, 1 thread", Show(chosen), $"{plain / chosen:0}");
    }

    /// <summary>A certificate of each question that lifting settles, on one thread.</summary>
    public static void Certificates()
    {
        Heading("Question", "form", "search", "write", "check", "check / search", "kB");
        string path = Path.GetTempFileName();
        var ratios = new List<double>();
        foreach (var problem in Ladder)
        {
            if (Lift(problem, OneThread) is not { } search)
                continue;
            double write = Seconds(() => AtomicFile.WriteText(path, file => CertificateWriter.WriteText(
                file, null, writer => CertificateWriter.Lifting(writer, problem, OneThread, default))));
            double check = MedianOf(() => Certificate.Check(path, threads: 1));
            ratios.Add(check / search);
            string form = Certificate.IsLong(path, default) ? "walk" : "lifting";
            double kilobytes = new FileInfo(path).Length / 1000.0;
            Line(problem, form, Show(search), Show(write), Show(check), $"{check / search:0.0}", $"{kilobytes:N0}");
        }
        File.Delete(path);
        Console.WriteLine(
            $"\n- Checking takes {GeometricMean(ratios):0.0} times the search, and at most {ratios.Max():0.0} times.");
    }

    private static double MedianOf(Action work) => Median(() => Seconds(work))!.Value;

    // A column is a line over the integers modulo a prime, and a row is a point.
    private static int[][] Lines(int rows, int prime) =>
        HashArray.Create(rows, prime * prime, (point, line) => (line / prime * point + line) % prime).Cells;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountSeparated(int[][] rows, int step)
    {
        long separated = 0;
        for (int a = 0, columns = rows[0].Length; a < columns; a += step)
        {
            for (int b = a + 1; b < columns; b++)
            {
                for (int c = b + 1; c < columns; c++)
                {
                    foreach (int[] row in rows)
                    {
                        if (row[a] == row[b] || row[a] == row[c] || row[b] == row[c])
                            continue;
                        separated++;
                        break;
                    }
                }
            }
        }
        return separated;
    }
}
