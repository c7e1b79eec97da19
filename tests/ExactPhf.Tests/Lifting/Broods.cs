using ExactPhf.Lifting;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Lifting;

internal static class Broods
{
    /// <summary>The children of a class, of every size.</summary>
    public static List<Pattern> ChildrenOf(Pattern basis, LiftingWorker worker, LiftingContext context)
    {
        var children = new List<Pattern>();
        foreach (int columns in context.Targets(basis))
        {
            worker.Children(basis, columns, child =>
            {
                children.Add(child);
                return true;
            });
        }
        return children;
    }
}
