using Microsoft.Playwright;

namespace FlowShop.Tests;

/// <summary>A page in the machine's own Chromium, with no network.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private static readonly string[] Names =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome.exe",
        "msedge.exe",
    ];

    public IPage Page { get; } = page;

    /// <summary>Errors, dialogs, and requests for anything but the file itself.</summary>
    public List<string> Troubles { get; } = [];

    /// <summary>Skips the test if there is no browser.</summary>
    public static async Task<Browser> OpenAsync(string file)
    {
        var path = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            Assert.Ignore("This test needs Chromium on the PATH.");
        }

        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path });
        var opened = new Browser(
            playwright,
            browser,
            await browser.NewPageAsync(
                new()
                {
                    Offline = true,
                    ViewportSize = new() { Width = 1100, Height = 900 },
                }
            )
        );
        var address = new Uri(file).AbsoluteUri;
        opened.Page.PageError += (_, error) => opened.Troubles.Add(error);
        opened.Page.Dialog += (_, dialog) => opened.Troubles.Add($"dialog {dialog.Message}");
        opened.Page.Console += (_, message) => opened.Troubles.AddRange(message.Type == "error" ? [message.Text] : []);
        opened.Page.Request += (_, request) => opened.Troubles.AddRange(request.Url == address ? [] : [request.Url]);
        await opened.Page.GotoAsync(address);
        return opened;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.CloseAsync();
        playwright.Dispose();
    }
}
