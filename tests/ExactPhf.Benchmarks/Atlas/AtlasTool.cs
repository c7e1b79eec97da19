namespace ExactPhf.Benchmarks;

/// <summary>The commands that make the atlas's ingredients. docs/atlas.md describes them.</summary>
internal static class AtlasTool
{
    private const string Usage = """
        Run from the root of the checkout, with one of:
          atlas forms TYPE FIELDS DIMENSIONS SECONDS   such as: atlas forms 1,1,1,1 7..64 2..3 1
          atlas sets ORDERS SECONDS
          atlas matrices ORDERS
          atlas fill STORE SEARCHES SECONDS
          atlas keep STORE
        """;

    public static int Run(string[] words)
    {
        try
        {
            if (File.Exists(AlgebraFile.Path) && TryRun(words))
                return 0;
            Console.Error.WriteLine(Usage);
        }
        catch (ExactPhfException failure)
        {
            Console.Error.WriteLine($"error: {failure.Message}");
        }
        return 2;
    }

    private static bool TryRun(string[] words)
    {
        switch (words)
        {
            case ["forms", var type, var fields, var dimensions, var time]:
                FormSearch.Run(FamilyType.Parse(type), Range(fields), Range(dimensions), Duration(time));
                return true;
            case ["sets", var orders, var time]:
                SetSearch.Run(Range(orders), Duration(time));
                return true;
            case ["matrices", var orders]:
                MatrixSearch.Run(Range(orders));
                return true;
            case ["fill", var store, var searches, var time]:
                new Filling(store).Fill(Notation.ParseNumber(searches, "SEARCHES"), Duration(time));
                return true;
            case ["keep", var store]:
                new Filling(store).Keep();
                return true;
            default:
                return false;
        }
    }

    private static int[] Range(string text) => Notation.ParseRange(text, "A range");

    private static TimeSpan Duration(string text) => Notation.ParseDuration(text, "SECONDS");
}
