using System.Globalization;
using SubcontractSim.Input;
using SubcontractSim.Tables.Rows;
using SubcontractSim.Tables.Sheets;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Headers;

/// <summary>A row of a sheet, read as the names of its columns.</summary>
/// <param name="Line">0 if the table has no header, and its columns are known by their numbers.</param>
/// <param name="Headings">The row's cells that are not empty.</param>
internal sealed record Header(Sheet Sheet, int Line, IReadOnlyList<Heading> Headings, TableOptions Options)
{
    private const int MaxHeadingsQuoted = 12;

    public Location Location => new(Sheet.Source, Line);

    /// <summary>The number of cells in the row, which may end with empty ones.</summary>
    public required int Width { get; init; }

    public int FirstDataLine { get; init; } = Line + 1;

    /// <summary>The row under the header that states its units, if there is one.</summary>
    public int? UnitsLine { get; init; }

    public RowShape Shape { get; init; }

    /// <summary>Whether a column that is chosen as 2 is the one headed 2, and not the second.</summary>
    public bool NumbersAreHeaders { get; init; }

    public bool IsInFile => Line > 0;

    public bool IsRule => Headings.All(cell => CellText.IsRule(cell.Text));

    public bool HasValue => Headings.Any(cell => CellText.IsValue(cell.Text));

    /// <summary>The role that every table needs a column for.</summary>
    public ColumnRole DurationRole => Options.HasStarts ? StartAndEnd.StartRole : ColumnRole.Duration;

    /// <summary>The index from 0 of a column that is chosen by its number from 1.</summary>
    public static int? ColumnIndex(string? choice)
    {
        var isNumber = int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && number > 0 ? number - 1 : null;
    }

    /// <summary>A cursor before the sheet's first row, which knows how wide the table is.</summary>
    public IRowCursor OpenRows()
    {
        var rows = Sheet.Open();
        rows.ExpectWidth(Width);
        return rows;
    }

    public string TextAt(int column) => Headings.FirstOrDefault(cell => cell.Column == column)?.Text ?? "";

    public bool HasValueAt(int column) => CellText.IsValue(TextAt(column));

    /// <summary>A cell of a row of units, without its brackets. A dash stands for no unit, and gives "".</summary>
    public string UnitAt(int column)
    {
        var unit = TextAt(column).Trim('(', ')', '[', ']');
        return CellText.IsDash(unit) ? "" : unit;
    }

    /// <summary>Whether this row has no values, and a unit of time in the column of durations.</summary>
    public bool StatesUnits(int durationColumn) => !HasValue && Units.ParseTime(UnitAt(durationColumn)) is not null;

    /// <summary>Whether this row has no values, nothing for the durations, and a unit for the weights.</summary>
    public bool StatesOnlyWeightUnit(int durationColumn, int weightColumn) =>
        !HasValue && UnitAt(durationColumn).Length == 0 && Units.Parse(UnitAt(weightColumn)) is not null;

    public bool HoldsNumbers(int column)
    {
        ColumnRole[] roles = [DurationRole, StartAndEnd.EndRole, .. ColumnRole.BesideDuration];
        return roles.SelectMany(MatchingColumns).Any(heading => heading.Column == column);
    }

    /// <summary>Quotes some columns' headers, for a message.</summary>
    public static string QuoteHeadings(IEnumerable<Heading> headings)
    {
        var all = headings.ToList();
        var quoted = string.Join(", ", all.Take(MaxHeadingsQuoted).Select(heading => Wording.Quote(heading.Text)));
        return all.Count > MaxHeadingsQuoted
            ? $"{quoted} and {Wording.Count(all.Count - MaxHeadingsQuoted)} more"
            : quoted;
    }

    public TableColumn Describe(ColumnRole role)
    {
        var heading = FindColumn(role);
        return new TableColumn(role.Name, heading?.Column + 1, IsInFile ? heading?.Text : null);
    }

    public bool HasColumn(ColumnRole role) => MatchingColumns(role).Count > 0;

    /// <summary>The column that plays a role, if any does.</summary>
    /// <exception cref="InputException">
    /// The column that the user chose is missing, or two columns could hold the durations or the weights.
    /// </exception>
    public Heading? FindColumn(ColumnRole role)
    {
        var columns = MatchingColumns(role);
        var holdsNumbers = role != ColumnRole.AgentName && role != ColumnRole.Type;
        if (columns.Count > 1 && holdsNumbers)
        {
            throw new InputException(
                Location,
                $"The columns {QuoteHeadings(columns)} could each hold the {role.Name}s. "
                    + $"Rename one, or choose with {role.ChooseColumnRemedy}."
            );
        }

        if (columns.Count == 0 && role.ChosenHeader(Options) is not null)
        {
            throw MissingColumnError(role);
        }

        return columns.FirstOrDefault();
    }

    /// <summary>Every column that could play a role, the best match first.</summary>
    public List<Heading> MatchingColumns(ColumnRole role)
    {
        if (role.ChosenHeader(Options) is { } chosen)
        {
            return ColumnsCalled(chosen);
        }

        return role.Recognize(Headings.Where(heading => !heading.IsMass && !IsChosenForAnyRole(heading)));
    }

    public InputException MissingColumnError(ColumnRole role)
    {
        var wanted = role.ChosenHeader(Options) ?? role.Name;
        var hasNames = IsInFile || Headings.Any(heading => ColumnIndex(heading.Text) is null);
        if (!hasNames || ColumnIndex(wanted) is not null)
        {
            return new InputException(
                Location,
                $"No column of {role.Name}s was found at {Wording.Quote(wanted)}. "
                    + $"The table has {Wording.Count(Width, "column")}, numbered from 1."
            );
        }

        if (HasValue && role.ChosenHeader(Options) is null)
        {
            return new InputException(
                Location,
                $"No column is headed 'duration': this row has {QuoteHeadings(Headings)}. Add a header row, "
                    + $"or choose the columns by number, as with {new TableRemedy(role.OptionKey, "1")} "
                    + $"and {new TableRemedy(ColumnRole.Weight.OptionKey, "2")}."
            );
        }

        var missing =
            $"No column is headed {Wording.Quote(wanted)}: "
            + $"{(IsInFile ? "this row has" : "there are")} {QuoteHeadings(Headings)}.";
        var likely =
            role == ColumnRole.Duration && role.ChosenHeader(Options) is null
                ? LikelyDurations.Suggest(Headings)
                : null;
        Message usual = $"Add a header row that names it, or choose the column with {role.ChooseColumnRemedy}.";
        return new InputException(Location, $"{missing} {likely ?? usual}");
    }

    /// <summary>The column with this number, or those with exactly this header, or those that match loosely.</summary>
    private List<Heading> ColumnsCalled(string name)
    {
        if (!NumbersAreHeaders && ColumnIndex(name) is { } index && index < Width)
        {
            var heading = Headings.FirstOrDefault(heading => heading.Column == index);
            return [heading ?? new Heading(index, name)];
        }

        var exactMatches = Headings.Where(heading => heading.Text == name).ToList();
        if (exactMatches.Count > 0)
        {
            return exactMatches;
        }

        return Headings.Where(heading => heading.IsCalled(name)).ToList();
    }

    private bool IsChosenForAnyRole(Heading heading) =>
        ColumnRole.All.Any(role => role.ChosenHeader(Options) is { } chosen && ColumnsCalled(chosen).Contains(heading));
}
