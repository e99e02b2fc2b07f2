using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Data;

public static class RunJson
{
    private const int FlushBytes = 1 << 16;

    // The relaxed encoder leaves names in any script readable, and still escapes control characters.
    private static readonly JsonWriterOptions Options = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void Write(Run run, Stream output) =>
        Document(output, json => WriteObject(json, RunColumns.OfRun, run, _ =>
            {
                WriteTypes(json, run);
                json.WritePropertyName("agents");
                WriteArray(json, RunColumns.OfAgent, run.Agents);
            }));

    public static void Write(IReadOnlyList<Run> compared, Stream output) =>
        Document(output, json =>
            WriteArray(json, RunColumns.OfCompared(compared), compared, run => WriteTypes(json, run))
        );

    private static void Document(Stream output, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(output, Options))
        {
            write(json);
        }

        output.Write("\n"u8);
    }

    private static void WriteTypes(Utf8JsonWriter json, Run run)
    {
        json.WritePropertyName("types");
        WriteArray(json, RunColumns.OfType, run.Types);
    }

    private static void WriteArray<TRow>(
        Utf8JsonWriter json,
        Column<TRow>[] columns,
        IEnumerable<TRow> rows,
        Action<TRow>? more = null
    )
    {
        json.WriteStartArray();
        foreach (var row in rows)
        {
            WriteObject(json, columns, row, more);
            if (json.BytesPending > FlushBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void WriteObject<TRow>(Utf8JsonWriter json, Column<TRow>[] columns, TRow row, Action<TRow>? more)
    {
        json.WriteStartObject();
        foreach (var column in columns)
        {
            json.WritePropertyName(column.Name);
            WriteValue(json, column.Value(row));
        }

        more?.Invoke(row);
        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool truth:
                json.WriteBooleanValue(truth);
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            default:
                json.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
        }
    }
}
