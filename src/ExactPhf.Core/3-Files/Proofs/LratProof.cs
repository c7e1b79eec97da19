using System.Buffers;
using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>Moves LRAT proofs into certificates, and out again for other checkers.</summary>
internal static class LratProof
{
    private static readonly SearchValues<char> Alphabet = SearchValues.Create("0123456789-d \t");

    /// <summary>Writes a section from a solver's proof, in text or in the binary form of CaDiCaL.</summary>
    public static void WriteSection(TextWriter writer, Problem problem, bool breaksSymmetry, string proof, CancellationToken token) =>
        CertificateText.Section(writer, "lrat", problem, () =>
    {
        writer.WriteLine(breaksSymmetry ? 1 : 0);
        using var stream = Certificate.Open(proof);
        using var buffered = new BufferedStream(stream, 1 << 16);
        int first = buffered.ReadByte();
        if (first is 'a' or 'd')
        {
            for (int kind = first; kind >= 0; kind = buffered.ReadByte(), token.ThrowIfCancellationRequested())
                CopyBinaryStep(writer, buffered, kind);
            return;
        }
        using var reader = new StreamReader(buffered);
        for (string? line = first < 0 ? null : (char)first + reader.ReadLine(); line is not null; line = reader.ReadLine(),
            token.ThrowIfCancellationRequested())
        {
            // Words other than a deletion's could end the section early and smuggle in another.
            if (line is not ['c', ..])
            {
                writer.WriteLine(line.AsSpan().ContainsAnyExcept(Alphabet)
                    ? throw new RejectedException("the proof is not in the LRAT format")
                    : line);
            }
        }
    });

    /// <summary>Writes the formula and the proof of a certificate's LRAT section as standard files.</summary>
    public static void Extract(string certificate, string folder, CancellationToken token)
    {
        using var stream = Certificate.Open(certificate);
        var reader = new TokenReader(stream, token);
        while (reader.Word() is var word and not "lrat")
        {
            if (word == "end")
                throw new ExactPhfException($"'{certificate}' holds no LRAT proof; --engine cpsat makes one.");
        }
        var formula = new CellFormula(Certificate.ReadSizes(reader), reader.Long() == 1);
        AtomicFile.WriteText(Path.Combine(Directory.CreateDirectory(folder).FullName, "formula.cnf"), writer =>
            ModelWriter.Write(writer, formula, ModelFormat.Dimacs, token));
        AtomicFile.WriteText(Path.Combine(folder, "proof.lrat"), writer =>
        {
            while (reader.Peek() != 'q')
            {
                writer.Write(reader.Word());
                for (int zeros = reader.Peek() == 'd' ? 1 : 2; zeros > 0;)
                {
                    string word = reader.Word();
                    writer.Write($" {word}");
                    zeros -= word == "0" ? 1 : 0;
                }
                writer.WriteLine();
            }
        });
    }

    // A number is its doubled magnitude plus a sign bit, seven bits a byte.
    private static void CopyBinaryStep(TextWriter writer, Stream stream, int kind)
    {
        writer.Write(kind == 'a' ? "" : kind == 'd' ? "1 d " : throw new RejectedException("the proof is not in the LRAT format"));
        for (int zeros = kind == 'a' ? 2 : 1; zeros > 0;)
        {
            long code = 0;
            for (int shift = 0, next = 128; next >= 128; shift += 7)
            {
                code |= (next = stream.ReadByte()) >= 0 && shift < 56
                    ? (long)(next & 127) << shift
                    : throw new RejectedException("the binary proof is cut short or damaged");
            }

            zeros -= code == 0 ? 1 : 0;
            writer.Write($"{(code % 2 == 0 ? code / 2 : -(code / 2))}{(zeros == 0 ? '\n' : ' ')}");
        }
    }
}
