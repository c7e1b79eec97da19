namespace ExactPhf.Tests.Support;

/// <summary>Seeded small problems on both sides of the threshold, with the answers of the brute force.</summary>
internal static class Sweep
{
    public static readonly string[] Types =
        ["1,1", "1,1,1", "1,1,1,1", "1,2", "1,3", "2,2", "1,1,2", "2,3", "1,1,1+2,2", "1,2+1,1,1"];

    private static readonly Lazy<List<(Problem, bool)>> Cases = new(() =>
    {
        var random = new Random(7);
        var cases = new List<(Problem, bool)>();
        foreach (var type in Types.Select(FamilyType.Parse))
        {
            for (int draw = 0; draw < 6; draw++)
            {
                int symbols = type.MostParts + random.Next(3);
                int columns = Math.Min(7, Math.Max(symbols + 1, type.Strength) + random.Next(3));
                // The brute force is quick up to four rows, or three on seven columns.
                for (int rows = 1; rows <= (columns < 7 ? 4 : 3); rows++)
                {
                    var problem = new Problem(rows, columns, symbols, type);
                    if (cases.Contains((problem, true)))
                        break;
                    if (cases.Contains((problem, false)))
                        continue;
                    cases.Add((problem, BruteForce.Exists(problem)));
                    if (cases[^1].Item2)
                        break;
                }
            }
        }
        return cases;
    });

    public static IReadOnlyList<(Problem Problem, bool Exists)> All => Cases.Value;
}
