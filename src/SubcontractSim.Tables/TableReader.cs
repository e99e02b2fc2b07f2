using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Tables.Carrying;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Rows;
using SubcontractSim.Tables.Sheets;
using SubcontractSim.Tables.Totals;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables;

/// <summary>Reads the agents of a table in one pass, once its header is found.</summary>
public sealed class TableReader
{
    private const int AgentsInSummary = 3;

    private readonly Header _header;
    private readonly Problems _problems;
    private readonly NumberColumn _durations;
    private readonly NumberColumn? _weights;
    private readonly NumberColumn[] _otherNumbers;
    private readonly Heading? _nameColumn;
    private readonly Heading? _typeColumn;
    private readonly TotalsFinder _totals;
    private readonly UnitCheck _unitCheck;
    private readonly List<TableRow> _rows;
    private readonly TypeNames _typeNames = new();
    private readonly StartAndEnd? _startAndEnd;
    private readonly ArrivalColumn? _arrivals;
    private readonly RowNotes _notes;
    private readonly IncompleteRows _incomplete;
    private readonly int _errorsBefore;
    private List<int> _agentRows = [];
    private int _firstAgentLine;
    private int _lastAgentLine;
    private int _hiddenRowCount;

    private TableReader(Header header, Problems problems)
    {
        _header = header;
        _problems = problems;
        _errorsBefore = problems.Count;
        _notes = new RowNotes(header.Sheet.Source);
        _incomplete = new IncompleteRows(header, _notes);
        _totals = new TotalsFinder(header, _notes, problems);
        _unitCheck = new UnitCheck(header, problems);
        _rows = new List<TableRow>(header.Sheet.ExpectedRows);

        var moments = new Moments(header, problems);

        // HeaderFinder accepts only a header with a column of durations or starts.
        _startAndEnd = header.Options.HasStarts ? new StartAndEnd(header, moments, _incomplete, problems) : null;
        _durations = _startAndEnd?.Ends ?? FindNumberColumn(ColumnRole.Duration)!;
        _otherNumbers = [.. ColumnRole.BesideDuration.Select(FindNumberColumn).OfType<NumberColumn>()];
        _weights = Array.Find(_otherNumbers, column => column.Role == ColumnRole.Weight);
        var arrivals = Array.Find(_otherNumbers, column => column.Role == ColumnRole.Arrival);
        _arrivals = arrivals is null ? null : new ArrivalColumn(header, arrivals, moments, problems);
        _nameColumn = header.FindColumn(ColumnRole.AgentName);
        _typeColumn = header.FindColumn(ColumnRole.Type);
    }

    private bool HasErrors => _problems.Count > _errorsBefore;

    private char? MarkOfOtherNumbers =>
        _otherNumbers.Select(column => column.ProvenDecimalMark).FirstOrDefault(mark => mark is not null);

    /// <exception cref="InputException">The table has errors.</exception>
    public static (TableAgent[] Agents, TableSummary Summary) Read(
        InputFile file,
        TableOptions options,
        Problems problems
    )
    {
        var location = new Location(file.Name);
        if (options.Sheet is not null && !file.IsWorkbook)
        {
            throw new InputException(location, "A sheet was named, but this is not a workbook. Leave the sheet out.");
        }

        RefuseUnclearDurations(options, location);

        var header = FindHeader(file, options, problems);
        var reader = new TableReader(header, problems);
        var agents = reader.ReadAgents();
        if (reader.HasErrors)
        {
            problems.ThrowIfAny();
        }

        if (agents.Length == 0)
        {
            throw new InputException(header.Location, "There are no agents under this header. Add a row for each.");
        }

        return (agents, reader.Summarize(agents));
    }

    /// <summary>
    /// Reads a table again, for the columns that <see cref="Read"/> ignores. It must have been read without errors.
    /// Only a plan needs those columns, so a run without a plan never holds them.
    /// </summary>
    public static IReadOnlyList<CarriedColumn> ReadCarriedColumns(
        InputFile file,
        TableOptions options,
        CarriedPart part
    )
    {
        // The first reading has reported the notes.
        var problems = new Problems();
        return new ColumnCarrier(FindHeader(file, options, problems), part).Read();
    }

    private static Header FindHeader(InputFile file, TableOptions options, Problems problems)
    {
        var sheets = file.IsWorkbook ? Workbook.Sheets(file, options) : TextTable.Sheets(file, options, problems);
        return HeaderFinder.Find(sheets, options, new Location(file.Name));
    }

    private static void RefuseUnclearDurations(TableOptions options, Location file)
    {
        var hasStart = options.HasStarts;
        var hasEnd = StartAndEnd.EndRole.ChosenHeader(options) is not null;
        if (hasStart != hasEnd)
        {
            var missing = hasStart ? StartAndEnd.EndRole : StartAndEnd.StartRole;
            throw new InputException(file, $"A duration needs a start and an end. Add {missing.ChooseColumnRemedy}.");
        }

        if (hasStart && ColumnRole.Duration.ChosenHeader(options) is not null)
        {
            throw new InputException(file, "Choose a column of durations, or those of starts and ends, but not both.");
        }
    }

