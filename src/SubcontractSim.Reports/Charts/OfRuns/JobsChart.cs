using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Market;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Tables;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>
/// The jobs as points of duration and weight, with the envelope above and the schedule's own steps beneath.
/// </summary>
internal sealed class JobsChart
{
    private const int MaxRefused = 1500;
    private const int MaxServed = 500;
    private const int MaxSteps = 1000;

    // In pixels.
    private const int NarrowHeight = 300;
    private const int WideHeight = 380;

    private readonly Run _run;
    private readonly List<Agent> _shownServed;
    private readonly List<Agent> _shownRefused;
    private readonly List<DataPoint> _envelope;
    private readonly List<DataPoint> _earnings;

    private JobsChart(Run run)
    {
        _run = run;
        _shownServed = ShownAgents(run, isServed: true, MaxServed);
        _shownRefused = ShownAgents(run, isServed: false, MaxRefused);
        _envelope = WeightSteps.Envelope(run.Draw.TrueInstance);
        _earnings = WeightSteps.Earnings([.. run.Outcome.Pieces], run.Draw.TrueInstance);
    }

    public static Section CreateSection(Run run, string heading)
    {
        const string Description = "The jobs by duration and weight, with the envelope and the schedule's steps";
        var jobs = new JobsChart(run);
        var chart = new Chart("jobs", Description, jobs.Draw);
        return new Section(heading)
        {
            Id = "jobs",
            Text = jobs.Caption(),
            Charts = [chart],
        };
    }

    private static List<Agent> ShownAgents(Run run, bool isServed, int maxCount)
    {
        var indexes = Enumerable
            .Range(0, run.Draw.Agents.Length)
            .Where(index => run.Outcome.LastRound.Accounts[index].IsServed == isServed)
            .ToList();
        return [.. indexes.Thin(maxCount).Select(index => run.Draw.Agents[index])];
    }

    private string Caption()
    {
        var steps = Topic.Bidding.AppliesTo(_run.Scenario)
            ? "These are the agents' weights, not their bids, so the area of the grey steps is the savings."
            : "The grey steps show the weight being earned at each time, so their area is the payoff.";
        var caption = $"{steps} No schedule can rise above the envelope.";
        if (_run.Scenario.Terms.Processors > 1)
        {
            caption += " Both are summed over the shared processors.";
        }

        if (_run.Scenario.Terms.Processor.Speed != 1)
        {
            caption += " Both are multiplied by the speed.";
        }

        var shownJobs = _shownServed.Count + _shownRefused.Count;
        if (shownJobs < _run.Draw.Agents.Length)
        {
            caption +=
                $" The points are thinned to {Count(shownJobs)} of {Count(_run.Draw.Agents.Length)} jobs, "
                + $"{Count(_shownServed.Count)} of them served.";
        }

        if (_envelope.Count > MaxSteps || _earnings.Count > MaxSteps)
        {
            caption += $" The steps are thinned to {Count(MaxSteps)}.";
        }

        return caption;
    }

    private double Draw(Plot plot)
    {
        var units = _run.Scenario.Units;
        AddAxisFromZero(plot, AxisPosition.Bottom, TableUnits.Label("Duration, and time", units.Time));
        AddAxisFromZero(plot, AxisPosition.Left, TableUnits.Label("Weight", units.Weight));
        AddEarnings(plot);
        AddEnvelope(plot);
        AddJobDots(plot);
        AddServedRings(plot);
        return plot.IsNarrow ? NarrowHeight : WideHeight;
    }

    private static void AddAxisFromZero(Plot plot, AxisPosition position, string title)
    {
        var axis = plot.AddNumberAxis(position, title);
        axis.Minimum = 0;
        axis.MaximumPadding = 0.05;
    }

    private void AddEarnings(Plot plot)
    {
        var area = new AreaSeries
        {
            Color = Palette.Other,
            Color2 = OxyColors.Transparent,
            Fill = Palette.Other.Faded(opacity: 70),
            StrokeThickness = 1,
            MinimumSegmentLength = 0,
        };
        area.Points.AddRange(Outline(_earnings));
        plot.AddSeries(area, "schedule");
    }

    private void AddEnvelope(Plot plot)
    {
        var line = new LineSeries
        {
            Color = Palette.Ink,
            StrokeThickness = 1.2,
            MinimumSegmentLength = 0,
        };
        line.Points.AddRange(Outline(_envelope));
        plot.AddSeries(line, "envelope");
    }

    private void AddJobDots(Plot plot)
    {
        var dotsByType = new TypeSeries<ScatterSeries>(_run, (color, legend) => plot.AddSeries(Dots(color), legend));
        foreach (var agent in _shownRefused.Concat(_shownServed))
        {
            var dots = dotsByType.GetOrAdd(agent);
            dots.Points.Add(JobPoint(agent));
        }
    }

    private void AddServedRings(Plot plot)
    {
        var rings = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 5,
            MarkerFill = OxyColors.Undefined,
            MarkerStroke = Palette.Ink,
        };
        rings.Points.AddRange(_shownServed.Select(JobPoint));
        plot.AddSeries(rings, "served");
    }

    private static ScatterSeries Dots(OxyColor color) =>
        new()
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.8,
            MarkerFill = color,
        };

    private static ScatterPoint JobPoint(Agent agent) => new(agent.Order.Duration, agent.Order.Weight);

    /// <summary>The left and right end of each step, and then a drop to zero.</summary>
    private static IEnumerable<DataPoint> Outline(List<DataPoint> steps)
    {
        var stepStart = 0.0;
        foreach (var step in steps.Thin(MaxSteps))
        {
            yield return new DataPoint(stepStart, step.Y);
            yield return step;
            stepStart = step.X;
        }

        yield return new DataPoint(stepStart, 0);
    }
}
