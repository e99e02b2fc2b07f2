using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using SubcontractSim.Input;

namespace SubcontractSim.Tables.Sheets;

/// <summary>Checks the ZIP archive that holds a workbook, and prepares it for the reader.</summary>
internal static partial class WorkbookPackage
{
    public const string WorkbookPart = "xl/workbook.xml";

    private const string StrictMain = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string StrictRelationships = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private const string UsualMain = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string UsualRelationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>
    /// The archive's bytes, with Strict XLSX and other unusual spellings rewritten in the usual form, which is the only
    /// form that the reader knows.
    /// </summary>
    /// <exception cref="InputException">The archive is too large, or is not an Excel workbook.</exception>
    public static byte[] Prepare(InputFile file)
    {
        using var zip = new ZipArchive(new MemoryStream(file.Bytes));
        CheckUnpackedSize(zip, file);
        CheckFormat(zip, file);
        var workbook = zip.GetEntry(WorkbookPart) is { } part ? ReadText(part) : "";
        var isUnusual = workbook.Contains(StrictMain) || SpeltOut1904().IsMatch(workbook);
        return isUnusual ? InUsualSpelling(zip) : file.Bytes;
    }

    private static void CheckUnpackedSize(ZipArchive zip, InputFile file)
    {
        // The sizes are added as doubles, because those of a damaged file could overflow a long.
        var unpackedBytes = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpackedBytes > Limits.UnpackedWorkbookBytes)
        {
            var limit = Wording.Megabytes(Limits.UnpackedWorkbookBytes);
            throw new InputException(
                new Location(file.Name),
                $"The workbook unpacks to over {limit}, which is the limit. Save the sheet as CSV."
            );
        }
    }

    private static void CheckFormat(ZipArchive zip, InputFile file)
    {
        var format = zip.Entries.Select(FormatWithPart).FirstOrDefault(name => name is not null);
        if (format is not null)
        {
            throw new InputException(
                new Location(file.Name),
                $"This is {format}, which cannot be read. Save the table as XLSX or CSV."
            );
        }
    }

    private static string? FormatWithPart(ZipArchiveEntry part) =>
        part.FullName switch
        {
            "content.xml" => "an OpenDocument file (ODS)",
            "Index/Document.iwa" => "an Apple Numbers file",
            "word/document.xml" => "a Word document",
            _ => null,
        };

    private static byte[] InUsualSpelling(ZipArchive original)
    {
        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in original.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"))
            {
                var text = ReadText(part).Replace(StrictMain, UsualMain);
                text = text.Replace(StrictRelationships, UsualRelationships);
                if (part.FullName == WorkbookPart)
                {
                    text = SpeltOut1904().Replace(text, "date1904=\"1\"");
                }

                using var target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                target.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string ReadText(ZipArchiveEntry part)
    {
        using var reader = new StreamReader(part.Open());
        return reader.ReadToEnd();
    }

    [GeneratedRegex("date1904\\s*=\\s*[\"']true[\"']")]
    private static partial Regex SpeltOut1904();
}