    private TableSummary Summarize(TableAgent[] agents)
    {
        ColumnRole[] timeRoles = _startAndEnd is null
            ? [ColumnRole.Duration]
            : [StartAndEnd.StartRole, StartAndEnd.EndRole];
        var otherRoles = _otherNumbers.Select(column => column.Role).Prepend(ColumnRole.Weight).Distinct();
        ColumnRole[] textRoles = _header.Options.IsSample ? [] : [ColumnRole.AgentName, ColumnRole.Type];
        ColumnRole[] roles = [.. timeRoles, .. otherRoles, .. textRoles];
        return new TableSummary(
            _header.Sheet.Source,
            _header.Width > 1 ? _header.Sheet.Delimiter : null,
            _header.IsInFile ? _header.Line : null,
            _firstAgentLine,
            _lastAgentLine,
            agents.Length,
            [.. roles.Select(_header.Describe)],
            [
                .. agents
                    .Take(AgentsInSummary)
                    .Select(agent => _header.Options.IsSample ? new(null, null, agent.Order) : agent),
            ],
            TableUnits.Read(_durations, _weights, _header.Options.TimeUnit),
            _arrivals?.Calendar,
            FindCarriedPart()
        );
    }

    private CarriedPart FindCarriedPart()
    {
        // Starts and ends are carried, since the agent keeps only their difference.
        var durationColumn = _startAndEnd is null ? _durations.Heading : null;
        var otherNumbers = _otherNumbers.Select(column => column.Heading);
        Heading?[] used = [durationColumn, .. otherNumbers, _nameColumn, _typeColumn];
        int[] usedColumns = [.. used.OfType<Heading>().Select(heading => heading.Column)];

        var provenMark = _header.Options.DecimalMark ?? _durations.ProvenDecimalMark ?? MarkOfOtherNumbers;
        return new CarriedPart(usedColumns, _agentRows, provenMark ?? (_header.Sheet.PointIsDecimal ? '.' : null));
    }

    private NumberColumn? FindNumberColumn(ColumnRole role)
    {
        var heading = _header.FindColumn(role);
        return heading is null ? null : new NumberColumn(_header, heading, role, _problems);
    }

    private TableAgent[] ReadAgents()
    {
        var dataRows = new DataRows(_header, _notes, _problems);
        foreach (var (row, firstFilledColumn) in dataRows.Read())
        {
            ReadRow(row, firstFilledColumn);
        }

        dataRows.LinesWithoutValues.ForEach(line => _incomplete.Add(line, _durations));
        HeaderNotes.Report(_header, _problems);
        NoteHiddenRows();
        var timeUnit = _unitCheck.FindDurationUnit(_durations.TimeUnit);
        var agents = BuildAgents(timeUnit);
        _unitCheck.CompareTimeUnits(_durations, timeUnit ?? _startAndEnd?.UnitOfUnixTimes, _weights);
        foreach (var line in dataRows.UnfinishedLines.Where(line => !_incomplete.Contains(line)))
        {
            _notes.Add(RowNote.Unfinished, line);
        }

        _incomplete.Report();
        _notes.Report(_problems);
        return agents;
    }

    private void ReadRow(IRowCursor row, int firstFilledColumn)
    {
        var rowIndex = _rows.Count;
        var nameText = CellText(row, _nameColumn);

        // A label such as "Total" stands in the column of names, or in the row's first filled cell.
        _totals.RecordLabel(rowIndex, nameText);
        if (firstFilledColumn != _nameColumn?.Column && row.StoredNumber(firstFilledColumn) is null)
        {
            _totals.RecordLabel(rowIndex, row.Text(firstFilledColumn));
        }

        ReadDuration(row);
        foreach (var column in _otherNumbers)
        {
            ReadNumber(row, column);
        }

        if (row.IsHidden)
        {
            _hiddenRowCount++;
        }

        _unitCheck.CheckRow(row);

        var name = nameText.IsEmpty ? null : nameText.ToString();
        if (name is null && IsMergedWithRowAbove(row, _nameColumn))
        {
            name = _rows[^1].Name;
        }

        var type = _typeNames.FirstSpelling(CellText(row, _typeColumn));
        if (type is null && IsMergedWithRowAbove(row, _typeColumn))
        {
            type = _rows[^1].Type;
        }

        _rows.Add(new TableRow(row.Line, name, type));
    }

    private bool IsMergedWithRowAbove(IRowCursor row, Heading? heading) =>
        heading is not null && _rows.Count > 0 && row.IsMergedUpwards(heading.Column);

