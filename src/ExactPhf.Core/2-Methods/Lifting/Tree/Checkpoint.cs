using System.Globalization;
using System.Text;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// How far an unfinished search is, as a file of one line. Its hash covers the problem and the frontier,
/// so a file that is damaged, or that a release with another frontier wrote, only starts the search afresh.
/// </summary>
internal sealed class Checkpoint(string folder, Problem problem, Frontier frontier)
{
    private const string Magic = "exactphf-search 1";

    private readonly string path = Path.Combine(folder, NameOf(problem));

    private string? subject;

    /// <summary>The bases of the frontier that are done, and the classes that were lifted below them.</summary>
    public (int Done, long Classes) Read()
    {
        const int LongestLine = 200;
        try
        {
            if (!File.Exists(path) || new FileInfo(path).Length > LongestLine)
                return (0, 0);
            string line = File.ReadAllText(path).Trim();
            return line.Split(' ') is [_, _, var first, var second, _]
                && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int done)
                && long.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out long classes)
                && done <= frontier.Bases.Count && line == Line(done, classes)
                    ? (done, classes)
                    : (0, 0);
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            return (0, 0);
        }
    }

    /// <summary>False if it could not be written, which must not end the search.</summary>
    public bool TryWrite(int done, long classes) => Try(() =>
    {
        Directory.CreateDirectory(folder);
        AtomicFile.WriteText(path, writer => writer.WriteLine(Line(done, classes)));
    });

    public void Delete()
    {
        if (File.Exists(path))
            Try(() => File.Delete(path));
    }

    private static string NameOf(Problem problem) =>
        $"{problem.Rows}x{problem.Columns}-m{problem.Symbols}-{problem.Type.ToString().Replace(',', '-')}.search";

    private static bool IsOfTheDisk(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ExactPhfException;

    private static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            return false;
        }
    }

    private string Line(int done, long classes)
    {
        string counts = $"{Magic} {done} {classes}";
        return $"{counts} {Digest.Of($"{counts} {subject ??= Subject()}")}";
    }

    private string Subject()
    {
        var text = new StringBuilder(problem.ToString());
        foreach (Pattern basis in frontier.Bases)
            text.Append('\n').Append(basis.Columns).Append(' ').AppendJoin(' ', basis.Cells);
        return Digest.Of(text.ToString());
    }
}
