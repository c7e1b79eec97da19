using ExactPhf.Formats;
using ExactPhf.Verifier;

namespace ExactPhf.Storage;

/// <summary>One fact of a store: a family or a refutation.</summary>
/// <param name="Family">The family, verified, if that is the fact.</param>
/// <param name="Refutation">Else the refutation, with the evidence that it has apart from any certificate.</param>
/// <param name="Certificate">The name and the SHA-256 of a certificate in the same folder.</param>
internal sealed record Fact(Family? Family, Refutation? Refutation, (string Name, string Hash)? Certificate = null);

/// <summary>The text of a fact, as docs/store.md gives it: lines of <c>key: value</c>, the last a checksum of the others.</summary>
internal static class FactFile
{
    public const string Extension = ".fact";

    private const string Magic = "exactphf-fact";
    private const int Version = 1;

    public static string Write(Fact fact)
    {
        var problem = fact.Family?.Problem ?? fact.Refutation!.Problem;
        List<(string Key, object Value)> fields =
        [
            (Magic, Version), ("exists", fact.Family is null ? "no" : "yes"),
            ("rows", problem.Rows), ("columns", problem.Columns), ("symbols", problem.Symbols), ("type", problem.Type),
            ("source", fact.Family?.Source ?? fact.Refutation!.Source),
        ];
        if (fact.Refutation is { } refutation)
        {
            fields.AddRange([("evidence", refutation.Evidence.Name()), ("reason", refutation.Reason)]);
            if (fact.Certificate is var (name, hash))
                fields.AddRange([("certificate", name), ("certificate-sha256", hash)]);
            else if (refutation.Evidence != Evidence.Theorem)
                fields.Add(("remake", $"exactphf exists -N {problem.Rows} -n {problem.Columns} -m {problem.Symbols} --type {problem.Type} --certificate proof.cert.gz"));
        }
        fields.AddRange(fact.Family?.Array.Cells.Select(row => ("row", (object)string.Join(' ', row))) ?? []);
        string body = string.Concat(fields.Select(field => $"{field.Key}: {$"{field.Value}".ReplaceLineEndings(" ").Trim()}\n"));
        return $"{body}sha256: {Digest.Of(body)}\n";
    }

    /// <summary>Verifies a family again, and evaluates a theorem again.</summary>
    /// <exception cref="ExactPhfException">The file is damaged.</exception>
    public static Fact Read(string text, CancellationToken token)
    {
        string[] lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var fields = lines.Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .ToLookup(field => field[0], field => field.ElementAtOrDefault(1) ?? "");
        string Field(string key) => fields[key].ToArray() is [var only] ? only : throw new ExactPhfException($"it needs exactly one line '{key}'");
        int Number(string key) => Numerals.Whole(Field(key), key);
        if (Number(Magic) != Version)
            throw new ExactPhfException($"it has format version {Field(Magic)}, and this release reads version {Version}");
        if (lines[^1] != $"sha256: {Digest.Of(string.Concat(lines[..^1].Select(line => line + '\n')))}")
            throw new ExactPhfException("its checksum is missing or wrong");

        var problem = new Problem(Number("rows"), Number("columns"), Number("symbols"), FamilyType.Parse(Field("type")));
        if (Field("exists") == "yes")
        {
            var array = new HashArray(fields["row"].Select(row => row.Split(' ').Select(symbol => Numerals.Whole(symbol, "A row"))));
            var family = Family.Verify(array, problem.Symbols, problem.Type, Field("source"), null, token);
            return family.Problem == problem ? new(family, null) : throw new ExactPhfException($"it holds a {family.Problem}, not a {problem}");
        }
        var evidence = Field("exists") != "no" ? throw new ExactPhfException("'exists' is neither yes nor no") : Field("evidence") switch
        {
            "theorem" => Theorems.Refutes(Field("source"), problem.Sizes)
                ? Evidence.Theorem
                : throw new ExactPhfException($"the theorem does not refute {problem}"),
            "search" => Evidence.Search,
            "solver" => Evidence.Solver,
            _ => throw new ExactPhfException("its evidence is not theorem, search or solver"),
        };
        return new(null, new Refutation(problem, evidence, Field("source"), Field("reason")),
            fields.Contains("certificate") ? (Path.GetFileName(Field("certificate")), Field("certificate-sha256")) : null);
    }
}
