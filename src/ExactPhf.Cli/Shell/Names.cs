namespace ExactPhf.Cli;

internal static class Names
{
    /// <inheritdoc cref="Notation.NameOf"/>
    public static string Name<T>(this T value) where T : struct, Enum => Notation.NameOf(value);
}
