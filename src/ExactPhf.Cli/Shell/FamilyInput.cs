using System.CommandLine;

namespace ExactPhf.Cli;

/// <summary>The options with which a command reads a family, and the reading.</summary>
/// <param name="common">Gives the alphabet, in a command whose <c>-m</c> is that of the file.</param>
internal sealed class FamilyInput(CommonOptions? common = null)
{
    public Option<string> Layout { get; } = CommonOptions.Choice<LineLayout>(
        "--layout", "Whether a file's lines are rows or codewords. By default, words where symbols run together.");

    public Option<bool> NoLabels { get; } =
        CommonOptions.Flag("--no-labels", "Take a first line or column that counts 1, 2, 3, ... as symbols.");

    public static Argument<string> File(string name = "file") =>
        new(name) { Description = "A family in any common form, or - for standard input." };

    public static Argument<string> FileOrCertificate() => new("file")
    {
        Description = "A family in any common form, a certificate of one, or - for standard input.",
    };

    /// <summary>Has the verifier check the family of a certificate, and says so on standard error.</summary>
    public static Family ReadCertificate(string path, Terminal terminal)
    {
        var family = LiveStatus.Show(terminal, status =>
            FamilyCertificate.Read(path, new RunOptions { Status = status }, terminal.Interrupt));
        terminal.Note($"Read {path}: a certificate of a {family.Problem}, accepted by the verifier.");
        return family;
    }

    /// <summary>Reads a file, and says on standard error what it read.</summary>
    public FamilyFile Read(string path, ParseResult parsed, Terminal terminal, int? symbols = null)
    {
        var options = new ReadOptions
        {
            Layout = CommonOptions.Chosen<LineLayout>(parsed, Layout),
            NoLabels = parsed.GetValue(NoLabels),
            Symbols = symbols ?? (common is null ? null : CommonOptions.OptionalNumber(parsed, common.Symbols)),
        };
        string name = path == "-" ? "standard input" : path;
        try
        {
            var file = path == "-" ? FamilyFile.Read(terminal.In, options) : FamilyFile.Read(path, options);
            terminal.Note($"Read {name}: {file.Description}.");
            return file;
        }
        catch (ExactPhfException failure) when (!failure.Message.Contains($"'{path}'", StringComparison.Ordinal))
        {
            throw new ExactPhfException($"{name}: {failure.Message}", failure);
        }
    }
}
