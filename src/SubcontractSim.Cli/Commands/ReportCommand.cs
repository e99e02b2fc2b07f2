using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Progress;
using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;
using SubcontractSim.Studies.Storage.Folders;

namespace SubcontractSim.Cli.Commands;

internal sealed class ReportCommand : Command
{
    public ReportCommand(Terminal terminal)
        : base("report", "Write a study's tables and page again from its store")
    {
        var directory = new Argument<string>("DIR") { Description = "The study's folder" };
        Add(directory);
        var output = Flag.Text("--out", "DIR", "Write to this folder, and only read the study's").AddTo(this);
        SetAction((line, _) => RunAsync(line.GetRequiredValue(directory), line.GetValue(output), terminal));
    }

    /// <summary>Writes the files, shows the summary, and gives the exit code.</summary>
    public static async Task<int> WriteAsync(Store store, string folder, Terminal terminal)
    {
        DamageNotice.ShowLeftOut(store, terminal);
        _ = Task.Run(Page.PreloadAsync);
        var results = new StudyResults(store);
        var files = new StudyFiles(folder);
        var wording = CommandLineWording.For(store.Manifest);
        var story = new StudyStory(results);
        await files.WriteAsync(story, wording);
        foreach (var note in files.Notes(results))
        {
            terminal.Say(note);
        }

        terminal.Show(view => view.Show(story, folder), wording);
        return results.Failed > 0 || results.Damaged > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    private static Task<int> RunAsync(string path, string? output, Terminal terminal)
    {
        if (output is null)
        {
            return WriteInPlaceAsync(path, terminal);
        }

        var storeAtOutput = Path.Combine(output, StudyFolder.StoreName);
        if (!File.Exists(storeAtOutput))
        {
            return WriteElsewhereAsync(path, output, terminal);
        }

        if (!OutputFile.IsSameFile(storeAtOutput, Path.Combine(path, StudyFolder.StoreName)))
        {
            throw new InputException(new Location(output), "This folder holds another study. Give --out a new folder.");
        }

        return WriteInPlaceAsync(output, terminal);
    }

    private static async Task<int> WriteElsewhereAsync(string path, string output, Terminal terminal)
    {
        using var copy = new StoreCopy(path);
        new StudyFiles(output).Check(inputs: []);
        using var folder = StudyFolder.Create(output);
        return await WriteAsync(copy.Store, output, terminal);
    }

    private static async Task<int> WriteInPlaceAsync(string path, Terminal terminal)
    {
        using var folder = StudyFolder.OpenExisting(path);
        new StudyFiles(path).Check(inputs: []);
        if (folder.MayHoldOlderFormat())
        {
            using var copy = new StoreCopy(path);
            return await WriteAsync(copy.Store, path, terminal);
        }

        using var store = folder.OpenStore();
        return await WriteAsync(store, path, terminal);
    }
}
