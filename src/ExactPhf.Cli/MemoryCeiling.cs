namespace ExactPhf.Cli;

/// <summary>
/// Holds a process that runs <c>check</c> under 2,048 MB. The verifier counts what it keeps, but only the
/// runtime can bound the garbage beside it. That limit is the whole process's, so no library may set it.
/// </summary>
internal static class MemoryCeiling
{
    private const string HeapLimit = "GCHeapHardLimit";

    // The rest is for the runtime's own code and stacks.
    private const ulong HeapBytes = (2048 - 96UL) << 20;

    /// <summary>Leaves in force a limit that the user has given, and a machine's or container's lower one.</summary>
    public static void Impose()
    {
        bool isGiven = Environment.GetEnvironmentVariable($"DOTNET_{HeapLimit}") is not null;
        if (isGiven || (ulong)GC.GetGCMemoryInfo().TotalAvailableMemoryBytes <= HeapBytes)
            return;
        AppContext.SetData(HeapLimit, HeapBytes);
        GC.RefreshMemoryLimit();
    }
}
