using System.Numerics;
using System.Runtime.Intrinsics;

namespace ExactPhf.Vectors;

/// <summary>Makes a search for a given word type and register width.</summary>
internal interface IKernelFactory<out TResult>
{
    /// <typeparam name="T">The word.</typeparam>
    /// <typeparam name="TLanes">A register of words.</typeparam>
    /// <typeparam name="TBlock">A register of a bit set.</typeparam>
    TResult Create<T, TLanes, TBlock>()
        where T : struct, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
        where TBlock : struct, ILanes<TBlock, ulong>;
}

/// <summary>Picks the narrowest word and the widest register that fit.</summary>
internal static class Machine
{
    /// <summary>The register width of the scalar twin.</summary>
    public const int Scalar = 64;

    public static int VectorBits { get; } = WidestRegister();

    public static TResult Create<TResult>(IKernelFactory<TResult> factory, int wordBits, int vectorBits) =>
        wordBits switch
        {
            <= 32 => Create<TResult, uint>(factory, vectorBits),
            <= 64 => Create<TResult, ulong>(factory, vectorBits),
            <= 128 => factory.Create<UInt128, Lanes1<UInt128>, Lanes128<ulong>>(),
            _ => factory.Create<BigInteger, Lanes1<BigInteger>, Lanes128<ulong>>(),
        };

    public static TResult Create<TResult, T>(IKernelFactory<TResult> factory, int vectorBits)
        where T : struct, IBinaryInteger<T> => vectorBits switch
        {
            512 => factory.Create<T, Lanes512<T>, Lanes512<ulong>>(),
            256 => factory.Create<T, Lanes256<T>, Lanes256<ulong>>(),
            128 => factory.Create<T, Lanes128<T>, Lanes128<ulong>>(),
            _ => factory.Create<T, Lanes1<T>, Lanes1<ulong>>(),
        };

    private static int WidestRegister()
    {
        if (Vector512.IsHardwareAccelerated)
            return 512;
        if (Vector256.IsHardwareAccelerated)
            return 256;
        return Vector128.IsHardwareAccelerated ? 128 : Scalar;
    }
}
