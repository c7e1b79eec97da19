namespace ExactPhf.Cli;

internal static class Names
{
    /// <inheritdoc cref="Notation.NameOf"/>
    public static string Name<T>(this T value) where T : struct, Enum => Notation.NameOf(value);

    /// <summary>
    /// The names of an enum's values, in order. It is not generic, as start-up would compile it for
    /// each enum.
    /// </summary>
    public static string[] Of(Type enumeration) =>
        [.. Enum.GetValues(enumeration).Cast<Enum>().Select(Notation.NameOf)];
}
