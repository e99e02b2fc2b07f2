using Spectre.Console;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using Table = SubcontractSim.Reports.Content.Table;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Results as text for people, the answer first. Nothing here is parsed as markup.</summary>
public sealed class TerminalView(IAnsiConsole console)
{
    private const int AgentsShown = 15;
    private const int PointsShown = 24;

    public void Show(Run run)
    {
        Title(run.Draw.Scenario.Name, RunStory.Setting(run.Draw));
        Line(RunStory.Answer(run), Decoration.Bold);
        Line(RunStory.Method(run));
        Line(RunStory.Certainty(run));
        console.WriteLine();
        foreach (var line in Timeline.Of(run, Math.Min(console.Profile.Width, 78)))
        {
            Line(line);
        }

        Show(RunTables.Types(run));
        Show(RunTables.Agents(run, AgentsShown));
    }

    public void Show(IReadOnlyList<Run> compared)
    {
        Title(compared[0].Draw.Scenario.Name, RunStory.Setting(compared[0].Draw));
        Line(RunStory.Answer(compared), Decoration.Bold);
        Show(RunTables.Policies(compared));
    }

    public void Show(StudyResults results, string folder)
    {
        var story = new StudyStory(new StudyLayout(results));
        Title(results.Study.Name, story.Setting);
        Line(story.Answer, Decoration.Bold);
        foreach (var caution in story.Cautions())
        {
            Line(caution, color: Color.Yellow);
        }

        console.WriteLine();
        Line("Mean payoff ± 95% interval:");
        Show(StudyTables.Payoffs(results, PointsShown));
        console.WriteLine();
        Line($"Open {Path.Combine(folder, StudyFiles.PageName)} for the findings and charts.");
        Line($"Beside it are {string.Join(", ", StudyFiles.Names.Except([StudyFiles.PageName]))} and charts/.");
    }

    private void Title(string name, string setting)
    {
        Line($"{name} ({setting})");
        console.WriteLine();
    }

    private void Line(string text, Decoration? decoration = null, Color? color = null) =>
        console.Write(new Spectre.Console.Text($"{Printable.Of(text)}\n", new Style(color, decoration: decoration)));

    private void Show(Table table)
    {
        var grid = new Grid();
        foreach (var (column, _) in table.Headers.Index())
        {
            grid.AddColumn(column < table.TextColumns ? new GridColumn() : new GridColumn().RightAligned().NoWrap());
        }

        grid.AddRow([
            .. table.Headers.Select(header => new Spectre.Console.Text(header, new Style(decoration: Decoration.Bold))),
        ]);
        foreach (var row in table.Rows)
        {
            grid.AddRow([.. row.Select(cell => new Spectre.Console.Text(cell))]);
        }

        console.WriteLine();
        console.Write(grid);
        if (table.Note is not null)
        {
            Line(table.Note, Decoration.Dim);
        }
    }
}
