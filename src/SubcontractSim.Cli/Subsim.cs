using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using SubcontractSim.Cli.Commands;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Input;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli;

/// <summary>Parses the command line and runs the command. Errors become messages and exit codes here alone.</summary>
internal static class Subsim
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var line = Commands(terminal)
            .Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            await using var help = terminal.OpenWriter();
            return line.Action is ParseErrorAction
                ? throw UsageError(line)
                : await line.InvokeAsync(
                    new()
                    {
                        Output = help,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );
        }
        catch (InputException error)
        {
            return Fail(terminal, error.Problems.Select(problem => problem.ForCommandLine()), ExitCode.BadInput);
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

    internal static RootCommand Commands(Terminal terminal) =>
        new("Simulates agents that pay a subcontractor for time saved. Start with 'subsim new first.yaml'.")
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
        var help = command is RootCommand ? "subsim --help" : $"subsim {command.Name} --help";
        var problems =
            line.UnmatchedTokens.Count > 0
                ? [Unexpected(line)]
                : line.Errors.Select(error => error.Message.ReplaceLineEndings(" "));
        return new InputException([.. problems.Select(problem => $"{problem} See '{help}'.")]);
    }

    private static string Unexpected(ParseResult line)
    {
        // A misspelt flag before FILE is taken for FILE, and the word after it is the one left over.
        var arguments = line.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        var word = arguments.FirstOrDefault(argument => argument is ['-', '-', ..]) ?? line.UnmatchedTokens[0];
        var command = line.CommandResult.Command;
        string[] known = [.. command.Options.Concat<Symbol>(command.Subcommands).Select(symbol => symbol.Name)];
        var remedy = word.StartsWith('-') || command is RootCommand ? $" {Wording.Suggest(word, known)}" : "";
        return $"{Wording.Quote(word)} is not expected here.{remedy}";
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
