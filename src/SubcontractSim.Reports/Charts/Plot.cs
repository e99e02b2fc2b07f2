using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Charts;

/// <summary>
/// A plot at one width, in the style that all charts share. Add all text through this class, which cuts it to fit
/// and keeps OxyPlot from reading it as markup.
/// </summary>
public sealed class Plot
{
    // In pixels.
    private const double FontSize = 12;
    private const double LetterWidth = 6.5;
    private const int LeastWideWidth = 500;
    private const int TitleLineHeight = 25;
    private const int SubtitleLineHeight = 16;
    private const int LegendLineHeight = 18;
    private const int LegendSymbolWidth = 40;
    private const int GapBetweenLabels = 10;
    private const int BottomTickSpacing = 75;
    private const int SideTickSpacing = 45;

    // The shares of the plot's width that each kind of text may take.
    private const double TitleShare = 0.8;
    private const double AxisTitleShare = 0.75;
    private const double LegendLineShare = 0.7;
    private const double LegendItemShare = 0.6;
    private const double AllBottomLabelsShare = 0.7;
    private const double LeastBottomLabelShare = 0.18;
    private const double SideLabelShare = 0.3;

    private const string SettingSeparator = ", ";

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
            PlotAreaBorderThickness = new OxyThickness(left: 1, top: 0, right: 0, bottom: 1),
            PlotAreaBorderColor = Palette.Other,
            Padding = new OxyThickness(left: 6, top: 10, right: 14, bottom: 8),
        };

    internal bool IsNarrow => _width < LeastWideWidth;

    internal double TitleHeight
    {
        get
        {
            var title = Model.Title is null ? 0 : TitleLineHeight;
            var subtitle = Model.Subtitle is null ? 0 : SubtitleLineHeight;
            return title + subtitle;
        }
    }

    internal double LegendHeight
    {
        get
        {
            var itemsWidth = Model.Series.Sum(LegendItemWidth);
            var lines = Math.Ceiling(itemsWidth / (LegendLineShare * _width));
            return LegendLineHeight * lines;
        }
    }

    /// <summary>Sets a title such as "a = 1, b = 2". If it is too long, its last setting gets a second line.</summary>
    internal void SetTitle(string title)
    {
        if (title.Length == 0)
        {
            return;
        }

        var isTooLong = TextWidth(title) > TitleShare * _width;
        var lastSetting = StartOfLastSetting(title);
        if (isTooLong && lastSetting > 0)
        {
            Model.Title = FitText(title[..lastSetting].TrimEnd(' '), TitleShare);
            Model.Subtitle = FitText(title[lastSetting..], TitleShare);
        }
        else
        {
            Model.Title = FitText(title, TitleShare);
        }
    }

    internal Axis AddNumberAxis(AxisPosition position, string title, bool isShare = false, bool isLogarithmic = false)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.LabelFormatter = value => isShare ? Rounded.Percent(value) : TickLabel.Format(value, axis);
        axis.IntervalLength = position == AxisPosition.Bottom ? BottomTickSpacing : SideTickSpacing;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Grid;
        AddAxis(axis, position, title);
        return axis;
    }

    /// <summary>Adds an axis with a label at 0, 1, 2 and so on. Labels are skipped evenly until the rest fit.</summary>
    /// <param name="mostSideLabels">The limit at the side. Along the bottom, the plot's width sets it.</param>
    internal Axis AddLabelAxis(
        AxisPosition position,
        string title,
        IReadOnlyList<string> labels,
        int mostSideLabels = int.MaxValue
    )
    {
        var isBottom = position == AxisPosition.Bottom;
        var bottomLabelShare = Math.Max(LeastBottomLabelShare, AllBottomLabelsShare / labels.Count);
        var labelShare = isBottom ? bottomLabelShare : SideLabelShare;
        var texts = labels.Select(label => FitText(label, labelShare)).ToList();
        var mostLabels = isBottom ? MostBottomLabels(texts) : mostSideLabels;
        var axis = new LinearAxis
        {
            Minimum = -0.5,
            Maximum = labels.Count - 0.5,
            MajorStep = Math.Ceiling(labels.Count / mostLabels),
            MinorStep = 1,
            LabelFormatter = value => texts.ElementAtOrDefault((int)Math.Round(value)) ?? "",
        };
        AddAxis(axis, position, title);
        return axis;
    }

    /// <summary>Adds a left axis of labelled rows, with row 0 at the top.</summary>
    internal void AddRowAxis(IReadOnlyList<string> labels)
    {
        var axis = AddLabelAxis(AxisPosition.Left, title: "", labels);
        axis.StartPosition = 1;
        axis.EndPosition = 0;
        axis.TickStyle = TickStyle.None;
    }

    internal void AddAxis(Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = title.Length == 0 ? null : FitText(title, AxisTitleShare);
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
        series.Title = legend is null ? null : FitText(legend, LegendItemShare);
        Model.Series.Add(series);
        return series;
    }

    private string FitText(string text, double shareOfWidth)
    {
        var mostLetters = (int)(shareOfWidth * _width / LetterWidth);
        return Printable.Cut(text, mostLetters).Replace('{', Chart.BracePlaceholder);
    }

    private double MostBottomLabels(List<string> texts)
    {
        var widthOfEach = GapBetweenLabels + texts.Max(TextWidth);
        return Math.Max(1, AllBottomLabelsShare * _width / widthOfEach);
    }

    private static double TextWidth(string text) => LetterWidth * text.Length;

    private static double LegendItemWidth(Series series) =>
        series.Title is null ? 0 : LegendSymbolWidth + TextWidth(series.Title);

    private static int StartOfLastSetting(string title)
    {
        var lastEquals = title.LastIndexOf(" = ", StringComparison.Ordinal);
        if (lastEquals < 0)
        {
            return 0;
        }

        // The last value may itself hold a separator, so the search ends before it.
        var separator = title[..lastEquals].LastIndexOf(SettingSeparator, StringComparison.Ordinal);
        return separator < 0 ? 0 : separator + SettingSeparator.Length;
    }
}
