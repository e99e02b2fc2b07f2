using PuppeteerSharp;

namespace SubcontractSim.Tests.Reports;

/// <summary>A test that opens pages in a browser. Opening a page checks it.</summary>
[Collection(nameof(SharedBrowser))]
public abstract class PageWorkspace(Browser browser) : Workspace
{
    protected const string UniformJobs =
        "duration: { uniform: { min: 1, max: 99 } }, weight: { uniform: { min: 1, max: 9 } }";

    protected static Task<string> BodyText(IPage page) =>
        page.EvaluateExpressionAsync<string>("document.body.innerText");

    protected static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)",
            selector
        );

    protected async Task<IPage> OpenRunPage(string command, string scenario, params string[] options)
    {
        var result = await Subsim([command, scenario, "--report", PathTo("page.html"), .. options]);
        result.Succeeded();
        return await browser.OpenAsync(PathTo("page.html"));
    }

    protected async Task<IPage> OpenStudyPage(string scenario, params string[] options)
    {
        var result = await Subsim(["study", scenario, "--fresh", "--out", PathTo("out"), .. options]);
        result.Succeeded();
        return await browser.OpenAsync(PathTo("out/report.html"));
    }
}
