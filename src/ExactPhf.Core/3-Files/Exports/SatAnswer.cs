using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExactPhf.Formats;

namespace ExactPhf.Exports;

/// <summary>
/// What a SAT, pseudo-Boolean or SMT solver printed for an exported cell model. Banners and
/// statistics are passed over: nothing rests on this reading, since the array is verified.
/// </summary>
internal sealed partial class SatAnswer
{
    private readonly Dictionary<int, bool> values = [];
    private Existence? verdict;

    private SatAnswer() { }

    public Existence Verdict => verdict ?? Existence.Exists;

    /// <exception cref="ExactPhfException">The text holds no answer, or more than one.</exception>
    public static SatAnswer Read(Stream stream)
    {
        string text = InputText.Decode(WithoutColours(InputText.Bytes(stream)));
        var answer = new SatAnswer();
        foreach (var (index, line) in text.Split('\n').Index())
            answer.ReadLine(line.Trim(), index + 1);
        foreach (Match value in SmtValue().Matches(text))
        {
            int variable = int.Parse(value.Groups[1].Value, CultureInfo.InvariantCulture);
            answer.Assign(variable, value.Groups[2].Value == "true");
        }

        if (answer.Verdict == Existence.Impossible && answer.values.Count > 0)
            throw new ExactPhfException("The file says UNSATISFIABLE, and also holds an assignment.");
        if (answer.verdict is null && answer.values.Count == 0)
            throw new ExactPhfException("The file holds no assignment, and does not say UNSATISFIABLE.");
        if (answer.Verdict == Existence.Exists && answer.values.Count == 0)
            throw new ExactPhfException("The file says SATISFIABLE, but holds no assignment: ask the solver for it.");
        if (answer.values.Count > 0)
            answer.verdict = Existence.Exists;
        return answer;
    }

    public bool IsTrue(int variable) => values.GetValueOrDefault(variable);

    // Latin-1 keeps every byte as it is.
    private static byte[] WithoutColours(byte[] bytes) =>
        Encoding.Latin1.GetBytes(Colour().Replace(Encoding.Latin1.GetString(bytes), ""));

    private static Existence? VerdictOf(string[] words) => words switch
    {
        ["s", "OPTIMUM", ..] => Existence.Exists,
        ["s", var word, ..] => VerdictOf(word),
        [var word] => VerdictOf(word),
        _ => null,
    };

    private static Existence? VerdictOf(string word) => word.ToUpperInvariant() switch
    {
        "SAT" or "SATISFIABLE" => Existence.Exists,
        "UNSAT" or "UNSATISFIABLE" => Existence.Impossible,
        "UNKNOWN" or "INDET" or "INDETERMINATE" or "TIMEOUT" => Existence.Unknown,
        _ => null,
    };

    private void ReadLine(string line, int number)
    {
        string[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (VerdictOf(words) is { } said)
        {
            if (verdict is not null && verdict != said)
                throw InputText.Fault(number, "this answer differs from an earlier one in the file.");
            verdict = said;
        }
        else if (words is ["p", "cnf" or "inccnf", ..])
        {
            throw InputText.Fault(number, "this is the model itself, not a solver's answer to it.");
        }
        else if (words is ["(error", ..] && verdict is null)
        {
            // After "unsat" an error is the usual reply to the request for the values.
            throw InputText.Fault(number, "the solver reports an error before its answer.");
        }
        else if (words is ["v", .. var listed])
        {
            AssignLiterals(listed, number);
        }
        else if (words.All(Literal().IsMatch))
        {
            AssignLiterals(words, number);
        }
    }

    private void AssignLiterals(string[] words, int line)
    {
        foreach (string word in words)
        {
            Match literal = Literal().Match(word);
            if (!literal.Success)
                throw InputText.Fault(line, $"{InputText.Excerpt(word)} is not a literal of a SAT solver's answer.");
            Assign(int.Parse(literal.Groups[2].Value, CultureInfo.InvariantCulture), literal.Groups[1].Length == 0);
        }
    }

    private void Assign(int variable, bool value)
    {
        if (variable == 0)
            return;
        if (values.GetValueOrDefault(variable, value) != value)
        {
            throw new ExactPhfException($"Variable {variable} is both true and false. "
                + "The file holds several answers, or is a proof, which needs --lrat.");
        }
        values[variable] = value;
    }

    // In UTF-16 a zero follows each byte.
    [GeneratedRegex(@"\x1B\x00?\[\x00?(?:[0-9;]\x00?)*[A-Za-z]\x00?")]
    private static partial Regex Colour();

    [GeneratedRegex("^([-~]?)x?([0-9]{1,9})$")]
    private static partial Regex Literal();

    // "(x1 true)" from get-value, or "(define-fun x1 () Bool true)" from get-model.
    [GeneratedRegex(@"\((?:define-fun\s+|=\s+)?\|?x([0-9]{1,9})\|?\s+(?:\(\)\s+Bool\s+)?(true|false)\s*\)")]
    private static partial Regex SmtValue();
}
