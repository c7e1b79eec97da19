namespace ExactPhf.Constructions;

/// <summary>The best chain of composition, column increase and symbol deletion over codes and other known families.</summary>
/// <param name="known">A family from elsewhere with at least these columns and at most these symbols, if there is one.</param>
/// <param name="seed">Seeds the search for ternary codes.</param>
/// <param name="heartbeat">Counts the work.</param>
/// <param name="mostTernaryDimension">Larger ternary codes take up to a second to find.</param>
internal sealed class Recursion(Func<Question, Family?> known, int seed, Heartbeat heartbeat, int mostTernaryDimension = Codes.MostTernaryDimension)
{
    // Each increase costs at least a row, so more than a few never pay.
    private const int MostIncreases = 3;

    private readonly Dictionary<(int, int, FamilyType, int), Blueprint?> memo = [];

    public Blueprint? Best(int columns, int symbols, FamilyType type, int increases = MostIncreases)
    {
        if (!memo.TryGetValue((columns, symbols, type, increases), out var best))
            memo[(columns, symbols, type, increases)] = best = Options(columns, symbols, type, increases).MinBy(option => option?.Rows);
        return best;
    }

    // Removes each row's rarest symbols with the columns that hold them, and names the rest from 0.
    private static HashArray DeleteSymbols(HashArray array, int symbols, int columns)
    {
        int[] left = [.. Enumerable.Range(0, array.Columns)];
        var names = new List<Dictionary<int, int>>();
        foreach (int[] row in array.Cells)
        {
            names.Add(left.CountBy(column => row[column]).OrderByDescending(count => count.Value).Take(symbols)
                .Index().ToDictionary(kept => kept.Item.Key, kept => kept.Index));
            left = [.. left.Where(column => names[^1].ContainsKey(row[column]))];
        }
        return HashArray.Create(array.Rows, columns, (row, column) => names[row][array[row, left[column]]]);
    }

    private static bool SurvivesDeletion(int from, int rows, int alphabet, int symbols, int columns) =>
        Enumerable.Range(0, rows).Aggregate(from, (left, _) => Verifier.Theorems.KeptColumns(left, alphabet, symbols)) >= columns;

    private IEnumerable<Blueprint?> Options(int columns, int symbols, FamilyType type, int increases)
    {
        heartbeat.Beat(1000);
        yield return Codes.Best(columns, symbols, type, seed, heartbeat, mostTernaryDimension);
        if (columns <= symbols)
            yield break;
        if (type.Strength == 2)
        {
            int length = Codes.Length(columns, symbols);
            yield return new(length, $"digits in base {symbols}", () => Codes.Digits(columns, [.. Enumerable.Repeat(symbols, length)]), "digits");
            yield break;
        }
        if (known(Question.FewestRows(columns, symbols, type)) is { Array: var array } family)
        {
            yield return new(array.Rows, $"a {family.Problem} by {family.Source}", () =>
                HashArray.Create(array.Rows, columns, (row, column) => array[row, column]), family.Source);
        }

        foreach (var code in Codes.ReedSolomonSizes(columns, type).Where(code => code.Order > symbols && code.Order < columns))
            yield return Composition(columns, symbols, type, code);
        foreach (var code in Codes.ReedSolomonSizes(columns, type).TakeWhile(code => code.Rows < 3 * symbols))
            yield return Deletion(columns, symbols, code);
        if (increases > 0 && type.IsPerfect && columns > type.Strength)
            yield return Increase(columns, symbols, type, increases);
    }

    // Each symbol of the code is replaced by a column of a family on as many columns as the code has symbols.
    private Blueprint? Composition(int columns, int symbols, FamilyType type, (int Dimension, int Order, int Rows) code) =>
        code.Order < type.Strength || Best(code.Order, symbols, type, 1) is not { } inner ? null
        : new(code.Rows * inner.Rows,
            $"the Reed-Solomon code of dimension {code.Dimension} over GF({code.Order}), composed with ({inner.Story})", () =>
        {
            HashArray outside = Codes.ReedSolomon(code.Rows, columns, code.Dimension, code.Order), inside = inner.Build();
            return HashArray.Create(outside.Rows * inside.Rows, columns, (row, column) =>
                inside[row % inside.Rows, outside[row / inside.Rows, column]]);
        });

    private static Blueprint? Deletion(int columns, int symbols, (int Dimension, int Order, int Rows) code)
    {
        int order = GaloisField.NextPrimePower(Math.Max(code.Order, symbols + 1));
        double words = Math.Pow(order, code.Dimension);
        return words * code.Rows > Limits.Cells || !SurvivesDeletion((int)words, code.Rows, order, symbols, columns) ? null
            : new(code.Rows, $"the Reed-Solomon code of dimension {code.Dimension} over GF({order}), with symbols deleted",
                () => DeleteSymbols(Codes.ReedSolomon(code.Rows, (int)words, code.Dimension, order), symbols, columns));
    }

    // The last column is doubled. Further rows give the twins two symbols of their own, and separate any w - 2 other columns with the rest.
    private Blueprint? Increase(int columns, int symbols, FamilyType type, int increases)
    {
        var rest = type.Strength == 3
            ? new Blueprint(1, "one row", () => HashArray.Create(1, columns - 2, (_, _) => 0))
            : Best(columns - 2, symbols - 2, FamilyType.Perfect(type.Strength - 2), 0);
        return rest is null || Best(columns - 1, symbols, type, increases - 1) is not { } smaller ? null
            : new(smaller.Rows + rest.Rows, $"({smaller.Story}), with a column doubled by ({rest.Story})", () =>
            {
                HashArray top = smaller.Build(), bottom = rest.Build();
                return HashArray.Create(top.Rows + bottom.Rows, columns, (row, column) =>
                    row < top.Rows ? top[row, Math.Min(column, columns - 2)] : column < columns - 2
                        ? bottom[row - top.Rows, column] : symbols - columns + column);
            });
    }
}
