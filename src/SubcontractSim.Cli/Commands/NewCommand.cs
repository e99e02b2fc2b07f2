using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Input;
using SubcontractSim.Reports;

namespace SubcontractSim.Cli.Commands;

internal sealed class NewCommand : Command
{
    public NewCommand(Terminal terminal)
        : base("new", "Write a commented starter scenario")
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The file to write, such as first.yaml, or - for standard output",
        };
        Add(file);
        SetAction(line => WriteStarter(line.GetRequiredValue(file), terminal));
    }

    public static Stream OpenStarter() => typeof(NewCommand).Assembly.GetManifestResourceStream("starter.yaml")!;

    private static int WriteStarter(string path, Terminal terminal)
    {
        using var starter = OpenStarter();
        if (path == "-")
        {
            starter.CopyTo(terminal.Output);
            return ExitCode.Done;
        }

        if (Path.Exists(path))
        {
            throw new InputException(
                new Location(path),
                "This already exists, and 'new' never overwrites. Choose another name."
            );
        }

        var extension = Path.GetExtension(path).ToUpperInvariant();
        if (extension is ".CSV" or ".TSV" or ".XLSX" or ".JSON")
        {
            throw new InputException(new Location(path), "The starter is YAML. Choose a name that ends in .yaml.");
        }

        OutputFile.Check([path], inputs: []);
        OutputFile.Write(path, starter.CopyTo);
        var runCommand = CommandLineWording.Command("run", path, settings: []);
        terminal.Print($"Wrote {path}. Run it with: {runCommand}");
        return ExitCode.Done;
    }
}
