using System.CommandLine;

namespace ExactPhf.Cli;

/// <summary>
/// The options that make a question a variant, and the reading of sizes beside them. Alphabets give
/// the rows and the symbols, and a file of fixed cells gives its own rows and columns by default.
/// </summary>
internal sealed class VariantOptions(CommonOptions common, Terminal terminal)
{
    private readonly Option<string> alphabets = CommonOptions.Valued(
        "--alphabets", "sizes", "The number of symbols of each row, such as 5,4,4,3, in place of -N and -m.");

    private readonly Option<string> index =
        CommonOptions.Valued("--index", "count", "Every requirement must be separated by at least so many rows.");

    private readonly Option<string> fix = CommonOptions.Valued(
        "--fix", "file", "Cells that must stay: * is a free cell, and a smaller array is the top left corner.");

    private Option<string> layout = new FamilyInput().Layout;

    /// <summary>Call it last: the file of fixed cells shares the command's <c>--layout</c>, if that has one.</summary>
    public Command AddTo(Command command)
    {
        Option[] options = [common.Distributing, alphabets, index, fix];
        Array.ForEach(options, command.Add);
        if (command.Options.FirstOrDefault(option => option.Name == layout.Name) is Option<string> shared)
            layout = shared;
        else
            command.Add(layout);
        return command;
    }

    public bool IsGiven(ParseResult parsed) =>
        new[] { alphabets, index, fix }.Any(option => parsed.GetValue(option) is not null);

    public int[]? ReadAlphabets(ParseResult parsed) => parsed.GetValue(alphabets) is { } list
        ? [.. list.Split(',').Select(size => Notation.ParseNumber(size.Trim(), alphabets.Name))]
        : null;

    /// <summary>The variant of the options, and where they are silent that which a file declares.</summary>
    public Variant Read(ParseResult parsed, int symbols, Variant declared) =>
        Read(parsed, ReadCorner(parsed, symbols), declared);

    public Problem ReadProblem(ParseResult parsed)
    {
        if (parsed.GetValue(common.Sizes) is not null || !IsGiven(parsed))
        {
            Problem named = common.ReadProblem(parsed);
            if (!IsGiven(parsed))
                return named;
            if (!named.Variant.IsNone)
                throw new ExactPhfException("Give the variant either in square brackets or as options, not both.");
            Variant added = Read(parsed, named.Symbols, Variant.None);
            return new Problem(named.Rows, named.Columns, named.Symbols, named.Type, added);
        }
        var (symbols, corner, variant) = ReadWithSymbols(parsed);
        int rows = SizeOr(parsed, common.Rows, variant.Alphabets?.Count ?? corner?.Count);
        int columns = SizeOr(parsed, common.Columns, corner?[0].Count);
        return new Problem(rows, columns, symbols, common.ReadType(parsed), variant);
    }

    public Question ReadQuestion(ParseResult parsed, Goal goal)
    {
        if (!IsGiven(parsed))
            return common.ReadQuestion(parsed, goal);
        var (symbols, corner, variant) = ReadWithSymbols(parsed);
        int size = goal == Goal.FewestRows
            ? SizeOr(parsed, common.Columns, corner?[0].Count)
            : SizeOr(parsed, common.Rows, variant.Alphabets?.Count ?? corner?.Count);
        return Question.Of(goal, size, symbols, common.ReadType(parsed)).With(variant);
    }

    private static int SizeOr(ParseResult parsed, Option<string> option, int? implied) =>
        parsed.GetValue(option) is null && implied is { } size ? size : CommonOptions.Number(parsed, option);

    private (int Symbols, IReadOnlyList<IReadOnlyList<int?>>? Corner, Variant Variant) ReadWithSymbols(
        ParseResult parsed)
    {
        int symbols = SizeOr(parsed, common.Symbols, ReadAlphabets(parsed)?.Max());
        var corner = ReadCorner(parsed, symbols);
        return (symbols, corner, Read(parsed, corner, Variant.None));
    }

    private Variant Read(ParseResult parsed, IReadOnlyList<IReadOnlyList<int?>>? corner, Variant declared) => new(
        CommonOptions.OptionalNumber(parsed, index, least: 1) ?? declared.Index,
        ReadAlphabets(parsed) ?? declared.Alphabets,
        corner);

    private IReadOnlyList<IReadOnlyList<int?>>? ReadCorner(ParseResult parsed, int symbols)
    {
        if (parsed.GetValue(fix) is not { } path)
            return null;
        var read = new ReadOptions { Symbols = symbols, Layout = CommonOptions.Chosen<LineLayout>(parsed, layout) };
        return CornerFile.Read(path, read, new RunOptions { Notes = terminal.Note });
    }
}
