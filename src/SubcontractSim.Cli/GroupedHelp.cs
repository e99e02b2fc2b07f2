using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Cli;

/// <summary>The parser's own help for a command and its common flags, and then each <see cref="FlagGroup"/>.</summary>
internal sealed class GroupedHelp : SynchronousCommandLineAction
{
    private const string Indent = "  ";

    // On a very narrow screen, a description runs over the edge.
    private const int LeastDescriptionWidth = 20;

    private readonly HelpAction _standard = new();

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var flags = parseResult.CommandResult.Command.Options;
        foreach (var flag in flags)
        {
            flag.Hidden = FlagGroup.All.Any(group => group.Holds(flag));
        }

        var exitCode = _standard.Invoke(parseResult);
        foreach (var group in FlagGroup.All)
        {
            WriteGroup(parseResult.InvocationConfiguration.Output, group.Heading, [.. flags.Where(group.Holds)]);
        }

        return exitCode;
    }

    private static string Usage(Option flag) => flag.HelpName is null ? flag.Name : $"{flag.Name} <{flag.HelpName}>";

    private void WriteGroup(TextWriter output, string heading, Option[] flags)
    {
        if (flags.Length == 0)
        {
            return;
        }

        var column = flags.Max(flag => Usage(flag).Length) + (2 * Indent.Length);
        var width = Math.Max(LeastDescriptionWidth, _standard.MaxWidth - column);
        output.WriteLine($"{heading}:");
        foreach (var flag in flags)
        {
            var words = flag.Description!.Split(' ').Select(word => $"{word} ");
            var lines = Lines.Fill(words, line => line.Length <= width);
            output.WriteLine((Indent + Usage(flag)).PadRight(column) + lines[0]);
            foreach (var line in lines.Skip(1))
            {
                output.WriteLine(new string(' ', column) + line);
            }
        }

        output.WriteLine();
    }
}
