using System.Text.Json;
using SubcontractSim.Input;
using SubcontractSim.Tables.Carrying;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Sheets;

/// <summary>A cursor over a JSON array of records. The keys are row 0, so a row's number is its record's.</summary>
internal sealed class RecordCursor(List<string> keys, List<JsonElement> records) : IRowCursor
{
    private const int MaxKeys = 1000;

    public int Line { get; private set; } = -1;

    public int Width => keys.Count;

    public static Sheet ToSheet(InputFile file, TableOptions options)
    {
        var location = new Location(file.Name);
        var (text, _) = TextDecoder.Decode(file, options.Encoding);
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            var array = JsonElement.Parse(text.AsSpan(), strict);
            if (array.GetArrayLength() > Limits.Agents)
            {
                throw new InputException(location, $"A table may have {Wording.Count(Limits.Agents)} records at most.");
            }

            var records = array.EnumerateArray().ToList();
            var keys = ListKeys(records, location);
            return new Sheet($"{file.Name}[records]", () => new RecordCursor(keys, records), PointIsDecimal: true);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Unreadable(file, error);
        }
    }

    public bool MoveNext()
    {
        Line++;
        return Line <= records.Count;
    }

    public ReadOnlySpan<char> Text(int column)
    {
        if (Line == 0 && column < Width)
        {
            return keys[column].AsSpan().Trim();
        }

        return Value(column).ToString().AsSpan().Trim();
    }

    public CellNumber? StoredNumber(int column)
    {
        var value = Value(column);
        return value.ValueKind == JsonValueKind.Number ? CellNumber.Unambiguous(value.GetDouble(), unit: null) : null;
    }

    public CarriedCell? Carry(int column)
    {
        var text = Text(column).ToString();
        if (text.Length == 0)
        {
            return null;
        }

        var value = Value(column);
        return value.ValueKind switch
        {
            JsonValueKind.Number when !IsLongInteger(text) => new CarriedCell(text, value.GetDouble()),
            JsonValueKind.True or JsonValueKind.False => new CarriedCell(value.GetRawText(), value.GetBoolean()),
            _ => new CarriedCell(text),
        };
    }

    public void Dispose() { }

    /// <summary>Whether a spreadsheet would round a whole number, which is then most likely a code.</summary>
    private static bool IsLongInteger(string number) =>
        number.Length > TextColumnTypes.MaxDigits && !number.AsSpan().ContainsAny(".eE");

    private static InputException Unreadable(InputFile file, Exception error)
    {
        // The parser ends its message with a position that counts lines from 0.
        var cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
        var location = new Location(file.Name);
        if (error is JsonException { LineNumber: { } lineIndex })
        {
            location = new Location(file.Name, (int)lineIndex + 1);
        }

        return new InputException(
            location,
            $"The JSON records cannot be read ({cause}). Correct them, or save them as CSV."
        );
    }

    private static List<string> ListKeys(List<JsonElement> records, Location location)
    {
        var keys = new List<string>();
        var seen = new HashSet<string>();
        foreach (var property in records.SelectMany(record => record.EnumerateObject()))
        {
            CheckEscapes(property.Value);
            if (seen.Add(property.Name))
            {
                keys.Add(property.Name);
            }

            if (keys.Count > MaxKeys)
            {
                throw new InputException(location, $"The records have over {MaxKeys} keys. Keep those that matter.");
            }
        }

        return keys;
    }

    /// <summary>Decodes a text, which throws if it has half of a surrogate pair.</summary>
    private static void CheckEscapes(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
        {
            value.GetString();
        }
    }

    private JsonElement Value(int column)
    {
        if (Line == 0 || column >= Width)
        {
            return default;
        }

        return records[Line - 1].TryGetProperty(keys[column], out var value) ? value : default;
    }
}
