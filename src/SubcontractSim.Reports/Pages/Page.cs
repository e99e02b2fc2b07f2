using SubcontractSim.Reports.Charts;

namespace SubcontractSim.Reports.Pages;

/// <summary>What a page says. PageView.razor lays it out, and escapes all of its text.</summary>
public sealed record Page(string Title, string Setting, string Answer, IReadOnlyList<Section> Sections)
{
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>Those that the last caution introduces.</summary>
    public IReadOnlyList<string> Commands { get; init; } = [];

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    public IReadOnlyList<string> Findings { get; init; } = [];

    public IEnumerable<Chart> Charts => Sections.SelectMany(section => section.Charts);

    /// <summary>One HTML file that needs no other.</summary>
    public Task<string> RenderAsync() => Markup.RenderAsync<PageView>(nameof(PageView.Page), this);

    internal static string ReadAsset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
