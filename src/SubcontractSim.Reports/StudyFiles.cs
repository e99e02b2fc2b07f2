using System.Text;
using System.Text.RegularExpressions;
using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Input;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Reports;

/// <summary>
/// The tables, page and charts in a study's folder. Files that the user keeps there are never touched.
/// </summary>
public sealed partial class StudyFiles(string folder)
{
    public const string PageName = "report.html";

    private static readonly (string Name, Action<StudyResults, Stream> Write)[] Tables =
    [
        ("runs.csv", StudyCsv.Runs),
        ("summary.csv", StudyCsv.Summary),
        ("differences.csv", StudyCsv.Differences),
    ];

    public static IEnumerable<string> Names => [.. Tables.Select(table => table.Name), PageName];

    private List<string> Paths => [.. Names.Select(name => Path.Combine(folder, name))];

    private string ChartFolder => Path.Combine(folder, "charts");

    /// <exception cref="InputException">
    /// Writing would replace an input, or a file that the tool did not write.
    /// </exception>
    public void Check(IEnumerable<string> inputs, string? logFile = null)
    {
        OutputFile.Check([.. Paths, Path.Combine(folder, StudyFolder.StoreName), logFile], inputs);
        Paths.ForEach(RefuseForeign);
    }

    public void Delete()
    {
        DeleteChartsOtherThan([]);
        foreach (var path in Paths.Where(IsOwn))
        {
            File.Delete(path);
        }
    }

    public async Task WriteAsync(StudyStory story)
    {
        var page = StudyPage.Of(story);
        var html = Task.Run(page.RenderAsync);
        foreach (var (name, write) in Tables)
        {
            OutputFile.Write(Path.Combine(folder, name), stream => write(story.Layout.Results, stream));
        }

        OutputFile.Write(Path.Combine(folder, PageName), await html);
        foreach (var chart in page.Charts)
        {
            var path = Path.Combine(ChartFolder, chart.FileName);
            RefuseForeign(path);
            OutputFile.Write(path, chart.Wide);
        }

        DeleteChartsOtherThan([.. page.Charts.Select(chart => chart.FileName)]);
    }

    private static void RefuseForeign(string path)
    {
        if (File.Exists(path) && !IsOwn(path))
        {
            throw new InputException(
                new Location(path),
                "subsim did not write this file, and will not replace it. Move it away, or choose another folder."
            );
        }
    }

    // A chart's mark holds its own name, so a copy that the user keeps under another name is theirs.
    private static bool IsOwn(string path)
    {
        var start = new char[1 << 15];
        using var reader = File.Exists(path) ? new StreamReader(path, Encoding.UTF8) : StreamReader.Null;
        var text = new string(start, 0, reader.ReadBlock(start));
        return Path.GetExtension(path) switch
        {
            ".csv" => TableHeader().IsMatch(text),
            ".svg" => text.Contains(Chart.MarkOf(Path.GetFileName(path)), StringComparison.Ordinal),
            _ => text.Contains("name=\"generator\" content=\"subsim", StringComparison.Ordinal),
        };
    }

    [GeneratedRegex(@"\Apoint,(.*,)?(replication,policy,status,payoff|policy,(metric|baseline),n,mean,sd,ci_low),")]
    private static partial Regex TableHeader();

    private void DeleteChartsOtherThan(string[] kept)
    {
        var charts = Directory.Exists(ChartFolder) ? Directory.GetFiles(ChartFolder, "*.svg") : [];
        foreach (var path in charts.Where(path => !kept.Contains(Path.GetFileName(path)) && IsOwn(path)))
        {
            File.Delete(path);
        }
    }
}
