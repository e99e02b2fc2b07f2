using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SubcontractSim.Cli.Commands;
using SubcontractSim.Cli.Resources;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli;

/// <summary>Parses the command line and runs the command. Errors become messages and exit codes here alone.</summary>
internal static class Subsim
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var line = Parse(args, terminal);
        try
        {
            return await InvokeAsync(line, terminal);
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
            return Fail(terminal, [FileSizeLimit.AppendTo(error.Message)], ExitCode.Failed);
        }
        catch (Exception error) when (FileTooLarge.IsCauseOf(error))
        {
            var message = FileSizeLimit.AppendTo("The output cannot be written (the file is too large).");
            return Fail(terminal, [message], ExitCode.Failed);
        }
    }

    internal static RootCommand CreateRootCommand(Terminal terminal) =>
        new("Simulates agents that pay a subcontractor for time saved. Start with 'subsim new first.yaml'.")
        {
            new RunCommand(terminal),
            new CompareCommand(terminal),
            new ExplainCommand(terminal),
            new LiveCommand(terminal),
            new StudyCommand(terminal),
            new ReportCommand(terminal),
            new WorkerCommand(terminal),
            new ValidateCommand(terminal),
            new NewCommand(terminal),
        };

    private static ParseResult Parse(string[] args, Terminal terminal)
    {
        // Without a replacer, an argument such as @orders.csv is a name and not a file of more arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        string[] words = args.Length > 0 ? args : ["--help"];
        var root = CreateRootCommand(terminal);
        root.Options.OfType<HelpOption>().Single().Action = new GroupedHelp();
        return root.Parse(words, configuration);
    }

    private static async Task<int> InvokeAsync(ParseResult line, Terminal terminal)
    {
        if (line.Action is ParseErrorAction)
        {
            throw UsageErrors.ToException(line);
        }

        await using var helpWriter = terminal.OpenWriter();
        var configuration = new InvocationConfiguration
        {
            Output = helpWriter,
            EnableDefaultExceptionHandler = false,

            // Turns off the parser's handling of Ctrl-C, which the commands handle themselves.
            ProcessTerminationTimeout = null,
        };
        return await line.InvokeAsync(configuration);
    }

    private static int Fail(Terminal terminal, IReadOnlyList<Message> problems, int exitCode)
    {
        foreach (var problem in problems)
        {
            terminal.Say($"error: {problem}");
        }

        return exitCode;
    }
}
