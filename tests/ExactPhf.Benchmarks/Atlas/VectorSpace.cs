using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Benchmarks;

/// <summary>Vectors and matrices over a small field, by tables. A matrix is its rows.</summary>
internal sealed class VectorSpace
{
    private readonly GaloisField field;
    private readonly int dimension;
    private readonly Random random;
    private readonly int[,] sum;
    private readonly int[,] product;

    public VectorSpace(GaloisField field, int dimension, Random random)
    {
        this.field = field;
        this.dimension = dimension;
        this.random = random;
        int order = field.Order;
        sum = new int[order, order];
        product = new int[order, order];
        for (int a = 0; a < order; a++)
        {
            for (int b = 0; b < order; b++)
            {
                sum[a, b] = field.Add(a, b);
                product[a, b] = field.Multiply(a, b);
            }
        }
    }

    public int[][] Identity()
    {
        int[] Unit(int row) => [.. Enumerable.Range(0, dimension).Select(column => row == column ? 1 : 0)];
        return [.. Enumerable.Range(0, dimension).Select(Unit)];
    }

    public int[][] Multiply(int[][] left, int[][] right) => Array.ConvertAll(left, row => Combine(row, right));

    public int[] Combine(int[] weights, int[][] vectors)
    {
        var total = new int[vectors[0].Length];
        for (int vector = 0; vector < vectors.Length; vector++)
        {
            for (int place = 0; place < total.Length; place++)
                total[place] = sum[total[place], product[weights[vector], vectors[vector][place]]];
        }
        return total;
    }

    public int Dot(int[] form, int[] point)
    {
        int value = 0;
        for (int place = 0; place < form.Length; place++)
            value = sum[value, product[form[place], point[place]]];
        return value;
    }

    public int[] RandomVector()
    {
        var vector = new int[dimension];
        for (int place = 0; place < dimension; place++)
            vector[place] = random.Next(field.Order);
        return vector;
    }

    public int[] RandomForm() => Normalised(RandomVector()) ?? RandomForm();

    // The multiple whose first nonzero entry is 1; null for the zero vector.
    public int[]? Normalised(int[] vector)
    {
        int lead = Array.Find(vector, entry => entry != 0);
        return lead == 0 ? null : Combine([field.Inverse(lead)], [vector]);
    }
}
