using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using SubcontractSim.Cli.Commands;
using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Scenarios.Input;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli;

/// <summary>Parses the command line and runs the command. Errors become messages and exit codes here alone.</summary>
internal static class Subsim
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var line = Commands(terminal).Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
        await using var help = terminal.OpenWriter();
        try
        {
            return line.Action is ParseErrorAction
                ? throw UsageError(line)
                : await line.InvokeAsync(new() { Output = help, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (InputException error)
        {
            return Fail(terminal, error.Problems, ExitCode.BadInput);
        }
        catch (Exception error) when (error is RoundFailedException or DrawException)
        {
            return Fail(terminal, [$"The run failed. {error.Message}"], ExitCode.Failed);
        }
        catch (Exception error) when (error is StoreException or IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, [error.Message], ExitCode.Failed);
        }
    }

    internal static RootCommand Commands(Terminal terminal) => new("Simulates agents that pay a subcontractor for time saved. Start with 'subsim new first.yaml'.")
    {
        new RunCommand(terminal),
        new CompareCommand(terminal),
        new StudyCommand(terminal),
        new ReportCommand(terminal),
        new WorkerCommand(terminal),
        new ValidateCommand(terminal),
        new NewCommand(terminal),
    };

    private static InputException UsageError(ParseResult line)
    {
        var command = line.CommandResult.Command;
        var known = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(subcommand => subcommand.Name)).ToList();
        var unknown = line.UnmatchedTokens.Count == 0 ? null
            : line.Tokens.FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))?.Value
                ?? line.UnmatchedTokens[0];
        var problems = unknown is null
            ? line.Errors.Select(error => error.Message.ReplaceLineEndings(" "))
            : [$"{Wording.Quote(unknown)} is not expected here.{(unknown.StartsWith('-') || command is RootCommand ? $" {Wording.Suggest(unknown, known)}" : "")}"];
        return new InputException([.. problems.Select(problem => $"{problem} See 'subsim {(command is RootCommand ? "" : $"{command.Name} ")}--help'.")]);
    }

    private static int Fail(Terminal terminal, IEnumerable<string> problems, int exitCode)
    {
        foreach (var problem in problems)
        {
            terminal.Say($"error: {problem}");
        }

        return exitCode;
    }
}
