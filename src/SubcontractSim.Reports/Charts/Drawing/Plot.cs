using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>
/// A plot at one width, in the style that all charts share. Add all text through this class, which wraps it to fit
/// and keeps OxyPlot from reading it as markup.
/// </summary>
public sealed class Plot
{
    /// <summary>A longer label is cut, so that a chart stays of a size that can be read.</summary>
    internal const int MaxLabelLetters = 300;

    private const int MaxTitleLetters = 1000;

    // In pixels.
    internal const double FontSize = 12;
    private const double LetterWidth = 6.5;
    private const int MinWideWidth = 500;
    private const int TitlePadding = 10;
    private const int LegendLineHeight = 18;
    private const int LegendSymbolWidth = 40;
    private const int GapBetweenLabels = 6;
    private const int BottomTickSpacing = 75;
    private const int SideTickSpacing = 45;
    private const int SideTitleLength = 200;
    private const int SideTitleGap = 10;
    private const int SideMargins = 32;

    // A legend is clipped at its edge, and the accents of capitals stand above the top of their line.
    private const int LegendPadding = 3;

    // The shares of the plot's width that each kind of text may take.
    private const double TitleShare = 0.92;
    private const double AxisTitleShare = 0.75;
    private const double LegendLineShare = 0.7;
    private const double LegendItemShare = 0.6;
    private const double SideLabelShare = 0.36;

    private readonly int _width;

