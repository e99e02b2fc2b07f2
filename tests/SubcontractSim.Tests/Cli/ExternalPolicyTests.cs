using System.Diagnostics;
using System.Text.RegularExpressions;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Cli;

public class ExternalPolicyTests : Workspace
{
    private const string Answer = """n=$((n + 1)); echo "{\"id\": $n, \"sequences\": [[1, 2, 0]]}" """;
    private const string AnswerAll = $"while read -r line; do {Answer}; done";
    private const string Drawn = "population: { size: 3, types: { a: { duration: { uniform: { min: 1, max: 9 } } } } }";

    // Starts two sessions: one from the program, and one from an orphan in the program's group.
    private const string StartSessions = """
        session() { setsid sh -c 'echo $$ >> ids; exec sleep 600' & wait; }
        : > ids; session & (session &)
        until [ $(wc -l < ids) = 2 ]; do sleep 0.05; done; mv ids started
        """;

    private static readonly string ThreeOrders = Repository.Scenario("three-orders.yaml");

    [Theory]
    [InlineData("  a \t b ", "a", "b")]
    [InlineData("""a 'b c'"d e" '' f\ g""", "a", "b cd e", "", "f g")]
    [InlineData("""a "\"\n\\" '\' $HOME '|'""", "a", "\"\\n\\", "\\", "$HOME", "|")]
    [InlineData("a \\\n b\\\nc", "a", "bc")]
    public void A_command_is_split_as_a_shell_would(string command, params string[] words) =>
        Assert.Equal(words, ShellWords.Split(command, isWindows: false));

    [Theory]
    [InlineData("dotnet", "is not NAME=COMMAND")]
    [InlineData("=dotnet", "cannot name a policy")]
    [InlineData("a b=dotnet", "cannot name a policy")]
    [InlineData("First_Come=dotnet", "first-come is a built-in policy")]
    [InlineData("mine= ", "is empty")]
    [InlineData("mine=dotnet 'a", "never closed")]
    [InlineData("mine=dotnet > log", "No shell is run")]
    [InlineData("mine=./no-such-program", "is not found")]
    public async Task A_bad_flag_is_refused(string flag, string problem) =>
        (await Subsim("validate", ThreeOrders, "--external", flag)).AssertInputError(problem);

    [Fact]
    public async Task A_scenario_that_names_an_unknown_policy_is_told_how_to_supply_it() =>
        (await Subsim("run", ThreeOrders, "--policy", "mine")).AssertInputError("--external NAME=COMMAND");

    [Fact]
    public void Each_policy_on_a_page_has_its_own_colour()
    {
        string[] names = ["a", .. Policy.All.Select(policy => policy.Name), "b", "c"];

        Assert.Distinct(names.Select(name => Palette.PolicyColor(name, names)));
    }

    [UnixFact]
    public async Task A_flood_on_standard_error_does_not_block_the_answer()
    {
        var result = await Run($"head -c 1000000 /dev/zero >&2; {AnswerAll}", "--format", "json");

        Assert.Equal(6 + 10 + 18, (double)result.Json["payoff"]!);
    }

    [UnixFact]
    public async Task Each_round_is_a_request_with_the_weights_of_the_pricing()
    {
        var script = $"""while read -r line; do echo "$line" >> '{PathTo("seen")}'; {Answer}; done""";

        var result = await Run(script, "--set", "rounds=5", "--set", "agents.A.bidding={shade: 0.5}");

        result.Succeeded();
        var requests = File.ReadAllLines(PathTo("seen"));
        Assert.Equal(5, requests.Length);
        Assert.All(requests, request => Assert.Contains("""{"duration":52,"weight":0.5}""", request));
    }

