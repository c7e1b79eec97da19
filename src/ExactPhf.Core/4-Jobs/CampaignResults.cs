namespace ExactPhf;

/// <summary>How a campaign is cut.</summary>
/// <param name="Shards">The number of pieces that can run side by side.</param>
public sealed record CampaignOptions(int Shards)
{
    /// <summary>Whether each shard writes its part of a certificate, and has the verifier check it.</summary>
    public bool Certify { get; init; }

    /// <summary>The time to spend on estimating the cost.</summary>
    public TimeSpan Sampling { get; init; } = TimeSpan.FromSeconds(5);
}

/// <summary>How far one shard of a campaign is.</summary>
public sealed record ShardStatus
{
    internal ShardStatus() { }

    /// <summary>Its index, from 0.</summary>
    public int Shard { get; internal init; }

    /// <summary>The classes below which it searches.</summary>
    public long Bases { get; internal init; }

    /// <summary>How many of those are done.</summary>
    public long Done { get; internal init; }

    /// <summary>The time that it has taken.</summary>
    public double Seconds { get; internal init; }

    /// <summary>Whether nothing is left to do.</summary>
    public bool IsFinished { get; internal init; }

    /// <summary>Whether it has found a family.</summary>
    public bool HasFamily { get; internal init; }

    /// <summary>Whether the verifier has accepted its part of the certificate.</summary>
    public bool IsCertified { get; internal init; }

    /// <summary>Whether its files are damaged or of another plan, so that it will start afresh.</summary>
    public bool IsDamaged { get; internal init; }
}

/// <summary>The classes that a campaign met on one number of rows.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Classes">The classes.</param>
/// <param name="IsCountedTwice">Whether the level was counted twice. If so, the counts agree.</param>
public sealed record CampaignLevel(int Rows, long Classes, bool IsCountedTwice);

/// <summary>What a campaign's shards come to.</summary>
public sealed record CampaignResult
{
    internal CampaignResult(Answer answer) => Answer = answer;

    /// <summary>The answer, which is unknown until every shard is finished.</summary>
    public Answer Answer { get; internal init; }

    /// <summary>The shards that are missing, unfinished, damaged or of another plan.</summary>
    public IReadOnlyList<int> Rerun { get; internal init; } = [];

    /// <summary>For a refutation, the levels of the tree that were recorded.</summary>
    public IReadOnlyList<CampaignLevel> Levels { get; internal init; } = [];
}

/// <summary>
/// A sample of a campaign's subtrees that the verifier's plain search has redone, with no family
/// found.
/// </summary>
/// <param name="Rows">The rows of the classes at which the subtrees start.</param>
/// <param name="Subtrees">How many were redone.</param>
/// <param name="CoreSeconds">The processor time that it took.</param>
public sealed record CampaignAudit(int Rows, int Subtrees, double CoreSeconds);