    // What the labels and the title of the rows take.
    private double _rowAxisWidth;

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
                LegendPadding = LegendPadding,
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
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            PlotAreaBorderThickness = new OxyThickness(left: 1, top: 0, right: 0, bottom: 1),
            PlotAreaBorderColor = Palette.Other,
            Padding = new OxyThickness(left: 6, top: 10, right: 14, bottom: 8),
        };

    internal bool IsNarrow => _width < MinWideWidth;

    /// <summary>About how wide the area to the right of the row axis is.</summary>
    internal double AreaWidth => _width - _rowAxisWidth - SideMargins;

    /// <summary>A wider label of a row is wrapped.</summary>
    internal double RowLabelWidth => SideLabelShare * _width;

    /// <summary>The lines below the chart. Empty if there are none.</summary>
    internal string Footnote { get; private set; } = "";

    internal double FootnoteHeight =>
        Footnote.Length == 0 ? 0 : TitlePadding + (TextMeasurer.LineHeight * TextWrapping.LineCount(Footnote));

    private double BottomTitleWidth => Math.Min(AxisTitleShare * _width, Math.Max(AreaWidth, SideLabelShare * _width));

    internal double TitleHeight =>
        Model.Title is null ? 0 : TitlePadding + (TextMeasurer.LineHeight * TextWrapping.LineCount(Model.Title));

    /// <summary>The height that the axes' texts need beyond one line each.</summary>
    internal double WrappedLabelsHeight { get; private set; }

    internal double LegendHeight
    {
        get
        {
            var itemsWidth = Model.Series.Sum(LegendItemWidth);
            if (itemsWidth == 0)
            {
                return 0;
            }

            var lines = Math.Ceiling(itemsWidth / (LegendLineShare * _width));
            var wrappedHeight = Model.Series.Sum(series => FurtherLinesHeight(series.Title));
            return (LegendLineHeight * lines) + wrappedHeight + (2 * LegendPadding);
        }
    }

    internal void SetTitle(string title)
    {
        if (title.Length > 0)
        {
            Model.Title = FitText(title, TitleShare * _width, MaxTitleLetters, FontWeights.Bold);
        }
    }

    internal void AddFootnote(string text)
    {
        var lines = FitText(text, TitleShare * _width, MaxTitleLetters);
        Footnote = Footnote.Length == 0 ? lines : $"{Footnote}\n{lines}";
    }

    internal Axis AddNumberAxis(AxisPosition position, string title, bool isShare = false, bool isLogarithmic = false)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.LabelFormatter = value => isShare ? TickLabel.Percent(value, axis) : TickLabel.Format(value, axis);
        axis.IntervalLength = position == AxisPosition.Bottom ? BottomTickSpacing : SideTickSpacing;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Grid;
        AddAxis(axis, position, title);
        return axis;
    }

    /// <summary>Adds a left axis of labelled rows, with row 0 at the top. Add it before the bottom axis.</summary>
    internal Axis AddRowAxis(IReadOnlyList<string> labels, string title = "")
    {
        var texts = labels.Select(label => FitText(label, RowLabelWidth)).ToList();
        var axis = LabelAxis(texts, labelStep: 1);
        axis.StartPosition = 1;
        axis.EndPosition = 0;
        axis.TickStyle = TickStyle.None;
        AddAxis(axis, AxisPosition.Left, title);

        var titleWidth = axis.Title is null ? 0 : SideTitleGap + TextMeasurer.LineHeight;
        _rowAxisWidth = texts.Max(text => TextMeasurer.Width(text)) + titleWidth + FurtherLinesHeight(axis.Title);
        WrappedLabelsHeight += texts.Count * texts.Max(FurtherLinesHeight);
        return axis;
    }

    /// <summary>
    /// Adds a bottom axis of columns. Names that do not fit become numbers, which the axis's title explains.
    /// </summary>
    internal void AddNamedColumns(IReadOnlyList<string> labels, string title, double columnWidth, bool areNumbers)
    {
        if (areNumbers || labels.All(label => TextMeasurer.Width(label) + GapBetweenLabels <= columnWidth))
        {
            AddColumnAxis(labels, title, columnWidth);
            return;
        }

        var numbers = labels.Select((_, column) => $"#{column + 1}").ToList();
        var axis = AddColumnAxis(numbers, title, columnWidth);
        AddTitleLines(axis, numbers.Zip(labels, (number, label) => $"{number}: {label}"));
    }

    /// <summary>Adds a bottom axis of columns with short labels, which are skipped evenly until the rest fit.</summary>
    private LinearAxis AddColumnAxis(IReadOnlyList<string> labels, string title, double columnWidth)
    {
        var texts = labels.Select(label => FitText(label, _width)).ToList();
        var widthOfEach = GapBetweenLabels + texts.Max(text => TextMeasurer.Width(text));
        var axis = LabelAxis(texts, labelStep: Math.Ceiling(widthOfEach / columnWidth));
        AddAxis(axis, AxisPosition.Bottom, title);
        return axis;
    }

    /// <summary>Adds lines below the title of the bottom axis.</summary>
    private void AddTitleLines(Axis axis, IEnumerable<string> lines)
    {
        var added = string.Concat(lines.Select(line => "\n" + FitText(line, BottomTitleWidth)));
        axis.Title += added;
        WrappedLabelsHeight += FurtherLinesHeight(added);
    }

    internal void AddAxis(Axis axis, AxisPosition position, string title)
    {
        var isBottom = position == AxisPosition.Bottom;
        axis.Position = position;
        var titleLength = isBottom ? BottomTitleWidth : SideTitleLength;
        axis.Title = title.Length == 0 ? null : FitText(title, titleLength);
        WrappedLabelsHeight += isBottom ? FurtherLinesHeight(axis.Title) : 0;
        axis.MinorTickSize = 0;
        axis.TicklineColor = Palette.Other;
        axis.AxisTitleDistance = 8;
        axis.ClipTitle = false;
        Model.Axes.Add(axis);
    }

    internal RectangleBarSeries AddBarSeries(OxyColor fill, string? legend = null)
    {
        var series = new RectangleBarSeries
        {
            FillColor = fill,
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
            LabelFormatString = null,
        };
        return AddSeries(series, legend);
    }

    internal T AddSeries<T>(T series, string? legend = null)
        where T : Series
    {
        series.Title = legend is null ? null : FitText(legend, LegendItemShare * _width);
        Model.Series.Add(series);
        return series;
    }

    private static LinearAxis LabelAxis(List<string> texts, double labelStep) =>
        new()
        {
            Minimum = -0.5,
            Maximum = texts.Count - 0.5,
            MajorStep = Math.Max(1, labelStep),
            MinorStep = 1,
            LabelFormatter = value => texts.ElementAtOrDefault((int)Math.Round(value)) ?? "",
        };

    private static string FitText(
        string text,
        double width,
        int maxLetters = MaxLabelLetters,
        double fontWeight = FontWeights.Normal
    )
    {
        var safe = Chart.SafeText(text, maxLetters);
        return TextWrapping.Wrap(safe, line => TextMeasurer.Width(line, FontSize, fontWeight) <= width);
    }

    private static double FurtherLinesHeight(string? text) =>
        text is null ? 0 : TextMeasurer.LineHeight * (TextWrapping.LineCount(text) - 1);

    private static double LegendItemWidth(Series series) =>
        series.Title is null ? 0 : LegendSymbolWidth + (LetterWidth * series.Title.Length);
}
