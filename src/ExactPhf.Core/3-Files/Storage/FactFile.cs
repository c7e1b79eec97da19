using System.Text;
using ExactPhf.Formats;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Storage;

/// <summary>One fact of a store: a family or a refutation.</summary>
/// <param name="Family">The family, verified, if that is the fact.</param>
/// <param name="Refutation">Else the refutation, with the evidence that it has apart from any certificate.</param>
/// <param name="Certificate">The name and the SHA-256 of a certificate in the same folder.</param>
internal sealed record Fact(Family? Family, Refutation? Refutation, (string Name, string Hash)? Certificate = null);

/// <summary>
/// The text of a fact, as docs/store.md gives it: lines of <c>key: value</c>, the last a checksum of
/// the others.
/// </summary>
internal static class FactFile
{
    public const string Extension = ".fact";

    private const string Magic = "exactphf-fact";
    private const int FirstVersion = 1;

    // Adds derivations and confirmations. Only a fact that has one is written in it.
    private const int DerivedVersion = 2;

    // Adds variants. An older release would take such a fact for a plain one, so it must refuse it.
    private const int LatestVersion = 3;

    public static string Write(Fact fact)
    {
        var body = new StringBuilder();
        void Line(string key, object value) =>
            body.Append(key).Append(": ").Append($"{value}".ReplaceLineEndings(" ").Trim()).Append('\n');

        Problem problem = fact.Family?.Problem ?? fact.Refutation!.Problem;
        Line(Magic, VersionOf(fact, problem));
        Line("exists", fact.Family is null ? "no" : "yes");
        Line("rows", problem.Rows);
        Line("columns", problem.Columns);
        Line("symbols", problem.Symbols);
        Line("type", problem.Type);
        if (!problem.Variant.IsNone)
            Line("variant", problem.Variant);
        Line("source", fact.Family?.Source ?? fact.Refutation!.Source);
        if (fact.Family is { } family)
            WriteFamily(family, Line);
        if (fact.Refutation is { } refutation)
            WriteGrounds(refutation, fact.Certificate, Line);

        Line("sha256", Digest.Of(body.ToString()));
        return body.ToString();
    }

    /// <summary>Verifies a family again, and evaluates a theorem again.</summary>
    /// <exception cref="ExactPhfException">The file is damaged.</exception>
    public static Fact Read(string text, CancellationToken token)
    {
        string[] lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var fields = new Fields(lines);
        if (fields.Number(Magic) is < FirstVersion or > LatestVersion)
        {
            throw new ExactPhfException(
                $"it has format version {fields.One(Magic)}, and this release reads up to {LatestVersion}");
        }
        string body = string.Concat(lines[..^1].Select(line => line + '\n'));
        if (lines[^1] != $"sha256: {Digest.Of(body)}")
            throw new ExactPhfException("its checksum is missing or wrong");

        Problem problem = ReadProblem(fields);
        return fields.One("exists") switch
        {
            "yes" => new Fact(ReadFamily(fields, problem, token), null),
            "no" => new Fact(null, ReadRefutation(fields, problem), ReadCertificate(fields)),
            _ => throw new ExactPhfException("'exists' is neither yes nor no"),
        };
    }

    private static int VersionOf(Fact fact, Problem problem)
    {
        if (!problem.Variant.IsNone)
            return LatestVersion;
        bool needsMore = fact is { Family.NeedsDerivation: true } or { Refutation.ConfirmedBy: not null };
        return needsMore ? DerivedVersion : FirstVersion;
    }

    private static Problem ReadProblem(Fields fields)
    {
        var type = FamilyType.Parse(fields.One("type"));
        var variant = Variant.Parse(fields.Optional("variant") ?? "");
        if (!variant.IsNone && fields.Number(Magic) < LatestVersion)
            throw new ExactPhfException($"a variant needs format version {LatestVersion}");
        return new Problem(fields.Number("rows"), fields.Number("columns"), fields.Number("symbols"), type, variant);
    }

    private static void WriteFamily(Family family, Action<string, object> line)
    {
        IEnumerable<string> values = family.NeedsDerivation
            ? DerivationText.Lines(family.Derivation!)
            : family.Array.Cells.Select(row => string.Join(' ', row));
        foreach (string value in values)
            line(family.NeedsDerivation ? "node" : "row", value);
    }

    private static void WriteGrounds(
        Refutation refutation, (string Name, string Hash)? certificate, Action<string, object> line)
    {
        line("evidence", refutation.Evidence.Name());
        line("reason", refutation.Reason);
        if (refutation.ConfirmedBy is { } second)
            line("confirmed-by", second);
        if (certificate is var (name, hash))
        {
            line("certificate", name);
            line("certificate-sha256", hash);
        }
        else if (refutation is { Evidence: not Evidence.Theorem, Problem: var problem })
        {
            string sizes = $"-N {problem.Rows} -n {problem.Columns} -m {problem.Symbols} --type {problem.Type}";
            if (!problem.Variant.IsNone)
                sizes = $"'{problem.Plain}[{problem.Variant}]'";
            line("remake", $"exactphf exists {sizes} --certificate proof.cert.gz");
        }
    }

    private static Family ReadFamily(Fields fields, Problem problem, CancellationToken token)
    {
        if (fields.All("node").Any())
            return DerivationText.Parse(fields.All("node"), problem, fields.One("source"), token);
        var rows = fields.All("row").Select(row => row.Split(' ').Select(symbol => Numerals.Whole(symbol, "A row")));
        var array = new HashArray(rows);
        if (!problem.Variant.IsNone)
            return Family.Verify(array, problem, fields.One("source"), new SearchSettings(), token);
        var family = Family.Verify(array, problem.Symbols, problem.Type, fields.One("source"), null, token);
        if (family.Problem != problem)
            throw new ExactPhfException($"it holds a {family.Problem}, not a {problem}");
        return family;
    }

    private static Refutation ReadRefutation(Fields fields, Problem problem)
    {
        string source = fields.One("source");
        Evidence evidence = fields.One("evidence") switch
        {
            "theorem" => Evidence.Theorem,
            "search" => Evidence.Search,
            "solver" => Evidence.Solver,
            _ => throw new ExactPhfException("its evidence is not theorem, search or solver"),
        };
        if (evidence == Evidence.Theorem && !Theorems.Refutes(source, problem.SizesWithVariant))
            throw new ExactPhfException($"the theorem does not refute {problem}");
        return new Refutation(problem, evidence, source, fields.One("reason"))
        {
            ConfirmedBy = fields.Optional("confirmed-by"),
        };
    }

    // Only the name counts, so a fact cannot point outside its folder.
    private static (string Name, string Hash)? ReadCertificate(Fields fields) =>
        fields.Optional("certificate") is { } name ? (Path.GetFileName(name), fields.One("certificate-sha256")) : null;

    private sealed class Fields(string[] lines)
    {
        private readonly ILookup<string, string> byKey = lines
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .ToLookup(field => field[0], field => field.ElementAtOrDefault(1) ?? "");

        public IEnumerable<string> All(string key) => byKey[key];

        public string One(string key) => byKey[key].ToArray() is [var only]
            ? only
            : throw new ExactPhfException($"it needs exactly one line '{key}'");

        public string? Optional(string key) => byKey.Contains(key) ? One(key) : null;

        public int Number(string key) => Numerals.Whole(One(key), key);
    }
}
