using System.IO.Compression;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The installed tool on large files, and on files past its limits.</summary>
internal static class ReadingBenchmarks
{
    public static void Run(InstalledTool tool)
    {
        var jobs = Families.Draw("uniform", 1_000_000, seed: 1);
        var rows = jobs.Select((job, i) => $"Order {i},regular,{job.Duration:0.00},{job.Weight:0.00}\n");
        var table = $"name,type,duration,weight\n{string.Concat(rows)}";
        var aliases = Enumerable
            .Range(1, 20)
            .Select(i => $"k{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n");
        Header("`validate` of", "Time", "Memory");
        void Case(string input, string file, int exitCode)
        {
            string[] command = [tool.Command, "validate", file];
            Row(input, Time(tool.Seconds(5, command, exitCode)), tool.Memory(command));
        }

        Case("1,000,000 rows of CSV", tool.Write("million.csv", table), 0);
        Case("the same with decimal commas", tool.Write("commas.csv", table.Replace(',', ';').Replace('.', ',')), 0);
        Case("1,000,000 rows of XLSX", Workbook(Path.Combine(tool.Folder, "million.xlsx"), jobs), 0);
        Case("3,000,000 rows, refused", tool.Write("rows.csv", table + table + table), 2);
        Case("an alias bomb, refused", tool.Write("aliases.yaml", $"agents: &a0 x\n{string.Concat(aliases)}"), 2);
        Case("1,000,000 open brackets, refused", tool.Write("nested.yaml", $"agents: {new string('[', 1_000_000)}"), 2);
    }

    // A small workbook of the tests, with its sheet replaced.
    private static string Workbook(string path, Job[] jobs)
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        File.Copy(Repository.TestFile("merged-and-hidden.xlsx"), path);
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        zip.GetEntry(Sheet)!.Delete();
        using var xml = new StreamWriter(zip.CreateEntry(Sheet).Open());
        xml.Write("<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData>");
        xml.Write($"<row>{Text("name")}{Text("duration")}{Text("weight")}</row>");
        foreach (var (i, job) in jobs.Index())
        {
            xml.Write(
                $"<row>{Text($"Order {i}")}<c><v>{job.Duration:0.00}</v></c><c><v>{job.Weight:0.00}</v></c></row>"
            );
        }

        xml.Write("</sheetData></worksheet>");
        return path;
    }
}
