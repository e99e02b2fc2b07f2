using System.CommandLine;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Text;
using SubcontractSim.Input;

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
        SetAction(line => Write(line.GetRequiredValue(file), terminal));
    }

    private static int Write(string path, Terminal terminal)
    {
        using var starter = typeof(NewCommand).Assembly.GetManifestResourceStream("starter.yaml")!;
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

        if (Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".XLSX" or ".JSON")
        {
            throw new InputException(new Location(path), "The starter is YAML. Choose a name that ends in .yaml.");
        }

        OutputFile.Check([path], inputs: []);
        OutputFile.Write(path, starter.CopyTo);
        terminal.Print($"Wrote {path}. Run it with: {Shell.Command("run", path, [])}");
        return ExitCode.Done;
    }
}
