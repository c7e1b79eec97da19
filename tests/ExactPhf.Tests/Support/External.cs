using System.Diagnostics;

namespace ExactPhf.Tests.Support;

/// <summary>Runs programs that we did not write.</summary>
internal static class External
{
    /// <summary>In CI a missing program fails its tests; elsewhere it skips them.</summary>
    public static bool Required => Environment.GetEnvironmentVariable("CI") == "true";

    public static bool IsInstalled(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    public static Process Start(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    public static Outcome Run(string program, string[] args, string input = "")
    {
        using var process = Start(program, args);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }
}

/// <summary>A test that needs a program on the PATH.</summary>
public sealed class NeedsProgramFactAttribute : FactAttribute
{
    public NeedsProgramFactAttribute(string program) =>
        Skip = External.Required || External.IsInstalled(program) ? null : $"{program} is not installed";
}
