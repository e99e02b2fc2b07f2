using SubcontractSim.Input;
using SubcontractSim.Scenarios;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Scenarios;

public class ScenarioTests
{
    private const string OneAgent = "agents: [{ name: A, duration: 1 }]\n";

    [Theory]
    [InlineData("agents:\n  - { duration: 0 }", "file:2: agents.1.duration: This must be above 0")]
    [InlineData("agents:\n  - { duration: -3 }", "must be above 0, but is '-3'")]
    [InlineData("agents:\n  - { duration: soon }", "'soon' is not a number")]
    [InlineData("agents:\n  - { duration: NaN }", "'NaN' is not a number")]
    [InlineData("agents:\n  - { duration: 1e999 }", "at most 1e15")]
    [InlineData("agents:\n  - { duration: 1, weight: -1 }", "must be 0 or more")]
    [InlineData("agents:\n  - { duration: 1, weight: }", "has no value")]
    [InlineData("agents:\n  - { weight: 1 }", "'duration' is missing")]
    [InlineData(
        "agents:\n  - name: A\n    durtion: 1",
        "file:3: Unknown key 'durtion' in agents.1. Did you mean 'duration'?"
    )]
    [InlineData("agents:\n  - { duration:1 }", "Put a space after the colon")]
    [InlineData("agents:\n  - { duration: 1,5 }", "file:2: The comma in 'duration: 1,5' ends the value")]
    [InlineData("agents:\n  - duration: 1,5", "Write a decimal point")]
    [InlineData("agents:\n\t- { duration: 1 }", "file:2: This line is indented with a tab")]
    [InlineData(
        "seed: 1\n\n# Known agents\n\nagents:\n\t- name: A\n\t\tduration: 1",
        "file:6: This line is indented with a tab"
    )]
    [InlineData("seed: 1\nname:\u00A0Mine\n" + OneAgent, "file:2: This line has no-break spaces")]
    [InlineData("```yaml\n" + OneAgent + "```", "file:1: This is a code fence")]
    [InlineData("// Mine\n{\n\t\"agents\": [{ \"duration\": 1 }]\n}", "file:1: JSON has no comments")]
    [InlineData(
        "agents: [{ duration: 1, type: A }]\npopulation: { types: { a: { count: 1, duration: 1 } } }",
        "'A' is spelt 'a'"
    )]
    [InlineData("agents: \"C:\\orders.csv\"", "a backslash starts an escape")]
    [InlineData("agents: [{ duration: 1 }", "not valid YAML")]
    [InlineData("agents: []", "There are no agents")]
    [InlineData("agents: missing.csv", "file:1: There is no file 'missing.csv'")]
    [InlineData(OneAgent + "seed: 1\nSeed: 2", "file:3: The key 'Seed' is repeated: it is also at file:2")]
    [InlineData(OneAgent + "policy: exakt", "Did you mean 'exact'?")]
    [InlineData(OneAgent + "processors: 1001", "from 1 to 1,000")]
    [InlineData(OneAgent + "format: 2\nnovelty: 1", "format 2, and this version reads format 1. Update subsim.")]
    [InlineData(OneAgent + "---\n" + OneAgent, "one scenario")]
    [InlineData(
        "population: { size: 9, types: { a: { share: 0.5, duration: 1 }, b: { share: 0.4, duration: 1 } } }",
        "add up to 0.9, not 1"
    )]
    [InlineData(
        "population: { size: 9, types: { a: { count: 10, duration: 1 }, b: { share: rest, duration: 1 } } }",
        "10 agents, but the size is 9"
    )]
    [InlineData("population: { size: 9, types: { a: { share: 20, duration: 1 } } }", "from 0 to 1")]
    [InlineData("population: { types: { a: { share: 1, duration: 1 } } }", "Shares need a 'size'")]
    [InlineData("population: { size: 1e9, types: { a: { duration: 1 } } }", "from 0 to 2,000,000")]
    [InlineData(
        "population: { size: 1, types: { a: { duration: { uniform: { min: 3, max: 2 } } } } }",
        "'min' is above 'max'"
    )]
    [InlineData(
        "population: { size: 1, types: { a: { duration: { choice: { values: [0, 1] } } } } }",
        "must be above 0"
    )]
    [InlineData(OneAgent + "study: { vary: { processors: [1,5, 2,5] } }", "look like decimal commas")]
    [InlineData(OneAgent + "study: { vary: { processors: [1, 0] } }", "(at point 2: processors=0)")]
    [InlineData(OneAgent + "study: { vary: { processors: [1, 1.0] } }", "listed twice")]
    [InlineData(OneAgent + "study: { vary: { agnts.A.weight: [1] } }", "Did you mean 'agents'?")]
    [InlineData(OneAgent + "study: { vary: { seed: { from: 0, to: 10, step: 3 } } }", "miss 10")]
    [InlineData(OneAgent + "study: { vary: { seed: { from: 0, to: 1e12, step: 1 } } }", "over 10,000 points")]
    [InlineData(OneAgent + "study: { vary: { agents.A.weight: [1], agents.1.weight: [2] } }", "would overwrite")]
    [InlineData(
        OneAgent + "study: { vary: { population.types.a.count: [1], population.types.a.share: [1] } }",
        "would overwrite"
    )]
    [InlineData(OneAgent + "study: { vary: { size: [1] } }", "such as population.size")]
    [InlineData(OneAgent + "study:\n  policies: standard, exact", "a list in brackets")]
    [InlineData(OneAgent + "study: { replications: { precision: 1 } }", "write 1%")]
    [InlineData("agents:\n  name: A\n  duration: 5", "Begin each agent with a dash")]
    [InlineData("agents:\n  - duration: uniform(1, 9)", "A distribution is written like")]
    [InlineData(OneAgent + "study: { vary: { policy: [exact] } }", "study.policies")]
    [InlineData(OneAgent + "study: { together: { seed: [1, 2], processors: [1] } }", "need the same length")]
    [InlineData(
        OneAgent + "study: { replications: 1e6, vary: { seed: { from: 1, to: 101, step: 1 } } }",
        "101,000,000 runs"
    )]
    public void An_error_names_its_place_and_its_cause(string text, string message) =>
        Assert.Contains(message, Error(text));

