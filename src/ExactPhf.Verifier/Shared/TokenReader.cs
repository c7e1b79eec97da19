using System.Text;

namespace ExactPhf.Verifier;

/// <summary>Reads a certificate as words and integers split by white space, in constant memory.</summary>
internal sealed class TokenReader(Stream stream, CancellationToken token)
{
    private readonly byte[] buffer = new byte[1 << 16];
    private int position, length;

    public long Line { get; private set; } = 1;

    /// <summary>The first character of the next token, or -1 at the end.</summary>
    public int Peek()
    {
        for (; Current is ' ' or '\n' or '\r' or '\t'; position++)
            Line += Current == '\n' ? 1 : 0;
        return Current;
    }

    public string Word()
    {
        RejectedException.Unless(Peek() >= 0, "the file ends too soon");
        var word = new StringBuilder();
        for (; Current > ' ' && word.Length < 2000; position++)
            word.Append((char)Current);
        return word.ToString();
    }

    public void Expect(string word) => RejectedException.Unless(Word() == word, $"expected '{word}'");

    public long Long()
    {
        RejectedException.Unless(Peek() >= 0, "the file ends too soon");
        int sign = Current == '-' ? -1 : 1, digits = 0;
        long value = 0;
        for (position += sign < 0 ? 1 : 0; Current is >= '0' and <= '9' && digits++ < 18; position++)
            value = 10 * value + Current - '0';
        RejectedException.Unless(digits > 0 && Current <= ' ', "expected an integer");
        return sign * value;
    }

    public int Int(int least, int most, string what) => Long() is var value && value >= least && value <= most
        ? (int)value
        : throw new RejectedException($"{what} is {value}, not {(least == most ? least : $"in {least}..{most}")}");

    private int Current => position < length ? buffer[position] : Refill();

    private int Refill()
    {
        token.ThrowIfCancellationRequested();
        (position, length) = (0, stream.Read(buffer));
        return length > 0 ? buffer[0] : -1;
    }
}
