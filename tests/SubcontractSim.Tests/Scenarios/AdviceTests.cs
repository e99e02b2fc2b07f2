using SubcontractSim.Input;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Scenarios;

/// <summary>An error names its real cause, and offers only what can be used.</summary>
public class AdviceTests : Workspace
{
    private const string OneAgent = "agents: [{ name: A, duration: 1 }]\n";
    private const string Minimum = "population.types.a.duration.uniform.min";

    [Theory]
    [InlineData("{\n // Mine\n \"agents\": [{ \"duration\": 1 }]\n}", "file:2: JSON has no comments")]
    [InlineData("{\n \"agents\": [{ \"duration\": 1 }],\n \"seed\": 1 // Mine\n}", "file:3: JSON has no comments")]
    [InlineData("{ /* Mine */ \"agents\": [{ \"duration\": 1 }] }", "file:1: JSON has no comments")]
    [InlineData("seed:2\n" + OneAgent, "file:1: A key's colon needs a space after it")]
    [InlineData("agents:\n  - name:A\n    duration: 1", "file:2: A key's colon needs a space after it")]
    [InlineData("// Mine\n" + OneAgent, "file:1: A comment starts with #")]
    [InlineData(OneAgent + "seed: 1 // Mine", "A comment starts with #")]
    [InlineData("seed: 1\n" + @"agents: ""C:\Users\me\orders.csv""", "file:2: In double quotes a backslash")]
    [InlineData(@"{ ""agents"": ""C:\users\orders.csv"" }", "a backslash starts an escape")]
    [InlineData(@"agents: ""data\new.csv""", "a backslash starts an escape")]
    [InlineData(@"agents: { file: ""data\table.csv"" }", "a backslash starts an escape")]
    [InlineData(OneAgent + "study: { vary: { seed: { from: 1, to: 3, step: 0 } } }", "seed.step: This must not be 0")]
    [InlineData(OneAgent + "study: { vary: { seed: [1, 1, 2, 2] } }", "'2' is listed twice")]
    [InlineData(OneAgent + "study: { replications: 0, vary: { processors: [1, 0] } }", "(at point 2: processors=0)")]
    [InlineData(OneAgent + "study: { replications: 0, vary: { agents.B.weight: [1] } }", "study.replications")]
    [InlineData("agents: []\nstudy: { vary: { agents.1.weight: [1] } }", "It is empty")]
    [InlineData("population: { size: 1, types: { a: { share: remainder, duration: 1 } } }", "or write rest")]
    [InlineData(
        OneAgent + "study: { replications: { best-within: ±1% } }",
        "Write it like 1%, or like { amount: 50 }."
    )]
    public void The_error_names_the_cause(string scenario, string expected) =>
        Assert.Contains(expected, Error(scenario));

    [Fact]
    public void Slashes_in_a_json_string_are_text()
    {
        var agents = Agents("""{ "$schema": "https://a/*", "agents": [{ "name": "a\" // b", "duration": 1 }] }""");

        Assert.Equal("a\" // b", agents[0].Name);
    }

    [Fact]
    public void Slashes_in_a_bare_yaml_value_are_text()
    {
        var agents = Agents("""{ "agents": [{ "name": http://a//b, "duration": 1 }] }""");

        Assert.Equal("http://a//b", agents[0].Name);
    }

    [Theory]
    [InlineData("[5, 6, 7]", "", 3)]
    [InlineData("[1, 5, 6, 7]", ", seed: [1, 2]", 6)]
    public void Each_bad_value_of_an_axis_is_named(string values, string otherAxis, int points)
    {
        var population = OneType("duration: { uniform: { min: 1, max: 2 } }");

        var error = Error($"{population}study: {{ vary: {{ {Minimum}: {values}{otherAxis} }} }}");

        Assert.EndsWith($"(at {points} points: {Minimum}=5; {Minimum}=6; {Minimum}=7)", error);
    }

    [Theory]
    [InlineData(OneAgent + "procesors: 2\n", "vary: { seed: [1, 2] }")]
    [InlineData("agents: [{ name: A, duration: 5h }]\n", "vary: { seed: [1, 2] }")]
    [InlineData(
        OneAgent + "procesors: 2\n",
        "sensitivity: { ranges: { agents.A.weight: { from: 1, to: 2 }, agents.A.duration: { from: 1, to: 2 } } }"
    )]
    public async Task An_error_that_the_study_does_not_cause_names_no_point(string market, string study)
    {
        var alone = await Piped(market, "validate", "-");
        var studied = await Piped($"{market}study: {{ {study} }}", "validate", "-");

        alone.AssertInputError();
        Assert.Equal(alone.Error, studied.Error);
    }

    [Theory]
    [InlineData(OneAgent + "processors: 0\nstudy: { vary: { processors: [1, 2] } }")]
    [InlineData("study: { vary: { agents: [[{ duration: 1 }]] } }")]
    [InlineData("agents: [{ name: A }]\nstudy: { together: { agents.A.duration: [1, 2] } }")]
    public async Task Validate_refuses_what_run_refuses_though_the_study_is_valid(string scenario)
    {
        var run = await Piped(scenario, "run", "-");
        var validate = await Piped(scenario, "validate", "-");

        run.AssertInputError();
        validate.AssertInputError(run.Error, "The study is valid");
        Assert.NotEmpty(Open(scenario).ReadStudy().Points);
    }

    [Fact]
    public async Task A_command_without_flags_says_so()
    {
        var result = await Subsim("new", PathTo("x"), "--fast");

        result.AssertInputError("'--fast' is not expected here. 'new' takes no flags.");
    }

    [Fact]
    public void No_suggestion_is_an_empty_list() =>
        Assert.Equal("There are none to choose from.", Wording.Suggest("a", []));
}
