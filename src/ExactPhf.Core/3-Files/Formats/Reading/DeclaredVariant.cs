using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>The index and the alphabets that a family's file declares, in a comment or a field.</summary>
internal static partial class DeclaredVariant
{
    public const string Key = "variant";

    /// <summary>Null unless the text is as we write it, since "variant" may be a user's word for anything.</summary>
    public static Variant? Parse(string? text) =>
        text is not null && Form().IsMatch(text) ? Variant.Parse(text).WithoutFixedCells() : null;

    public static Variant? InComment(string line) =>
        Comment().Match(line) is { Success: true } comment ? Parse(comment.Groups[1].Value.Trim()) : null;

    [GeneratedRegex(@"^(?:(?:alphabets|index|fixed) [0-9*][0-9,*/]*(?:; |$))+$")]
    private static partial Regex Form();

    [GeneratedRegex(@"^ *[#%] *variant:(.*)")]
    private static partial Regex Comment();
}
