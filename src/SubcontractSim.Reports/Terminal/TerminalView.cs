using Spectre.Console;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using Table = SubcontractSim.Reports.Content.Table;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Results as text for people, the answer first. Nothing here is parsed as markup.</summary>
public sealed class TerminalView(IAnsiConsole console)
{
    private const int AgentsShown = 15;
    private const int PointsShown = 24;
    private const int ColumnGap = 2;
    private const int WidestUnwrapped = 26;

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

    public void Show(StudyStory story, string folder)
    {
        var results = story.Layout.Results;
        Title(results.Study.Name, story.Setting);
        Line(story.Answer, Decoration.Bold);
        foreach (var sentence in story.Standing())
        {
            Line(sentence);
        }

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
        console.Write(new Spectre.Console.Text($"{Printable.Escape(text)}\n", new Style(color, decoration: decoration)));

    private void Show(Table table)
    {
        foreach (var columns in Parts(table))
        {
            var grid = new Grid();
            columns.ForEach(column =>
                grid.AddColumn(column < table.TextColumns ? new GridColumn() : new GridColumn().RightAligned().NoWrap())
            );
            grid.AddRow([
                .. columns.Select(column => new Spectre.Console.Text(
                    table.Headers[column],
                    new Style(decoration: Decoration.Bold)
                )),
            ]);
            foreach (var row in table.Rows)
            {
                grid.AddRow([.. columns.Select(column => new Spectre.Console.Text(row[column]))]);
            }

            console.WriteLine();
            console.Write(grid);
        }

        if (table.Note is not null)
        {
            Line(table.Note, Decoration.Dim);
        }
    }

    /// <summary>
    /// The columns of a table that is too wide for the screen, in parts that each repeat its text columns.
    /// </summary>
    private IEnumerable<List<int>> Parts(Table table)
    {
        int Width(int column) =>
            ColumnGap
            + Math.Min(WidestUnwrapped, table.Rows.Append(table.Headers).Max(row => row[column].GetCellWidth()));
        List<int> part = [.. Enumerable.Range(0, table.TextColumns)];
        for (var column = table.TextColumns; column < table.Headers.Count; column++)
        {
            if (part.Count > table.TextColumns && part.Append(column).Sum(Width) > console.Profile.Width + ColumnGap)
            {
                yield return part;
                part = part[..table.TextColumns];
            }

            part.Add(column);
        }

        yield return part;
    }
}
