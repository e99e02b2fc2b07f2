using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Charts;

/// <summary>
/// A plot in the house style, at one width. All text goes in through here, so that it shows as typed.
/// </summary>
public sealed class Plot
{
    private const double FontSize = 12;
    private const double LetterWidth = 6.5;

    private readonly int _width;

    internal Plot(int width)
    {
        _width = width;
        Model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 16,
                LegendLineSpacing = 4,
                LegendPadding = 0,
            }
        );
    }

    internal PlotModel Model { get; } =
        new()
        {
            Background = OxyColors.White,
            TextColor = Palette.Ink,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = FontSize,
            TitleFontSize = FontSize,
            SubtitleFontSize = FontSize,
            SubtitleFontWeight = FontWeights.Bold,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            PlotAreaBorderColor = Palette.Other,
            Padding = new OxyThickness(6, 10, 14, 8),
        };

    internal bool IsNarrow => _width < 500;

    internal double TitleHeight => (Model.Title is null ? 0 : 25) + (Model.Subtitle is null ? 0 : 16);

    internal double LegendHeight =>
        18
        * Math.Ceiling(
            Model.Series.Sum(series => series.Title is { } title ? 40 + (LetterWidth * title.Length) : 0)
                / (0.7 * _width)
        );

    internal string Text(string text, double shareOfWidth = 0.6) =>
        Printable.Cut(text, (int)(shareOfWidth * _width / LetterWidth)).Replace('{', Chart.Brace);

    /// <summary>A title such as "a = 1, b = 2". One that is too long has its last setting on a second line.</summary>
    internal void Title(string title)
    {
        const double Room = 0.8;
        var lastValue = Math.Max(0, title.LastIndexOf(" = ", StringComparison.Ordinal));
        var split =
            title.Length * LetterWidth > Room * _width
                ? title[..lastValue].LastIndexOf(", ", StringComparison.Ordinal)
                : -1;
        Model.Title = title.Length == 0 ? null : Text(split < 0 ? title : title[..(split + 1)], Room);
        Model.Subtitle = split < 0 ? null : Text(title[(split + 2)..], Room);
    }

    internal Axis NumberAxis(AxisPosition position, string title, bool isShare = false, bool isLogarithmic = false)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.LabelFormatter = value => isShare ? Rounded.Percent(value) : Tick(value, axis);
        axis.IntervalLength = position == AxisPosition.Bottom ? 75 : 45;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Grid;
        return Add(axis, position, title);
    }

    /// <summary>
    /// An axis with a label at 0, 1, 2 and so on. Along the bottom, labels are skipped until the rest fit.
    /// </summary>
    internal Axis LabelAxis(
        AxisPosition position,
        string title,
        IReadOnlyList<string> labels,
        int mostLabels = int.MaxValue
    )
    {
        var isBottom = position == AxisPosition.Bottom;
        var texts = labels.Select(label => Text(label, isBottom ? Math.Max(0.18, 0.7 / labels.Count) : 0.3)).ToList();
        var fitting = isBottom
            ? Math.Max(1, 0.7 * _width / (10 + (LetterWidth * texts.Max(text => text.Length))))
            : mostLabels;
        return Add(
            new LinearAxis
            {
                Minimum = -0.5,
                Maximum = labels.Count - 0.5,
                MajorStep = Math.Ceiling(labels.Count / fitting),
                MinorStep = 1,
                LabelFormatter = value => texts.ElementAtOrDefault((int)Math.Round(value)) ?? "",
            },
            position,
            title
        );
    }

    /// <summary>Rows from the top down, each with its label.</summary>
    internal void Rows(IReadOnlyList<string> labels)
    {
        var axis = LabelAxis(AxisPosition.Left, "", labels);
        (axis.StartPosition, axis.EndPosition, axis.TickStyle) = (1, 0, TickStyle.None);
    }

    internal RectangleBarSeries Bars(OxyColor fill, string? legend = null) =>
        Add(
            new RectangleBarSeries
            {
                FillColor = fill,
                StrokeColor = OxyColors.White,
                StrokeThickness = 0.5,
                LabelFormatString = null,
            },
            legend
        );

    internal T Add<T>(T series, string? legend = null)
        where T : Series
    {
        series.Title = legend is null ? null : Text(legend);
        Model.Series.Add(series);
        return series;
    }

    internal T Add<T>(T axis, AxisPosition position, string title)
        where T : Axis
    {
        (axis.Position, axis.Title) = (position, title.Length == 0 ? null : Text(title, 0.75));
        (axis.MinorTickSize, axis.TicklineColor, axis.AxisTitleDistance, axis.ClipTitle) = (0, Palette.Other, 8, false);
        Model.Axes.Add(axis);
        return axis;
    }

    // Ticks are sums of steps, so one that should be 0 may be a rounding error.
    private static string Tick(double value, Axis axis) =>
        axis is LinearAxis && Math.Abs(value) < 1e-9 * axis.ActualMajorStep ? "0"
        : Math.Abs(value) >= 1e7 ? value.ToString("0.#####e0", System.Globalization.CultureInfo.InvariantCulture)
        : Rounded.Number(value, digits: 8);
}
