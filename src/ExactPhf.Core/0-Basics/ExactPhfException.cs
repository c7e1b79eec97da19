namespace ExactPhf;

/// <summary>Bad input, or a request past a limit. The message is one line, written for the user.</summary>
public class ExactPhfException(string message, Exception? inner = null) : Exception(message, inner);

/// <summary>Two facts cannot both hold, so an engine or a stored file is wrong.</summary>
public sealed class ContradictionException(string message) : ExactPhfException(message);

/// <summary>A method does not apply to a question, or cannot hold it. Another method may.</summary>
internal sealed class OutOfReachException(string message) : ExactPhfException(message);
