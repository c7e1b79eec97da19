using System.Diagnostics;
using System.Globalization;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>
/// Reads a random array of about 40 MB in each form, against a plain reader that splits lines and
/// parses numbers. Each reading has a process of its own, so that its peak memory is its own.
/// </summary>
internal static class ReadingSuite
{
    private const string FileVariable = "EXACTPHF_BENCHMARK_FILE";
    private const string PlainSuffix = ".plain";
    private const int Rows = 40;
    private const int Bytes = 40_000_000;

    public static void Run()
    {
        if (Environment.GetEnvironmentVariable(FileVariable) is { } given)
        {
            ReadOnce(given);
            return;
        }

        var folder = Directory.CreateTempSubdirectory();
        Heading("Form", "MB", "million cells", "seconds", "peak MB", "time against the plain reader");
        double plain = Measure(folder, $"text{PlainSuffix}", 2, (array, file) => array.Write(file), null);
        Measure(folder, "text", 2, (array, file) => array.Write(file), plain);
        Measure(folder, "csv", 2, (array, file) => array.Write(file, FamilyFormat.Csv), plain);
        Measure(folder, "json", 3, (array, file) => array.Write(file, FamilyFormat.Json), plain);
        Measure(folder, "latex", 4, (array, file) => array.Write(file, FamilyFormat.Latex), plain);
        Measure(folder, "npy", 4, (array, file) => array.Write(file, FamilyFormat.Npy), plain);
        Measure(folder, "words", 1, WriteWords, plain);
        folder.Delete(recursive: true);
    }

    private static double Measure(
        DirectoryInfo folder, string form, int bytesPerCell, Action<HashArray, Stream> write, double? plain)
    {
        var random = new Random(1);
        var array = HashArray.Create(Rows, Bytes / bytesPerCell / Rows, (_, _) => random.Next(4));
        string path = Path.Combine(folder.FullName, form);
        using (var file = File.Create(path))
            write(array, file);

        var start = new ProcessStartInfo(Environment.ProcessPath!, "reading") { RedirectStandardOutput = true };
        start.Environment[FileVariable] = path;
        using var child = Process.Start(start)!;
        string[] figures =
            child.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1].Split(' ');
        double seconds = double.Parse(figures[0], CultureInfo.InvariantCulture);
        Line(
            plain is null ? "text, by the plain reader" : form,
            new FileInfo(path).Length / 1_000_000,
            Rows * array.Columns / 1_000_000,
            Show(seconds),
            figures[1],
            $"{seconds / (plain ?? seconds):0.00}");
        File.Delete(path);
        return seconds;
    }

    private static void ReadOnce(string path)
    {
        bool isPlain = path.EndsWith(PlainSuffix, StringComparison.Ordinal);
        double seconds = Seconds(() => GC.KeepAlive(isPlain ? ReadPlainly(path) : FamilyFile.Read(path)));
        Console.WriteLine($"{seconds} {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000}");
    }

    private static int[][] ReadPlainly(string path) =>
        [.. File.ReadLines(path).Select(line => Array.ConvertAll(line.Split(' '), int.Parse))];

    private static void WriteWords(HashArray array, Stream file)
    {
        for (int column = 0; column < array.Columns; column++)
        {
            for (int row = 0; row < array.Rows; row++)
                file.WriteByte((byte)('0' + array[row, column]));
            file.WriteByte((byte)'\n');
        }
    }
}
