using System.Security.Cryptography;
using System.Text;
using ExactPhf.Cli;
using ExactPhf.Verifier;

namespace ExactPhf.Fuzzing;

/// <summary>
/// Every parser, with valid inputs for it. These are the tests' own files and whatever the product
/// writes today, so that a new format's fixture is fuzzed without a change here.
/// </summary>
/// <param name="checkout">The root of the repository.</param>
/// <param name="scratch">An empty folder, for what the product writes.</param>
internal sealed class Parsers(string checkout, string scratch)
{
    private const string Input = "input";

    private static readonly RunOptions OneThread = new() { Threads = 1 };

    private static readonly Dictionary<string, Func<Parsers, IEnumerable<Sample>>> All = new()
    {
        ["families"] = parsers => parsers.Families(),
        ["covers"] = parsers => parsers.Covers(),
        ["questions"] = parsers => parsers.Questions(),
        ["published"] = parsers => parsers.Published(),
        ["certificates"] = parsers => parsers.Certificates(),
        ["lrat"] = parsers => parsers.Proofs(),
        ["answers"] = _ => Answers(),
        ["facts"] = parsers => parsers.Facts(),
        ["campaigns"] = parsers => parsers.Campaigns(),
        ["options"] = _ => Options(),
    };

    public static IEnumerable<string> Names => All.Keys;

    public List<Sample> SamplesOf(string name) => [.. All[name](this)];

    private IEnumerable<Sample> Families()
    {
        var array = new HashArray([[0, 0, 1, 2], [0, 1, 2, 2]]);
        var family = Family.Verify(array, 3, FamilyType.Perfect(3));
        byte[] Written(FamilyFormat format)
        {
            using var stream = new MemoryStream();
            family.Write(stream, format);
            return stream.ToArray();
        }
        var files = Enum.GetValues<FamilyFormat>().Select(Written).Concat(TestFiles("Formats", "*"));
        return files.Select(bytes => OneFile(bytes, (path, _) => FamilyFile.Read(path)));
    }

    private IEnumerable<Sample> Covers()
    {
        string[] more =
        [
            "p ds 3 2\n1 2\n2 3\n", "S = {{1,2},{2,3}}", "A,1,2\nB,2,3\nC,3,4\n", "3 1\n1 2 3\n", "1: a b\n2: b c\n",
            """{"points": ["a", "b"], "edges": {"e": ["a", "b"]}, "costs": [1.5]}""",
        ];
        static void Read(string path, HypergraphFormat? format) => HypergraphFile.Read(path, format);
        foreach (byte[] bytes in TestFiles("Engines/Cases", "*").Concat(more.Select(Bytes)))
        {
            yield return OneFile(bytes, (path, _) => Read(path, null));
            yield return OneFile(bytes, (path, _) => Read(path, AnyFormat(new FileInfo(path).Length)));
        }
    }

    private IEnumerable<Sample> Questions() =>
        TestFiles("Formats", "questions*").Append(Start("instances/tables.csv")).Append(Start("instances/ladder.csv"))
            .Select(bytes => OneFile(bytes, (path, _) => QuestionList.Read(path)));

    private IEnumerable<Sample> Published() =>
        [OneFile(Start("instances/published.csv"), (path, _) => PublishedValues.Read(path))];

    private IEnumerable<Sample> Certificates()
    {
        string[] commands = ["max -N 4 -m 3 -w 3", "max -N 5 -m 2 --type 1,2"];
        byte[] Certified(string command)
        {
            string path = Path.Combine(scratch, "certificate");
            Command([.. command.Split(' '), "--engine", "lift", "--certificate", path], CancellationToken.None);
            return File.ReadAllBytes(path);
        }
        return commands.Select(Certified)
            .Concat(TestFiles("Compatibility", "*.cert*"))
            .Concat(TestFiles("Engines/Seeds", "*.cert"))
            .Select(bytes => OneFile(bytes, (path, token) => Certificate.Check(path, 1, null, token)));
    }

    private IEnumerable<Sample> Proofs()
    {
        var problem = new Problem(2, 5, 3, FamilyType.Perfect(3));
        void Read(string path, CancellationToken token)
        {
            using var stream = File.OpenRead(path);
            SolverOutput.ReadProof(stream, problem, null, OneThread, token);
        }
        byte[] text = TestFiles("Engines/Cases", "blank-first-line.lrat").Single();
        return [OneFile(text, Read), OneFile(BinaryLrat(text), Read)];
    }

    private static IEnumerable<Sample> Answers()
    {
        static void Read(string path, CancellationToken token)
        {
            using var stream = File.OpenRead(path);
            SolverOutput.ReadAnswer(stream, new Problem(1, 2, 2, FamilyType.Perfect(2)), null, OneThread, token);
        }
        string[] answers =
        [
            "c solver\ns SATISFIABLE\nv 1 -2\nv -3 4 0\n", "SAT\n1 -2 -3 4 0\n", "c \e[1mdone\e[0m\nv x1 -x2 -x3 x4\n",
            "sat\n((x1 true)\n (x4 true))\n", "sat\n((define-fun x1 () Bool true) (x4 true))\n", "s UNSATISFIABLE\n",
        ];
        return answers.Select(text => OneFile(Bytes(text), Read));
    }

