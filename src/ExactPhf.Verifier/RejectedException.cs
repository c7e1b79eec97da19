namespace ExactPhf.Verifier;

/// <summary>A certificate does not establish its claim. The message says why.</summary>
public sealed class RejectedException(string message) : Exception(message)
{
    /// <summary>The message, without the line that it may name.</summary>
    internal string Reason { get; private init; } = message;

    /// <summary>The line of the certificate that is at fault, from 1, once it is known.</summary>
    internal long? Line { get; private init; }

    /// <summary>Whether the check stopped at one of its limits, and so found no flaw.</summary>
    internal bool IsPastLimit { get; private init; }

    internal static void Unless(bool condition, string reason)
    {
        if (!condition)
            throw new RejectedException(reason);
    }

    /// <param name="reason">Names the limit.</param>
    internal static RejectedException PastLimit(string reason) => new(reason) { IsPastLimit = true };

    /// <summary>The same rejection, placed at a line unless it has one.</summary>
    internal RejectedException AtLine(long line)
    {
        line = Line ?? line;
        return new($"line {line}: {Reason}") { Reason = Reason, Line = line, IsPastLimit = IsPastLimit };
    }
}