    [UnixTheory]
    [InlineData("echo oops >&2; exit 3", "exited with code 3 and no answer. Its standard error ends: oops")]
    [InlineData("sleep 600 & exit 4", "exited with code 4")]
    [InlineData("cat /dev/zero", "too long")]
    [InlineData("yes", "not JSON")]
    public async Task A_fault_fails_the_run_with_its_cause_and_the_replay(string script, string cause)
    {
        var result = await Run(script);

        Assert.Equal(1, result.ExitCode);
        Assert.Empty(result.Output);
        Assert.Contains(cause, result.Error);
        Assert.Contains("--replication 1 --policy mine --external 'mine=sh ", result.Error);
        Assert.DoesNotContain("--set", result.Error);
    }

    [UnixFact]
    public async Task A_program_that_never_reads_a_large_request_times_out()
    {
        string[] large = ["run", Write("large.yaml", Drawn), "--set", "population.size=5000", "--policy", "mine"];

        var result = await Subsim([.. large, "--external", Flag("sleep 600"), "--external-timeout", "0.2"]);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("flush", result.Error);
        Assert.Contains("--external-timeout 0.2", result.Error);
    }

    [UnixFact]
    public async Task Compare_shows_the_others_when_one_fails()
    {
        var result = await Subsim("compare", ThreeOrders, "--external", Flag("exit 1"), "--format", "csv");

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(Policy.All.Select(policy => policy.Name), ParseCsv(result.Output).Select(row => row["policy"]));
    }

    [UnixFact]
    public async Task The_run_after_a_fault_gets_a_new_process()
    {
        await Study($"read -r line; {Answer}; read -r line; {Answer}; read -r line; exit 1", replications: 7);

        var failed = ReadCsv("out/runs.csv").Where(row => row["status"] == "failed");
        Assert.Equal(["3", "6"], failed.Select(row => row["replication"]));
    }

    [UnixFact]
    public async Task A_study_names_each_failed_run_and_gives_each_cause_once()
    {
        var flag = $"'{PathTo("ran")}'";
        var script = $"if [ -e {flag} ]; then echo later >&2; else : > {flag}; echo first >&2; fi; exit 1";

        var result = await Study(script, replications: 4);

        var errors = result
            .Error.Split('\n')
            .Where(line => line.StartsWith("error: The run", StringComparison.Ordinal));
        Assert.Collection(
            errors,
            line => Assert.Matches("replication 1.* ends: first$", line),
            line => Assert.Matches("replication 2.* ends: later$", line),
            line => Assert.Matches("replication 3.* failed like the one at .*replication 2", line),
            line => Assert.Matches("replication 4.* failed like the one at .*replication 2", line)
        );
        Assert.Equal(2, result.Error.AsSpan().Count("Replay it with"));
    }

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task A_program_that_always_fails_stops_the_study_and_the_replay_fails_alike()
    {
        var result = await Study("exit 7", replications: 1000);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("stopped early", result.Error);
        Assert.InRange((long)Sql(PathTo("out/study.db"), "SELECT count(*) FROM runs")!, 10, 100);
        var replay = await ShellAsync(Regex.Match(result.Error, "Replay it with: (.*)").Groups[1].Value);
        Assert.Contains("exited with code 7", replay.Error);
    }

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task Replaying_the_failed_runs_of_a_policy_that_has_good_ones_does_not_stop_the_study()
    {
        const string Script = $"""while read -r line; do case $line in *'n":'[1-3]*) exit 1;; esac; {Answer}; done""";
        await Study(Script, replications: 24);

        var again = await Study(Script, replications: 26);

        var runs = ReadCsv("out/runs.csv");
        Assert.DoesNotContain("stopped early", again.Error);
        Assert.Equal(26, runs.Count);
        Assert.InRange(runs.Count(row => row["status"] == "failed"), 11, 25);
    }

