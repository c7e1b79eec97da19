using System.Numerics;

namespace ExactPhf.Vectors;

/// <summary>
/// Several words side by side. A kernel is written once against this interface, and the JIT compiles
/// it for each register width, so the scalar twin and the vector kernels cannot drift apart.
/// </summary>
internal interface ILanes<TSelf, T> where TSelf : struct, ILanes<TSelf, T>
{
    static abstract int Count { get; }

    /// <summary>One bit for each lane that is not zero.</summary>
    ulong NonZero { get; }

    static abstract TSelf operator &(TSelf a, TSelf b);
    static abstract TSelf operator |(TSelf a, TSelf b);
    static abstract TSelf operator ^(TSelf a, TSelf b);
    static abstract TSelf operator +(TSelf a, TSelf b);
    static abstract TSelf operator -(TSelf a, TSelf b);
    static abstract TSelf operator ~(TSelf a);
    static abstract TSelf operator >>>(TSelf a, int bits);
    static abstract TSelf Min(TSelf a, TSelf b);
    static abstract TSelf Fill(T word);

    /// <summary>Unchecked, as is <see cref="Store"/>: the buffer must hold a whole register.</summary>
    static abstract TSelf Load(ref T first);

    void Store(ref T first);
}

/// <summary>The scalar twin, which also serves words too wide for a vector's lanes.</summary>
internal readonly struct Lanes1<T>(T value) : ILanes<Lanes1<T>, T> where T : IBinaryInteger<T>
{
    private readonly T value = value;

    public static int Count => 1;
    public ulong NonZero => T.IsZero(value) ? 0UL : 1;
    public static Lanes1<T> operator &(Lanes1<T> a, Lanes1<T> b) => new(a.value & b.value);
    public static Lanes1<T> operator |(Lanes1<T> a, Lanes1<T> b) => new(a.value | b.value);
    public static Lanes1<T> operator ^(Lanes1<T> a, Lanes1<T> b) => new(a.value ^ b.value);
    public static Lanes1<T> operator +(Lanes1<T> a, Lanes1<T> b) => new(a.value + b.value);
    public static Lanes1<T> operator -(Lanes1<T> a, Lanes1<T> b) => new(a.value - b.value);
    public static Lanes1<T> operator ~(Lanes1<T> a) => new(~a.value);
    public static Lanes1<T> operator >>>(Lanes1<T> a, int bits) => new(a.value >>> bits);
    public static Lanes1<T> Min(Lanes1<T> a, Lanes1<T> b) => new(T.Min(a.value, b.value));
    public static Lanes1<T> Fill(T word) => new(word);
    public static Lanes1<T> Load(ref T first) => new(first);
    public void Store(ref T first) => first = value;
}
