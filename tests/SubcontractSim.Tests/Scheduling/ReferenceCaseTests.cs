using System.Text.Json.Nodes;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>Payoffs and bounds that a separate implementation computed.</summary>
public class ReferenceCaseTests
{
    private static readonly Dictionary<string, JsonNode> Cases = File.ReadLines(Repository.TestFile("schedules.jsonl"))
        .Select(line => JsonNode.Parse(line)!)
        .ToDictionary(reference => (string)reference["name"]!);

    // Every other field of a case is an expected payoff or bound.
    private static readonly string[] DescriptionFields = ["name", "processors", "antithetical", "jobs"];

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Payoffs_and_bounds_match_the_reference(string name)
    {
        var reference = Cases[name];
        var jobs = reference["jobs"]!.AsArray().Select(ReadJob);
        var instance = new Instance(jobs, (int)reference["processors"]!);
        var actual = new Dictionary<string, double>
        {
            ["standard"] = Policy.Standard.Solve(instance).Payoff,
            ["key_sequence"] = Policy.KeySequence.Solve(instance).Payoff,
            ["shortest_first"] = Policy.ShortestFirst.Solve(instance).Payoff,
            ["first_come"] = Policy.FirstCome.Solve(instance).Payoff,
            ["optimum"] = Policy.Exact.Solve(instance).Payoff,
            ["envelope"] = Bounds.Envelope(instance),
            ["level_bound"] = Bounds.Level(instance),
        };

        Assert.Equal((bool)reference["antithetical"]!, instance.IsAntithetical);
        Assert.Equal(Status.Optimal, Policy.Exact.Solve(instance).Status);
        var expectedFields = reference.AsObject().Where(pair => !DescriptionFields.Contains(pair.Key));
        foreach (var (key, expected) in expectedFields)
        {
            Near.Equal((double)expected!, actual[key], key);
        }
    }

    private static Job ReadJob(JsonNode? pair) => new(duration: (double)pair![0]!, weight: (double)pair[1]!);
}
