using System.Globalization;
using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Values;

/// <summary>Finds the one order of day, month and year that fits all of a table's moments, in any columns.</summary>
internal sealed class Moments(Header header, Problems problems)
{
    private static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();

    private readonly Dictionary<DateOrder, Cell> _firstMisfits = [];

    /// <summary>
    /// The moment in a cell, if it holds one. A number such as 20260301 is one only if the user gives its order.
    /// </summary>
    public Timestamp? Read(IRowCursor row, int column)
    {
        var text = row.Text(column);
        return Timestamp.Parse(text)
            ?? (header.Options.DateOrder == DateOrder.Ymd ? Timestamp.ParseCompact(text) : null);
    }

    /// <summary>Refuses plain numbers that are all valid dates, such as 20260228 and 20260301.</summary>
    /// <param name="orElse">How to have them read as numbers.</param>
    public void RejectIfCompactDates(NumberColumn column, List<double> values, Message orElse)
    {
        var given = values.Where(value => value > 0);
        var areAllDates = given.Any() && given.All(IsCompactDate);
        if (column.TimeUnit is null && areAllDates)
        {
            problems.Add(
                header.Location,
                $"The numbers in {Wording.Quote(column.Heading.Text)} look like dates. "
                    + $"If they are, give {new TableRemedy("date-order", "ymd")}. If not, {orElse}."
            );
        }
    }

    /// <summary>Records the moment in a column of the current row.</summary>
    public void Add(Timestamp moment, IRowCursor row, int column)
    {
        foreach (var order in Orders)
        {
            if (moment.In(order) is null && !_firstMisfits.ContainsKey(order))
            {
                _firstMisfits.Add(order, new Cell(row.Line, Wording.Quote(row.Text(column).ToString())));
            }
        }
    }

    /// <summary>Chooses the order. Several may fit if they give the same results. Call it after the last row.</summary>
    /// <param name="results">What the table takes from its moments, such as durations, in an order that fits.</param>
    /// <returns>Null if a problem was reported.</returns>
    public DateOrder? ChooseOrder(Func<DateOrder, IEnumerable<double>> results)
    {
        var allowed = header.Options.DateOrder is { } chosen ? [chosen] : Orders;
        var fitting = Array.FindAll(allowed, order => !_firstMisfits.ContainsKey(order));
        if (fitting.Length == 0)
        {
            RejectMisfits(allowed);
            return null;
        }

        if (fitting.Skip(1).All(order => results(order).SequenceEqual(results(fitting[0]))))
        {
            return fitting[0];
        }

        var remedy = new TableRemedy("date-order", string.Join('|', fitting.Select(Name)));
        problems.Add(
            header.Location,
            $"The dates fit more than one order of day, month and year, with different results. "
                + $"Say which with {remedy}."
        );
        return null;
    }

    private static string Name(DateOrder order) => order.ToString().ToLowerInvariant();

    private void RejectMisfits(DateOrder[] orders)
    {
        var reasons = orders.Select(order =>
            $"{_firstMisfits[order].Quoted} in row {_firstMisfits[order].Line} is not {Name(order)}"
        );
        problems.Add(
            header.Location,
            $"The dates do not keep to one order of day, month and year: {string.Join(", ", reasons)}. "
                + "Write them all in one order."
        );
    }

    private sealed record Cell(int Line, string Quoted);

    private static bool IsCompactDate(double number) =>
        Timestamp.ParseCompact(number.ToString(CultureInfo.InvariantCulture)) is not null;
}
