using static System.Net.WebUtility;

namespace ExactPhf.Reports;

/// <summary>One self-contained page of what a store knows. Every text from a file is encoded on its way in.</summary>
internal sealed class HtmlReport(Knowledge stored, PublishedValues published, CancellationToken token)
{
    private const int MostLines = 60, MostCellsShown = 20_000;

    private readonly Dictionary<string, int> templates = [];
    private readonly Knowledge knowledge = new();

    public void Write(TextWriter writer)
    {
        knowledge.Add(stored);
        var types = stored.Families.Select(family => family.Problem).Concat(stored.Refutations.Select(refutation => refutation.Problem))
            .Where(problem => problem.Symbols >= problem.Type.MostParts).GroupBy(problem => problem.Type)
            .OrderBy(group => (!group.Key.IsPerfect, group.Key.Types.Length, group.Key.Strength, group.Key.ToString())).ToList();
        writer.WriteLine($$"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Perfect and separating hash families</title><style>{{Resources.Text("report.css")}}</style></head><body>
            <h1>Perfect and separating hash families</h1>
            <p>Exact values are bold, and coloured by what shows that nothing better exists. Every family has passed the verifier.
            Select a cell for its family and its reason. Small print sets ours against a published value.</p>
            <p class="key">{{string.Concat(Enum.GetValues<Evidence>().Reverse().Select(Swatch))}}<span class="open">open interval a..b</span></p>
            <nav>{{string.Join(' ', types.Select((group, index) => $"<a href=\"#type{index}\">{Heading(group.Key)}</a>"))}}</nav>
            """);
        foreach (var (index, problems) in types.Index())
        {
            var alphabets = problems.GroupBy(problem => problem.Symbols).OrderBy(group => group.Key).ToList();
            var byRows = alphabets.SelectMany(group => Spread(group.Min(problem => problem.Rows), group.Max(problem => problem.Rows), [])
                .Select(rows => Cell(Question.MostColumns(rows, group.Key, problems.Key)))).ToList();
            int[] widest = [.. alphabets.Select(group => group.Where(problem => stored.FamilyFor(problem) is not null)
                .Select(problem => problem.Columns).DefaultIfEmpty(problems.Key.Strength).Max())];
            int[] sizes = Spread(problems.Key.Strength, widest.Max(), widest);
            var byColumns = alphabets.Select((group, i) => sizes.Where(columns => columns <= widest[i])
                .Select(columns => Cell(Question.FewestRows(columns, group.Key, problems.Key))).ToList()).ToList();
            string[] plots = [.. byColumns.Where(cells => cells.Count > 1).Select(cells => Plot.Svg(cells, token))];
            writer.WriteLine($"<h2 id=\"type{index}\">{Heading(problems.Key)}</h2>\n<div class=\"pair\">{Table(new Sheet(byRows))}{plots.FirstOrDefault()}</div>");
            writer.WriteLine($"<details><summary>The fewest rows for each number of columns</summary>{Table(new Sheet(byColumns.SelectMany(cells => cells)))}</details>");
            if (plots.Length > 1)
                writer.WriteLine($"<details><summary>Plots for more symbols</summary><div class=\"pair\">{string.Concat(plots[1..])}</div></details>");
        }
        foreach (var (html, id) in templates)
            writer.WriteLine($"<template id=\"fact{id}\">{html}</template>");
        writer.WriteLine($"<dialog><form method=\"dialog\"><button>Close</button></form><h3></h3><div></div></dialog>\n<script>{Resources.Text("report.js")}</script></body></html>");
    }

    private static string Swatch(Evidence evidence) =>
        $"<span class=\"{evidence.Name()}\">{evidence.Name()}<sup>{TableWriter.Letter(evidence)}</sup></span>";

    private static string Heading(FamilyType type) => type.IsPerfect ? $"PHF, w = {type.Strength}" : $"SHF {type.Label}";

    // Every size where they are few, else the first ones and a geometric sample of the rest.
    private static int[] Spread(int first, int last, int[] also) => last - first < MostLines ? [.. Enumerable.Range(first, last - first + 1)]
        : [.. Enumerable.Range(0, MostLines / 2).SelectMany(step => (int[])[first + step,
            (int)Math.Round(last * Math.Pow((first + MostLines / 2.0) / last, step / (MostLines / 2.0)))]).Concat(also).Distinct().Order()];

    private Optimum Cell(Question question)
    {
        token.ThrowIfCancellationRequested();
        if (Bound.Refute(question) is { } theorem)
            knowledge.Add(theorem);
        return knowledge.Bracket(question);
    }

    private string Table(Sheet sheet) =>
        $"<div class=\"scroll\"><table><caption>{sheet.Title}</caption>" + string.Concat(sheet.Lines(Button).Select((line, index) =>
        $"<tr>{string.Concat(line.Select((entry, place) => index == 0 || place == 0 ? $"<th>{entry}</th>" : $"<td>{entry}</td>"))}</tr>\n")) + "</table></div>";

    private string Button(Optimum cell)
    {
        var inPrint = published.For(cell.Question);
        string?[] facts =
        [
            cell.Refutation is { } refutation
                ? $"<p><span class=\"{cell.Evidence.Name()}\">Evidence: {cell.Evidence.Name()}.</span> There is {HtmlEncode($"{refutation}")}.</p>"
                : "<p>Nothing needs refuting here, or no bound is known.</p>",
            inPrint is not null ? $"<p>Ours {inPrint.VerdictOn(cell)} the published {inPrint}: {HtmlEncode(inPrint.Source)}.</p>" : null,
            cell.Family is { Array: var array } family
                ? $"<p>A verified {family.Problem}, by {HtmlEncode(family.Source)}. Any of its columns make a family too.</p>"
                    + (array.Rows * array.Columns <= MostCellsShown ? $"<pre>{array.Text}</pre>" : "<p>It is too large to show; see the store.</p>")
                : null,
        ];
        var ids = facts.OfType<string>().Select(html => $"fact{(templates.TryAdd(html, templates.Count) ? templates.Count - 1 : templates[html])}");
        return $"<button class=\"{cell.Status.Name()} {cell.Evidence.Name()}\" title=\"{HtmlEncode($"{cell}")}\" data-facts=\"{string.Join(' ', ids)}\">"
            + $"{cell.Interval}<sup>{TableWriter.Letter(cell.Evidence)}</sup>{(inPrint is { } known ? $"<small>{known.VerdictOn(cell)} {known}</small>" : "")}</button>";
    }
}
