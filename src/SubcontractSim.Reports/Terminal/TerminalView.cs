using Spectre.Console;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using Table = SubcontractSim.Reports.Content.Table;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Results as text for people, the answer first. Nothing here is parsed as markup.</summary>
public sealed class TerminalView(IAnsiConsole console, IFrontEndWording wording)
{
    private const int PointsShown = 24;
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
        var results = story.Layout.Results;
        WriteTitle(results.Study.Name, story.Setting);
        var findings = story.Sampled?.Findings() ?? [.. story.BestPointFindings(), .. story.Bidding.Findings()];
        WriteSentences(story.Answer, [.. findings, .. story.GapFindings()], story.Cautions());
        foreach (var command in story.Commands(wording))
        {
            WriteCommand(command);
        }

        if (story.Processors.AreTheAnswer)
        {
            WriteTable(AddedProcessors.ToTable(story.Processors.Steps, PointsShown));
        }

        WriteStudyTables(story);
        WriteFurthestDraws(story.Layout);
        console.WriteLine();
        WriteLine($"Open {Path.Combine(folder, StudyFiles.PageName)} for the findings and charts.");
        var tables = new StudyFiles(folder).WrittenTables(results);
        WriteLine($"Beside it are {string.Join(", ", tables)} and charts/.");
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

        // Beside charts, the text is their caption.
        if (section.Text is not null && section.Charts.Count == 0)
        {
            console.WriteLine();
            Array.ForEach(section.Text.Split('\n'), line => WriteLine(line, Decoration.Dim));
        }
    }

    private void WriteStudyTables(StudyStory story)
    {
        if (story.Sampled is null)
        {
            WriteHeading(StudyTables.PayoffsTitle(story.Layout.Results));
            WriteTable(StudyTables.Payoffs(story.Layout, PointsShown));
        }

        if (story.Sampled is null && story.Bidding.IsInPlay)
        {
            WriteHeading(story.Bidding.TableTitle);
            WriteTable(story.Bidding.ToTable(PointsShown));
        }

        WriteRanking(story);
        if (story.Sampled is not null)
        {
            WriteHeading(SampledStudy.SpreadHeading);
            WriteTable(story.Sampled.Spread());
        }
    }

    private void WriteRanking(StudyStory story)
    {
        if (WhatMatters.Create(story.Layout) is not { IsRanked: true } matters)
        {
            return;
        }

        WriteHeading($"{WhatMatters.TableHeading} under {story.Layout.LeadName}");
        WriteTable(matters.ToTable());

        // A sampled study has given these doubts after its answer.
        if (story.Sampled is not null)
        {
            return;
        }

        foreach (var doubt in matters.Doubts())
        {
            WriteLine(doubt);
        }
    }

    private void WriteFurthestDraws(StudyLayout layout)
    {
        if (FurthestDraws.Create(layout) is not { } furthest)
        {
            return;
        }

        WriteHeading(furthest.Heading);
        foreach (var draw in furthest.Draws(wording))
        {
            WriteLine(draw.Sentence);
            WriteCommand(draw.Command);
        }

        foreach (var note in furthest.Notes)
        {
            WriteLine(note);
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