    private void ReadDuration(IRowCursor row)
    {
        if (_startAndEnd is null)
        {
            ReadNumber(row, _durations);
            return;
        }

        _startAndEnd.Add(row, _rows.Count);
    }

    private void ReadNumber(IRowCursor row, NumberColumn column)
    {
        if (column == _arrivals?.Numbers && _arrivals.TryAddMoment(row, _rows.Count))
        {
            return;
        }

        var isFilled = column.Add(row);
        if (!isFilled)
        {
            _incomplete.Add(row.Line, column);
        }
    }

    private static ReadOnlySpan<char> CellText(IRowCursor row, Heading? heading) =>
        heading is null ? [] : row.Text(heading.Column);

    private void NoteHiddenRows()
    {
        if (_hiddenRowCount > 0)
        {
            _problems.Note(
                _header.Location,
                $"The agents include {Wording.Count(_hiddenRowCount, "hidden row")}. "
                    + "To leave out what a filter hides, copy the rest to a new sheet."
            );
        }
    }

    private TableAgent[] BuildAgents(string? timeUnit)
    {
        Array.Find(_otherNumbers, column => column.Role == ColumnRole.Estimate)?.SpellTimesBeside(_durations);
        var durations = _startAndEnd?.Finish(MarkOfOtherNumbers, _rows) ?? _durations.Finish(MarkOfOtherNumbers);
        var others = Array.ConvertAll(_otherNumbers, column => column.Finish(_durations.ProvenDecimalMark));
        var weights = _weights is null ? null : others[Array.IndexOf(_otherNumbers, _weights)];

        var arrivals = _arrivals is null ? [] : others[Array.IndexOf(_otherNumbers, _arrivals.Numbers)];
        foreach (var row in _arrivals?.RowsWithPlaceholders(arrivals) ?? [])
        {
            _incomplete.Add(_rows[row].Line, _arrivals!.Numbers, Gap.Placeholder);
        }

        ConvertEstimates(others, timeUnit);
        var agentRows = FindAgentRows(durations, weights);
        _arrivals?.Convert(arrivals, agentRows, timeUnit);

        _agentRows = agentRows;
        var agents = new TableAgent[agentRows.Count];
        foreach (var (index, row) in agentRows.Index())
        {
            var (line, name, type) = _rows[row];
            if (index == 0)
            {
                _firstAgentLine = line;
            }

            _lastAgentLine = line;
            var order = WithValue(OrderField.DefaultOrder, _durations, durations[row], line);
            for (var i = 0; i < others.Length; i++)
            {
                order = WithValue(order, _otherNumbers[i], others[i][row], line);
            }

            agents[index] = new TableAgent(name, type, order);
        }

        return agents;
    }

    /// <summary>A log writes 0 for a job that stated no time.</summary>
    private void ConvertEstimates(List<double>[] others, string? timeUnit)
    {
        var index = Array.FindIndex(_otherNumbers, column => column.Role == ColumnRole.Estimate);
        if (index < 0)
        {
            return;
        }

        new TimeConversion(_header, _otherNumbers[index], _problems).Convert(
            others[index],
            _otherNumbers[index].TimeUnit,
            timeUnit
        );
        foreach (var (row, _) in others[index].Index().Where(estimate => estimate.Item == 0))
        {
            _incomplete.Add(_rows[row].Line, _otherNumbers[index], Gap.Zero);
        }
    }

    /// <summary>The rows that are neither totals nor incomplete, counted from 0.</summary>
    private List<int> FindAgentRows(List<double> durations, List<double>? weights)
    {
        // Totals are found by their sums, which are unreliable after an error.
        var hasErrors = HasErrors;
        var totalRows = hasErrors ? [] : _totals.Find(_rows, durations, weights);

        var agentRows = new List<int>(_rows.Count);
        for (var row = 0; row < _rows.Count; row++)
        {
            var line = _rows[row].Line;
            if (totalRows.Contains(row) || (hasErrors && _totals.IsLabelledTotal(row)))
            {
                _incomplete.Excuse(line);
                continue;
            }

            if (durations[row] == 0)
            {
                _incomplete.Add(line, _durations, Gap.Zero);
            }

            if (!_incomplete.Contains(line))
            {
                agentRows.Add(row);
            }
        }

        return agentRows;
    }

    /// <summary>Puts a value that is in range into the order, and rejects any other.</summary>
    private Order WithValue(Order order, NumberColumn column, double value, int line)
    {
        // A cell that is not a number has been rejected already.
        if (double.IsNaN(value))
        {
            return order;
        }

        var fault = Quantity.BrokenRule(value, column.Field.ZeroAllowed);
        if (fault is not null)
        {
            var subject = column == _startAndEnd?.Ends ? "The time from start to end" : "The value";
            column.Reject(line, $"{subject} {fault}. Correct it, or delete the row.");
            return order;
        }

        return column.Field.With(order, value);
    }
}
