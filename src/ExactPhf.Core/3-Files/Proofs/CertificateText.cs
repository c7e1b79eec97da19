using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Proofs;

/// <summary>The frame of a certificate, as docs/certificates.md gives it.</summary>
internal static class CertificateText
{
    /// <summary>Writes the oldest version of the format that allows these kinds of section.</summary>
    public static void Begin(TextWriter writer, params string[] kinds) =>
        Begin(writer, kinds.Select(kind => SectionKind.Named(kind).FirstVersion).Append(1).Max());

    public static void Begin(TextWriter writer, int version) => writer.WriteLine($"{Certificate.Magic} {version}");

    /// <summary>The oldest version of the format that allows a section.</summary>
    public static int VersionFor(string kind, Problem problem) =>
        Math.Max(SectionKind.Named(kind).FirstVersion, problem.Variant.IsNone ? 1 : VariantClause.FirstVersion);

    /// <summary>The kind of section that suits a family.</summary>
    public static string KindOf(Family family) => family.NeedsDerivation ? DerivationSection.Name : "family";

    public static void End(TextWriter writer) => writer.WriteLine("end");

    public static void Section(TextWriter writer, string kind, Problem problem, Action body)
    {
        if (writer is CertificateDraft draft)
            draft.Announce(VersionFor(kind, problem));
        string sizes = $"{problem.Rows} {problem.Columns} {problem.Symbols} {problem.Type}";
        writer.WriteLine($"{kind} {sizes}{ClauseOf(problem.Variant)}");
        body();
        writer.WriteLine("qed");
    }

    public static void Family(TextWriter writer, Family family) => Family(writer, family, KindOf(family));

    public static void Family(TextWriter writer, Family family, string kind)
    {
        var lines = kind == DerivationSection.Name ? DerivationText.Lines(family.Derivation!) : [family.Array.Text];
        Section(writer, kind, family.Problem, () => lines.ToList().ForEach(writer.WriteLine));
    }

    /// <summary>Copies a file of text, plain or gzipped.</summary>
    public static void Include(TextWriter writer, string path, CancellationToken token)
    {
        using var reader = new StreamReader(Certificate.Open(path));
        var buffer = new char[1 << 16];
        for (int length = reader.Read(buffer); length > 0; length = reader.Read(buffer))
        {
            token.ThrowIfCancellationRequested();
            writer.Write(buffer, 0, length);
        }
    }

    private static string ClauseOf(Variant variant)
    {
        if (variant.IsNone)
            return "";
        var (index, alphabets, corner) = variant.Restrictions;
        var clause = new List<string>();
        if (alphabets is not null)
            clause.Add($"alphabets {string.Join(' ', alphabets)}");
        if (index > 1)
            clause.Add($"index {index}");
        if (corner.Length > 0)
            clause.Add($"fixed {corner.Length} {corner[0].Length}");
        clause.AddRange(corner.SelectMany(row => row).Select(Restrictions.Show));
        return $" [ {string.Join(' ', clause)} ]";
    }
}
