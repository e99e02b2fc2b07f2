using SubcontractSim.Cluster;
using SubcontractSim.External;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Cli;

/// <summary>The built-in policy, and a user's program of the same name.</summary>
public class HeaviestFirstTests : Workspace
{
    private const string Scenario = """
        population: { size: 3, types: { a: { duration: { uniform: { min: 5, max: 9 } } } } }
        study: { replications: 4, policies: [exact, heaviest-first] }
        """;

    [Fact]
    public void The_heaviest_goes_to_the_processor_that_is_free_first_and_the_shorter_among_equals()
    {
        Job[] jobs = [new(30, 1), new(40, 5), new(20, 2), new(12, 2)];

        var pieces = Policy.HeaviestFirst.Solve(new Instance(jobs, processors: 2)).Schedule.Pieces;

        Piece[] expected = [new(1, 1, 0, 20), new(3, 2, 0, 6), new(2, 2, 6, 13), new(0, 2, 13, 21.5)];
        Assert.Equal(expected.ToHashSet(), pieces.ToHashSet());
    }

    [UnixFact]
    public async Task A_program_of_its_name_replaces_it_in_compare_and_in_run()
    {
        var orders = Repository.Scenario("three-orders.yaml");

        var compared = await Subsim(["compare", orders, "--format", "csv", .. Program("Heaviest_First")]);
        var run = await Subsim(["run", orders, "--policy", "heaviest-first", .. Program("Heaviest_First")]);

        var names = ParseCsv(compared.Succeeded().Output).Select(row => row["policy"]);
        Assert.Equal(["first-come", "Heaviest_First"], names.Skip(4));
        Assert.Contains("is an external program", run.Succeeded().Output);
    }

    [UnixFact]
    public async Task Stored_runs_of_the_one_never_pass_for_those_of_the_other()
    {
        string[] fresh = ["--fresh-policy", "heaviest-first"];
        (await Study("built-in")).Succeeded();
        (await Study("own", Program())).Succeeded();
        (await Study("out", Program())).Succeeded();

        (await Study("out")).AssertInputError("and now is the built-in policy");
        (await Study("out", fresh)).Succeeded();
        (await Study("out")).Succeeded();
        AssertSameTables("built-in", "out");

        (await Study("out", Program())).AssertInputError("it was the built-in policy");
        (await Study("out", [.. Program(), .. fresh])).Succeeded();
        AssertSameTables("own", "out");
    }

    [UnixFact]
    public async Task A_program_of_its_name_that_only_fails_stops_the_study()
    {
        var result = await Study("out", "--external", "heaviest-first=false", "--set", "study.replications=60");

        Assert.Contains("The study stopped early", result.Error);
    }

    [Fact]
    public void A_worker_uses_its_program_only_if_the_coordinator_does()
    {
        var own = new ExternalPolicy("heaviest-first")
        {
            Command = "x",
            Words = ["x"],
            Launch = ["x"],
        };
        var builtIn = new Briefing(Scenario, new Dictionary<string, byte[]>(), []);
        var external = builtIn with { Fingerprints = new Dictionary<string, string> { [own.Name] = "1" } };

        Assert.Same(Policy.HeaviestFirst, builtIn.ReadPlan([own]).Policies[1]);
        Assert.Same(own, external.ReadPlan([own]).Policies[1]);
    }

    private string[] Program(string name = "heaviest-first") =>
        ["--external", $"{name}=sh '{Write("mine.sh", OneJobScript.Choosing(0))}'"];

    private Task<Result> Study(string folder, params string[] flags) =>
        Subsim(["study", Write("s.yaml", Scenario), "--out", PathTo(folder), .. flags]);
}
