using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>A row of a sheet, read as the names of its columns.</summary>
/// <param name="Headings">The row's cells that are not empty.</param>
internal sealed record Header(Sheet Sheet, int Line, IReadOnlyList<Heading> Headings, TableOptions Options)
{
    private const int MaxHeadingsQuoted = 12;

    public Location Location => new(Sheet.Source, Line);

    /// <summary>Quotes some columns' headers, for a message.</summary>
    public static string QuoteHeadings(IEnumerable<Heading> headings)
    {
        var quoted = headings.Take(MaxHeadingsQuoted).Select(heading => Wording.Quote(heading.Text));
        return string.Join(", ", quoted);
    }

    public bool HasColumn(ColumnRole role) => MatchingColumns(role).Count > 0;

    /// <summary>The column that plays a role, if any does.</summary>
    /// <exception cref="InputException">
    /// The column that the user chose is missing, or two columns could hold the durations or the weights.
    /// </exception>
    public Heading? FindColumn(ColumnRole role)
    {
        var columns = MatchingColumns(role);
        var holdsNumbers = role == ColumnRole.Duration || role == ColumnRole.Weight;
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
        return new InputException(
            Location,
            $"No column is headed {Wording.Quote(wanted)}: this row has {QuoteHeadings(Headings)}. "
                + $"Add a header row that names it, or choose the column with {role.ChooseColumnRemedy}."
        );
    }

    /// <summary>The columns with exactly this header or, if there are none, those that match it loosely.</summary>
    private List<Heading> ColumnsCalled(string name)
    {
        var exactMatches = Headings.Where(heading => heading.Text == name).ToList();
        if (exactMatches.Count > 0)
        {
            return exactMatches;
        }

        return Headings.Where(heading => heading.IsCalled(name)).ToList();
    }

    private bool IsChosenForAnyRole(Heading heading) =>
        ColumnRole.All.Any(role => role.ChosenHeader(Options) is { } chosen && heading.IsCalled(chosen));
}
