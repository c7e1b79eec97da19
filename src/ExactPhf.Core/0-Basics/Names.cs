namespace ExactPhf;

internal static class Names
{
    /// <summary>An enum value as commands, JSON and files spell it.</summary>
    public static string Name<T>(this T value) where T : struct, Enum =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
