using PuppeteerSharp;

namespace SubcontractSim.Tests.Reports;

/// <summary>A test in a real Chromium. Without one it is skipped, unless REQUIRE_CHROMIUM is set.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip =
            Browser.Executable is null && Environment.GetEnvironmentVariable("REQUIRE_CHROMIUM") is null
                ? "There is no Chromium on PATH."
                : null;
}

/// <summary>One headless Chromium for all the page tests.</summary>
public sealed class Browser : IAsyncLifetime
{
    private readonly Lazy<Task<IBrowser>> _browser = new(() =>
        Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Executable ?? throw new InvalidOperationException("There is no Chromium on PATH."),
                Timeout = (int)SubsimProcess.Patience.TotalMilliseconds,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    "--disable-background-networking",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        )
    );

    public static string? Executable { get; } =
        (
            from name in (string[])["chromium", "chromium-browser", "google-chrome", "chrome.exe"]
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser.IsValueCreated)
        {
            await (await _browser.Value).DisposeAsync();
        }
    }

    /// <summary>Opens a page, and checks what must hold for every page, on a desk and on a phone.</summary>
    public async Task<IPage> OpenAsync(string path)
    {
        var (page, url, faults) = (
            await (await _browser.Value).NewPageAsync(),
            new Uri(path).AbsoluteUri,
            new List<string>()
        );
        page.Console += (_, line) => faults.Add(line.Message.Text);
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Request += (_, sent) =>
            faults.AddRange(new[] { sent.Request.Url }.Where(other => other != url && other != "data:,"));
        await page.GoToAsync(url);
        foreach (var width in (int[])[360, 1000])
        {
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
            faults.AddRange(
                await page.EvaluateExpressionAsync<string[]>(File.ReadAllText(Repository.TestFile("layout-faults.js")))
            );
        }

        Assert.True(faults.Count == 0, $"{path}: {string.Join('\n', faults)}");
        Assert.InRange(new FileInfo(path).Length, 1, 3_000_000);
        return page;
    }
}
