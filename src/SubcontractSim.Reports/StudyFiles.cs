using SubcontractSim.Input;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage.Folders;

namespace SubcontractSim.Reports;

/// <summary>
/// The tables, page and charts in a study's folder. Files that the user keeps there are never touched.
/// </summary>
public sealed class StudyFiles(string folder)
{
    public const string PageName = "report.html";

    private const string LatexName = "payoff.tex";

    internal const string RankingName = "sensitivity.csv";
    internal const string AdjustedName = "adjusted.csv";

    internal const string DecisionsName = "decisions.csv";

    private static readonly TableFile[] Tables =
    [
        new("runs.csv", StudyCsv.WriteRuns),
        new("summary.csv", StudyCsv.WriteSummary),
        new("differences.csv", StudyCsv.WriteDifferences),
    ];

    private static readonly OptionalTable[] OptionalTables =
    [
        new(AdjustedName, results => results.HasAdjustedMeans, StudyCsv.WriteAdjusted),
        new(RankingName, results => results.Sensitivity is not null, SensitivityCsv.Write),
        new(DecisionsName, results => results.Study.Judging?.Choose is not null, DecisionsCsv.Write),
    ];

    private static IEnumerable<string> TableNames => Tables.Select(table => table.Name);

    /// <summary>The files without which there is no report.</summary>
    private IEnumerable<string> RequiredPaths => TableNames.Append(PageName).Select(PathTo);

    /// <summary>Earlier releases did not write these, so the user may keep files of their names.</summary>
    private IEnumerable<string> OptionalPaths =>
        OptionalTables.Select(table => table.Name).Append(LatexName).Select(PathTo);

    private string ChartFolder => Path.Combine(folder, "charts");

    /// <exception cref="InputException">
    /// Writing would replace an input, or a file that the tool did not write.
    /// </exception>
    public void Check(IEnumerable<string> inputs, string? logFile = null)
    {
        var storePath = Path.Combine(folder, StudyFolder.StoreName);
        string[] results = [.. RequiredPaths, .. OptionalPaths.Where(OwnFiles.IsOwn)];
        OutputFile.Check([.. results, storePath, logFile], inputs);
        HeldFiles.OnThisSystem.RequireClosed(results);
        foreach (var path in RequiredPaths)
        {
            ThrowIfUsersFile(path);
        }
    }

    /// <summary>Names each table that is not written, because the user has a file of its name.</summary>
    public IEnumerable<string> Notes(StudyResults results) =>
        OptionalNames(results)
            .Where(IsUsers)
            .Select(name => $"Kept {PathTo(name)}, which subsim did not write. Move it away to get the study's own.");

    public void Delete()
    {
        DeleteChartsOtherThan([]);
        foreach (var path in RequiredPaths.Concat(OptionalPaths).Where(OwnFiles.IsOwn))
        {
            File.Delete(path);
        }
    }

    public async Task WriteAsync(StudyStory story, IFrontEndWording wording)
    {
        var page = new StudyPage(story, new Medium(wording)).Create();

        // The page is rendered on another thread while the tables are written.
        var rendering = Task.Run(page.RenderAsync);
        foreach (var table in Tables)
        {
            OutputFile.Write(PathTo(table.Name), stream => table.Write(story.Layout.Results, stream));
        }

        WriteLatex(story);
        var html = await rendering;
        OutputFile.Write(PathTo(PageName), html);
        foreach (var chart in page.Charts)
        {
            var path = Path.Combine(ChartFolder, chart.FileName);
            ThrowIfUsersFile(path);
            OutputFile.Write(path, chart.Wide);
        }

        DeleteChartsOtherThan([.. page.Charts.Select(chart => chart.FileName)]);
        foreach (var table in OptionalTables.Where(table => !IsUsers(table.Name)))
        {
            WriteOrDelete(table, story.Layout.Results);
        }
    }

    private static string[] OptionalNames(StudyResults results) =>
        [.. OptionalTables.Where(table => table.AppliesTo(results)).Select(table => table.Name), LatexName];

    private string PathTo(string name) => Path.Combine(folder, name);

    private bool IsUsers(string name) => Path.Exists(PathTo(name)) && !OwnFiles.IsOwn(PathTo(name));

    private void WriteOrDelete(OptionalTable table, StudyResults results)
    {
        if (!table.AppliesTo(results))
        {
            File.Delete(PathTo(table.Name));
            return;
        }

        OutputFile.Write(PathTo(table.Name), stream => table.Write(results, stream));
    }

    private void WriteLatex(StudyStory story)
    {
        if (IsUsers(LatexName))
        {
            return;
        }

        var rule = story.Layout.HasRule ? DecisionTable.Create(story.Layout, LatexTable.MaxRows) : null;
        var table = story.Sampled?.Spread() ?? rule?.Table ?? StudyTables.Judged(story.Layout, LatexTable.MaxRows);
        var title = story.Sampled?.SpreadHeading ?? rule?.Heading ?? StudyTables.JudgedTitle(story.Layout);
        var latex = LatexTable.Format(table, title);
        OutputFile.Write(PathTo(LatexName), latex);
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

    private sealed record OptionalTable(
        string Name,
        Func<StudyResults, bool> AppliesTo,
        Action<StudyResults, Stream> Write
    );
}
