using System.Runtime.CompilerServices;

namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// The finite test for linear forms on GF(q)^d. A requirement fails only if each form takes one
/// value on some pair of its points in different parts. So share the forms out among the pairs in
/// every way. Each choice is a linear equation on the points; the forms pass if the equations
/// always force the two points of some such pair to be equal.
/// </summary>
/// <remarks>
/// The solutions so far are kept as a basis. A vector lists all coordinates of all points, with
/// point 0 at the origin. Each equation takes one vector away, so the basis at each size has a
/// buffer of its own.
/// </remarks>
internal sealed class LinearTest
{
    public const int LargestOrder = 256;

    public const int MostPoints = 7;

    public const long MostEquations = 200_000_000;

    private readonly byte[] differences = new byte[LargestOrder * LargestOrder];
    private readonly byte[] products = new byte[LargestOrder * LargestOrder];
    private readonly GaloisField field;
    private readonly int dimension;
    private readonly int points;
    private readonly int width;
    private readonly (int First, int Second)[] pairs;
    private readonly int[][] allSymmetries;
    private readonly int[] equationsOn;
    private readonly byte[][] bases;
    private readonly byte[][] values;
    private readonly CancellationToken token;
    private int[][] forms = [];
    private int[][]? solutions;

    public LinearTest(GaloisField field, int dimension, int[] parts, CancellationToken token)
    {
        this.field = field;
        this.dimension = dimension;
        this.token = token;
        points = parts.Sum();
        width = points * dimension;
        pairs = PairSymmetries.CrossPairs(parts);
        allSymmetries = PairSymmetries.Of(points, pairs);
        equationsOn = new int[pairs.Length];
        int largest = width - dimension;
        bases = [.. Enumerable.Range(0, largest + 1).Select(size => new byte[size * width])];
        values = [.. Enumerable.Range(0, largest + 1).Select(size => new byte[size * points])];
        for (int vector = 0; vector < largest; vector++)
            bases[largest][vector * width + dimension + vector] = 1;
        for (int a = 0; a < field.Order; a++)
        {
            for (int b = 0; b < field.Order; b++)
            {
                differences[a * LargestOrder + b] = (byte)field.Subtract(a, b);
                products[a * LargestOrder + b] = (byte)field.Multiply(a, b);
            }
        }
    }

    /// <summary>The equations that all calls so far have tried.</summary>
    public long Equations { get; private set; }

    /// <summary>Null if the forms pass, or else a basis of the solutions of a sharing that fails them.</summary>
    /// <exception cref="RejectedException">The test is past its limit.</exception>
    public int[][]? FindFailure(int[][] candidates)
    {
        forms = candidates;
        solutions = null;
        Array.Clear(equationsOn);
        return CanSpoil(0, bases.Length - 1, allSymmetries) ? solutions : null;
    }

    // Whether the forms from `row` on can be shared out with no pair forced to be equal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CanSpoil(int row, int size, int[][] symmetries)
    {
        while (row < forms.Length && IsSpoiledAlready(forms[row], size))
            row++;
        if (row == forms.Length)
        {
            solutions = [.. bases[size].Select(entry => (int)entry).Chunk(width)];
            return true;
        }
        // One more equation would leave only the solution in which all points are equal.
        if (size == 1)
            return false;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            // Each equation on a pair is independent of its others, so d of them make it equal.
            if (equationsOn[pair] == dimension - 1 || !PairSymmetries.IsLeast(pair, symmetries))
                continue;
            AddEquation(pair, size);
            if (ForcesAPairEqual(size - 1))
                continue;
            equationsOn[pair]++;
            if (CanSpoil(row + 1, size - 1, PairSymmetries.Fixing(pair, symmetries)))
                return true;
            equationsOn[pair]--;
        }
        return false;
    }

    // Whether the form takes one value on some pair in every solution. Leaves the form's values,
    // negated, on each point of each vector in values[size].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsSpoiledAlready(int[] form, int size)
    {
        byte[] basis = bases[size];
        byte[] value = values[size];
        for (int point = 0, entry = 0; point < value.Length; point++)
        {
            int sum = 0;
            foreach (int coefficient in form)
                sum = Subtract(sum, Multiply(coefficient, basis[entry++]));
            value[point] = (byte)sum;
        }
        foreach (var (first, second) in pairs)
        {
            int start = 0;
            while (start < value.Length && value[start + first] == value[start + second])
                start += points;
            if (start == value.Length)
                return true;
        }
        return false;
    }

    // One step of Gaussian elimination, from bases[size] into bases[size - 1]. The form is not
    // spoiled already, so some vector tells the pair's points apart: that one is the pivot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEquation(int pair, int size)
    {
        CountEquation();
        var (first, second) = pairs[pair];
        byte[] value = values[size];
        int pivot = 0;
        while (value[pivot * points + first] == value[pivot * points + second])
            pivot++;
        int pivotGap = Subtract(value[pivot * points + first], value[pivot * points + second]);
        var pivotVector = bases[size].AsSpan(pivot * width, width);
        for (int vector = 0, kept = 0; vector < size; vector++)
        {
            if (vector == pivot)
                continue;
            int gap = Subtract(value[vector * points + first], value[vector * points + second]);
            var old = bases[size].AsSpan(vector * width, width);
            var next = bases[size - 1].AsSpan(kept++ * width, width);
            for (int entry = dimension; entry < old.Length; entry++)
                next[entry] = Subtract(Multiply(pivotGap, old[entry]), Multiply(gap, pivotVector[entry]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ForcesAPairEqual(int size)
    {
        foreach (var (first, second) in pairs)
        {
            if (AreAlwaysEqual(bases[size], first * dimension, second * dimension))
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreAlwaysEqual(byte[] basis, int first, int second)
    {
        for (int start = 0; start < basis.Length; start += width)
        {
            for (int entry = start; entry < start + dimension; entry++)
            {
                if (basis[entry + first] != basis[entry + second])
                    return false;
            }
        }
        return true;
    }

    private void CountEquation()
    {
        token.ThrowIfCancellationRequested();
        if (++Equations > MostEquations)
        {
            throw new RejectedException(
                $"the test over GF({field.Order}) is past the limit of {MostEquations:N0} equations");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Subtract(int a, int b) => differences[a * LargestOrder + b];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Multiply(int a, int b) => products[a * LargestOrder + b];
}
