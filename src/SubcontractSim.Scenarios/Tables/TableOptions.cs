using System.Text;
using SubcontractSim.Scenarios.Input;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Tables;

/// <summary>A choice that settles how a table is read. It is a key in a scenario and a flag of the same name.</summary>
public sealed record TableOption(string Key, string Argument, string Description)
{
    public static IReadOnlyList<TableOption> All { get; } =
    [
        .. Role.All.Select(role => new TableOption(role.Key, "HEADER", $"The table's column of {role.Name}s")),
        new("sheet", "NAME", "The workbook's sheet"),
        new("decimal", "point|comma", "The table's decimal mark, if its numbers do not show it"),
        new("encoding", "NAME", "The table's code page, such as windows-1250"),
        new("totals", "skip|keep", "What to do with rows that look like totals"),
    ];

    /// <summary>Says how to give an option, for the end of a message.</summary>
    internal static string Hint(string key, string value) =>
        $"--{key} {value} (in a scenario, '{key}:' beside the table's 'file:')";
}

/// <summary>The user's choices for one table. What is null is worked out from the table.</summary>
internal sealed record TableOptions
{
    public (string? Duration, string? Weight, string? Name, string? Type) Columns { get; init; }

    public string? Sheet { get; init; }

    public char? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    public bool? SkipTotals { get; init; }

    public string? HeaderOf(Role role) =>
        role == Role.Duration ? Columns.Duration
        : role == Role.Weight ? Columns.Weight
        : role == Role.AgentName ? Columns.Name
        : Columns.Type;

    public static TableOptions Read(Fields fields)
    {
        var encoding = fields["encoding"].Text();
        if (encoding is not null && TextDecoder.Find(encoding) is null)
        {
            fields["encoding"]
                .Reject($"{Wording.Quote(encoding)} is not known. Give a name such as windows-1250 or utf-8.");
        }

        string? Header(Role role) => fields[role.Key].Text();
        return new TableOptions
        {
            Columns = (Header(Role.Duration), Header(Role.Weight), Header(Role.AgentName), Header(Role.Type)),
            Sheet = fields["sheet"].Text(),
            DecimalMark = fields["decimal"].OneOf(["point", "comma"], word => word) switch
            {
                null => null,
                "point" => '.',
                _ => ',',
            },
            Encoding = encoding is null ? null : TextDecoder.Find(encoding),
            SkipTotals = fields["totals"].OneOf(["skip", "keep"], word => word) is { } totals ? totals == "skip" : null,
        };
    }
}
