using SubcontractSim.Input;

namespace SubcontractSim.Tables.Rows;

/// <summary>What a note says about one row, and about several after their count.</summary>
internal sealed record RowNote(string One, string Several)
{
    public static RowNote Title { get; } =
        new("This row above the table was left out.", "rows above the table were left out");

    public static RowNote Comment { get; } = new("This comment was left out.", "comments were left out");

    public static RowNote Footer { get; } =
        new("This text under the table was left out.", "rows of text under the table were left out");

    public static RowNote Rule { get; } = new("This ruled line was left out.", "ruled lines were left out");

    public static RowNote Fence { get; } = new("This code fence was left out.", "code fences were left out");

    public static RowNote Total { get; } = new("This row of totals was left out.", "rows of totals were left out");

    public static RowNote Incomplete { get; } =
        new("This incomplete row was left out.", "incomplete rows were left out");

    public static RowNote JobStep { get; } = new("This step of a job was left out.", "job steps were left out");

    public static RowNote PartialRun { get; } =
        new("This partial run of a job was left out.", "partial runs of jobs were left out");

    public static RowNote Unfinished { get; } =
        new(
            "This job failed or was cancelled, and was kept as an order.",
            "jobs failed or were cancelled, and were kept as orders"
        );

    public static RowNote Beside { get; } =
        new("This row has nothing under a header, and was left out.", "rows with nothing under a header were left out");

    public static RowNote LikeAComment { get; } =
        new("This row starts with #, but was read as an agent.", "rows start with #, but were read as agents");

    public static RowNote LikeATotal { get; } =
        new(
            "This row looks a little like a total, but was read as an agent. If it is one, delete it.",
            "rows look a little like totals, but were read as agents"
        );

    public static RowNote InsideQuotes { get; } =
        new(
            "This line was read as part of a quoted cell above it. If it is a row, remove the quotes.",
            "lines were read as parts of quoted cells above them, and not as rows"
        );
}

/// <summary>Gathers the rows of each kind into one note, so that a long table cannot crowd any kind out.</summary>
internal sealed class RowNotes(string source)
{
    private const int MaxLinesListed = 20;

    private readonly Dictionary<RowNote, List<int>> _lines = [];

    /// <summary>Such as "3, 7, 8". A long list is cut short.</summary>
    public static string ListLines(List<int> lines)
    {
        var listed = string.Join(", ", lines.Take(MaxLinesListed));
        return lines.Count > MaxLinesListed
            ? $"{listed} and {Wording.Count(lines.Count - MaxLinesListed)} more"
            : listed;
    }

    public void Add(RowNote note, int line)
    {
        if (!_lines.TryGetValue(note, out var lines))
        {
            lines = [];
            _lines.Add(note, lines);
        }

        lines.Add(line);
    }

    public void Report(Problems problems)
    {
        foreach (var (note, lines) in _lines)
        {
            lines.Sort();
            var text =
                lines.Count == 1 ? note.One : $"{Wording.Count(lines.Count)} {note.Several}: {ListLines(lines)}.";
            problems.Note(new Location(source, lines[0]), text);
        }
    }
}
