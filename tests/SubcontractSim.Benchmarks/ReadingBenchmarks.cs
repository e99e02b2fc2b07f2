using System.IO.Compression;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The installed tool on large files, and on files past its limits.</summary>
internal static class ReadingBenchmarks
{
    private const int Repeats = 5;
    private const int Accepted = 0;
    private const int Refused = 2;

    public static void Run(InstalledTool tool)
    {
        var jobs = Families.Draw("uniform", 1_000_000, seed: 1);
        var csv = Csv(jobs);
        var decimalCommaCsv = csv.Replace(',', ';').Replace('.', ',');
        var openBrackets = $"agents: {new string('[', 1_000_000)}";

        PrintHeader("`validate` of", "Time", "Memory");
        Measure(tool, "1,000,000 rows of CSV", tool.Write("million.csv", csv), Accepted);
        Measure(tool, "the same with decimal commas", tool.Write("commas.csv", decimalCommaCsv), Accepted);
        Measure(tool, "1,000,000 rows of XLSX", WriteWorkbook(tool, "million.xlsx", jobs), Accepted);
        Measure(tool, "3,000,000 rows, refused", tool.Write("rows.csv", csv + csv + csv), Refused);
        Measure(tool, "an alias bomb, refused", tool.Write("aliases.yaml", AliasBomb()), Refused);
        Measure(tool, "1,000,000 open brackets, refused", tool.Write("nested.yaml", openBrackets), Refused);
    }

    private static void Measure(InstalledTool tool, string description, string file, int exitCode)
    {
        string[] command = [tool.Command, "validate", file];
        var seconds = tool.MedianSeconds(Repeats, command, exitCode);
        PrintRow(description, FormatTime(seconds), tool.PeakMemory(command));
    }

    private static string Csv(Job[] jobs)
    {
        var rows = jobs.Select((job, index) => $"Order {index},regular,{job.Duration:0.00},{job.Weight:0.00}\n");
        return $"name,type,duration,weight\n{string.Concat(rows)}";
    }

    // Each of 20 YAML lists holds the list before it 9 times, so the last would expand to 9^20 items.
    private static string AliasBomb()
    {
        var yaml = "agents: &a0 x\n";
        for (var level = 1; level <= 20; level++)
        {
            var aliases = Enumerable.Repeat($"*a{level - 1}", 9);
            yaml += $"k{level}: &a{level} [{string.Join(", ", aliases)}]\n";
        }

        return yaml;
    }

    /// <summary>Copies a small workbook from the tests, and replaces its sheet with the jobs.</summary>
    /// <returns>The workbook's path.</returns>
    private static string WriteWorkbook(InstalledTool tool, string name, Job[] jobs)
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        var path = Path.Combine(tool.Folder, name);
        File.Copy(Repository.TestFile("merged-and-hidden.xlsx"), path);
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        zip.GetEntry(Sheet)!.Delete();
        using var xml = new StreamWriter(zip.CreateEntry(Sheet).Open());
        xml.Write("<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData>");
        xml.Write($"<row>{TextCell("name")}{TextCell("duration")}{TextCell("weight")}</row>");
        foreach (var (index, job) in jobs.Index())
        {
            var nameCell = TextCell($"Order {index}");
            xml.Write($"<row>{nameCell}{NumberCell(job.Duration)}{NumberCell(job.Weight)}</row>");
        }

        xml.Write("</sheetData></worksheet>");
        return path;
    }

    private static string TextCell(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    private static string NumberCell(double number) => $"<c><v>{number:0.00}</v></c>";
}
