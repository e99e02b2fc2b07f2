using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>Checks that a table keeps to one unit of time and one currency. Nothing is converted.</summary>
internal sealed class UnitCheck(Header header, Problems problems)
{
    // Some exports state each row's unit in a column of its own.
    private readonly Heading[] _headings =
    [
        .. header.Headings.Where(heading =>
            heading.Words is "unit" or "units" or "uom" or "time unit" or "duration unit" or "currency" or "ccy"
        ),
    ];

    private readonly Dictionary<int, (string Unit, int Line)> _firstSeen = [];

    public void Check(IRows row)
    {
        foreach (var heading in _headings)
        {
            // A column called Unit may also hold business units, which are no concern here.
            if (
                Units.Find(row.Text(heading.Column).ToString()) is { } unit
                && !_firstSeen.TryAdd(heading.Column, (unit, row.Line))
                && _firstSeen[heading.Column] is var first
                && first.Unit != unit
            )
            {
                problems.Add(
                    new Location(header.Sheet.Source, row.Line),
                    $"column {Wording.Quote(heading.Text)}: This row has the unit {Wording.Quote(unit)}, "
                        + $"but row {first.Line} has {Wording.Quote(first.Unit)}. Convert the table to one unit."
                );
            }
        }
    }

    /// <summary>
    /// Checks that weights are paid for the unit of time that durations are in, once all rows are read.
    /// </summary>
    public void Compare(NumberColumn durations, NumberColumn? weights)
    {
        var stated = _firstSeen.Values.Select(first => Units.Time(first.Unit)).OfType<string>().FirstOrDefault();
        switch (durations.TimeUnit ?? stated, weights?.TimeUnit)
        {
            case ({ } time, { } paidFor) when time != paidFor:
                problems.Add(
                    header.At,
                    $"Durations are in {time}s, "
                        + $"but weights are per {paidFor}, so their product would not be money. Put both in one unit."
                );
                break;
            case (null, { } paidFor) when durations.Heading.Unit.Length > 0:
                NoteUnknown(durations.Heading, paidFor);
                break;
            case ({ } time, null)
                when weights is not null
                    && (weights.Heading.Unit.Contains('/') || weights.Heading.Unit.Contains("per ")):
                NoteUnknown(weights.Heading, time);
                break;
        }
    }

    private void NoteUnknown(Heading heading, string assumed) =>
        problems.Note(
            header.At,
            $"The unit of time in {Wording.Quote(heading.Text)} is not known. "
                + $"It was taken to be the {assumed}, as in the other column."
        );
}