    [Fact]
    public void All_errors_come_at_once_up_to_a_screenful()
    {
        const string ThreeErrors = "seed: x\npolcy: exact\nagents: [{ duration: 0 }]";
        var manyErrors = "agents:\n" + string.Concat(Enumerable.Repeat("  - { duration: 0 }\n", 500));

        Assert.Equal(3, Error(ThreeErrors).Split('\n').Length);

        // Twenty errors, and a line that says there are more.
        Assert.Equal(21, Error(manyErrors).Split('\n').Length);
    }

    [Fact]
    public void Deep_nesting_and_alias_bombs_are_refused()
    {
        // Each line is a list of aliases to the line before it.
        static string AliasChain(int lines, int aliasesPerLine)
        {
            var text = "agents: &a0 x\n";
            for (var line = 1; line <= lines; line++)
            {
                var aliases = Enumerable.Repeat($"*a{line - 1}", aliasesPerLine);
                text += $"k{line}: &a{line} [{string.Join(", ", aliases)}]\n";
            }

            return text;
        }

        Assert.Contains("Aliases expand", Error(AliasChain(lines: 12, aliasesPerLine: 9)));
        Assert.Contains("nested more than 32", Error(AliasChain(lines: 99, aliasesPerLine: 1)));
        Assert.Contains("nested more than 32", Error($"agents: {new string('[', 100_000)}"));
    }

    [Fact]
    public void Names_that_look_like_numbers_or_booleans_stay_as_typed()
    {
        var agents = Agents("agents: [{ name: 007, type: no, duration: 1 }, { name: 1e3, type: true, duration: 1 }]");

        Assert.Equal([("007", "no"), ("1e3", "true")], agents.Select(agent => (agent.Name, agent.Type)));
    }

    [Fact]
    public void A_null_or_empty_label_takes_its_default()
    {
        var agents = Agents("""{ "name": null, "agents": [{ "name": "", "type": null, "duration": 1 }] }""");

        Assert.Equal([("agent-1", "default")], agents.Select(agent => (agent.Name, agent.Type)));
    }

