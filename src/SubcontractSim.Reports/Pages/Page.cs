using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using SubcontractSim.Reports.Charts;

namespace SubcontractSim.Reports.Pages;

/// <summary>What a page says. PageView.razor lays it out, and escapes all of its text.</summary>
public sealed record Page(string Title, string Setting, string Answer, IReadOnlyList<Section> Sections)
{
    public IReadOnlyList<string> Cautions { get; init; } = [];

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    public IReadOnlyList<string> Findings { get; init; } = [];

    public IEnumerable<Chart> Charts => Sections.SelectMany(section => section.Charts);

    /// <summary>One HTML file that needs no other.</summary>
    public async Task<string> RenderAsync()
    {
        await using var services = new ServiceCollection()
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { [nameof(PageView.Page)] = this }
        );
        return await renderer.Dispatcher.InvokeAsync(async () =>
        {
            var view = await renderer.RenderComponentAsync<PageView>(parameters);
            return view.ToHtmlString();
        });
    }

    internal static string ReadAsset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
