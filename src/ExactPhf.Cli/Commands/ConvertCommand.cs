using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var input = new FamilyInput(common);
        var file = FamilyInput.FileOrCertificate();
        var format = FamilyOutput.FormatOption();
        var command = new Command(
            "convert", "Write a family in another form. It is verified first if its type is known.")
        {
            file, format, common.Strength, common.Type, common.Symbols, input.Layout, input.NoLabels,
            common.Output, common.Json,
        };
        command.SetAction(parsed =>
        {
            var output = FamilyOutput.From(parsed, common, format, terminal);
            var asked = common.ReadOptionalType(parsed);
            bool asJson = parsed.GetValue(common.Json);
            string path = parsed.GetValue(file)!;
            if (FamilyCertificate.Is(path))
            {
                if (asked is not null || parsed.GetValue(common.Symbols) is not null)
                    throw new ExactPhfException("A certificate gives its own symbols and type: leave those out.");
                var certified = FamilyInput.ReadCertificate(path, terminal);

                // A closed pipe is not noticed, so `| head` would never end.
                if (!certified.HasArray && !asJson && parsed.GetValue(common.Output) is null or "-")
                    throw new ExactPhfException("Past the limit of 50,000,000 cells a family needs a file: give -o.");
                output.Write(certified, ToJson(certified, asJson));
                return ExitCode.Yes;
            }

            var read = input.Read(path, parsed, terminal);
            var type = asked ?? read.Type;
            if (type != read.Type)
                read = read with { Variant = Variant.None };
            var verdict = type is null ? null : read.Verify(type, cancellationToken: terminal.Interrupt);
            if (verdict?.Other is { } other)
                terminal.Note($"The layout is not declared. With --layout {other.Layout.Name()} it is {other}.");
            if (verdict?.Family is { } family)
            {
                output.Write(family, ToJson(family, asJson));
                return ExitCode.Yes;
            }

            // An array that fails is still converted, but no header may call it a family.
            terminal.Note(verdict is null
                ? "No type is known, so the array is written unverified."
                : $"This is {verdict}. It is written with no header.");
            output.Write(read.Array, ToJson(read, asJson));
            return verdict is null ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static JsonObject ToJson(Family family, bool withCells) => Json.WithVariant(family.Problem.Variant, new()
    {
        ["rows"] = family.Problem.Rows,
        ["columns"] = family.Problem.Columns,
        ["symbols"] = family.Problem.Symbols,
        ["type"] = family.Problem.Type.ToString(),
        ["family"] = withCells && family.HasArray ? Json.Rows(family) : null,
    });

    private static JsonObject ToJson(FamilyFile file, bool withCells) => new()
    {
        ["rows"] = file.Array.Rows,
        ["columns"] = file.Array.Columns,
        ["symbols"] = file.Symbols,
        ["type"] = null,
        ["family"] = withCells ? Json.List(file.Array.ToRows().Select(Json.Numbers)) : null,
    };
}
