using System.Text;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli;

/// <summary>
/// A command's streams and its interrupt signal. Results go to <see cref="Out"/>, all else to
/// <see cref="Error"/>. A write that fails once there is an answer is held back, so that the answer
/// is printed first and the error after it.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter error, CancellationToken interrupt)
{
    private const int BufferBytes = 1 << 16;

    private readonly List<string> failures = [];
    private bool hasPrintedJson;
    private volatile Action<string>? redirectedNotes;

    public Stream In { get; } = input;

    public TextWriter Out { get; } = new StreamWriter(output, new UTF8Encoding(false), BufferBytes) { NewLine = "\n" };

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Cancelled by Ctrl+C and by SIGTERM.</summary>
    public CancellationToken Interrupt { get; } = interrupt;

    /// <summary>Whether standard error is a terminal, where progress can redraw itself.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Whether standard output is a terminal, where a long result scrolls its own start away.</summary>
    public bool IsOutputOnScreen { get; init; }

    /// <summary>The errors that will end the command.</summary>
    public IReadOnlyList<string> Failures => failures;

    /// <summary>Whether a result could not be saved where the user asked.</summary>
    public bool HasLostAWrite { get; private set; }

    /// <summary>One line on standard error.</summary>
    public void Note(string line) => (redirectedNotes ?? Error.WriteLine)(Plain(line));

    /// <summary>
    /// Sends the notes elsewhere, or with null back to standard error, so that they and a spinner do
    /// not collide.
    /// </summary>
    public void RedirectNotes(Action<string>? write) => redirectedNotes = write;

    /// <summary>Writes one object. On standard output it also names any write that has failed.</summary>
    public void WriteJson(JsonObject result, TextWriter? writer = null)
    {
        writer ??= Out;
        if (writer == Out)
        {
            if (failures.Count > 0)
                result["error"] = string.Join(' ', failures);
            hasPrintedJson = true;
        }
        writer.WriteLine(Json.Text(result));
    }

    /// <summary>Prints a result as JSON or as text.</summary>
    public void Print(bool asJson, JsonObject json, params IEnumerable<string?> lines)
    {
        if (asJson)
            WriteJson(json);
        else
            Print(lines);
    }

    /// <summary>Prints the lines that are not null.</summary>
    public void Print(IEnumerable<string?> lines)
    {
        foreach (string line in lines.OfType<string>())
            Out.WriteLine(Plain(line));
    }

    /// <summary>
    /// Writes a result to its file, if it has one, and prints it: as JSON if that is asked for, else
    /// only where no file has taken it.
    /// </summary>
    public void Result(string? path, bool asJson, JsonObject json, Action<TextWriter> write)
    {
        bool isSaved = path is not null && TrySave(() => WriteText(path, write));
        if (asJson)
            WriteJson(json);
        else if (!isSaved)
            write(Out);
    }

    /// <summary>A result whose file, or whose printed form, is the very object that --json prints.</summary>
    public void JsonResult(string? path, bool asJson, JsonObject json) =>
        Result(path, asJson, json, writer => WriteJson(json, writer));

    /// <summary>Writes to a file atomically, or to standard output if there is no path or it is "-".</summary>
    public void Write(string? path, Action<Stream> write)
    {
        Out.Flush();
        if (path is null or "-")
            write(output);
        else
            AtomicFile.Write(path, write);
    }

    /// <inheritdoc cref="Write"/>
    public void WriteText(string? path, Action<TextWriter> write)
    {
        if (path is null or "-")
            write(Out);
        else
            AtomicFile.WriteText(path, write);
    }

    /// <summary>
    /// Saves part of an answer, and returns whether that worked. If not, the command goes on to
    /// print the answer, and then ends with the error.
    /// </summary>
    public bool TrySave(Action save)
    {
        try
        {
            save();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
            or (ExactPhfException and not ContradictionException))
        {
            LoseWrite(failure);
            return false;
        }
    }

    /// <summary>Makes a library call, and keeps its result even if the call could not save it.</summary>
    public T Rescue<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (UnsavedResultException<T> unsaved)
        {
            LoseWrite(unsaved);
            return unsaved.Result;
        }
    }

    /// <summary>Adds an error to those that will end the command.</summary>
    public void Fail(string message) => failures.Add(message);

    /// <summary>Prints the errors, after whatever else there is to print.</summary>
    public void ReportFailures(bool asJson)
    {
        try
        {
            if (asJson && !hasPrintedJson)
                WriteJson([]);
            Out.Flush();
        }
        catch (IOException)
        {
            // Standard output is full or closed; the lines on standard error stand.
        }
        foreach (string failure in failures)
            Note($"error: {failure}");
    }

    /// <summary>A source that is cancelled by an interrupt or when the limit runs out.</summary>
    public CancellationTokenSource Deadline(TimeSpan? limit)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(Interrupt);
        if (limit is { } span)
            source.CancelAfter(span);
        return source;
    }

    private void LoseWrite(Exception failure)
    {
        HasLostAWrite = true;
        Fail(failure.Message);
    }

    // Control characters from a user's file could move the cursor or forge a line.
    private static string Plain(string line) => string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c));
}
