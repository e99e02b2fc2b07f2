using SubcontractSim.Tables.Headers;

namespace SubcontractSim.Tables.Values;

/// <summary>Brings a column's lengths of time to one unit, where a cell's meaning depends on the other cells.</summary>
/// <param name="minutesComeFirst">What the user says of a time such as 45:10, if anything.</param>
internal sealed class SpanSpellings(Heading heading, bool? minutesComeFirst)
{
    private const double MinutesPerHour = 60;
    private const double MillisecondsPerSecond = 1000;

    // Rows count from 0.
    private readonly List<int> _rowsWithTwoParts = [];
    private readonly List<(int Row, double Seconds)> _unitsOtherThanHours = [];
    private bool _cellImpliesMinutesFirst;
    private bool _hasThreeParts;
    private bool _hasUnitAboveSeconds;

    /// <summary>Whether the cells have several units of time, as 45 min and 2 h do.</summary>
    public bool AreMixed { get; set; }

    /// <summary>What mixed units become: seconds if the others are milliseconds, and otherwise hours.</summary>
    public string CommonUnit => _hasUnitAboveSeconds ? "hour" : "second";

    /// <summary>Whether the column has times such as 45:10 that are minutes and seconds.</summary>
    public bool HasMinutesFirst
    {
        get
        {
            if (minutesComeFirst is { } chosen)
            {
                return chosen && _rowsWithTwoParts.Count > 0;
            }

            if (heading.HasClockLayout && heading.TimeUnit == "hour")
            {
                return false;
            }

            return _cellImpliesMinutesFirst || (heading.HasClockLayout && _rowsWithTwoParts.Count > 0);
        }
    }

    /// <summary>Beside 1:02:03, Slurm means minutes by 45:10, and a person may mean hours.</summary>
    public bool AreTwoPartsUnclear =>
        _hasThreeParts
        && _rowsWithTwoParts.Count > 0
        && minutesComeFirst is null
        && !heading.HasClockLayout
        && !_cellImpliesMinutesFirst;

    /// <summary>Counts another column's times of three parts, since one program has written both columns.</summary>
    public void StandBeside(SpanSpellings other) =>
        _hasThreeParts |= other._hasThreeParts || other._cellImpliesMinutesFirst;

    public void Add(int row, in CellNumber number)
    {
        _cellImpliesMinutesFirst |= number.ImpliesMinutesFirst;
        _hasThreeParts |= number.HasThreeParts;
        _hasUnitAboveSeconds |= number.Unit is not (null or "second" or Units.Millisecond);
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

        var commonSeconds = Units.Length(CommonUnit).TotalSeconds;
        foreach (var (row, seconds) in _unitsOtherThanHours)
        {
            // Milliseconds are divided, since 0.001 has no exact double.
            var inSeconds = seconds < 1 ? values[row] / MillisecondsPerSecond : values[row] * seconds;
            values[row] = inSeconds / commonSeconds;
        }
    }
}
