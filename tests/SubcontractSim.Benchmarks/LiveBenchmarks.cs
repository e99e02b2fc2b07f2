using System.Net.Http.Json;

namespace SubcontractSim.Benchmarks;

/// <summary>Times the live server from a change's request to the last byte of its snapshot.</summary>
internal static class LiveBenchmarks
{
    private const int Changes = 50;
    private const int ListedAgentsOfStarter = 2;

    public static void Run(InstalledTool tool)
    {
        using var server = tool.Start(tool.Command, "live", "--no-open");
        try
        {
            using var client = new HttpClient { BaseAddress = new Uri(server.StandardOutput.ReadLine()!) };
            MarkdownTable.PrintHeader("Agents", "First", "Median", "Slowest of the rest");
            foreach (var agents in (int[])[100, 1_000, 5_000])
            {
                var times = Enumerable.Range(1, Changes).Select(draw => TimeSnapshot(client, agents, draw)).ToList();
                MarkdownTable.PrintRow(
                    agents,
                    Measuring.FormatTime(times[0]),
                    Measuring.FormatTime(times.Median()),
                    Measuring.FormatTime(times.Skip(1).Max())
                );
            }
        }
        finally
        {
            server.Kill();
        }
    }

    private static double TimeSnapshot(HttpClient client, int agents, int replication)
    {
        var size = new { id = "population.size", value = $"{agents - ListedAgentsOfStarter}" };
        using var request = new HttpRequestMessage(HttpMethod.Post, "play");
        request.Content = JsonContent.Create(
            new
            {
                tab = "benchmark",
                changes = new[] { size },
                replication,
            }
        );

        var sent = Measuring.Time(() => client.Send(request, HttpCompletionOption.ResponseHeadersRead));
        using var response = sent.Result;
        using var reader = new StreamReader(response.Content.ReadAsStream());
        var read = Measuring.Time(reader.ReadLine);
        if (read.Result?.Contains("\"kind\":\"snapshot\"", StringComparison.Ordinal) != true)
        {
            throw new InvalidOperationException($"The reply is no snapshot: {read.Result}");
        }

        return sent.Seconds + read.Seconds;
    }
}
