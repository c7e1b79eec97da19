using System.CommandLine;
using System.CommandLine.Parsing;

namespace ExactPhf.Cli;

/// <summary>Says what is wrong with a command line, and what was probably meant.</summary>
internal static class Typos
{
    public const string BracesHint = "Write a type as 1,2, or quote its braces.";

    private const string HelpHint = "See --help.";
    private const int ShortestPrefix = 3;
    private const int LettersPerSlip = 3;

    /// <summary>The message for a command line that cannot be run; null if it can.</summary>
    public static string? Complaint(ParseResult parsed, string[] args)
    {
        if (Stray(parsed, args) is { } stray)
            return $"Unrecognized command or argument '{stray}'. {Advice(stray, parsed.CommandResult.Command, args)}";
        if (parsed.Errors.Count == 0)
            return null;
        string message = parsed.Errors[0].Message;
        return message.EndsWith('?') ? message : $"{message} {HelpHint}";
    }

    /// <summary>Such as "Did you mean 'solve'?"; null where no candidate is close.</summary>
    public static string? Suggest(string typed, IEnumerable<string> candidates)
    {
        string word = Bare(typed);
        string[] names = [.. candidates];
        string? nearest = names.MinBy(name => Distance(word, Bare(name)));
        if (nearest is null || Distance(word, Bare(nearest)) > word.Length / LettersPerSlip)
            nearest = names.FirstOrDefault(name => SharePrefix(word, Bare(name)));
        return nearest is null ? null : $"Did you mean '{nearest}'?";
    }

    // The parser takes an unknown option for a file name wherever the command expects one.
    private static string? Stray(ParseResult parsed, string[] args)
    {
        IEnumerable<string> mistaken = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Where(word => word is ['-', '-' or (>= 'A' and <= 'z'), ..] && !Path.Exists(word) && !args.Contains("--"));
        return mistaken.Concat(parsed.UnmatchedTokens).FirstOrDefault();
    }

    private static string Advice(string stray, Command command, string[] args)
    {
        // A shell turns {1,2} into two words.
        if (args.Contains("--type") && stray is [>= '0' and <= '9'])
            return BracesHint;
        IEnumerable<string> candidates = stray.StartsWith('-')
            ? command.Options.Select(option => option.Name).Append("--help")
            : command.Subcommands.Select(subcommand => subcommand.Name);
        return Suggest(stray.Split('=')[0], candidates) ?? HelpHint;
    }

    private static string Bare(string word) => word.TrimStart('-').ToLowerInvariant();

    // "time" for "time-limit", or "maximum" for "max".
    private static bool SharePrefix(string a, string b)
    {
        int shorter = Math.Min(a.Length, b.Length);
        return shorter >= ShortestPrefix && a[..shorter] == b[..shorter];
    }

    // The fewest letters to add, drop, change or swap with a neighbour.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }
                int change = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                int addOrDrop = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                int swap = isSwap ? edits[i - 2, j - 2] + 1 : int.MaxValue;
                edits[i, j] = Math.Min(change, Math.Min(addOrDrop, swap));
            }
        }
        return edits[a.Length, b.Length];
    }
}