    private IEnumerable<Sample> Facts()
    {
        string store = Path.Combine(scratch, "store");
        string[] solve = "solve -n 7 -m 3 -w 3 --engine lift --threads 1 --store".Split(' ');
        Command([.. solve, store], CancellationToken.None);
        static void Check(string folder, CancellationToken token) =>
            Command(["check", folder, "--threads", "1"], token);
        return TestFolders("store").Append(store)
            .Select(folder => new Sample(FilesOf(folder), Check) { Reseal = ResealFact });
    }

    private IEnumerable<Sample> Campaigns()
    {
        string fresh = Path.Combine(scratch, "campaign");
        string[] plan = "campaign plan -N 5 -n 11 -m 3 -w 3 --shards 2 --sample 0.1".Split(' ');
        Command([.. plan, fresh], CancellationToken.None);
        Command(["campaign", "run", fresh, "--shard", "0"], CancellationToken.None);
        string[][] commands = [["status"], ["merge"], ["run", "--shard", "1", "--threads", "1"]];
        return from folder in TestFolders("campaign").Append(fresh)
               from words in commands
               select new Sample(FilesOf(folder), (input, token) => Command(["campaign", .. words, input], token));
    }

    // Only the value is changed, so that no input can name a file to write.
    private static IEnumerable<Sample> Options()
    {
        (string Command, string Value)[] options =
        [
            ("bounds -m 3 -w 3 -n", "100"), ("bounds -n 100 -w 3 -m", "3"), ("bounds -n 100 -m 40 -w", "3"),
            ("bounds -n 20 -m 4 --type", "{1,2}+2,2"), ("known -m 3 -w 3 -n", "1e3"),
            ("exists --threads 1 --", "PHF(4;10,3,3)"), ("exists --threads 1 --", "SHF(3;9,2,{1,2})"),
            ("exists -N 2 -n 9 -m 3 -w 3 --time-limit", "1.5m"), ("exists -N 2 -n 9 -m 3 -w 3 --seed", "7"),
            ("table -m 3 -w 3 --threads 1 -n", "4..6"), ("exists -N 2 -n 9 -m 3 -w 3 --engine", "lift"),
        ];
        return options.Select(option => OneFile(Bytes(option.Value), (path, token) =>
            Command([.. option.Command.Split(' '), File.ReadAllText(path)], token)));
    }

    // The command line turns every exception into a message, so its faults are known by their words.
    private static void Command(string[] args, CancellationToken token)
    {
        using var error = new StringWriter();
        int code = CommandLine.Run(args, new Terminal(Stream.Null, Stream.Null, error, token));
        string said = error.ToString();
        if (said.Contains("Internal fault") || said.Contains("Out of memory"))
            throw new InvalidOperationException($"exactphf {string.Join(' ', args)}: {said}");
        if (code == ExitCode.Error)
            throw new ExactPhfException(said);
    }

    private static HypergraphFormat AnyFormat(long choice)
    {
        HypergraphFormat[] formats = Enum.GetValues<HypergraphFormat>();
        return formats[choice % formats.Length];
    }

    private static byte[] ResealFact(string name, byte[] bytes)
    {
        int seal = bytes.AsSpan().LastIndexOf("\nsha256: "u8) + 1;
        if (!name.EndsWith(".fact", StringComparison.Ordinal) || seal == 0)
            return bytes;
        return [.. bytes[..seal], .. Bytes($"sha256: {Convert.ToHexStringLower(SHA256.HashData(bytes[..seal]))}\n")];
    }

    // Of a proof with no deletions: a number is its doubled size plus a sign bit, seven bits a byte.
    private static byte[] BinaryLrat(byte[] text)
    {
        using var binary = new MemoryStream();
        using var writer = new BinaryWriter(binary);
        foreach (string line in Encoding.ASCII.GetString(text).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            writer.Write((byte)'a');
            foreach (int number in line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse))
                writer.Write7BitEncodedInt(2 * Math.Abs(number) + (number < 0 ? 1 : 0));
        }
        return binary.ToArray();
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static Sample OneFile(byte[] bytes, Action<string, CancellationToken> read) =>
        new(new() { [Input] = bytes }, (folder, token) => read(Path.Combine(folder, Input), token));

    private static Dictionary<string, byte[]> FilesOf(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllBytes);

    private byte[] Start(string file) =>
        Bytes(string.Concat(File.ReadLines(Path.Combine(checkout, file)).Take(8).Select(line => $"{line}\n")));

    private string Tests(string folder) => Path.Combine(checkout, "tests/ExactPhf.Tests", folder);

    private IEnumerable<byte[]> TestFiles(string folder, string pattern) =>
        Directory.GetFiles(Tests(folder), pattern, SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) != ".cs")
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllBytes);

    private IEnumerable<string> TestFolders(string name) =>
        Directory.GetDirectories(Tests("Compatibility"), name, SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal);
}
