using System.CommandLine;
using SubcontractSim.Input;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Tables;

namespace SubcontractSim.Cli.Flags;

/// <summary>The FILE argument, and the flags that change its values. Each is short for a <c>--set</c>.</summary>
internal sealed class ScenarioFlags
{
    private readonly Command _command;
    private readonly Terminal _terminal;
    private readonly List<Shorthand> _shorthands = [];
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A scenario (YAML, JSON), a table of agents (CSV, TSV, XLSX), or - for standard input",
    };
    private readonly Option<string[]> _settings = new("--set")
    {
        HelpName = "PATH=VALUE",
        Description = "Change a value of the scenario, such as population.size=50. May be repeated",
    };

    private ExternalFlags? _externalFlags;

    public ScenarioFlags(Command command, Terminal terminal)
    {
        _command = command;
        _terminal = terminal;
        command.Add(_file);
        command.Add(_settings);
        AddShorthand("seed", "N", "The seed of the drawn agents");
        AddShorthand("processors", "M", "The number of shared processors");
    }

    /// <summary>Adds a flag for one of the scenario's top keys.</summary>
    public void AddShorthand(string key, string valueName, string description)
    {
        var flag = Flag.Text($"--{key}", valueName, description).AddTo(_command);
        _shorthands.Add(new Shorthand(flag, key, IsText: false));
    }

    public void AddExternalFlags() => _externalFlags = new ExternalFlags(_command);

    public void AddTableFlags()
    {
        foreach (var option in TableOption.All)
        {
            var flag = Flag.Text($"--{option.Key}", option.Argument, option.Description)
                .AddTo(_command, FlagGroup.Tables);
            _shorthands.Add(new Shorthand(flag, $"agents.{option.Key}", IsText: true));
        }
    }

    public string FilePath(ParseResult line) => line.GetRequiredValue(_file);

    public void MakeFileOptional(string description)
    {
        _file.Arity = ArgumentArity.ZeroOrOne;
        _file.Description = description;
    }

    public string? OptionalFilePath(ParseResult line) => line.GetValue(_file);

    /// <summary>Opens a stream as if it were standard input, with the flags' settings applied.</summary>
    public ScenarioFile OpenStream(ParseResult line, Stream input) => ScenarioFile.Open("-", ReadSettings(line), input);

    /// <summary>Opens the file, with the flags' settings applied.</summary>
    public ScenarioFile Open(ParseResult line)
    {
        var externals = _externalFlags?.Read(line) ?? [];
        var file = ScenarioFile.Open(FilePath(line), ReadSettings(line), _terminal.Input);
        file.Externals = externals;
        return file;
    }

    /// <summary>Tells the user of each external policy that was supplied, and that nothing names.</summary>
    public void NoteUnplayed(ScenarioFile file, IEnumerable<Policy> played, string remedy)
    {
        foreach (var policy in file.Externals.Except(played))
        {
            _terminal.Say($"note: The policy {policy.Name} is supplied, but not played. {remedy}");
        }
    }

    /// <summary>Reads the scenario, and tells the user what was assumed about the file.</summary>
    public Scenario ReadScenario(ScenarioFile file) => ReadAndShowNotices(file, file.ReadScenario);

    /// <summary>Reads the study, and tells the user what was assumed about the file.</summary>
    public StudyPlan ReadStudy(ScenarioFile file) => ReadAndShowNotices(file, file.ReadStudy);

    /// <summary>Reads the study as <see cref="ReadStudy"/> does, and checks the scenario's own values too.</summary>
    public StudyPlan ReadStudyAndScenario(ScenarioFile file) => ReadAndShowNotices(file, file.ReadStudyAndScenario);

    /// <summary>The files that a scenario was read from, which no output may replace.</summary>
    public string[] InputPaths(ParseResult line, ScenarioFile file) => [FilePath(line), .. file.Tables.Paths];

    private T ReadAndShowNotices<T>(ScenarioFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        finally
        {
            // The notices are shown after an error too, since an assumption may be its cause.
            foreach (var notice in file.Notices)
            {
                _terminal.Say($"note: {notice}");
            }
        }
    }

    private List<Setting> ReadSettings(ParseResult line)
    {
        var assignments = line.GetValue(_settings) ?? [];
        var settings = assignments.Select(ParseAssignment).ToList();
        foreach (var shorthand in _shorthands)
        {
            var value = line.GetValue(shorthand.Option);
            if (value is not null)
            {
                settings.Add(shorthand.ToSetting(value));
            }
        }

        return settings;
    }

    private Setting ParseAssignment(string assignment)
    {
        var parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts is not [var path, var value] || path.Length == 0)
        {
            throw new InputException(
                new Location(_settings.Name),
                $"{Wording.Quote(assignment)} is not PATH=VALUE. Write it like population.size=50."
            );
        }

        return new Setting(path, value) { GivenBy = _settings.Name };
    }

    /// <summary>A flag that sets the value at one path of the scenario.</summary>
    /// <param name="IsText">Whether the flag's value is taken as it is, and not parsed as YAML.</param>
    private sealed record Shorthand(Option<string> Option, string Path, bool IsText)
    {
        public Setting ToSetting(string value)
        {
            if (IsText)
            {
                return ScenarioFile.TextSetting(Option.Name, Path, value);
            }

            return new Setting(Path, value) { GivenBy = Option.Name, IsShorthand = true };
        }
    }
}
