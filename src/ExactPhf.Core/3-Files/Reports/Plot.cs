using ExactPhf.Constructions;
using ExactPhf.Verifier;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ExactPhf.Reports;

/// <summary>Draws N against n for one alphabet and type: the bounds, the heuristics and the optimum.</summary>
internal static class Plot
{
    private const int Width = 560, Height = 400;
    private const double MostGreedyWork = 2e6;

    /// <summary>An SVG element that scales with the page.</summary>
    public static string Svg(List<Optimum> cells, CancellationToken token)
    {
        var (symbols, type) = (cells[0].Question.Symbols, cells[0].Question.Type);
        var model = new PlotModel { Title = $"m = {symbols}", TitleFontSize = 14, DefaultFont = "Arial", PlotAreaBorderColor = OxyColors.Gray };
        model.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "columns n",
            MinimumMajorStep = 1,
            MinorTickSize = 0,
            MinimumPadding = 0.03,
            MaximumPadding = 0.03
        });
        model.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Left,
            Title = "rows N",
            Base = 2,
            Minimum = 0.8,
            MaximumPadding = 0.05,
            MinorTickSize = 0,
            MajorGridlineStyle = LineStyle.Dot
        });
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 11,
            LegendItemSpacing = 34
        });
        var bounds = cells.ToDictionary(cell => cell, cell => Bound.All(cell.Question.Size, symbols, type));
        void Add(string title, string colour, LineStyle line, MarkerType marker, Func<Optimum, double?> rows)
        {
            var series = new LineSeries
            {
                Title = title,
                Color = OxyColor.Parse(colour),
                MarkerFill = OxyColor.Parse(colour),
                LineStyle = line,
                MarkerType = marker,
                StrokeThickness = 1.5
            };
            series.Points.AddRange(cells.Select(cell => new DataPoint(cell.Question.Size, rows(cell) ?? double.NaN)));
            model.Series.Add(series);
        }
        Add("upper bound", "#B2452F", LineStyle.Dash, MarkerType.None, cell =>
            (double)bounds[cell].Where(bound => bound.Side == BoundSide.Upper).Min(bound => bound.Rows));
        Add("greedy", "#D9921A", LineStyle.Solid, MarkerType.None, cell =>
            (double)Requirements.Count(cell.Question.Size, type.Types) * type.Strength / Odds.Of(symbols, type).Chance > MostGreedyWork ? null
            : Family.Verify(new ConditionalGreedy(cell.Question.Size, symbols, type, new Random(1), new Heartbeat(null, token)).Build(token),
                symbols, type).Problem.Rows);
        Add("best found", "#6B7280", LineStyle.Solid, MarkerType.None, cell => cell.Upper);
        Add("optimum", "#15803D", LineStyle.None, MarkerType.Circle, cell => cell.Status == OptimumStatus.Optimal ? cell.Lower : null);
        // The library measures text in a narrower font than some browsers use, and cuts the legend off there.
        Add("lower bound".PadRight(18, '\u00A0'), "#1D4F91", LineStyle.Dash, MarkerType.None, cell =>
            (double)bounds[cell].Where(bound => bound.Side == BoundSide.Lower).Max(bound => bound.Rows));

        string svg = SvgExporter.ExportToString(model, Width, Height, isDocument: false);
        svg = svg[svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal))..];
        // Plots share a page, so their clipping paths need names of their own.
        return $"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"Rows against columns for {symbols} symbols\""
            + svg.Replace("clipPath", "CLIP", StringComparison.Ordinal).Replace("id=\"CLIP", $"id=\"{Id(symbols, type)}", StringComparison.Ordinal)
                .Replace("#CLIP", $"#{Id(symbols, type)}", StringComparison.Ordinal).Replace("CLIP", "clipPath", StringComparison.Ordinal);
    }

    private static string Id(int symbols, FamilyType type) => $"clip{Digest.Of($"{symbols} {type}")[..8]}";
}
