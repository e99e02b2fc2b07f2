using System.Text;
using SubcontractSim.Input;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the keys beside a table's <c>file</c>.</summary>
internal static class TableOptionsReader
{
    public static TableOptions Read(Fields fields) =>
        new()
        {
            Encoding = ReadEncoding(fields["encoding"]),
            DurationColumn = fields["duration-column"].Text(),
            WeightColumn = fields["weight-column"].Text(),
            NameColumn = fields["name-column"].Text(),
            TypeColumn = fields["type-column"].Text(),
            StartColumn = fields["start-column"].Text(),
            EndColumn = fields["end-column"].Text(),
            Sheet = fields["sheet"].Text(),
            DecimalMark = ReadDecimalMark(fields["decimal"]),
            SkipTotals = ReadSkipTotals(fields["totals"]),
            SkipIncomplete = fields["incomplete"].OneOf(["skip", "refuse"], word => word) == "skip",
        };

    private static Encoding? ReadEncoding(Value value)
    {
        if (value.Text() is not { } name)
        {
            return null;
        }

        var encoding = TextDecoder.Find(name);
        if (encoding is null)
        {
            value.Reject($"{Wording.Quote(name)} is not known. Give a name such as windows-1250 or utf-8.");
        }

        return encoding;
    }

    private static char? ReadDecimalMark(Value value) =>
        value.OneOf(["point", "comma"], word => word) switch
        {
            "point" => '.',
            "comma" => ',',
            _ => null,
        };

    private static bool? ReadSkipTotals(Value value) =>
        value.OneOf(["skip", "keep"], word => word) switch
        {
            "skip" => true,
            "keep" => false,
            _ => null,
        };
}
