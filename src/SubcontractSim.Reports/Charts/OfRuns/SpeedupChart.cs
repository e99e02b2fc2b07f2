using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Explanations;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>One agent's speedup in the optimum, as a step function of its own weight.</summary>
internal static class SpeedupChart
{
    // How far the chart runs on, as a multiple of the last weight at which anything happens.
    private const double Overhang = 1.2;

    // In pixels.
    private const int NarrowHeight = 270;
    private const int WideHeight = 330;

    public static Chart Create(AgentFocus focus, TableUnits units) =>
        new("speedup", "The agent's speedup against its weight", plot => Draw(plot, focus, units));

    private static double Draw(Plot plot, AgentFocus focus, TableUnits units)
    {
        var weight = focus.Subject.Agent.Order.Weight;
        var lastWeight = Math.Max(weight, focus.Steps[^1].FromWeight);
        var rightEdge = lastWeight > 0 ? Overhang * lastWeight : 1;
        var weightTitle = TableUnits.Label($"Weight of {focus.Subject.Agent.Name}", units.Weight);
        var weightAxis = plot.AddNumberAxis(AxisPosition.Bottom, weightTitle);
        weightAxis.Minimum = 0;
        weightAxis.Maximum = rightEdge;
        var speedupAxis = plot.AddNumberAxis(AxisPosition.Left, TableUnits.Label("Speedup", units.Time));
        speedupAxis.MinimumPadding = 0.04;
        speedupAxis.MaximumPadding = 0.06;

        var line = new LineSeries
        {
            Color = Palette.Ink,
            LineStyle = focus.IsProved ? LineStyle.Solid : LineStyle.Dash,
            MinimumSegmentLength = 0,
        };
        line.Points.AddRange(Outline(focus.Steps, rightEdge));
        plot.AddSeries(line, focus.IsProved ? "in the optimum" : "estimate");

        var present = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 5,
            MarkerFill = Palette.Highlight,
        };
        present.Points.Add(new ScatterPoint(weight, focus.Subject.Account.Speedup));
        plot.AddSeries(present, "at its present weight");
        return plot.IsNarrow ? NarrowHeight : WideHeight;
    }

    /// <summary>The foot and the top of each rise, from the origin to the right edge.</summary>
    private static IEnumerable<DataPoint> Outline(IReadOnlyList<SpeedupStep> steps, double rightEdge)
    {
        var speedup = 0.0;
        yield return new DataPoint(0, speedup);
        foreach (var step in steps)
        {
            yield return new DataPoint(step.FromWeight, speedup);
            speedup = step.Speedup;
            yield return new DataPoint(step.FromWeight, speedup);
        }

        yield return new DataPoint(rightEdge, speedup);
    }
}
