using System.IO.Compression;
using SubcontractSim.Input;

namespace SubcontractSim.Tests.Tables;

public class TableLimitTests : Workspace
{
    [Fact]
    public async Task A_file_with_too_many_bytes_is_refused()
    {
        var path = PathTo("huge.csv");
        using (var sparseFile = File.Create(path))
        {
            sparseFile.SetLength(Limits.TableBytes + 1);
        }

        var result = await Subsim("validate", path);

        result.AssertInputError("too large");
    }

    [Fact]
    public async Task A_workbook_that_unpacks_to_too_many_bytes_is_refused()
    {
        var path = PathTo("bomb.xlsx");
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Create))
        using (var sheet = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1_000_000];
            for (var written = 0L; written <= Limits.UnpackedWorkbookBytes; written += megabyte.Length)
            {
                sheet.Write(megabyte);
            }
        }

        var result = await Subsim("validate", path);

        result.AssertInputError("unpacks to over 500 MB");
    }

    [Fact]
    public async Task A_table_with_too_many_rows_is_refused()
    {
        var rows = string.Concat(Enumerable.Repeat("1\n", 2_100_000));
        var path = Write("long.csv", $"p\n{rows}");

        var result = await Subsim("validate", path);

        result.AssertInputError("too many rows");
    }
}
