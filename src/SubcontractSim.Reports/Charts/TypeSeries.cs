using OxyPlot;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Charts;

/// <summary>
/// A series for each type that appears in a chart, in the type's colour. Types past the palette share one.
/// </summary>
internal sealed class TypeSeries<T>(Run run, Func<OxyColor, string, T> add)
{
    private readonly Dictionary<int, T> _series = [];

    public T Of(Agent agent)
    {
        var type = run.Types.Take(Palette.Types).TakeWhile(totals => totals.Type != agent.Type).Count();
        return _series.TryGetValue(type, out var series)
            ? series
            : _series[type] = add(Palette.OfType(type), type < Palette.Types ? agent.Type : "other types");
    }
}
