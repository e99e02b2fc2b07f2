using System.IO.Compression;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The installed tool on files of a million rows.</summary>
internal static class ReadingBenchmarks
{
    private const int Repeats = 5;

    public static void Run(InstalledTool tool)
    {
        var jobs = Families.Draw("uniform", 1_000_000, seed: 1);
        string[] runLog = ["run", tool.Write("log.csv", DatedLog(jobs)), "--arrival-column", "arrival"];
        PrintHeader("Work", "Time", "Memory");
        Measure(tool, "`validate` of a CSV file", ["validate", tool.Write("million.csv", Csv(jobs))]);
        Measure(tool, "`validate` of a workbook", ["validate", WriteWorkbook(tool, "million.xlsx", jobs)]);
        Measure(tool, "`run` of a dated log", runLog);
        Measure(tool, "the same, with a CSV plan", [.. runLog, "--plan", "plan.csv"]);
    }

    private static void Measure(InstalledTool tool, string description, string[] arguments)
    {
        string[] command = [tool.Command, .. arguments];
        PrintRow(description, FormatTime(tool.MedianSeconds(Repeats, command)), tool.PeakMemory(command));
    }

    private static string Csv(Job[] jobs)
    {
        var rows = jobs.Select((job, index) => $"Order {index},regular,{job.Duration:0.00},{job.Weight:0.00}\n");
        return $"name,type,duration,weight\n{string.Concat(rows)}";
    }

    /// <summary>An order arrives every 17 seconds. A plan carries the last three columns along.</summary>
    private static string DatedLog(Job[] jobs)
    {
        var opening = new DateTime(2026, 3, 1);
        var rows = jobs.Select(
            (job, index) =>
                $"Order {index},{opening.AddSeconds(17 * index):s},{job.Duration:0.00},{job.Weight:0.00},"
                + $"user{index % 500},queue{index % 7},{index % 64}\n"
        );
        return $"name,arrival,duration (s),weight,user,queue,cores\n{string.Concat(rows)}";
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
