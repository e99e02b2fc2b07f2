using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>The row of a sheet that names its columns.</summary>
internal sealed record Header(Sheet Sheet, int Line, IReadOnlyList<Heading> Headings, TableOptions Options)
{
    private const int RowsSearched = 100;
    private const int ColumnsSearched = 1000;

    public Location At => new(Sheet.Source, Line);

    /// <summary>How surely this is the header: the number of roles that it names, or 0 without durations.</summary>
    private int Score => Matching(Role.Duration).Count == 0 ? 0 : Role.All.Count(role => Matching(role).Count > 0);

    /// <summary>Finds the header that names the most roles, which also settles the sheet or the delimiter.</summary>
    public static Header Find(IReadOnlyList<Sheet> sheets, TableOptions options, Location file)
    {
        InputException? firstError = null;
        var rows = sheets.SelectMany(sheet => FirstRows(sheet, options, error => firstError ??= error)).ToList();
        var headers = rows.FindAll(row => row.Score > 0);
        if (headers.Select(header => header.Sheet.Source).Distinct().ToList() is { Count: > 1 } several)
        {
            throw new InputException(
                file,
                $"Several sheets hold agents: {string.Join(", ", several)}. "
                    + $"Choose one with {new TableRemedy("sheet", "NAME")}."
            );
        }

        var best = headers.MaxBy(header => (header.Score, header.Headings.Count))
            ?? throw firstError
                ?? rows.MaxBy(row => row.Headings.Count)?.Missing(Role.Duration)
                ?? new InputException(
                    file,
                    "The table is empty. It needs a header row with 'duration', and a row for each agent."
                );

        // What stands above the header is taken for titles, so it must not be another table.
        var above = rows.FindAll(row => row.Sheet == best.Sheet && row.Line < best.Line);
        return
            above.Zip(above.Skip(1)).FirstOrDefault(pair => pair.First.HasDurationIn(pair.Second)).First is { } earlier
            ? throw new InputException(
                best.At,
                $"This is a second header: another is in row {earlier.Line}. Put all the agents under one."
            )
            : best;
    }

    /// <summary>The column that plays a role, if any does.</summary>
    /// <exception cref="InputException">
    /// The column that was asked for is missing, or two could hold the numbers.
    /// </exception>
    public Heading? ColumnOf(Role role)
    {
        var found = Matching(role);
        if (found.Count > 1 && (role == Role.Duration || role == Role.Weight))
        {
            throw new InputException(
                At,
                $"The columns {List(found)} could each hold the {role.Name}s. "
                    + $"Rename one, or choose with {new TableRemedy(role.Key, "HEADER")}."
            );
        }

        return found.FirstOrDefault() ?? (role.ChosenIn(Options) is null ? null : throw Missing(role));
    }

    /// <summary>Quotes some columns' headers, for a message.</summary>
    public static string List(IEnumerable<Heading> headings) =>
        string.Join(", ", headings.Take(12).Select(heading => Wording.Quote(heading.Text)));

    private bool HasDurationIn(Header row) =>
        Matching(Role.Duration)
            .Exists(heading =>
                row.Headings.Any(cell => cell.Column == heading.Column && Numeric.Parse(cell.Text) is not null)
            );

    private List<Heading> Matching(Role role)
    {
        if (role.ChosenIn(Options) is { } chosen)
        {
            var exact = Headings.Where(heading => heading.Text == chosen).ToList();
            return exact.Count > 0 ? exact : [.. Headings.Where(heading => heading.IsCalled(chosen))];
        }

        return
        [
            .. role
                .Synonyms.SelectMany(synonym => Headings.Where(heading => heading.Words == synonym && !heading.IsMass))
                .Where(heading =>
                    !Role.All.Any(other => other.ChosenIn(Options) is { } taken && heading.IsCalled(taken))
                ),
        ];
    }

    private InputException Missing(Role role) =>
        new(
            At,
            $"No column is headed {Wording.Quote(role.ChosenIn(Options) ?? role.Name)}: this row has {List(Headings)}. "
                + $"Add a header row that names it, or choose the column with {new TableRemedy(role.Key, "HEADER")}."
        );

    // Split at the wrong delimiter, a sound file can have stray quotes. So an error counts only if no header is found.
    private static List<Header> FirstRows(Sheet sheet, TableOptions options, Action<InputException> failed)
    {
        var found = new List<Header>();
        try
        {
            using var rows = sheet.Open();
            for (var count = 0; count < RowsSearched && rows.MoveNext(); count++)
            {
                var headings = Enumerable
                    .Range(0, Math.Min(rows.Width, ColumnsSearched))
                    .Where(column => !rows.Text(column).IsEmpty)
                    .Select(column => new Heading(column, rows.Text(column).ToString()))
                    .ToList();
                if (headings.Count > 0)
                {
                    found.Add(new Header(sheet, rows.Line, headings, options));
                }
            }
        }
        catch (InputException error)
        {
            failed(error);
        }

        return found;
    }
}