    [Fact]
    public void Listed_types_that_differ_only_in_case_are_one_type() =>
        Assert.Equal(
            ["Rush"],
            Open("agents: [{ duration: 1, type: Rush }, { duration: 2, type: rush }]").ReadScenario().Types
        );

    [Fact]
    public void A_stray_byte_in_utf8_is_named_and_does_not_garble_the_rest()
    {
        byte[] bytes = [.. "name: Łódź\nagents: [{ duration: 1, name: Caf"u8, 0xE9, .. " }]"u8];

        Assert.Contains(":2: The file is UTF-8, but", Assert.Throws<InputException>(() => Open(bytes)).Message);
    }

    [Fact]
    public void A_syntax_error_in_an_assumed_code_page_names_the_code_page()
    {
        // In Shift JIS, the second byte of 表 is a backslash.
        byte[] bytes = [.. "{ \"name\": \""u8, 0x95, 0x5C, .. "\", \"agents\": [{ \"duration\": 1 }] }"u8];

        Assert.Contains("save it as UTF-8", Assert.Throws<InputException>(() => Open(bytes)).Message);
    }

    [Theory]
    [InlineData("{ from: 0.1, to: 0.4, step: 0.1 }", "0.1 0.2 0.3 0.4")]
    [InlineData(
        "{ from: 0.01, to: 0.03, step: 0.002 }",
        "0.01 0.012 0.014 0.016 0.018 0.02 0.022 0.024 0.026 0.028 0.03"
    )]
    [InlineData("{ from: 100%, to: 0, step: 50% }", "1 0.5 0")]
    [InlineData("[1e3, 0.50, { exponential: { mean: 2 } }]", "1000 0.5 {exponential: {mean: 2}}")]
    public void Varied_values_include_both_ends_and_print_plainly(string values, string expected)
    {
        var plan = Open($"{OneType("duration: 1")}study: {{ vary: {{ population.types.a.weight: {values} }} }}")
            .ReadStudy();

        Assert.Equal(expected, string.Join(' ', plan.Axes[0].Steps.Select(step => step[0])));
    }

    [Fact]
    public void Axes_cross_with_the_last_fastest_and_linked_lists_move_in_step()
    {
        const string Study =
            "study: { vary: { seed: [1, 2] }, together: { processors: [3, 4], agents.A.weight: [30, 40] } }";
        var plan = Open(OneAgent + Study).ReadStudy();

        Assert.Equal(
            [(1, 3, 30), (1, 4, 40), (2, 3, 30), (2L, 4, 40.0)],
            plan.Points.Select(point => (point.Seed, point.Terms.Processors, point.Agents(1)[0].Order.Weight))
        );
    }

    [Fact]
    public void A_setting_changes_one_use_of_an_anchor_and_reaches_names_with_dots()
    {
        var agents = Agents(
            "population: { types: { a.b: &t { count: 1, duration: 2 }, c: *t } }",
            "population.types.a.b.duration=5"
        );

        Assert.Equal([("a.b", 5), ("c", 2.0)], agents.Select(agent => (agent.Type, agent.Order.Duration)).Order());
    }

    [Fact]
    public void A_setting_can_add_an_axis_to_a_file_with_no_study()
    {
        var plan = Open(OneType("duration: 1"), "study.vary.population.size=[2, 5]").ReadStudy();

        Assert.Equal([2, 5], plan.Points.Select(point => point.Size));
    }

    [Fact]
    public void A_setting_that_the_study_would_overwrite_is_refused() =>
        Assert.Contains("would have no effect", Error(OneAgent + "study: { vary: { seed: [1, 2] } }", "seed=5"));

    [Fact]
    public void The_resolved_scenario_reads_back_as_the_same_agents()
    {
        var file = Open(
            "agents: [{ name: \"a: \\\"b\\\" #c\\n東京 😀\", type: 'null', duration: 1 }]\n"
                + OneType("duration: { exponential: { mean: 2 } }", 5),
            "seed=9"
        );

        var restored = ScenarioFile.Restore(file.ResolvedYaml, file.Tables.Contents);

        Assert.Equal(file.ReadScenario().Agents(1), restored.ReadScenario().Agents(1));
    }
}
