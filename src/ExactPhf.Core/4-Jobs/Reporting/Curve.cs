using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Reporting;

/// <summary>A family that the verifier has accepted, and whether the atlas gave any part of it.</summary>
internal sealed record Step(Node Root, bool UsesAtlas);

/// <summary>A number of rows for a number of columns.</summary>
internal readonly record struct Point(long Rows, int Columns);

/// <summary>All that a report holds on one alphabet of one type.</summary>
/// <param name="Symbols">The size of the alphabet.</param>
/// <param name="Families">Each has more rows and more columns than the one before it.</param>
/// <param name="Refutations">Those that no other covers with evidence as good.</param>
/// <param name="Published">The published families.</param>
/// <param name="Existence">The best probabilistic bound, at some numbers of columns.</param>
/// <param name="Greedy">The greedy construction, where it is quick.</param>
internal sealed record Curve(
    int Symbols,
    List<Step> Families,
    Refutation[] Refutations,
    PublishedValue[] Published,
    Point[] Existence,
    Point[] Greedy);
