using System.Text;
using System.Text.RegularExpressions;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Data;

namespace SubcontractSim.Reports;

/// <summary>Tells the tool's tables, pages and charts from the user's files, by how they start.</summary>
internal static partial class OwnFiles
{
    private const int CharactersRead = 1 << 15;
    private const string RankingHeader = "policy,path,first_order,first_order_ci_low,";
    private const string PageMark = "name=\"generator\" content=\"subsim";

    /// <summary>Whether the file exists and the tool wrote it.</summary>
    public static bool IsOwn(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        var start = ReadStart(path);
        if (Path.GetFileName(path) == StudyFiles.RankingName)
        {
            // A copy of another table under this name is the user's.
            return start.StartsWith(RankingHeader, StringComparison.Ordinal);
        }

        if (Path.GetFileName(path) == StudyFiles.AdjustedName)
        {
            return AdjustedHeader().IsMatch(start);
        }

        if (Path.GetFileName(path) == StudyFiles.DecisionsName)
        {
            return DecisionsHeader().IsMatch(start);
        }

        return Path.GetExtension(path) switch
        {
            ".csv" => TableHeader().IsMatch(start),
            ".tex" => start.StartsWith(LatexTable.OwnershipMark, StringComparison.Ordinal),
            // A chart's mark holds its file name, so a copy under another name counts as the user's.
            ".svg" => start.Contains(Chart.OwnershipMark(Path.GetFileName(path)), StringComparison.Ordinal),
            _ => start.Contains(PageMark, StringComparison.Ordinal),
        };
    }

    private static string ReadStart(string path)
    {
        using var reader = new StreamReader(path, Encoding.UTF8);
        var buffer = new char[CharactersRead];
        var length = reader.ReadBlock(buffer);
        return new string(buffer, 0, length);
    }

    // Matches "point", any varied paths, and then the next columns of runs.csv, summary.csv or differences.csv.
    [GeneratedRegex(@"\Apoint,(.*,)?(replication,policy,status,payoff|policy,(metric|baseline),n,mean,sd,ci_low),")]
    private static partial Regex TableHeader();

    [GeneratedRegex(@"\Apoint,(.*,)?policy,metric,n,adjusted_mean,")]
    private static partial Regex AdjustedHeader();

    [GeneratedRegex(@"\A(.*,)?policy,mean,ci_low,ci_high,ties,regret\b")]
    private static partial Regex DecisionsHeader();
}
