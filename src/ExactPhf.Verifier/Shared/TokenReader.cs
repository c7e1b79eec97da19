using System.Text;

namespace ExactPhf.Verifier;

/// <summary>Reads a certificate as words and integers split by white space, in constant memory.</summary>
internal sealed class TokenReader(Stream stream, CancellationToken token)
{
    private const int EndOfFile = -1;
    private const int MostCharacters = 2000;
    private const int MostDigits = 18;

    private readonly byte[] buffer = new byte[1 << 16];
    private int position;
    private int length;
    private bool hasBegun;

    /// <summary>The line, from 1, of the last token that was read or peeked at.</summary>
    public long Line { get; private set; } = 1;

    private int Current => position < length ? buffer[position] : Refill();

    /// <summary>The first character of the next token, or -1 at the end.</summary>
    public int Peek()
    {
        while (Current is ' ' or '\n' or '\r' or '\t')
        {
            if (Current == '\n')
                Line++;
            position++;
        }
        return Current;
    }

    public string Word()
    {
        RequireToken();
        var word = new StringBuilder();
        while (Current > ' ')
        {
            if (word.Length == MostCharacters)
                throw RejectedException.PastLimit($"a word is past the limit of {MostCharacters:N0} characters");
            word.Append((char)Current);
            position++;
        }
        return word.ToString();
    }

    public void Expect(string word)
    {
        if (Word() != word)
            throw new RejectedException($"expected '{word}'");
    }

    public long Long()
    {
        RequireToken();
        bool isNegative = Current == '-';
        if (isNegative)
            position++;
        long value = 0;
        int digits = 0;
        while (Current is >= '0' and <= '9')
        {
            if (++digits > MostDigits)
                throw RejectedException.PastLimit($"an integer is past the limit of {MostDigits} digits");
            value = 10 * value + (Current - '0');
            position++;
        }
        RejectedException.Unless(digits > 0 && Current <= ' ', "expected an integer");
        return isNegative ? -value : value;
    }

    /// <summary>Reads an integer that must lie in a range; <paramref name="what"/> names it if it does not.</summary>
    public int Int(int least, int most, string what)
    {
        long value = Long();
        if (value >= least && value <= most)
            return (int)value;
        string allowed = least == most ? $"{least}" : $"in {least}..{most}";
        throw new RejectedException($"{what} is {value}, not {allowed}");
    }

    private void RequireToken() => RejectedException.Unless(Peek() != EndOfFile, "the file ends too soon");

    private int Refill()
    {
        token.ThrowIfCancellationRequested();
        position = 0;
        length = stream.Read(buffer);
        // An editor may have put a byte-order mark first.
        if (!hasBegun && buffer.AsSpan(0, length).StartsWith(Encoding.UTF8.Preamble))
            position = Encoding.UTF8.Preamble.Length;
        hasBegun = true;
        return length > 0 ? Current : EndOfFile;
    }
}
