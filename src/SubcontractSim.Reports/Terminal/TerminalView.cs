using Spectre.Console;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using Table = SubcontractSim.Reports.Text.Table;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Results as text for people, the answer first. Nothing here is parsed as markup.</summary>
public sealed class TerminalView(IAnsiConsole console, IFrontEndWording wording)
{
    private const int MaxDrawingWidth = 78;

    public Medium Medium { get; } = Medium.ForTerminal(wording);

    /// <summary>The facts are left out, since the sentences give them.</summary>
    public void Show(Page page)
    {
        WriteTitle(page.Title, page.Setting);
        WriteSentences(page.Answer, page.Findings, page.Cautions);
        foreach (var section in page.Sections)
        {
            WriteSection(section);
        }
    }

    public void Show(StudyStory story, string folder)
    {
        // The notes about the input were shown when it was read.
        var caveats = story.Cautions.Where(caution => caution.Claim == Claim.InputCaveat).Select(caveat => caveat.Text);
        var page = new StudyPage(story, Medium).Create();
        Show(page with { Cautions = [.. page.Cautions.Except(caveats)] });
        console.WriteLine();
        WriteLine($"Open {Path.Combine(folder, StudyFiles.PageName)} for the charts. The CSV files are beside it.");
    }

    private void WriteSection(Section section)
    {
        if (section.NeedsHeading)
        {
            WriteHeading(section.Heading);
        }
        else if (section.Drawing is not null)
        {
            console.WriteLine();
        }

        foreach (var line in section.Drawing?.Invoke(Math.Min(console.Profile.Width, MaxDrawingWidth)) ?? [])
        {
            WriteLine(line);
        }

        if (section.Table is not null)
        {
            WriteTable(section.Table);
        }

        WriteFindings(section);

        // Beside charts, the text is their caption.
        if (section.Text is not null && section.Charts.Count == 0)
        {
            console.WriteLine();
            Array.ForEach(section.Text.Split('\n'), line => WriteLine(line, Decoration.Dim));
        }
    }

    private void WriteFindings(Section section)
    {
        foreach (var finding in section.Findings)
        {
            WriteLine(finding.Text);
            if (finding.Command is not null)
            {
                WriteCommand(finding.Command);
            }
        }
    }

    // The console would wrap it with line breaks, which would spoil a copy.
    private void WriteCommand(string command) => console.Profile.Out.Writer.WriteLine($"  {command}");

    private void WriteSentences(string answer, IEnumerable<string> findings, IEnumerable<string> cautions)
    {
        WriteLine(answer, Decoration.Bold);
        foreach (var finding in findings)
        {
            WriteLine(finding);
        }

        foreach (var caution in cautions)
        {
            WriteLine(caution, color: Color.Yellow);
        }
    }

    private void WriteHeading(string heading)
    {
        console.WriteLine();
        WriteLine($"{heading}:");
    }

    private void WriteTitle(string name, string setting)
    {
        WriteLine($"{name} ({setting})");
        console.WriteLine();
    }

    private void WriteLine(string text, Decoration? decoration = null, Color? color = null)
    {
        var style = new Style(color, decoration: decoration);
        console.Write(new Spectre.Console.Text($"{Printable.Escape(text)}\n", style));
    }

    private void WriteTable(Table table)
    {
        var grids = TableGrids.Create(table, console.Profile.Width);
        foreach (var grid in grids.Fit())
        {
            console.WriteLine();
            console.Write(grid);
        }

        foreach (var line in grids.Legend)
        {
            WriteLine(line);
        }

        if (table.Note is not null)
        {
            WriteLine(table.Note, Decoration.Dim);
        }
    }
}
