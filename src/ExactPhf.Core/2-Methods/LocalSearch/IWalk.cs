namespace ExactPhf.LocalSearch;

/// <summary>One run of the local search, which can be continued. For one thread.</summary>
internal interface IWalk
{
    /// <summary>Stands for a count of unseparated requirements that were too many to list.</summary>
    const int TooMany = int.MaxValue;

    /// <summary>The symmetry that its array keeps.</summary>
    Symmetry Symmetry { get; }

    /// <summary>The fewest unseparated requirements so far, or <see cref="TooMany"/>.</summary>
    int Fewest { get; }

    /// <summary>The work that it has taken.</summary>
    long Work { get; }

    /// <summary>Walks on for about so much work. Returns the array if it separates everything.</summary>
    HashArray? Run(long work);
}
