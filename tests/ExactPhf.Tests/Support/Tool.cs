using System.Text;
using System.Text.Json.Nodes;
using ExactPhf.Cli;

namespace ExactPhf.Tests.Support;

/// <summary>What a command printed, and its exit code.</summary>
internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    /// <summary>Asserts exit code 2 and one line on standard error that names the cause.</summary>
    public void AssertRefused(string cause)
    {
        Assert.Equal(2, Code);
        string error = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.Contains(cause, error);
        Assert.DoesNotContain("Internal fault", Error);
    }
}

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    /// <summary>The built command, for tests that need a process of its own: <c>dotnet Tool.Dll ...</c>.</summary>
    public static string Dll { get; } = Path.Combine(AppContext.BaseDirectory, "exactphf.dll");

    /// <summary>
    /// Splits <paramref name="words"/> at spaces, and passes <paramref name="more"/> (paths, say) as
    /// they are.
    /// </summary>
    public static Outcome Run(string words, params string[] more) => Pipe([], words, more);

    public static Outcome Pipe(byte[] input, string words, params string[] more)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        int code = CommandLine.Run(
            [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more],
            new Terminal(new MemoryStream(input), output, error, CancellationToken.None));
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
