using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Charts;

/// <summary>
/// The jobs as points of duration and weight, with the envelope above and the schedule's own steps beneath.
/// </summary>
internal static class JobsChart
{
    private const int MostRefused = 1500;
    private const int MostServed = 500;
    private const int MostSteps = 1000;

    public static Section Of(Run run, string heading)
    {
        var byService = Enumerable
            .Range(0, run.Draw.Agents.Count)
            .ToLookup(agent => run.Outcome.Settlements[agent].IsServed);
        var (served, refused) = (
            byService[true].ToList().Thin(MostServed),
            byService[false].ToList().Thin(MostRefused)
        );
        var (envelope, earnings) = (Envelope(run.Solution.Schedule.Instance), Earnings(run.Solution.Schedule));
        var chart = new Chart(
            "jobs",
            "The jobs by duration and weight, with the envelope and the schedule's steps",
            plot =>
            {
                foreach (
                    var axis in (Axis[])
                        [
                            plot.NumberAxis(AxisPosition.Bottom, "Duration, and time"),
                            plot.NumberAxis(AxisPosition.Left, "Weight"),
                        ]
                )
                {
                    (axis.Minimum, axis.MaximumPadding) = (0, 0.05);
                }

                plot.Add(
                        new AreaSeries
                        {
                            Color = Palette.Other,
                            Color2 = OxyColors.Transparent,
                            Fill = Palette.Other.Faded(70),
                            StrokeThickness = 1,
                            MinimumSegmentLength = 0,
                        },
                        "schedule"
                    )
                    .Points.AddRange(Outline(earnings));
                plot.Add(
                        new LineSeries
                        {
                            Color = Palette.Ink,
                            StrokeThickness = 1.2,
                            MinimumSegmentLength = 0,
                        },
                        "envelope"
                    )
                    .Points.AddRange(Outline(envelope));
                var dots = new TypeSeries<ScatterSeries>(run, (color, type) => plot.Add(
                        new ScatterSeries
                        {
                            MarkerType = MarkerType.Circle,
                            MarkerSize = 2.8,
                            MarkerFill = color,
                        },
                        type
                    ));
                var rings = new ScatterSeries
                {
                    MarkerType = MarkerType.Circle,
                    MarkerSize = 5,
                    MarkerFill = OxyColors.Undefined,
                    MarkerStroke = Palette.Ink,
                };
                ScatterPoint Point(int agent) =>
                    new(run.Draw.Agents[agent].Job.Duration, run.Draw.Agents[agent].Job.Weight);
                foreach (var agent in refused.Concat(served))
                {
                    dots.Of(run.Draw.Agents[agent]).Points.Add(Point(agent));
                }

                plot.Add(rings, "served").Points.AddRange(served.Select(Point));
                return plot.IsNarrow ? 300 : 380;
            }
        );
        var drawn = served.Count + refused.Count;
        return new Section(heading)
        {
            Text =
                "The grey steps show the weight being earned at each time, so their area is the payoff. "
                + "No schedule can rise above the envelope."
                + (run.Draw.Scenario.Processors > 1 ? " Both are summed over the shared processors." : "")
                + (
                    drawn < run.Draw.Agents.Count
                        ? $" The points are thinned to {Count(drawn)} of {Count(run.Draw.Agents.Count)} jobs, "
                            + $"{Count(served.Count)} of them served."
                        : ""
                )
                + (
                    Math.Max(envelope.Count, earnings.Count) > MostSteps
                        ? $" The steps are thinned to {Count(MostSteps)}."
                        : ""
                ),
            Charts = [chart],
        };
    }

    /// <summary>
    /// The weight being earned, as steps that each hold up to their X. Pieces on a processor leave no gaps.
    /// </summary>
    internal static List<DataPoint> Earnings(Schedule schedule)
    {
        var (steps, running) = (new List<DataPoint>(), new double[schedule.Instance.Processors + 1]);
        var height = 0.0;
        foreach (var piece in schedule.Pieces.OrderByDescending(piece => piece.End))
        {
            var weight = schedule.Instance.Jobs[piece.Job].Weight;
            (height, running[piece.Processor]) = (height - running[piece.Processor] + weight, weight);
            steps.Add(new DataPoint(piece.End, height));
        }

        steps.Reverse();
        return steps;
    }

    private static List<DataPoint> Envelope(Instance instance) =>
        [.. Bounds.EnvelopeSteps(instance).Reverse().Select(step => new DataPoint(step.Duration, step.Height))];

    private static IEnumerable<DataPoint> Outline(List<DataPoint> steps)
    {
        var from = 0.0;
        foreach (var step in steps.Thin(MostSteps))
        {
            yield return new DataPoint(from, step.Y);
            yield return step;
            from = step.X;
        }

        yield return new DataPoint(from, 0);
    }
}
