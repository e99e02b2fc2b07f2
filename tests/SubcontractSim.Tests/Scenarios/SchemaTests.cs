using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Tests.Scenarios;

/// <summary>Keeps the editors' schema true to the reader.</summary>
public class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaWriter.Write());

    [Fact]
    public void The_shipped_schema_is_the_generated_one()
    {
        var path = Repository.Scenario("scenario.schema.json");
        if (Environment.GetEnvironmentVariable("WRITE_SCHEMA") == "1")
        {
            File.WriteAllText(path, SchemaWriter.Write());
        }

        var isCurrent = File.ReadAllText(path).ReplaceLineEndings("\n") == SchemaWriter.Write();

        Assert.True(isCurrent, "The keys have changed. Run: WRITE_SCHEMA=1 dotnet test --filter SchemaTests");
    }

    [Fact]
    public void Each_distributions_example_is_valid_for_the_schema_and_the_reader()
    {
        foreach (var kind in Distribution.Kinds(AmountShape.Positive).Keys.Cast<DistributionKind>())
        {
            var example = SchemaWriter.Example(kind).ToJsonString();
            var scenario = PipedInput.OneType($"duration: {{ {kind.Name}: {example} }}");

            Assert.True(IsValid(scenario), kind.Name);
            Assert.Single(PipedInput.Agents(scenario));
        }
    }

    [Fact]
    public void The_shipped_scenarios_are_valid()
    {
        string[] files =
        [
            .. Directory.GetFiles(Repository.Scenario(""), "*.yaml"),
            Path.Combine(Repository.Root, "src/SubcontractSim.Cli/starter.yaml"),
        ];

        Assert.All(files, file => Assert.True(IsValid(File.ReadAllText(file))));
    }

    [Theory]
    [InlineData("agents: [{ durtion: 1 }]")]
    [InlineData("agents: [{ duration: 0 }]")]
    [InlineData("agents: [{ duration: 1, bidding: { shade: 2 } }]")]
    [InlineData("agents: [{ duration: 1 }]\nrounds: 0")]
    [InlineData("agents: [{ duration: 1 }]\nstudy: { mix: { step: fine } }")]
    [InlineData("agents: [{ duration: 1 }]\nprocessors: 1001")]
    [InlineData("population: { size: 1, types: { a: { duration: { uniform: { min: 1 } } } } }")]
    public void What_the_reader_refuses_the_schema_marks(string scenario)
    {
        Assert.NotEmpty(PipedInput.Error(scenario));
        Assert.False(IsValid(scenario));
    }

    private static bool IsValid(string yaml)
    {
        var root = YamlReader.Document(yaml, "test");
        var json = JsonSerializer.SerializeToElement(ToJson(root));
        return Schema.Evaluate(json).IsValid;
    }

    private static JsonNode ToJson(Node node) =>
        node switch
        {
            MapNode map => new JsonObject(
                map.Entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)ToJson(entry.Value)))
            ),
            ListNode list => new JsonArray([.. list.Items.Select(ToJson)]),
            ScalarNode { IsQuoted: false } scalar when Numeral.ParseDouble(scalar.Text) is { } number => number,
            _ => ((ScalarNode)node).Text,
        };
}
