using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Content;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli.Commands;

internal sealed class ReportCommand : Command
{
    public ReportCommand(Terminal terminal)
        : base("report", "Write a study's tables and page again from its store")
    {
        var directory = new Argument<string>("DIR") { Description = "The study's folder" };
        Add(directory);
        SetAction((line, _) => RunAsync(line.GetRequiredValue(directory), terminal));
    }

    /// <summary>Writes the files, shows the summary, and gives the exit code.</summary>
    public static async Task<int> WriteAsync(Store store, string folder, Terminal terminal)
    {
        var results = new StudyResults(store);
        var story = new StudyStory(results);
        await new StudyFiles(folder).WriteAsync(story, CommandLineWording.Instance);
        terminal.Show(view => view.Show(story, folder));
        return results.Failed > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    private static async Task<int> RunAsync(string path, Terminal terminal)
    {
        using var folder = StudyFolder.OpenExisting(path);
        new StudyFiles(path).Check(inputs: []);
        using var store = folder.OpenStore();
        return await WriteAsync(store, path, terminal);
    }
}
