using ExactPhf.Covers;

namespace ExactPhf.Tests.Engines;

public class OrbitCoverTests
{
    [Theory]
    [InlineData(7, 7, "(1..7)")]
    [InlineData(7, 21, "(1..7)", "(2,3,5)(4,7,6)")]
    [InlineData(6, 24, "(1 2 3 4)", "(1, 2)")]
    [InlineData(4, 1, "()")]
    public void A_group_has_its_order(int columns, int order, params string[] generators) =>
        Assert.Equal(order, ColumnGroup.Parse(columns, generators).Order);

    [Theory]
    [InlineData("1,2", "in cycles")]
    [InlineData("(1,2)(2,3)", "twice")]
    [InlineData("(0,1)", "at least 1")]
    [InlineData("(1..10)", "at most 9")]
    [InlineData("(1..9) --group (1,2)", "10,000 elements")]
    public void What_is_no_group_is_refused(string group, string cause) =>
        Tool.Run($"orbit-cover -n 9 -m 3 -w 3 --group {group}").AssertRefused(cause);

    // By Burnside's lemma, the 20 triples of a hexagon fall into 4 orbits under its rotations.
    [Fact]
    public void The_orbits_of_requirements_are_counted_rightly() =>
        Assert.Equal(4,
            new Orbits(ColumnGroup.Parse(6, "(1..6)"), FamilyType.Perfect(3), default).OfRequirements.Count);

    [Fact]
    public void The_affine_plane_is_found_and_the_group_keeps_its_rows()
    {
        var group = ColumnGroup.Parse(9, "(1..8)");
        Family family = OrbitCover.Find(group, 3, FamilyType.Perfect(3));
        int[][] rows = family.Array.ToRows();
        Assert.Equal(4, rows.Length);
        Assert.True(BruteForce.IsFamily(rows, FamilyType.Perfect(3)));
        Assert.All(rows, row => Assert.Contains(Orbits.Renamed([.. row[1..8], row[0], row[8]]), rows));
    }

    [Fact]
    public void A_stopped_search_gives_its_best_past_the_sizes_of_the_plain_cover()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Status = _ => stop.Cancel() };
        var type = FamilyType.Parse("1,2");
        Family family = OrbitCover.Find(ColumnGroup.Parse(23, "(1..23)"), 2, type, options, stop.Token);
        Assert.NotNull(RowCover.Obstacle(23, 2, type));
        Assert.True(BruteForce.IsFamily(family.Array.ToRows(), type));
    }
}
