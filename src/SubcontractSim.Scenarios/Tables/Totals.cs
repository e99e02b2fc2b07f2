using System.Text.RegularExpressions;
using SubcontractSim.Scenarios.Input;

namespace SubcontractSim.Scenarios.Tables;

/// <summary>
/// Tells rows of totals from agents. A label alone does not settle it, since a customer may be called Total:
/// the row's duration must also be the sum of the rows that it covers.
/// </summary>
internal sealed partial class Totals(Header header, Problems problems)
{
    private const string Words =
        "(grand |sub-? ?)?(totals?|totale|totaal|sum|summe|suma|somme)|gesamt(summe)?|ergebnis|razem|итого|合計|合计";

    // Each labelled row, and whether the label is all that its cell says.
    private readonly Dictionary<int, bool> _labelled = [];

    /// <returns>Whether the cell speaks of a total.</returns>
    public bool MarkIfLabel(int row, ReadOnlySpan<char> cell)
    {
        if (!Mention().IsMatch(cell))
        {
            return false;
        }

        _labelled[row] = _labelled.GetValueOrDefault(row) || Bare().IsMatch(cell);
        return true;
    }

    /// <summary>The rows to leave out, counted from 0. Each gets a notice, and a doubtful one an error.</summary>
    public HashSet<int> Find(List<TableRow> rows, List<double> durations, List<double>? weights)
    {
        var totals = new HashSet<int>();
        if (header.Options.SkipTotals == false || rows.Count == 0)
        {
            return totals;
        }

        var all = durations
            .Where((duration, row) => !_labelled.GetValueOrDefault(row) && !double.IsNaN(duration))
            .Sum();
        var (sinceStart, sinceTotal) = (0.0, 0.0);
        for (var row = 0; row < rows.Count; row++)
        {
            var duration = durations[row];
            bool? verdict = false;
            if (_labelled.TryGetValue(row, out var isBare))
            {
                var addsUp =
                    Matches(duration, sinceStart)
                    || Matches(duration, sinceTotal)
                    || (isBare && Matches(duration, all));
                verdict =
                    addsUp || (isBare && double.IsNaN(duration)) ? true
                    : isBare ? null
                    : false;
            }
            else if (row == rows.Count - 1 && row >= 2 && rows[row].Name is null && Matches(duration, sinceStart, 1e-9))
            {
                verdict = UnlabelledIsTotal(rows, weights);
            }

            if (IsSkipped(verdict, rows[row].Line))
            {
                totals.Add(row);
                sinceTotal = 0;
            }
            else
            {
                (sinceStart, sinceTotal) = (sinceStart + duration, sinceTotal + duration);
            }
        }

        return totals;
    }

    // A last row that equals the sum may be chance, as in 1, 2, 3. It takes a second sign.
    private bool? UnlabelledIsTotal(List<TableRow> rows, List<double>? weights)
    {
        if (rows.SkipLast(1).All(row => row.Name is not null))
        {
            return true;
        }

        if (
            header.Options.SkipTotals == true
            || (weights is not null && rows.Count > 3 && Matches(weights[^1], weights.SkipLast(1).Sum(), 1e-9))
        )
        {
            return null;
        }

        problems.Note(
            At(rows[^1].Line),
            "This row's duration is the sum of those above, but it was read as an agent. "
                + $"If it is a total, use {TableOption.Hint("totals", "skip")}."
        );
        return false;
    }

    private bool IsSkipped(bool? isTotal, int line)
    {
        if (isTotal is null && header.Options.SkipTotals is null)
        {
            problems.Add(
                At(line),
                "This row could be a total or an agent. "
                    + $"Delete it, or say which with {TableOption.Hint("totals", "skip|keep")}."
            );
        }
        else if (isTotal != false)
        {
            problems.Note(At(line), "This row of totals was left out.");
        }

        return isTotal != false;
    }

    private Location At(int line) => new(header.Sheet.Source, line);

    // By default this allows for a total of values that are shown rounded.
    private static bool Matches(double total, double sum, double tolerance = 0.002) =>
        sum > 0 && Math.Abs(total - sum) <= tolerance * sum;

    [GeneratedRegex($@"\b({Words}|average|mean)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Mention();

    [GeneratedRegex($@"^\W*({Words}|average|mean)\W*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Bare();
}
