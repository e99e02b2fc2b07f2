using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Pages;

namespace SubcontractSim.Live;

/// <summary>The charts and tables of the reports, as HTML for the page to put in place.</summary>
internal static class Fragments
{
    public static string Render(Chart chart, int width) =>
        $"""<div role="img" aria-label="{Markup.Encoder.Encode(chart.Description)}">{chart.AtWidth(width)}</div>""";

    public static async Task<List<SectionReply>> RenderAsync(IEnumerable<Section> sections, int width)
    {
        var replies = new List<SectionReply>();
        foreach (var section in sections)
        {
            var html = string.Concat(section.Charts.Select(chart => Render(chart, width)));
            if (section.Table is { } table)
            {
                html += await Markup.RenderAsync<TableView>(nameof(TableView.Table), table);
            }

            replies.Add(new SectionReply(section.Id!, section.Heading, section.Text, html));
        }

        return replies;
    }
}
