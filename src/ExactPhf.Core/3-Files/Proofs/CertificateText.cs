using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Proofs;

/// <summary>The frame of a certificate, as docs/certificates.md gives it.</summary>
internal static class CertificateText
{
    /// <summary>Writes the oldest version of the format that allows these kinds of section.</summary>
    public static void Begin(TextWriter writer, params string[] kinds)
    {
        int version = kinds.Select(kind => SectionKind.Named(kind).FirstVersion).Append(1).Max();
        writer.WriteLine($"{Certificate.Magic} {version}");
    }

    /// <summary>The kind of section that suits a family.</summary>
    public static string KindOf(Family family) => family.NeedsDerivation ? DerivationSection.Name : "family";

    public static void End(TextWriter writer) => writer.WriteLine("end");

    public static void Section(TextWriter writer, string kind, Problem problem, Action body)
    {
        if (writer is CertificateDraft draft)
            draft.Announce(kind);
        writer.WriteLine($"{kind} {problem.Rows} {problem.Columns} {problem.Symbols} {problem.Type}");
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
}
