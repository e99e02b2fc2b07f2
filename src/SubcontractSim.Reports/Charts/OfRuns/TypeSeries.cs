using OxyPlot;
using SubcontractSim.Market;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>
/// A series for each type that appears in a chart, in the type's colour. Types that have no colour share one series.
/// </summary>
/// <param name="addSeries">Adds an empty series to the plot, given its colour and its text in the legend.</param>
internal sealed class TypeSeries<T>(Run run, Func<OxyColor, string, T> addSeries)
{
    private readonly Dictionary<int, T> _seriesByColor = [];

    /// <summary>The series of the agent's type.</summary>
    public T GetOrAdd(Agent agent)
    {
        var colorIndex = ColorIndex(agent.Type);
        if (_seriesByColor.TryGetValue(colorIndex, out var existing))
        {
            return existing;
        }

        var legend = colorIndex < Palette.TypeColorCount ? agent.Type : "other types";
        var series = addSeries(Palette.TypeColor(colorIndex), legend);
        _seriesByColor.Add(colorIndex, series);
        return series;
    }

    /// <summary>
    /// The type's place among the run's types, or <see cref="Palette.TypeColorCount"/> if it has no colour.
    /// </summary>
    private int ColorIndex(string type)
    {
        var coloredTypes = run.Types.Take(Palette.TypeColorCount);
        return coloredTypes.TakeWhile(totals => totals.Type != type).Count();
    }
}
