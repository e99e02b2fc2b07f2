using System.Text.Json.Nodes;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>A small market with results from a separate simulation.</summary>
internal sealed class DispatchCase(JsonNode market)
{
    public static IEnumerable<DispatchCase> All =>
        File.ReadLines(Repository.TestFile("dispatch.jsonl")).Select(line => new DispatchCase(JsonNode.Parse(line)!));

    public JsonNode Json => market;

    public Order[] Orders =>
        [
            .. market["orders"]!
                .AsArray()
                .Select(row => new Order((double)row![1]!, (double)row[2]!) { Arrival = (double)row[0]! }),
        ];

    public Order[] OrdersWithEstimates =>
        [.. Orders.Zip(Numbers(market["estimates"]), (order, estimate) => order with { Estimate = estimate })];

    public Terms Terms =>
        new()
        {
            Processors = (int)market["processors"]!,
            Processor = new ProcessorTerms
            {
                Speed = (double)market["speed"]!,
                Setup = (double)market["setup"]!,
                PieceCost = (double)market["costs"]!["piece"]!,
                TimeCost = (double)market["costs"]!["time"]!,
            },
        };

    public static double[] Numbers(JsonNode? list) => [.. list!.AsArray().Select(number => (double)number!)];
}
