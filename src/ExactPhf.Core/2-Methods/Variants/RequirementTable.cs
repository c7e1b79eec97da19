using ExactPhf.Verifier;

namespace ExactPhf.Variants;

/// <summary>Every requirement of a problem, numbered, with those of each column at hand.</summary>
internal sealed class RequirementTable
{
    private readonly int stride;
    private readonly int[] columns;
    private readonly int[][] partsByRequirement;

    public RequirementTable(Problem problem, Heartbeat heartbeat)
    {
        stride = problem.Type.Strength;
        Count = (int)Requirements.Count(problem.Columns, problem.Type.Types);
        columns = new int[Count * stride];
        partsByRequirement = new int[Count][];
        List<Seat>[] seats = [.. Enumerable.Range(0, problem.Columns).Select(_ => new List<Seat>())];

        int requirement = 0;
        foreach (int[] type in problem.Type.Types)
        {
            int[] partOf = Requirements.Places(type).PartOf;
            foreach (int[][] parts in Requirements.All(problem.Columns, [type]))
            {
                heartbeat.Beat(stride * stride);
                partsByRequirement[requirement] = partOf;
                foreach (var (place, column) in parts.SelectMany(part => part).Index())
                {
                    columns[requirement * stride + place] = column;
                    seats[column].Add(new Seat(requirement, place));
                }
                requirement++;
            }
        }
        SeatsOf = [.. seats.Select(list => list.ToArray())];
    }

    public int Count { get; }

    /// <summary>For each column, where it stands in requirements.</summary>
    public Seat[][] SeatsOf { get; }

    public ReadOnlySpan<int> ColumnsOf(int requirement) =>
        columns.AsSpan(requirement * stride, partsByRequirement[requirement].Length);

    /// <summary>The part of each place.</summary>
    public int[] PartsOf(int requirement) => partsByRequirement[requirement];

    /// <summary>Whether a row separates a requirement, leaving out one place, or none with -1.</summary>
    public bool Separates(int[] row, int requirement, int without = -1)
    {
        ReadOnlySpan<int> members = ColumnsOf(requirement);
        int[] partOf = partsByRequirement[requirement];
        for (int high = 1; high < members.Length; high++)
        {
            for (int low = 0; partOf[low] != partOf[high]; low++)
            {
                if (row[members[low]] == row[members[high]] && low != without && high != without)
                    return false;
            }
        }
        return true;
    }

    /// <summary>Whether a row has this symbol in another part than that of the seat.</summary>
    public bool RivalHolds(int[] row, Seat seat, int symbol)
    {
        ReadOnlySpan<int> members = ColumnsOf(seat.Requirement);
        int[] partOf = partsByRequirement[seat.Requirement];
        for (int place = 0; place < members.Length; place++)
        {
            if (row[members[place]] == symbol && partOf[place] != partOf[seat.Place])
                return true;
        }
        return false;
    }

    /// <summary>One place of one requirement.</summary>
    public readonly record struct Seat(int Requirement, int Place);
}