    [UnixTheory]
    [Trait("Category", "Slow")]
    [InlineData("INT", 130)]
    [InlineData("KILL", 137)]
    public async Task No_child_or_orphan_outlives_a_signal(string signal, int exitCode)
    {
        var flag = Flag("(sleep 600 & echo $! > ids); echo $$ >> ids; mv ids started; exec sleep 600");
        var process = Start("run", ThreeOrders, "--policy", "mine", "--external", flag);
        await Poll.UntilAsync(() => File.Exists(PathTo("started")), () => "The program never started.");

        process.Signal(signal);

        Assert.Equal(exitCode, (await process.EndAsync()).ExitCode);
        await WaitUntilEndedAsync("started");
    }

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task A_program_that_ignores_the_end_of_its_input_is_killed()
    {
        (await Run($"echo $$ > '{PathTo("id")}'; {AnswerAll}; exec sleep 600")).Succeeded();

        await WaitUntilEndedAsync("id");
    }

    [LinuxTheory]
    [Trait("Category", "Slow")]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public async Task No_child_in_a_session_of_its_own_outlives_a_signal(string signal)
    {
        var process = Start("run", ThreeOrders, "--policy", "mine", "--external", Flag($"{StartSessions}; wait"));
        await Poll.UntilAsync(() => File.Exists(PathTo("started")), () => "The program never started.");

        process.Signal(signal);

        await process.EndAsync();
        await WaitUntilEndedAsync("started");
    }

    [LinuxFact]
    [Trait("Category", "Slow")]
    public async Task No_child_in_a_session_of_its_own_outlives_a_fault()
    {
        var result = await Run($"cd '{Folder}'; {StartSessions}; echo nonsense; wait");

        Assert.Contains("not JSON", result.Error);
        await WaitUntilEndedAsync("started");
    }

    [UnixTheory]
    [Trait("Category", "Slow")]
    [InlineData("PIPE", 128 + 13)]
    [InlineData("XFSZ", 128 + 25)]
    public async Task A_program_does_not_inherit_an_ignored_signal(string signal, int exitCode)
    {
        var flag = Flag($"ulimit -c 0; kill -{signal} $$; exit 1");

        var result = await Start("run", ThreeOrders, "--policy", "mine", "--external", flag).EndAsync();

        Assert.Contains($"exited with code {exitCode} ", result.Error);
    }

    [UnixTheory]
    [Trait("Category", "Slow")]
    [InlineData("unset DOTNET_EnableDiagnostics")]
    [InlineData("export DOTNET_EnableDiagnostics=0")]
    public async Task A_program_gets_the_users_variables_and_no_others(string setUp)
    {
        const string List = "env | grep -e ^DOTNET_Enable -e ^SUBSIM | sort";
        Write("mine.sh", $"{List} > seen; {AnswerAll}");

        var result = await ShellAsync(
            $"{setUp}; {List} > given; subsim run '{ThreeOrders}' --policy mine --external 'mine=sh mine.sh'"
        );

        result.Succeeded();
        Assert.Equal(File.ReadAllText(PathTo("given")), File.ReadAllText(PathTo("seen")));
    }

    private static bool IsRunning(string id)
    {
        using var ps = Process.Start(
            new ProcessStartInfo("ps", ["-o", "stat=", id]) { RedirectStandardOutput = true }
        )!;
        var state = ps.StandardOutput.ReadToEnd().Trim();
        return state.Length > 0 && !state.StartsWith('Z');
    }

    private Task WaitUntilEndedAsync(string fileOfIds) =>
        Poll.UntilAsync(() => !File.ReadLines(PathTo(fileOfIds)).Any(IsRunning), () => "A process was left running.");

    private string Flag(string script) => $"mine=sh '{Write("my policy.sh", script)}'";

    private Task<Result> Run(string script, params string[] flags) =>
        Subsim(["run", ThreeOrders, "--policy", "mine", "--external", Flag(script), .. flags]);

    private Task<Result> Study(string script, int replications)
    {
        var file = Write("study.yaml", $"{Drawn}\nstudy: {{ policies: [mine], replications: {replications} }}");
        return Subsim("study", file, "--external", Flag(script), "--parallel", "1", "--out", PathTo("out"));
    }
}
