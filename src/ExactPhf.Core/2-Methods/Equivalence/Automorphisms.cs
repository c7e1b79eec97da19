using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactPhf.Vectors;

namespace ExactPhf.Equivalence;

/// <summary>The permutations of an array's columns that a canonical search has found to be automorphisms.</summary>
internal sealed class Automorphisms
{
    private readonly List<int[]> generators = [];

    public ReadOnlySpan<int[]> Generators => CollectionsMarshal.AsSpan(generators);

    public int Count => generators.Count;

    public void Clear() => generators.Clear();

    /// <summary>Adds the permutation between two orders of the columns that give the same array.</summary>
    public void Add(ReadOnlySpan<int> from, ReadOnlySpan<int> to)
    {
        var image = new int[from.Length];
        for (int place = 0; place < from.Length; place++)
            image[from[place]] = to[place];
        generators.Add(image);
    }

    /// <summary>For each column, the least of its orbit under the generators that fix some columns.</summary>
    [MethodImpl(Hot.Loop)]
    public int[] Orbits(int columns, ReadOnlySpan<int> fixedColumns)
    {
        var root = new int[columns];
        for (int column = 0; column < columns; column++)
            root[column] = column;
        foreach (int[] image in Generators)
        {
            if (!Fixes(image, fixedColumns))
                continue;
            for (int column = 0; column < columns; column++)
            {
                int a = RootOf(root, column), b = RootOf(root, image[column]);
                root[Math.Max(a, b)] = root[column] = Math.Min(a, b);
            }
        }
        for (int column = 0; column < columns; column++)
            root[column] = root[root[column]];
        return root;
    }

    [MethodImpl(Hot.Inline)]
    private static bool Fixes(int[] image, ReadOnlySpan<int> columns)
    {
        foreach (int column in columns)
        {
            if (image[column] != column)
                return false;
        }
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static int RootOf(int[] root, int column)
    {
        while (root[column] != column)
            column = root[column];
        return column;
    }
}
