using System.CommandLine;
using System.CommandLine.Parsing;
using SubcontractSim.Input;

namespace SubcontractSim.Cli;

/// <summary>Explains a command line that could not be parsed.</summary>
internal static class UsageErrors
{
    public static InputException ToException(ParseResult line)
    {
        var command = line.CommandResult.Command;
        var helpCommand = command is RootCommand ? "subsim --help" : $"subsim {command.Name} --help";
        var problems = DescribeProblems(line).Select(problem => $"{problem} See '{helpCommand}'.");
        return new InputException([.. problems]);
    }

    private static IEnumerable<string> DescribeProblems(ParseResult line)
    {
        if (line.UnmatchedTokens.Count > 0)
        {
            return [DescribeUnexpectedWord(line)];
        }

        return line.Errors.Select(error => error.Message.ReplaceLineEndings(" "));
    }

    private static string DescribeUnexpectedWord(ParseResult line)
    {
        var word = FindUnexpectedWord(line);
        var problem = $"{Wording.Quote(word)} is not expected here.";

        var command = line.CommandResult.Command;
        var mayBeMisspeltName = word.StartsWith('-') || command is RootCommand;
        if (!mayBeMisspeltName)
        {
            return problem;
        }

        if (command.Options.Count == 0)
        {
            return $"{problem} '{command.Name}' takes no flags.";
        }

        var flagNames = command.Options.Select(flag => flag.Name);
        var commandNames = command.Subcommands.Select(subcommand => subcommand.Name);
        return $"{problem} {Wording.Suggest(word, [.. flagNames, .. commandNames])}";
    }

    // The parser takes a misspelt flag before FILE for FILE, and reports the next word as the unmatched one.
    private static string FindUnexpectedWord(ParseResult line)
    {
        var arguments = line.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        var misspeltFlag = arguments.FirstOrDefault(argument => argument.StartsWith("--", StringComparison.Ordinal));
        return misspeltFlag ?? line.UnmatchedTokens[0];
    }
}
