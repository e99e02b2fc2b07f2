using System.CommandLine;
using SubcontractSim.Input;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Flags;

/// <summary>The <c>--agent</c> flag.</summary>
internal sealed class AgentFlag(Command command)
{
    private readonly Option<string> _name = Flag.Text(
            "--agent",
            "NAME",
            "Tell one agent's story: the weight that it needs, and who gives way"
        )
        .AddTo(command);

    /// <summary>The named agent's place in the queue, or null without the flag.</summary>
    /// <exception cref="InputException">No agent has the name, or several have.</exception>
    public int? Find(ParseResult line, Draw draw)
    {
        if (line.GetValue(_name) is not { } name)
        {
            return null;
        }

        var names = draw.Agents.Select(agent => agent.Name).ToList();
        var count = names.Count(other => other == name);
        if (count == 0)
        {
            var advice = Wording.Suggest(name, names);
            throw new InputException(new Location(_name.Name), $"No agent is named {Wording.Quote(name)}. {advice}");
        }

        var index = names.IndexOf(name);
        if (count > 1)
        {
            throw new InputException(
                new Location(_name.Name),
                $"{Wording.Count(count)} agents are named {Wording.Quote(name)}. Rename one by its position, as in "
                    + $"--set agents.{index + 1}.name=NAME for the first, or choose a table's column of unique names "
                    + "with --name-column."
            );
        }

        return index;
    }
}
