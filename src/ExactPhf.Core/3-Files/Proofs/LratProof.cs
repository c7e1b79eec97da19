using System.Globalization;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;
using System.Text.RegularExpressions;
using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// Copies a solver's LRAT proof into a certificate, from text or from the binary form, plain or
/// gzipped. Each line or step becomes one line, so that a rejection can name its place in the proof.
/// </summary>
internal sealed partial class LratProof(Stream source, Problem problem, bool breaksSymmetry, CancellationToken token)
    : IDisposable
{
    private const int GzipMark = 0x1f;
    private const int BufferSize = 1 << 16;

    // The certificate's heading, the section's, and the symmetry flag.
    private const int LinesBefore = 3;

    // A binary number has seven bits a byte, and the eighth says that more follow.
    private const int DigitBits = 7;
    private const int More = 1 << DigitBits;
    private const int MostBits = 56;

    private readonly List<Stream> opened = [];
    private bool isBinary;
    private long lines;

    /// <exception cref="RejectedException">The proof is not in the LRAT format.</exception>
    public void WriteSection(TextWriter writer)
    {
        CellFormula formula = CellModel.Of(problem, breaksSymmetry);
        Stream stream = Peek(source, out int first);
        if (first == GzipMark)
            stream = Peek(Own(new GZipStream(stream, CompressionMode.Decompress)), out first);
        isBinary = first is 'a' or 'd';

        CertificateText.Section(writer, LratSection.Name, problem, () =>
        {
            writer.WriteLine(breaksSymmetry ? 1 : 0);
            if (isBinary)
                CopyBinary(Own(new BufferedStream(stream, BufferSize)), writer, formula.Measure(token).Clauses);
            else
                CopyText(stream, writer);
        });
    }

    /// <summary>A rejection of a certificate that holds only this proof, in terms of the proof's own lines.</summary>
    public string Locate(string rejection)
    {
        Match place = Place().Match(rejection);
        if (!place.Success)
            return rejection;
        long line = long.Parse(place.Groups[1].Value, CultureInfo.InvariantCulture) - LinesBefore;
        string reason = rejection[place.Length..];
        return line < 1 || line > lines ? reason : At(line, reason);
    }

    public void Dispose() => opened.ForEach(stream => stream.Dispose());

    private string At(long line, string reason) => $"at {(isBinary ? "step" : "line")} {line}, {reason}";

    private Stream Own(Stream stream)
    {
        opened.Add(stream);
        return stream;
    }

    // Gives the same bytes again, which a pipe could not do by seeking.
    private Stream Peek(Stream stream, out int first)
    {
        var reader = PipeReader.Create(stream, new StreamPipeReaderOptions(bufferSize: BufferSize, leaveOpen: true));
        var start = reader.ReadAsync(token).AsTask().GetAwaiter().GetResult().Buffer;
        first = start.IsEmpty ? -1 : start.FirstSpan[0];
        reader.AdvanceTo(start.Start);
        return Own(reader.AsStream());
    }

    // Only a proof's own characters pass: a word could end the section early and smuggle in another.
    private void CopyText(Stream stream, TextWriter writer)
    {
        using var reader = new StreamReader(stream, Encoding.UTF8, true, BufferSize, leaveOpen: true);
        while (reader.Peek() >= 0)
        {
            token.ThrowIfCancellationRequested();
            lines++;
            CopyLine(reader, writer);
        }
    }

    private void CopyLine(StreamReader reader, TextWriter writer)
    {
        bool isComment = reader.Peek() == 'c';
        int next = reader.Read();
        for (; next is not (-1 or '\n' or '\r'); next = reader.Read())
        {
            if (isComment)
                continue;
            if (next is not ((>= '0' and <= '9') or '-' or 'd' or ' ' or '\t'))
                throw NotLrat();
            writer.Write((char)next);
        }
        if (next == '\r' && reader.Peek() == '\n')
            reader.Read();
        writer.WriteLine();
    }

    // A binary deletion has no number, and one in text bears that of the last clause.
    private void CopyBinary(Stream stream, TextWriter writer, long lastClause)
    {
        for (int kind = stream.ReadByte(); kind >= 0; kind = stream.ReadByte())
        {
            token.ThrowIfCancellationRequested();
            lines++;
            if (kind == 'a')
            {
                lastClause = ReadNumber(stream);
                writer.Write(lastClause);
                CopyList(stream, writer);
            }
            else if (kind == 'd')
            {
                writer.Write($"{lastClause} d");
            }
            else
            {
                throw NotLrat();
            }
            CopyList(stream, writer);
            writer.WriteLine();
        }
    }

    // Up to and with the zero that ends it.
    private void CopyList(Stream stream, TextWriter writer)
    {
        long number;
        do
        {
            number = ReadNumber(stream);
            writer.Write($" {number}");
        }
        while (number != 0);
    }

    // The lowest bit is the sign.
    private long ReadNumber(Stream stream)
    {
        long code = 0;
        for (int shift = 0; shift < MostBits; shift += DigitBits)
        {
            int next = stream.ReadByte();
            if (next < 0)
                break;
            code |= (long)(next % More) << shift;
            if (next < More)
                return code % 2 == 0 ? code / 2 : -(code / 2);
        }
        throw new RejectedException(At(lines, "the binary proof is cut short or damaged, or is DRAT and not LRAT"));
    }

    private RejectedException NotLrat() => new(At(lines, "it is not in the LRAT format"));

    [GeneratedRegex("^(?:near )?line ([0-9]+): ")]
    private static partial Regex Place();
}
