using System.Text.Json;
using SubcontractSim.Cluster;
using SubcontractSim.Studies;

namespace SubcontractSim.Tests.Cluster;

/// <summary>What may be sent between nodes, and in what form.</summary>
public class WireTests
{
    private const int AkkaJsonSerializerId = 1;
    private const int WireSerializerId = 7401;

    [Fact]
    public async Task Polymorphic_json_is_neither_written_nor_read()
    {
        await using var host = await LoopbackNode.StartAsync();
        var serialization = host.System.Serialization;
        var json = "{}"u8.ToArray();

        Assert.IsType<WireSerializer>(serialization.FindSerializerFor(new Hello("1")));
        Assert.ThrowsAny<Exception>(() => serialization.Serialize(new Version(1, 2)));

        var refusal = Assert.ThrowsAny<Exception>(() => serialization.Deserialize(json, AkkaJsonSerializerId, ""));
        Assert.Contains("turned off", refusal.ToString());

        var unlisted = Assert.ThrowsAny<Exception>(() =>
            serialization.Deserialize(json, WireSerializerId, "System.Version")
        );
        Assert.Contains("not a message", unlisted.ToString());
    }

    /// <summary>A serializer that a new Akka brings fails this, until it is known to build no type by name.</summary>
    [Fact]
    public async Task A_node_has_only_serializers_that_build_fixed_types()
    {
        await using var host = await LoopbackNode.StartAsync();

        var serializers = host.System.Settings.Config.GetConfig("akka.actor.serializers").AsEnumerable();
        var working = serializers.Where(entry => Type.GetType(entry.Value.GetString()) != typeof(RefusingSerializer));

        string[] expected = ["akka-cluster", "akka-containers", "bytes", "primitive", "wire"];
        Assert.Equal(expected, working.Select(entry => entry.Key).Order());
    }

    [Theory]
    [InlineData(RunStatus.Optimal, "optimal")]
    [InlineData(RunStatus.Feasible, "feasible")]
    [InlineData(RunStatus.Limit, "limit")]
    [InlineData(RunStatus.Failed, "failed")]
    public void A_run_crosses_with_its_status_as_a_word(RunStatus status, string word)
    {
        var run = new RunRecord(status, [0.1, double.NaN]);
        var results = new Results(Slot: 0, Number: 1, [new TrialResult(new Trial(2, 3), [run])]);
        var expectedJson = ResultsJson($"\"{word}\"");

        var written = JsonSerializer.Serialize(results, WireSerializer.Json);
        var read = JsonSerializer.Deserialize<Results>(expectedJson, WireSerializer.Json)!;

        Assert.Equal(expectedJson, written);
        var readRun = Assert.Single(Assert.Single(read.Trials).Runs);
        Assert.Equal(status, readRun.Status);
        Assert.Equal([0.1, double.NaN], readRun.Values);
    }

    [Theory]
    [InlineData("7")]
    [InlineData("\"7\"")]
    [InlineData("\"unheard-of\"")]
    [InlineData("null")]
    public void A_status_that_is_not_known_is_refused(string statusJson)
    {
        var json = ResultsJson(statusJson);

        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Results>(json, WireSerializer.Json));
    }

    private static string ResultsJson(string statusJson)
    {
        var run = $$"""{"Status":{{statusJson}},"Values":[0.1,"NaN"],"Error":null}""";
        var trial = $$"""{"Trial":{"Point":2,"Replication":3},"Runs":[{{run}}]}""";
        return $$"""{"Slot":0,"Number":1,"Trials":[{{trial}}]}""";
    }
}
