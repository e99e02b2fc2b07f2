using System.Collections.Concurrent;
using System.Globalization;
using PuppeteerSharp;

namespace SubcontractSim.Tests.Live;

/// <summary>The live page in a tab of Chromium, worked as a user works it.</summary>
internal sealed class LiveTab
{
    private readonly ConcurrentQueue<string> _faults = new();

    private LiveTab(IPage page, Uri address)
    {
        Page = page;
        page.DefaultTimeout = (int)SubsimProcess.HangTimeout.TotalMilliseconds;
        page.Console += (_, line) => _faults.Enqueue($"The console says: {line.Message.Text}");
        page.PageError += (_, error) => _faults.Enqueue($"A script threw: {error.Message}");
        page.Request += (_, sent) => NoteRequest(sent.Request.Url, address);
    }

    public IPage Page { get; }

    /// <summary>Opens the page, and waits for its first snapshot.</summary>
    public static async Task<LiveTab> OpenAsync(IBrowserContext window, Uri address, int width)
    {
        var tab = new LiveTab(await window.NewPageAsync(), address);
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await tab.Page.GoToAsync(address.AbsoluteUri);
        await tab.SettleAsync("ready");
        return tab;
    }

    /// <summary>The selector of the control that sets a path of the scenario.</summary>
    public static string Control(string path) => $".control[data-path='{path}']";

    /// <summary>Asserts that nothing was logged or thrown, and that only the page's own server was asked.</summary>
    public void AssertNoFaults() => Assert.True(_faults.IsEmpty, string.Join('\n', _faults));

    /// <summary>Waits until the page has its answer to the last change, and asserts the state that it is in.</summary>
    public async Task SettleAsync(string expectedState)
    {
        await WaitForAsync("body[data-state]:not([data-state=loading], [data-state=busy])");
        var state = await Page.EvaluateExpressionAsync<string>("document.body.dataset.state");
        var errors = await TextsAsync("#notice, .error:not(:empty)");
        Assert.True(state == expectedState, $"The page is {state}, and says: {string.Join(' ', errors)}");
    }

    /// <summary>Waits until an element matches. It polls from here, since a hidden tab's timers are slowed.</summary>
    public Task WaitForAsync(string selector) =>
        Poll.UntilAsync(() => HasAsync(selector), () => $"No {selector}. {string.Join('\n', _faults)}");

    public Task WaitForStepAsync(object step) => WaitForAsync($"#player[data-step='{step}']");

    public Task<bool> HasAsync(string selector) =>
        Page.EvaluateFunctionAsync<bool>("selector => document.querySelector(selector) !== null", selector);

    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)",
            selector
        );

    public async Task<string> TextAsync(string selector) => Assert.Single(await TextsAsync(selector));

    public Task<string> FactAsync(string label) => TextAsync($"#facts [data-fact='{label}'] dd");

    /// <summary>The markup of the charts and tables.</summary>
    public Task<string> SnapshotAsync() =>
        Page.EvaluateExpressionAsync<string>("document.querySelector('#sections').innerHTML");

    /// <summary>What a control's field holds.</summary>
    public Task<string> ValueAsync(string path) =>
        Page.EvaluateFunctionAsync<string>(
            "selector => document.querySelector(selector).value",
            $"{Control(path)} :is(input[type=text], select)"
        );

    /// <summary>Types over the text in a control's field, key by key.</summary>
    public async Task TypeAsync(string path, string text)
    {
        await Page.EvaluateFunctionAsync(
            """
            selector => {
              const field = document.querySelector(selector);
              field.closest("details")?.setAttribute("open", "");
              field.focus();
              field.select();
            }
            """,
            $"{Control(path)} input[type=text]"
        );
        await Page.Keyboard.TypeAsync(text);
    }

    public async Task ChooseAsync(string path, string choice)
    {
        await Page.FocusAsync($"{Control(path)} select");
        await Page.SelectAsync($"{Control(path)} select", choice);
    }

    /// <summary>Moves a slider through some values, and waits for no snapshot on the way.</summary>
    public Task SlideAsync(string path, params double[] values) =>
        Page.EvaluateFunctionAsync(
            """
            async (selector, values) => {
              for (const value of values) {
                const slider = document.querySelector(selector);
                slider.value = value;
                slider.dispatchEvent(new Event("input", { bubbles: true }));
                await new Promise(resume => setTimeout(resume));
              }
            }
            """,
            $"{Control(path)} input[type=range]",
            values.Select(value => value.ToString(CultureInfo.InvariantCulture)).ToArray()
        );

    /// <summary>Drags a slider with the mouse, from its middle to a fraction of its length.</summary>
    public async Task DragAsync(string path, decimal fraction)
    {
        var slider = await Page.QuerySelectorAsync($"{Control(path)} input[type=range]");
        await slider.HoverAsync();
        var box = await slider.BoundingBoxAsync();
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(box.X + (box.Width * fraction), box.Y + (box.Height / 2), new() { Steps = 4 });
        await Page.Mouse.UpAsync();
    }

    /// <summary>Presses Tab until an element has the focus.</summary>
    public async Task TabToAsync(string selector)
    {
        const int MostPresses = 200;
        for (var presses = 0; !await HasAsync($"{selector}:focus"); presses++)
        {
            Assert.True(presses < MostPresses, $"Tab never reaches {selector}.");
            await Page.Keyboard.PressAsync("Tab");
        }
    }

    private void NoteRequest(string url, Uri address)
    {
        string[] ownPrefixes = [address.AbsoluteUri, "data:", "blob:"];
        if (!ownPrefixes.Any(prefix => url.StartsWith(prefix, StringComparison.Ordinal)))
        {
            _faults.Enqueue($"The page asked for {url}");
        }
    }
}
