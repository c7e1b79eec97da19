using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>Takes LRAT proofs out of certificates, for other checkers.</summary>
public static class LratFiles
{
    /// <summary>
    /// Writes each LRAT section of a certificate as two standard files: <c>formula.cnf</c> and
    /// <c>proof.lrat</c>, then <c>formula-2.cnf</c> and <c>proof-2.lrat</c>, and so on. It checks nothing.
    /// </summary>
    /// <returns>The paths written.</returns>
    /// <exception cref="ExactPhfException">There is no such section, or one is malformed.</exception>
    public static IReadOnlyList<string> Extract(
        string certificate, string folder, CancellationToken cancellationToken = default)
    {
        Formats.InputText.RequireFile(certificate);
        using var stream = Certificate.Open(certificate);
        var reader = new TokenReader(stream, cancellationToken);
        var written = new List<string>();
        try
        {
            for (int section = 1; FindSection(reader); section++)
                written.AddRange(WriteSection(reader, folder, section == 1 ? "" : $"-{section}", cancellationToken));
        }
        catch (Exception failure) when (failure is RejectedException or InvalidDataException)
        {
            throw new ExactPhfException($"'{certificate}' is malformed: {failure.Message}.");
        }

        if (written.Count == 0)
            throw new ExactPhfException($"'{certificate}' holds no LRAT proof; --engine cpsat makes one.");
        return written;
    }

    private static bool FindSection(TokenReader reader)
    {
        while (reader.Peek() >= 0)
        {
            string word = reader.Word();
            if (word.Length == 0)
                throw new RejectedException("it is not text");
            if (word == LratSection.Name)
                return true;
        }
        return false;
    }

    private static string[] WriteSection(TokenReader reader, string folder, string suffix, CancellationToken token)
    {
        var formula = new CellFormula(Certificate.ReadClaim(reader), reader.Long() == 1);
        if (formula.Weight > CellFormula.MostLiterals)
            throw new RejectedException($"its formula is past the limit of {CellFormula.MostLiterals:0e0} literals");

        Directory.CreateDirectory(folder);
        string formulaPath = Path.Combine(folder, $"formula{suffix}.cnf");
        string proofPath = Path.Combine(folder, $"proof{suffix}.lrat");
        AtomicFile.WriteText(formulaPath, writer => ClauseWriter.Dimacs(writer, formula, token));
        AtomicFile.WriteText(proofPath, writer => CopySteps(reader, writer, formula.Measure(token).Clauses));
        return [formulaPath, proofPath];
    }

    // Our checker ignores the number of a deletion. Others demand that of the last clause.
    private static void CopySteps(TokenReader reader, TextWriter writer, long lastClause)
    {
        while (reader.Peek() != 'q')
        {
            long number = reader.Long();
            if (reader.Peek() == 'd')
            {
                writer.Write($"{lastClause} {reader.Word()}");
            }
            else
            {
                lastClause = number;
                writer.Write(number);
                CopyList(reader, writer);
            }
            CopyList(reader, writer);
            writer.WriteLine();
        }
    }

    // Up to and with the zero that ends it.
    private static void CopyList(TokenReader reader, TextWriter writer)
    {
        long number;
        do
        {
            number = reader.Long();
            writer.Write($" {number}");
        }
        while (number != 0);
    }
}
