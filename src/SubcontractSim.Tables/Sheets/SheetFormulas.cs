using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace SubcontractSim.Tables.Sheets;

/// <summary>The formulas of an XLSX sheet whose values are missing or in doubt. The reader gives only values.</summary>
internal sealed class SheetFormulas
{
    private const int Letters = 26;

    /// <summary>The formulas in rows that have no saved value at all, and so look empty.</summary>
    public List<(int Line, int Column)> InEmptyRows { get; } = [];

    /// <summary>The formulas with a saved value, if the workbook asks to be calculated on opening.</summary>
    public List<(int Line, int Column)> PerhapsStale { get; } = [];

    public static SheetFormulas Read(byte[] package, string sheetName)
    {
        var formulas = new SheetFormulas();
        using var zip = new ZipArchive(new MemoryStream(package));
        var workbook = Elements(zip, WorkbookPackage.WorkbookPart);
        var sheet = workbook.Find(item => item.Name.LocalName == "sheet" && Attribute(item, "name") == sheetName);
        var links = Elements(zip, "xl/_rels/workbook.xml.rels");
        var link = links.Find(item => Attribute(item, "Id") == Attribute(sheet, "id"));
        var target = Attribute(link, "Target") ?? "";
        var part = zip.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");
        if (part is null || target.Length == 0)
        {
            return formulas;
        }

        var asksToBeCalculated = workbook.Exists(item => Attribute(item, "fullCalcOnLoad") is "1" or "true");
        using var stream = part.Open();
        using var reader = XmlReader.Create(stream);
        var line = 0;
        while (!reader.EOF)
        {
            if (reader is not { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                reader.Read();
                continue;
            }

            var row = (XElement)XNode.ReadFrom(reader);
            line = Attribute(row, "r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1;
            formulas.AddRow(row, line, asksToBeCalculated);
        }

        return formulas;
    }

    private static List<XElement> Elements(ZipArchive zip, string path)
    {
        if (zip.GetEntry(path) is not { } part)
        {
            return [];
        }

        using var stream = part.Open();
        using var reader = XmlReader.Create(stream);
        return [.. XDocument.Load(reader).Descendants()];
    }

    private static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static bool HasValue(XElement cell) =>
        cell.Elements().Any(child => child.Name.LocalName is "v" or "is" && child.Value.Length > 0);

    /// <summary>The column of a reference such as AB7, from 0.</summary>
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (sum * Letters) + letter - '@') - 1;

    private void AddRow(XElement row, int line, bool asksToBeCalculated)
    {
        var looksEmpty = !row.Elements().Any(HasValue);
        var column = -1;
        foreach (var cell in row.Elements())
        {
            column = Attribute(cell, "r") is { } reference ? ColumnOf(reference) : column + 1;
            if (cell.Element(cell.Name.Namespace + "f") is null)
            {
                continue;
            }

            // A formula that was calculated and gave "" has the type "str".
            if (looksEmpty && Attribute(cell, "t") != "str")
            {
                InEmptyRows.Add((line, column));
            }
            else if (asksToBeCalculated && HasValue(cell))
            {
                PerhapsStale.Add((line, column));
            }
        }
    }
}
