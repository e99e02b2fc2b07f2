using System.Buffers;
using System.Text;
using System.Text.Json;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.External;

/// <summary>The JSON lines that an external policy's program reads and writes. No answer is trusted.</summary>
internal static class PolicyProtocol
{
    private const int LongestQuote = 80;

    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    /// <returns>One line, with its line break.</returns>
    public static ReadOnlyMemory<byte> WriteRequest(long id, Instance instance)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        json.WriteStartObject();
        json.WriteNumber("id"u8, id);
        json.WriteNumber("processors"u8, instance.Processors);
        WriteTerms(json, instance.Terms);
        if (instance.Situation is not null)
        {
            json.WriteNumber("time"u8, instance.Situation.Time);
        }

        json.WriteStartArray("jobs"u8);
        foreach (var (index, job) in instance.Jobs.Index())
        {
            json.WriteStartObject();
            json.WriteNumber("duration"u8, job.Duration);
            json.WriteNumber("weight"u8, instance.Terms.NetWeight(job.Weight));
            if (instance.Situation is not null)
            {
                WriteJobInHand(json, instance.Situation.Jobs[index]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        buffer.Write("\n"u8);
        return buffer.WrittenMemory;
    }

    /// <summary>The synchronized schedule of an answer's sequences.</summary>
    /// <exception cref="PolicyFaultException">The line is no valid answer to that request.</exception>
    public static Schedule ReadAnswer(byte[] line, long id, Instance instance)
    {
        // Some languages' writers start a stream with a byte order mark.
        var text = Encoding.UTF8.GetString(line).TrimStart('\uFEFF');
        using var document = Parse(text);
        var answer = document.RootElement;
        if (answer.ValueKind != JsonValueKind.Object || !answer.TryGetProperty("sequences"u8, out var sequences))
        {
            throw new PolicyFaultException($"The program's answer is not an object with \"sequences\": {Quote(text)}.");
        }

        RequireId(answer, id);
        return BuildSchedule(sequences, instance);
    }

    /// <summary>
    /// Writes only the terms that differ from their defaults, so requests for the paper's market have no extra fields.
    /// </summary>
    private static void WriteTerms(Utf8JsonWriter json, ProcessorTerms terms)
    {
        if (terms.Speed != 1)
        {
            json.WriteNumber("speed"u8, terms.Speed);
        }

        if (terms.Setup > 0)
        {
            json.WriteNumber("setup"u8, terms.Setup);
        }

        if (terms.NetPieceCost > 0)
        {
            json.WriteNumber("piece_cost"u8, terms.NetPieceCost);
        }
    }

    private static void WriteJobInHand(Utf8JsonWriter json, JobInHand job)
    {
        json.WriteNumber("order"u8, job.Order);
        json.WriteNumber("arrival"u8, job.Arrival);
        if (job.RunningOn is { } processor)
        {
            json.WriteNumber("running_on"u8, processor);
            json.WriteNumber("setup_left"u8, job.SetupLeft);
        }
    }

    private static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text, Strict);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new PolicyFaultException(
                $"The program wrote a line that is not JSON, or repeats a key: {Quote(text)}. "
                    + "Write each answer on one line, and all else to standard error."
            );
        }
    }

    private static void RequireId(JsonElement answer, long id)
    {
        if (!answer.TryGetProperty("id"u8, out var given))
        {
            throw new PolicyFaultException("The program's answer has no \"id\". Copy the request's.");
        }

        if (WholeNumber(given) != id)
        {
            throw new PolicyFaultException(
                $"The program answered request {id} with the id {Quote(given.GetRawText())}. "
                    + "Answer each request once, with its id."
            );
        }
    }

    private static Schedule BuildSchedule(JsonElement sequences, Instance instance)
    {
        RequireList(sequences);
        if (sequences.GetArrayLength() > instance.Processors)
        {
            // An answer such as [0, 1, 2] has probably left out the inner list, so report that mistake first.
            RequireList(sequences[0]);
            throw new PolicyFaultException(
                $"The program's answer has too many sequences: {sequences.GetArrayLength()}, "
                    + $"where \"processors\" is {instance.Processors}."
            );
        }

        var builder = new ScheduleBuilder(instance);
        var isListed = new bool[instance.Jobs.Count];
        foreach (var (processor, sequence) in sequences.EnumerateArray().Index())
        {
            RequireList(sequence);
            foreach (var position in sequence.EnumerateArray())
            {
                var job = ReadJob(position, instance.Jobs.Count);
                if (isListed[job])
                {
                    throw new PolicyFaultException(
                        $"The program's answer repeats job {job}. List each job at most once."
                    );
                }

                isListed[job] = true;
                builder.Append(job, processor);
            }
        }

        return builder.Build();
    }

    private static void RequireList(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Array)
        {
            throw new PolicyFaultException(
                "The program's \"sequences\" must be a list of lists, such as [[1, 2, 0]], "
                    + $"but {Quote(element.GetRawText())} is not a list."
            );
        }
    }

    private static int ReadJob(JsonElement position, int jobCount)
    {
        if (WholeNumber(position) is { } job && job >= 0 && job < jobCount)
        {
            return (int)job;
        }

        throw new PolicyFaultException(
            $"The program's answer has the unknown job {Quote(position.GetRawText())}. "
                + $"Positions are whole numbers from 0 to {jobCount - 1}."
        );
    }

    /// <summary>Accepts 2.0 as well as 2, because some languages have only one kind of number.</summary>
    private static double? WholeNumber(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Number || !element.TryGetDouble(out var number))
        {
            return null;
        }

        return double.IsInteger(number) ? number : null;
    }

    private static string Quote(string text)
    {
        var trimmed = text.Trim();
        if (trimmed.Length <= LongestQuote)
        {
            return $"'{trimmed}'";
        }

        // Cut one character earlier if the cut would split a surrogate pair.
        var length = char.IsLowSurrogate(trimmed[LongestQuote]) ? LongestQuote - 1 : LongestQuote;
        return $"'{trimmed[..length]}…'";
    }
}
