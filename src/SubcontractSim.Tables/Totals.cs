using System.Text.RegularExpressions;
using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>
/// Tells rows of totals from agents. It takes two signs, since a customer may be called Total and 3 may follow 1 and 2:
/// the row must look like a total, and its duration must be a sum of other rows. One sign gets a notice or a refusal.
/// </summary>
internal sealed partial class Totals(Header header, Problems problems)
{
    // A spreadsheet adds its values in full, and may save them rounded.
    private const double Rounded = 0.002;
    private const double Exactly = 1e-9;
    private const double Roughly = 0.1;

    private const string Words =
        @"(grand |sub-? ?|sous-|eind)?(total[est]?|totaal|sum|summa|suma|somme)|(zwischen|gesamt|end)?(summe|ergebnis)"
        + "|gesamt|razem|celkem|toplam|yhteensä|итого?|[合総小]計|[合总小]计|average|mean";

    // These are common in names, so they count only as a whole cell. SAP marks its totals with stars.
    private const string BareWords = @"all|overall|(overall )?result|\*+";

    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private readonly Dictionary<int, Look> _labelled = [];

    private enum Look
    {
        Ordinary,
        Nameless,
        Mention,
        Label,
    }

    private enum Verdict
    {
        Agent,
        OddAgent,
        Doubtful,
        Total,
    }

    /// <returns>Whether the cell speaks of a total.</returns>
    public bool MarkIfLabel(int row, ReadOnlySpan<char> cell)
    {
        var look =
            Label().IsMatch(cell) ? Look.Label
            : Mention().IsMatch(cell) ? Look.Mention
            : Look.Ordinary;
        if (look > _labelled.GetValueOrDefault(row))
        {
            _labelled[row] = look;
        }

        return look != Look.Ordinary;
    }

    /// <summary>The rows to leave out, counted from 0. Each gets a notice, and a doubtful one an error.</summary>
    public HashSet<int> Find(List<TableRow> rows, List<double> durations, List<double>? weights)
    {
        var totals = new HashSet<int>();
        if (header.Options.SkipTotals == false)
        {
            return totals;
        }

        var nameless = rows.Count(row => row.Name is null);
        var (all, above, block) = (default(Sum), default(Sum), default(Sum));
        Sum Of(int row) => double.IsNaN(durations[row]) ? default : new(1, durations[row], weights?[row] ?? double.NaN);
        for (var row = 0; row < rows.Count; row++)
        {
            all += _labelled.GetValueOrDefault(row) == Look.Label ? default : Of(row);
        }

        for (var row = 0; row < rows.Count; row++)
        {
            var isOddlyNameless = rows[row].Name is null && 2 * nameless < rows.Count;
            var look = _labelled.GetValueOrDefault(row, isOddlyNameless ? Look.Nameless : Look.Ordinary);
            var own = Of(row);
            var others = look == Look.Label ? all : all - own;
            var place = new Place(own, above, block, others, IsFirst: row == 0, IsLast: row == rows.Count - 1);
            if (IsSkipped(Judge(look, place, isOnlyNameless: nameless == 1), rows[row].Line))
            {
                totals.Add(row);
                block = default;
            }
            else
            {
                (above, block) = (above + own, block + own);
            }
        }

        return totals;
    }

    private static Verdict Judge(Look look, Place row, bool isOnlyNameless) =>
        look switch
        {
            Look.Label => row.Own.Rows == 0 || row.AddsUp(Rounded, 1) ? Verdict.Total : Verdict.Doubtful,
            Look.Mention when row.AddsUp(Rounded, 2) || row.ClosesALaterBlock => Verdict.Total,
            Look.Mention => row.AddsUp(Rounded, 1) || row.AddsUp(Roughly, 2) ? Verdict.Doubtful : Verdict.OddAgent,
            Look.Nameless when row.AddsUp(Rounded, 2) => isOnlyNameless ? Verdict.Total : Verdict.Doubtful,
            Look.Nameless when isOnlyNameless && (row.IsFirst || row.IsLast) => Verdict.OddAgent,
            _ when (row.IsFirst || row.IsLast) && row.Own.Matches(row.Others, Rounded, 3) => Verdict.Doubtful,
            _ when row.Own.Matches(row.Block, Exactly, 3) && row.Own.WeightMatches(row.Block) => Verdict.Doubtful,
            _ => row.IsLast && row.Own.Matches(row.Others, Exactly, 2) ? Verdict.OddAgent : Verdict.Agent,
        };

    private bool IsSkipped(Verdict verdict, int line)
    {
        var at = new Location(header.Sheet.Source, line);
        switch (verdict)
        {
            case Verdict.OddAgent:
                problems.Note(
                    at,
                    "This row looks a little like a total, but was read as an agent. If it is one, delete it."
                );
                break;
            case Verdict.Doubtful when header.Options.SkipTotals is null:
                problems.Add(
                    at,
                    $"This row could be a total or an agent. "
                        + $"Delete it, or say which with {new TableRemedy("totals", "skip|keep")}."
                );
                break;
            case Verdict.Doubtful or Verdict.Total:
                problems.Note(at, "This row of totals was left out.");
                break;
        }

        return verdict >= Verdict.Doubtful;
    }

    [GeneratedRegex($@"\b({Words})\b", Options)]
    private static partial Regex Mention();

    [GeneratedRegex($@"^\W{{0,9}}({Words}|{BareWords})\W*$", Options)]
    private static partial Regex Label();

    private readonly record struct Sum(int Rows, double Duration, double Weight)
    {
        public static Sum operator +(Sum a, Sum b) =>
            new(a.Rows + b.Rows, a.Duration + b.Duration, a.Weight + b.Weight);

        public static Sum operator -(Sum a, Sum b) =>
            new(a.Rows - b.Rows, a.Duration - b.Duration, a.Weight - b.Weight);

        public bool Matches(Sum other, double tolerance, int fewestRows) =>
            other.Rows >= fewestRows && Math.Abs(Duration - other.Duration) <= tolerance * other.Duration;

        public bool WeightMatches(Sum other) => Math.Abs(Weight - other.Weight) <= Exactly * other.Weight;
    }

    /// <summary>A row, and what it could be the total of.</summary>
    /// <param name="Block">The agents since the last total.</param>
    private readonly record struct Place(Sum Own, Sum Above, Sum Block, Sum Others, bool IsFirst, bool IsLast)
    {
        /// <summary>After one subtotal, the next may cover a single row.</summary>
        public bool ClosesALaterBlock => Block.Rows < Above.Rows && Own.Matches(Block, Rounded, 1);

        public bool AddsUp(double tolerance, int fewestRows) =>
            Own.Matches(Above, tolerance, fewestRows)
            || Own.Matches(Block, tolerance, fewestRows)
            || Own.Matches(Others, tolerance, fewestRows);
    }
}
