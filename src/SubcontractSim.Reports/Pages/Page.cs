using OxyPlot.Series;
using SubcontractSim.Input;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Pages;

/// <summary>What a page says. PageView.razor lays it out, and escapes all of its text.</summary>
public sealed record Page(string Title, string Setting, string Answer, IReadOnlyList<Section> Sections)
{
    public IReadOnlyList<string> Cautions { get; init; } = [];

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    public IReadOnlyList<string> Findings { get; init; } = [];

    public IEnumerable<Chart> Charts => Sections.SelectMany(section => section.Charts);

    /// <summary>This page, with notes about its input before its own cautions.</summary>
    public Page WithCaveats(IEnumerable<Message> caveats) =>
        this with
        {
            Cautions = [.. caveats.Select(caveat => Printable.Escape(caveat.ToString())), .. Cautions],
        };

    /// <summary>One HTML file that needs no other.</summary>
    public Task<string> RenderAsync() => Markup.RenderAsync<PageView>(nameof(PageView.Page), this);

    /// <summary>
    /// Renders a small page and discards it. The first page of a process takes a tenth of a second to load and compile
    /// its code, which an idle core can do while a study's statistics are worked out.
    /// </summary>
    public static Task PreloadAsync()
    {
        var chart = new Chart("chart", description: "", plot =>
        {
            plot.AddRowAxis(["row"]);
            plot.AddBarSeries(Palette.Ink).Items.Add(new RectangleBarItem(0, 0, 1, 1));
            return 100;
        });
        return new Page(Title: "", Setting: "", Answer: "", [new Section("") { Charts = [chart] }]).RenderAsync();
    }

    internal static string ReadAsset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

/// <summary>A headline figure at the top of a page.</summary>
public sealed record Fact(string Label, string Value);
