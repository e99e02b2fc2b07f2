using SubcontractSim.Tables.Headers;

namespace SubcontractSim.Tables.Values;

/// <summary>Brings a column's lengths of time to hours, where a cell's meaning depends on the other cells.</summary>
internal sealed class SpanSpellings(Heading heading)
{
    private const double MinutesPerHour = 60;

    // Rows count from 0.
    private readonly List<int> _rowsWithTwoParts = [];
    private readonly List<(int Row, double Seconds)> _unitsOtherThanHours = [];

    private bool _cellImpliesMinutesFirst;

    /// <summary>Whether the cells have several units of time, as 45 min and 2 h do.</summary>
    public bool AreMixed { get; set; }

    /// <summary>Whether the column has times such as 45:10 that are minutes and seconds.</summary>
    public bool HasMinutesFirst
    {
        get
        {
            if (heading.HasClockLayout && heading.TimeUnit == "hour")
            {
                return false;
            }

            return _cellImpliesMinutesFirst || (heading.HasClockLayout && _rowsWithTwoParts.Count > 0);
        }
    }

    public void Add(int row, in CellNumber number)
    {
        _cellImpliesMinutesFirst |= number.ImpliesMinutesFirst;
        if (number.HasTwoParts)
        {
            _rowsWithTwoParts.Add(row);
        }
        else if (number.Unit is { } unit && Units.SecondsUnlessHours(unit) is { } seconds)
        {
            _unitsOtherThanHours.Add((row, seconds));
        }
    }

    /// <summary>Corrects the column's values. A column in one unit, such as minutes, keeps that unit.</summary>
    public void Convert(List<double> values)
    {
        if (HasMinutesFirst)
        {
            _rowsWithTwoParts.ForEach(row => values[row] /= MinutesPerHour);
        }

        if (!AreMixed)
        {
            return;
        }

        foreach (var (row, seconds) in _unitsOtherThanHours)
        {
            values[row] = values[row] * seconds / Units.SecondsPerHour;
        }
    }
}
