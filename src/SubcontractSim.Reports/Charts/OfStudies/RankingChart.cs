using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis.Sensitivity;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>A bar for each input's total share of the variance, within which its first-order share is darker.</summary>
internal static class RankingChart
{
    // In pixels.
    private const int AxisHeight = 70;
    private const int RowHeight = 34;

    // As a share of a row's height.
    private const double HalfBarHeight = 0.33;

    private const byte InteractionOpacity = 70;
    private const byte AloneOpacity = 170;

    public static Chart Create(WhatMatters matters, JudgedFigure judged, OxyColor color)
    {
        var effects = matters.Ranking.Effects;
        return new Chart("sensitivity", $"Share of the variance of the {judged.Mean}", Draw);

        double Draw(Plot plot)
        {
            plot.AddRowAxis([.. effects.Select(matters.Name)]);
            var axis = plot.AddNumberAxis(AxisPosition.Bottom, "Share of the variance", isShare: true);
            axis.Minimum = 0;
            axis.Maximum = 1;
            if (matters.HasIntervals)
            {
                plot.AddFootnote(BarChart.IntervalsNote);
            }

            var alone = plot.AddBarSeries(color.Faded(AloneOpacity), "alone");
            var interactions = plot.AddBarSeries(color.Faded(InteractionOpacity), "with other inputs");
            foreach (var (row, effect) in effects.Index())
            {
                alone.Items.Add(Bar(row, 0, effect.FirstOrder.Value));
                interactions.Items.Add(Bar(row, effect.FirstOrder.Value, effect.Total.Value));
                AddInterval(plot, row, effect.Total);
            }

            return AxisHeight + (RowHeight * effects.Count);
        }
    }

    private static RectangleBarItem Bar(int row, double from, double to) =>
        new(from, row - HalfBarHeight, to, row + HalfBarHeight);

    private static void AddInterval(Plot plot, int row, VarianceShare share)
    {
        if (share is { Low: { } low, High: { } high })
        {
            var line = plot.AddSeries(new LineSeries { Color = Palette.Ink, StrokeThickness = 2 });
            line.Points.AddRange([new DataPoint(low, row), new DataPoint(high, row)]);
        }
    }
}
