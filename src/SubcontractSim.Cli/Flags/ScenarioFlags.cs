using System.CommandLine;
using SubcontractSim.Scenarios;
using SubcontractSim.Input;
using SubcontractSim.Tables;

namespace SubcontractSim.Cli.Flags;

/// <summary>The FILE argument, and the flags that change its values. Each is short for a <c>--set</c>.</summary>
internal sealed class ScenarioFlags
{
    private readonly Command _command;
    private readonly Terminal _terminal;
    private readonly List<(Option<string> Flag, string Path, bool IsText)> _shorthands = [];
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A scenario (YAML, JSON), a table of agents (CSV, TSV, XLSX), or - for standard input",
    };
    private readonly Option<string[]> _settings = new("--set")
    {
        HelpName = "PATH=VALUE",
        Description = "Change a value of the scenario, such as population.size=50. May be repeated",
    };

    public ScenarioFlags(Command command, Terminal terminal)
    {
        (_command, _terminal) = (command, terminal);
        command.Add(_file);
        command.Add(_settings);
        Add("seed", "N", "The seed of the drawn agents");
        Add("processors", "M", "The number of shared processors");
    }

    /// <summary>Adds a flag for one of the scenario's top keys.</summary>
    public void Add(string key, string argument, string description) =>
        _shorthands.Add((Flag.Text($"--{key}", argument, description).AddTo(_command), key, IsText: false));

    /// <summary>Adds the flags for tables. They are rarely needed, so they come last in the help.</summary>
    public void AddTableFlags() =>
        _shorthands.AddRange(
            TableOption.All.Select(option =>
                (
                    Flag.Text($"--{option.Key}", option.Argument, option.Description).AddTo(_command),
                    $"agents.{option.Key}",
                    IsText: true
                )
            )
        );

    public string PathOf(ParseResult line) => line.GetRequiredValue(_file);

    /// <summary>Opens the file, reads from it, and passes on what was assumed on the way.</summary>
    public (ScenarioFile File, T Content) Read<T>(ParseResult line, Func<ScenarioFile, T> read)
    {
        var file = ScenarioFile.Open(PathOf(line), [.. Settings(line)], _terminal.Input);
        try
        {
            return (file, read(file));
        }
        finally
        {
            // An assumption may be the cause of an error.
            foreach (var notice in file.Notices)
            {
                _terminal.Say($"note: {notice.ForCommandLine()}");
            }
        }
    }

    /// <summary>The files that a scenario was read from, which no output may replace.</summary>
    public string[] Inputs(ParseResult line, ScenarioFile file) => [PathOf(line), .. file.Tables.Paths];

    private IEnumerable<Setting> Settings(ParseResult line)
    {
        foreach (var setting in line.GetValue(_settings) ?? [])
        {
            yield return setting.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } path, var value]
                ? new Setting(path, value) { GivenBy = _settings.Name }
                : throw new InputException(
                    new Location("--set"),
                    $"{Wording.Quote(setting)} is not PATH=VALUE. Write it like population.size=50."
                );
        }

        foreach (var (flag, path, isText) in _shorthands)
        {
            if (line.GetValue(flag) is { } value)
            {
                yield return isText
                    ? ScenarioFile.TextSetting(flag.Name, path, value)
                    : new Setting(path, value) { GivenBy = flag.Name, IsShorthand = true };
            }
        }
    }
}
