using System.Globalization;
using ExactPhf.Formats;

namespace ExactPhf.Exports;

/// <summary>Reads what a SAT or pseudo-Boolean solver printed for an exported cell model: the competitions' form, or MiniSat's.</summary>
internal static class SatAnswer
{
    public const string Source = "outside-solver";

    public static Answer Read(string text, Problem problem, CancellationToken token)
    {
        var (status, truths) = ((string?)null, new HashSet<int>());
        foreach (var (index, line) in text.Split('\n').Index())
        {
            string[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words is ["s", _, ..] or ["SAT" or "UNSAT" or "INDET" or "sat" or "unsat"])
            {
                status = words[words.Length == 1 ? 0 : 1].ToUpperInvariant();
                continue;
            }
            foreach (string word in words is [] or [['c', ..] or "o", ..] ? [] : words.Skip(words[0] == "v" ? 1 : 0))
            {
                truths.Add(int.TryParse(word.Replace("x", "", StringComparison.Ordinal), CultureInfo.InvariantCulture, out int literal)
                    ? literal
                    : throw InputText.Fault(index + 1, $"{InputText.Excerpt(word)} is not a literal of a SAT solver's answer."));
            }
        }
        return status?.StartsWith("UNSAT", StringComparison.Ordinal) == true
                ? Answer.No(new Refutation(problem, Evidence.Solver, Source, "an outside solver's answer says so, which nothing ties to these sizes"))
            : truths.Count > 0 ? Answer.Yes(
                Family.Verify(CellModel.Of(problem, false).Decode(truths.Contains), problem.Symbols, problem.Type, Source, null, token))
            : status is "UNKNOWN" or "INDET" ? Answer.Unknown
            : throw new ExactPhfException("The file holds no assignment, and does not say UNSATISFIABLE.");
    }
}
