namespace ExactPhf.LocalSearch;

/// <summary>A cell of the array with a symbol for it. As a move, it writes that symbol there.</summary>
internal readonly record struct Entry(int Row, int Column, int Symbol);
