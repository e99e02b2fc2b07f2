using SubcontractSim.Input;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Reports;

/// <summary>
/// The tables, page and charts in a study's folder. Files that the user keeps there are never touched.
/// </summary>
public sealed class StudyFiles(string folder)
{
    public const string PageName = "report.html";

    internal const string LatexName = "payoff.tex";

    internal const string RankingName = "sensitivity.csv";

    private static readonly TableFile[] Tables =
    [
        new("runs.csv", StudyCsv.WriteRuns),
        new("summary.csv", StudyCsv.WriteSummary),
        new("differences.csv", StudyCsv.WriteDifferences),
    ];

    public static IEnumerable<string> Names => [.. TableNames, LatexName, PageName];

    internal static IEnumerable<string> TableNames => Tables.Select(table => table.Name);

    private IEnumerable<string> Paths => Names.Select(name => Path.Combine(folder, name));

    private string RankingPath => Path.Combine(folder, RankingName);

    private string ChartFolder => Path.Combine(folder, "charts");

    /// <exception cref="InputException">
    /// Writing would replace an input, or a file that the tool did not write.
    /// </exception>
    public void Check(IEnumerable<string> inputs, string? logFile = null)
    {
        var storePath = Path.Combine(folder, StudyFolder.StoreName);
        OutputFile.Check([.. Paths, storePath, logFile], inputs);
        foreach (var path in Paths)
        {
            ThrowIfUsersFile(path);
        }
    }

    public void Delete()
    {
        DeleteChartsOtherThan([]);
        foreach (var path in Paths.Append(RankingPath).Where(OwnFiles.IsOwn))
        {
            File.Delete(path);
        }
    }

    public async Task WriteAsync(StudyStory story, IFrontEndWording wording)
    {
        var page = StudyPage.Create(story, wording);

        // The page is rendered on another thread while the tables are written.
        var rendering = Task.Run(page.RenderAsync);
        foreach (var table in Tables)
        {
            OutputFile.Write(Path.Combine(folder, table.Name), stream => table.Write(story.Layout.Results, stream));
        }

        WriteLatex(story);
        var html = await rendering;
        OutputFile.Write(Path.Combine(folder, PageName), html);
        foreach (var chart in page.Charts)
        {
            var path = Path.Combine(ChartFolder, chart.FileName);
            ThrowIfUsersFile(path);
            OutputFile.Write(path, chart.Wide);
        }

        DeleteChartsOtherThan([.. page.Charts.Select(chart => chart.FileName)]);
        WriteRanking(story.Layout.Results);
    }

    /// <summary>In the folder of a study with no ranking, the user may keep a file of its name.</summary>
    private void WriteRanking(StudyResults results)
    {
        if (results.Sensitivity is not null)
        {
            ThrowIfUsersFile(RankingPath);
            OutputFile.Write(RankingPath, stream => SensitivityCsv.Write(results, stream));
        }
        else if (OwnFiles.IsOwn(RankingPath))
        {
            File.Delete(RankingPath);
        }
    }

    private void WriteLatex(StudyStory story)
    {
        var table = story.Sampled?.Spread() ?? StudyTables.Payoffs(story.Layout, StudyPage.MaxTableRows);
        var title = story.Sampled is null ? StudyTables.PayoffsTitle(story.Layout.Results) : SampledStudy.SpreadHeading;
        var latex = LatexTable.Format(table, title);
        OutputFile.Write(Path.Combine(folder, LatexName), latex);
    }

    private static void ThrowIfUsersFile(string path)
    {
        if (File.Exists(path) && !OwnFiles.IsOwn(path))
        {
            throw new InputException(
                new Location(path),
                "subsim did not write this file, and will not replace it. Move it away, or choose another folder."
            );
        }
    }

    private void DeleteChartsOtherThan(string[] keptNames)
    {
        if (!Directory.Exists(ChartFolder))
        {
            return;
        }

        foreach (var path in Directory.GetFiles(ChartFolder, "*.svg"))
        {
            var isKept = keptNames.Contains(Path.GetFileName(path));
            if (!isKept && OwnFiles.IsOwn(path))
            {
                File.Delete(path);
            }
        }
    }

    private sealed record TableFile(string Name, Action<StudyResults, Stream> Write);
}
