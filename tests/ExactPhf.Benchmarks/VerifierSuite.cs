using System.Runtime.CompilerServices;
using ExactPhf.Proofs;
using ExactPhf.Verifier;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

internal static class VerifierSuite
{
    /// <summary>The Reed-Solomon PHF(4;3721,61,3), against a plain loop over the triples of every 50th first column.</summary>
    public static void Families()
    {
        var array = Construction.Build(3721, 61, FamilyType.Perfect(3), "code")!.Family.Array;
        long sampled = 0;
        double plain = Median(() =>
            Seconds(() => sampled = CountSeparated(array.Cells, step: 50)))!.Value * (double)Requirements.Binomial(array.Columns, 3) / sampled;
        Heading("Method", "seconds", "gain");
        Line("plain loop, scaled from a sample", Show(plain), 1);
        foreach (int threads in new[] { 1, Environment.ProcessorCount }.Distinct())
        {
            double seconds = Median(() => Seconds(() => Family.Verify(array, 61, FamilyType.Perfect(3), "code", threads)))!.Value;
            Line($"verifier, {threads} {(threads == 1 ? "thread" : "threads")}", Show(seconds), $"{plain / seconds:0}");
        }
    }

    /// <summary>A certificate of each question that lifting settles, on one thread.</summary>
    public static void Certificates()
    {
        Heading("Question", "search", "write", "check", "check / search", "kB");
        string path = Path.GetTempFileName();
        var ratios = new List<double>();
        foreach (var problem in Ladder)
        {
            if (Lift(problem, OneThread) is not { } search)
                continue;
            double write = Seconds(() => AtomicFile.WriteText(path, writer =>
            {
                CertificateText.Begin(writer);
                CertificateWriter.Lifting(writer, problem, OneThread, default);
                CertificateText.End(writer);
            }));
            double check = Median(() => Seconds(() => Certificate.Check(path, threads: 1)))!.Value;
            ratios.Add(check / search);
            Line(problem, Show(search), Show(write), Show(check), $"{check / search:0.0}", $"{new FileInfo(path).Length / 1000.0:N0}");
        }
        File.Delete(path);
        Console.WriteLine($"\n- Checking takes {GeometricMean(ratios):0.0} times the search, and at most {ratios.Max():0.0} times.");
    }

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
