using System.CommandLine;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.External;
using SubcontractSim.Input;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Cli.Flags;

/// <summary>The flags that make programs into policies. Nothing else makes an <see cref="ExternalPolicy"/>.</summary>
internal sealed class ExternalFlags
{
    // With the built-in policies, this stays below the 64 that a trial can hold.
    private const int MaxPolicies = 32;
    private const int MaxNameLength = 40;

    private static readonly string Example = ShellWords.Quote(
        OperatingSystem.IsWindows() ? "mine=python mine.py" : "mine=python3 mine.py"
    );

    private readonly Option<string[]> _policies = new("--external")
    {
        HelpName = "NAME=COMMAND",
        Description = $"Make your own program a policy, such as {Example}. May be repeated",
    };
    private readonly Option<TimeSpan?> _timeout = Flag.Seconds(
        "--external-timeout",
        "How long that program may take for one answer [default: 60]"
    );

    public ExternalFlags(Command command)
    {
        _policies.AddTo(command, FlagGroup.External);
        _timeout.AddTo(command, FlagGroup.External);
    }

    /// <summary>The policies, in the order of their flags. No program is started.</summary>
    public IReadOnlyList<ExternalPolicy> Read(ParseResult line)
    {
        var assignments = line.GetValue(_policies) ?? [];
        if (assignments.Length > MaxPolicies)
        {
            throw Refusal($"There are {assignments.Length} external policies, and the limit is {MaxPolicies}.");
        }

        var timeout = line.GetValue(_timeout) ?? ExternalPolicy.DefaultTimeout;
        var policies = new List<ExternalPolicy>();
        foreach (var assignment in assignments)
        {
            var policy = Parse(assignment, timeout);
            if (policies.Exists(earlier => PolicyNames.AreAlike(earlier.Name, policy.Name)))
            {
                throw Refusal($"The name {policy.Name} is given twice. Give each program its own.");
            }

            policies.Add(policy);
        }

        return policies;
    }

    private ExternalPolicy Parse(string assignment, TimeSpan timeout)
    {
        if (assignment.Split('=', 2) is not [var spacedName, var command])
        {
            throw Refusal($"{Wording.Quote(assignment)} is not NAME=COMMAND. Write it like {Example}.");
        }

        var name = spacedName.Trim();
        CheckName(name);
        var words = Split(name, command);
        if (words.Count == 0)
        {
            throw Refusal($"The command of {name} is empty.");
        }

        var program = FindProgram(words[0]);
        var hasFolder = Path.GetFileName(words[0]) != words[0];
        if (hasFolder)
        {
            // On Windows the path may have gained an extension, without which a study could not hash the file.
            words[0] = program;
        }

        return new ExternalPolicy(name)
        {
            Command = command,
            Words = words,
            Launch = Supervisor.Launch(Path.GetFullPath(program), words.Skip(1)),
            Timeout = timeout,
        };
    }

    private void CheckName(string name)
    {
        var isWord = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');
        if (name.Length is 0 or > MaxNameLength || !isWord || !char.IsAsciiLetter(name[0]))
        {
            throw Refusal(
                $"{Wording.Quote(name)} cannot name a policy. Start with a letter, "
                    + $"and use up to {MaxNameLength} letters from a to z, digits, hyphens, underscores and dots."
            );
        }

        if (PolicyNames.Reserved.FirstOrDefault(other => PolicyNames.AreAlike(other, name)) is { } builtIn)
        {
            throw Refusal($"{builtIn} is a built-in policy. Choose another name.");
        }

        if (PolicyNames.AreAlike(name, "null"))
        {
            throw Refusal("A scenario reads null as no policy. Choose another name.");
        }
    }

    private List<string> Split(string name, string command)
    {
        try
        {
            return ShellWords.Split(command, OperatingSystem.IsWindows());
        }
        catch (FormatException error)
        {
            throw Refusal($"The command of {name} cannot be split into words. {error.Message}");
        }
    }

    private string FindProgram(string program)
    {
        if (ProgramPath.Find(program) is { } path)
        {
            return path;
        }

        var advice = File.Exists(program)
            ? $"Name its interpreter first, as in {Example}, or make it executable and give its folder."
            : "Give its path, or add its folder to PATH. No shell is run, so ~ and $ are not expanded.";
        throw Refusal($"The program {Wording.Quote(program)} is not found, or not executable. {advice}");
    }

    private InputException Refusal(string problem) => new(new Location(_policies.Name), problem);
}
