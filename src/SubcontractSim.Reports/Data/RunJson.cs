using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using SubcontractSim.Reports.Explanations;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Data;

/// <summary>Writes a run as a JSON object, and a comparison as an array of runs without their agents.</summary>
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

    public static void Write(Run run, Stream output) => WriteDocument(output, json => WriteRun(json, run));

    internal static void Write(Explanation explanation, Stream output) =>
        WriteDocument(output, json => WriteExplanation(json, explanation));

    public static void Write(IReadOnlyList<Run> compared, Stream output) =>
        WriteDocument(output, json => WriteComparison(json, compared));

    private static void WriteDocument(Stream output, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(output, Options))
        {
            write(json);
        }

        output.Write("\n"u8);
    }

    private static void WriteRun(Utf8JsonWriter json, Run run)
    {
        json.WriteStartObject();
        WriteRunProperties(json, run);
        WriteArrayProperty(json, "agents", Columns.ForOutput(AgentFigures.All, run), run.Agents);
        if (Topic.Arrivals.AppliesTo(run.Scenario) || run.Scenario.HasEstimates)
        {
            var pieces = run.Outcome.Pieces.OrderBy(piece => piece.Start).ThenBy(piece => piece.Processor);
            WriteArrayProperty(json, "pieces", PieceColumns(run), pieces);
        }

        json.WriteEndObject();
    }

    private static Column<Piece>[] PieceColumns(Run run) =>
        [
            new("name", piece => run.Draw.Agents[piece.Job].Name),
            new("processor", piece => piece.Processor),
            new("setup_start", piece => piece.Start - piece.Setup),
            new("start", piece => piece.Start),
            new("end", piece => piece.End),
            new("speedup", piece => piece.Speedup),
        ];

    private static void WriteExplanation(Utf8JsonWriter json, Explanation explanation)
    {
        var run = explanation.Run;
        var agentColumns = Columns.ForOutput(ExplanationFigures.OfAgent, run);
        json.WriteStartObject();
        WriteProperties(json, Columns.ForOutput(RunFigures.All, run), run);
        WriteProperties(json, ExplanationFigures.OfMarket, explanation);
        WriteArrayProperty(json, "types", Columns.ForOutput(TypeFigures.All, run), run.Types);
        WriteArrayProperty(json, "agents", agentColumns, explanation.Agents);
        if (explanation.Focus is { } focus)
        {
            WriteFocus(json, agentColumns, focus);
        }

        json.WriteEndObject();
    }

    private static void WriteComparison(Utf8JsonWriter json, IReadOnlyList<Run> compared)
    {
        json.WriteStartArray();
        foreach (var run in compared)
        {
            json.WriteStartObject();
            WriteRunProperties(json, run);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteFocus(Utf8JsonWriter json, Column<ExplainedAgent>[] agentColumns, AgentFocus focus)
    {
        json.WriteStartObject("agent");
        WriteProperties(json, agentColumns, focus.Subject);
        WriteProperties(json, ExplanationFigures.OfFocus, focus);
        WriteArrayProperty(json, "steps", ExplanationFigures.OfStep, focus.Steps);
        WriteArrayProperty(json, "others", ExplanationFigures.OfAffected, focus.Affected);
        json.WriteEndObject();
    }

    private static void WriteRunProperties(Utf8JsonWriter json, Run run)
    {
        WriteProperties(json, Columns.ForOutput(RunFigures.All, run), run);
        WriteArrayProperty(json, "types", Columns.ForOutput(TypeFigures.All, run), run.Types);
    }

    private static void WriteArrayProperty<TRow>(
        Utf8JsonWriter json,
        string name,
        Column<TRow>[] columns,
        IEnumerable<TRow> rows
    )
    {
        json.WriteStartArray(name);
        foreach (var row in rows)
        {
            json.WriteStartObject();
            WriteProperties(json, columns, row);
            json.WriteEndObject();

            // The writer keeps everything in memory until it is flushed.
            if (json.BytesPending > FlushBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void WriteProperties<TRow>(Utf8JsonWriter json, Column<TRow>[] columns, TRow row)
    {
        foreach (var column in columns)
        {
            json.WritePropertyName(column.Name);
            WriteValue(json, column.Value(row));
        }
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
