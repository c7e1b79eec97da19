using ExactPhf.Constructions;
using ExactPhf.Planning;
using ExactPhf.Storage;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Benchmarks;

/// <summary>
/// Searches for the small families that would do the most good. The planner is lent a family of every
/// small size, with the rows that a search is likely to reach, and plans all the published sizes.
/// The loans that the improved plans use most are searched for, and the finds take their place.
/// </summary>
internal sealed class Filling(string folder)
{
    // An ingredient is verified in about a tenth of a second, and its file is short.
    private const double MostVerifying = 1e8;
    private const int MostCells = 4000;

    // A search gets nowhere with more requirements than this for each of its seconds.
    private const double RequirementsPerSecond = 300_000;

    // Planning every size takes seconds, so it is done again only after so many searches.
    private const int SearchesInABatch = 60;

    // Up to these columns every size is lent, and beyond them the prime powers, which codes use.
    private const int DenseColumns = 16;

    // What it is worth to match a published size that was missed, or to beat one that was matched,
    // beside the logarithm of the ratio of rows.
    private const double WorthOfAMatch = 3;
    private const double WorthOfAWin = 0.5;

    private const string Loan = "loan";

    private readonly ResultStore store = new(folder);
    private readonly string logPath = Path.Combine(folder, "searched.txt");

    /// <summary>A size that has had this much time is not searched for again, so a run resumes.</summary>
    public void Fill(int searches, TimeSpan time)
    {
        Directory.CreateDirectory(folder);
        store.Load(null, CancellationToken.None);
        while (searches > 0)
        {
            var batch = MostWanted(time).Take(Math.Min(searches, SearchesInABatch)).ToList();
            if (batch.Count == 0)
                return;
            batch.ForEach(wish => Search(wish.Question, wish.Worth, time));
            searches -= batch.Count;
        }
    }

    /// <summary>Adds to results/store the finds that the plan of some published size uses.</summary>
    public void Keep()
    {
        store.Load(null, CancellationToken.None);
        var finds = store.Known.Families.ToDictionary(Plan.Of);
        var planner = TableSuite.NewPlanner(new Stock(type => AtlasFiles.Stock.OfType(type)
            .Concat(finds.Keys.Where(plan => finds[plan].Problem.Type == type))));
        var used = PublishedTables.All.SelectMany(value => Leaves(PlanOf(planner, value)))
            .Where(finds.ContainsKey)
            .Distinct()
            .OrderBy(plan => (plan.Symbols, plan.Rows));
        var results = new ResultStore("results/store");
        foreach (var family in used.Select(plan => finds[plan]))
            results.Add(family);
    }

    private static Plan PlanOf(Planner planner, PublishedValue value) =>
        planner.FewestRows(value.AtLeast, value.Question.Symbols, value.Question.Type)!;

    private static HashSet<Plan> Leaves(Plan root)
    {
        var seen = new HashSet<Plan>();
        var waiting = new Stack<Plan>([root]);
        while (waiting.TryPop(out var plan))
        {
            if (seen.Add(plan))
                Array.ForEach(plan.From, waiting.Push);
        }
        seen.RemoveWhere(plan => plan.From.Length > 0);
        return seen;
    }

