using System.Reflection;
using System.Text.RegularExpressions;
using SubcontractSim.Cli;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Input;

namespace SubcontractSim.Tests.Cli;

/// <summary>A remedy reaches the terminal as a flag or a command.</summary>
public class RemedyWordingTests : Workspace
{
    public static TheoryData<string> StaticRemedyNames =>
        new(
            typeof(Remedy)
                .GetProperties(BindingFlags.Public | BindingFlags.Static)
                .Select(property => property.Name)
                .Where(name => name != nameof(Remedy.ProgramName))
        );

    [Fact]
    public void The_program_is_called_by_its_command()
    {
        Assert.Equal("subsim", RemedyWording.Word(Remedy.ProgramName));
    }

    [Theory]
    [MemberData(nameof(StaticRemedyNames))]
    public void Every_static_remedy_is_worded_as_a_real_flag_or_command(string name)
    {
        var remedy = (Remedy)typeof(Remedy).GetProperty(name)!.GetValue(null)!;

        var words = RemedyWording.Word(remedy);

        // A prefix is enough, since "the --tls flags" stands for three.
        var named = Regex.Match(words, "--[a-z-]+|subsim [a-z]+");
        Assert.True(named.Success, $"'{words}' names no flag or command.");
        Assert.Contains(FlagsAndCommands(), known => known.StartsWith(named.Value, StringComparison.Ordinal));
    }

    [Fact]
    public void The_terminal_words_a_remedy_inside_an_interpolated_string()
    {
        using var error = new StringWriter();
        var terminal = new Terminal(Stream.Null, Stream.Null, error);
        Message advice = $"Use {Remedy.DiscardRuns} or {new SettingRemedy("seed", "2")}.";

        terminal.Say($"error: {advice}");

        Assert.Equal("error: Use --fresh or --set 'seed=2'.\n", error.ToString());
    }

    [Fact]
    public void A_setting_with_an_apostrophe_is_still_one_word_for_a_shell()
    {
        var words = RemedyWording.Word(new SettingRemedy("population.types.Tom's.share", "rest"));

        Assert.Equal(
            ["--set", "population.types.Tom's.share=rest"],
            ShellWords.Split(words, OperatingSystem.IsWindows())
        );
    }

    [Fact]
    public async Task An_error_names_the_command_that_mends_it()
    {
        var result = await Subsim("run", PathTo("missing.yaml"));

        result.AssertInputError("start a scenario with 'subsim new'.");
    }

    [Fact]
    public async Task A_notice_names_the_flag_that_changes_the_assumption()
    {
        var result = await Piped("duration,colour\n1,2\n", "validate", "-");

        Assert.Contains("give --weight-column HEADER", result.Succeeded().Error);
    }

    [Fact]
    public async Task A_study_names_the_flags_that_get_past_another_studys_folder()
    {
        const string Scenario = "agents: [{ duration: 1 }]";
        (await Piped(Scenario, "study", "-", "--out", PathTo("out"))).Succeeded();

        var result = await Piped(Scenario, "study", "-", "--out", PathTo("out"), "--processors", "2");

        result.AssertInputError("Use --fresh to discard its runs and start again, or --out to choose another folder.");
    }

    private static IEnumerable<string> FlagsAndCommands()
    {
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null);
        var commands = SubcontractSim.Cli.Subsim.CreateRootCommand(terminal).Subcommands;
        var flagNames = commands.SelectMany(command => command.Options).Select(flag => flag.Name);
        var commandNames = commands.Select(command => $"subsim {command.Name}");
        return flagNames.Concat(commandNames);
    }
}
