namespace ExactPhf.Cli;

/// <summary>An answer in words: the verdict, and then what it rests on.</summary>
internal static class Summary
{
    public static IEnumerable<string> Of(Problem problem, Answer answer) =>
        Grounds(answer.Family, answer.Refutation).Prepend($"{problem}: {answer.Status.Name()}");

    public static IEnumerable<string> Of(Optimum optimum)
    {
        bool isImpossible = optimum.Status == OptimumStatus.Impossible;
        yield return isImpossible ? $"{optimum}" : $"{optimum} ({optimum.Status.Name()})";
        if (optimum is { Refutation: null, Status: OptimumStatus.Optimal })
        {
            yield return optimum.Lower == 1
                ? "Evidence: theorem; a family has at least one row."
                : "Evidence: theorem; the index or the fixed cells need so many rows.";
        }
        foreach (string line in Grounds(optimum.Family, optimum.Refutation))
            yield return line;
        if (optimum.Family is null && !isImpossible)
            yield return WhyNoFamily(optimum);
    }

    private static IEnumerable<string> Grounds(Family? family, Refutation? refutation)
    {
        if (refutation is not null)
            yield return $"Evidence: {refutation.Evidence.Name()}; {refutation}.";
        if (refutation?.ConfirmedBy is { } second)
            yield return $"Confirmed by {second}.";
        if (refutation?.CertificatePath is { } path)
            yield return $"Certificate: {path}, {WhatWasDone(refutation)}.";
        if (family is not null)
            yield return $"Family: by {family.Source}, verified.";
    }

    private static string WhatWasDone(Refutation refutation) => refutation.IsOnlyHashMatched
        ? "matched to its hash in the store; check runs the verifier on it"
        : "accepted by the verifier";

    private static string WhyNoFamily(Optimum optimum) => optimum switch
    {
        { Lower: 0 } => "No family: it is open whether the fixed columns are part of any.",
        { Question.Goal: Goal.MostColumns } => $"No family: with {optimum.Lower} columns there is nothing to separate.",
        { Upper: null } => "No family was built.",
        _ => "No family was built: the upper end is the best probabilistic bound.",
    };
}