    // A search succeeds about where balanced random rows would leave as many requirements
    // unseparated as the array has degrees of freedom.
    private static int LikelyRows(Question question)
    {
        var (columns, symbols, strength) = (question.Size, question.Symbols, question.Type.Strength);
        double requirements = (double)Requirements.Count(columns, question.Type.Types);
        var separated = new double[strength + 1];
        separated[0] = 1;
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            for (int size = strength; size > 0; size--)
                separated[size] += separated[size - 1] * ((columns + symbol) / symbols);
        }
        double missed = 1 - separated[strength] / requirements;
        int rows = strength;
        while (requirements * Math.Pow(missed, rows) > rows * (columns - symbols) * Math.Log(symbols) / 2)
            rows++;
        return rows;
    }

    private static bool IsSmall(Problem sizes) =>
        (long)sizes.Rows * sizes.Columns <= MostCells
        && VerifyingCost.Of(sizes.Rows, sizes.Columns, sizes.Type) <= MostVerifying;

    private List<(Question Question, double Worth)> MostWanted(TimeSpan time)
    {
        var stock = AtlasFiles.Stock.With(store.Known.Families);
        var now = TableSuite.NewPlanner(stock);
        var loans = Loans(now, time);
        var hoped = TableSuite.NewPlanner(stock.With(loans.Keys));
        var worth = new Dictionary<Question, double>();
        foreach (var value in PublishedTables.All)
        {
            int rows = PlanOf(now, value).Rows;
            var plan = PlanOf(hoped, value);
            if (plan.Rows >= rows)
                continue;
            int published = value.Question.Size;
            double gain = Math.Log((double)rows / plan.Rows)
                + (rows > published && plan.Rows <= published ? WorthOfAMatch : 0)
                + (rows >= published && plan.Rows < published ? WorthOfAWin : 0);
            foreach (var question in Leaves(plan).Where(loans.ContainsKey).Select(leaf => loans[leaf]))
                worth[question] = worth.GetValueOrDefault(question) + gain;
        }
        return [.. worth.OrderByDescending(wish => wish.Value).Select(wish => (wish.Key, wish.Value))];
    }

    private Dictionary<Plan, Question> Loans(Planner now, TimeSpan time)
    {
        var done = Searched(time);
        var loans = new Dictionary<Plan, Question>();
        void Lend(Question question, int rows)
        {
            var sizes = question.At(rows);
            double requirements = (double)Requirements.Count(sizes.Columns, sizes.Type.Types);
            if (requirements > RequirementsPerSecond * time.TotalSeconds)
                return;
            if (IsSmall(sizes) && !done.Contains($"{question}") && Bound.Refute(sizes) is null)
                loans[new Plan(Loan, sizes.Sizes, [])] = question;
        }

        var groups = PublishedTables.Tables()
            .Select(entry => entry.Value)
            .GroupBy(value => (value.Question.Symbols, value.Question.Type));
        foreach (var group in groups)
        {
            var (symbols, type) = group.Key;
            // Where a published size is missed, a search may well reach it.
            foreach (var missed in group.Where(value => PlanOf(now, value).Rows > value.Question.Size))
                Lend(Question.FewestRows(missed.AtLeast, symbols, type), missed.Question.Size);
            for (int columns = symbols + 1; IsSmall(new Problem(type.Strength, columns, symbols, type)); columns++)
            {
                var question = Question.FewestRows(columns, symbols, type);
                if (columns <= DenseColumns || GaloisField.IsPrimePower(columns))
                    Lend(question, LikelyRows(question));
            }
        }
        return loans;
    }

    // Each line of the log is a question and the milliseconds that it has had.
    private HashSet<string> Searched(TimeSpan time)
    {
        var lines = File.Exists(logPath) ? File.ReadAllLines(logPath) : [];
        return
        [
            .. from words in lines.Select(line => line.Split(' '))
               where words.Length == 2
               where Notation.ParseNumber(words[1], "A time in the log") >= (int)time.TotalMilliseconds
               select words[0],
        ];
    }

    private void Search(Question question, double worth, TimeSpan time)
    {
        var knowledge = new Knowledge();
        var settings = new SearchSettings { Threads = 1, Seed = (int)time.TotalMilliseconds };
        if (Bound.Refute(question) is { } floor)
            knowledge.Add(floor);
        AtlasFiles.AddRefutations(knowledge, question);
        var stock = AtlasFiles.Stock.With(store.Known.Families);
        new FamilyHunt(knowledge, settings, CancellationToken.None) { Stock = stock }.AddPlanned(question);
        var before = knowledge.BestFamily(question)!;

        using var deadline = new CpuDeadline(time);
        try
        {
            new FamilyHunt(knowledge, settings, deadline.Token).Improve(question, long.MaxValue);
        }
        catch (OperationCanceledException)
        {
            // The best so far stands.
        }

        var after = knowledge.BestFamily(question)!;
        if (after != before && IsSmall(after.Problem))
            store.Add(after);
        File.AppendAllLines(logPath, [$"{question} {(int)time.TotalMilliseconds}"]);
        Console.WriteLine(
            $"{question}: worth {worth:0.0}, had {before.Problem.Rows}, "
            + $"hoped for {LikelyRows(question)}, has {after.Problem.Rows}");
    }
}
