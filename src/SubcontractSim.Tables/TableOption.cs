using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables;

/// <summary>A choice that settles how a table is read. It is both a key of a scenario and a flag.</summary>
/// <param name="Argument">The placeholder for its value in help text, or its words with | between them.</param>
public sealed record TableOption(
    string Key,
    string Argument,
    string Description,
    Func<TableOptions, string, TableOptions> Set
)
{
    public static TableOption Encoding { get; } =
        new("encoding", "NAME", "The table's code page, such as windows-1250", (options, name) =>
            options with
            {
                Encoding = TextDecoder.Find(name),
            }
        );

    public static TableOption TimeUnit { get; } =
        new("time-unit", Units.Choices, "The unit of the durations, if the table does not state it", (options, word) =>
            options with
            {
                TimeUnit = Units.ParseTime(word),
            }
        );

    public static TableOption ArrivalUnit { get; } =
        new(
            "arrival-unit",
            Units.Choices,
            "The unit of arrivals that are plain numbers, such as seconds for Unix times",
            (options, word) => options with { ArrivalUnit = Units.ParseTime(word) }
        );

    public static TableOption TwoParts { get; } =
        new("two-parts", "hours|minutes", "What the 45 of a time such as 45:10 is", (options, word) =>
            options with
            {
                MinutesComeFirst = word == "minutes",
            }
        );

    public static IReadOnlyList<TableOption> All { get; } =
    [
        .. ColumnRole.All.Select(role => ForColumn(role, $"{role.Name}s, by header or number")),
        ForColumn(StartAndEnd.StartRole, "start times, if it has no durations"),
        ForColumn(StartAndEnd.EndRole, "end times"),
        TimeUnit,
        ArrivalUnit,
        TwoParts,
        new("sheet", "NAME", "The workbook's sheet", (options, name) => options with { Sheet = name }),
        new("decimal", "point|comma", "The table's decimal mark, if its numbers do not show it", (options, word) =>
            options with
            {
                DecimalMark = word == "point" ? '.' : ',',
            }
        ),
        new(
            "date-order",
            "dmy|mdy|ymd",
            "The order of day, month and year, if the table's dates do not show it",
            (options, word) => options with { DateOrder = Enum.Parse<DateOrder>(word, ignoreCase: true) }
        ),
        Encoding,
        new("totals", "skip|keep", "What to do with rows that look like totals", (options, word) =>
            options with
            {
                SkipTotals = word == "skip",
            }
        ),
        new("incomplete", "skip|refuse", "What to do with rows that lack a value", (options, word) =>
            options with
            {
                SkipIncomplete = word == "skip",
            }
        )
        {
            Default = "refuse",
        },
    ];

    public string? Default { get; private init; }

    internal TableRemedy Remedy(string? value = null) => new(Key, value ?? Argument);

    private static TableOption ForColumn(ColumnRole role, string contents) =>
        new(role.OptionKey, "HEADER", $"The table's column of {contents}", (options, header) =>
            options with
            {
                Columns = options.Columns.SetItem(role.Name, header),
            }
        );
}
