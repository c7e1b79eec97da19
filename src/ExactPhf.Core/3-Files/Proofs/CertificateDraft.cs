using System.Text;

namespace ExactPhf.Proofs;

/// <summary>
/// Takes the refutation of a certificate. The file's first line gives its version, which depends on the
/// kind of refutation, and a prover chooses that only as it goes. So that line and the family are held
/// back until the first text comes.
/// </summary>
internal sealed class CertificateDraft : TextWriter
{
    private readonly TextWriter file;
    private readonly Family? family;
    private int version = 1;
    private bool hasBegun;

    public CertificateDraft(TextWriter file, Family? family)
    {
        this.file = file;
        this.family = family;
        NewLine = file.NewLine;
        if (family is not null)
            Announce(CertificateText.VersionFor(CertificateText.KindOf(family), family.Problem));
    }

    public override Encoding Encoding => file.Encoding;

    /// <summary>Says what version of the format the next section needs.</summary>
    public void Announce(int needed) => version = Math.Max(version, needed);

    public override void Write(char value) => Begun().Write(value);

    public override void Write(string? value) => Begun().Write(value);

    public override void Write(ReadOnlySpan<char> buffer) => Begun().Write(buffer);

    public override void Write(char[] buffer, int index, int count) => Begun().Write(buffer, index, count);

    private TextWriter Begun()
    {
        if (hasBegun)
            return file;
        hasBegun = true;
        CertificateText.Begin(file, version);
        if (family is not null)
            CertificateText.Family(file, family);
        return file;
    }
}
