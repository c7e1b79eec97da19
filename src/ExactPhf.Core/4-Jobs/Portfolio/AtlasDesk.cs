namespace ExactPhf.Portfolio;

/// <summary>
/// An inquiry's dealings with the atlas. Its facts are used only when that is asked for. Otherwise a
/// run that is slow, or that ends undecided, is told once that the atlas knows more.
/// </summary>
internal sealed class AtlasDesk(bool isUsed, SearchSettings settings)
{
    private bool hasMentioned;

    /// <summary>The question whose answer in the atlas decides a problem.</summary>
    public static Question Behind(Problem problem) =>
        Question.FewestRows(problem.Columns, problem.Symbols, problem.Type);

    /// <summary>Adds what the atlas gives for a question, if it is to be used.</summary>
    public void Consult(Knowledge knowledge, Question question, bool withRefutations, CancellationToken token)
    {
        if (isUsed)
            knowledge.Add(Read(question, token), withRefutations);
    }

    public void Mention(Optimum found) =>
        MentionIf(() => Atlas.Narrows(found), $"The atlas holds a narrower interval for {found.Question}");

    public void Mention(Problem undecided, CancellationToken token) =>
        MentionIf(() => Read(Behind(undecided), token).Decides(undecided), $"The atlas decides {undecided}");

    private void MentionIf(Func<bool> knowsMore, string claim)
    {
        if (isUsed || hasMentioned || settings.Note is null || !knowsMore())
            return;
        hasMentioned = true;
        settings.Note($"{claim}: give --atlas to start from it.");
    }

    private Knowledge Read(Question question, CancellationToken token)
    {
        var shipped = new Knowledge();
        try
        {
            Atlas.AddTo(shipped, question, settings, token);
        }
        catch (OperationCanceledException)
        {
            // What was read by then is the best so far.
        }
        return shipped;
    }
}
