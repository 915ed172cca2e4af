using Microsoft.Playwright;

namespace FlowShop.Tests;

/// <summary>A local file opened in the computer's own Chromium, with the network switched off.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private static readonly string[] ExecutableNames =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome.exe",
        "msedge.exe",
    ];

    public IPage Page { get; } = page;

    /// <summary>The page's errors, its dialogs, and its requests for anything but the file itself.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>Opens a file, or skips the test if no browser is installed.</summary>
    public static async Task<Browser> OpenAsync(string file)
    {
        var executable = FindExecutable();
        if (executable is null)
        {
            Assert.Ignore("This test needs Chromium on the PATH.");
        }

        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = executable });
        var viewport = new ViewportSize { Width = 1100, Height = 900 };
        var page = await chromium.NewPageAsync(new() { Offline = true, ViewportSize = viewport });

        var opened = new Browser(playwright, chromium, page);
        var address = new Uri(file).AbsoluteUri;
        opened.RecordTroubles(address);
        await page.GotoAsync(address);
        return opened;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.CloseAsync();
        playwright.Dispose();
    }

    private static string FindExecutable()
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        var candidates = folders.SelectMany(folder => ExecutableNames.Select(name => Path.Combine(folder, name)));
        return candidates.FirstOrDefault(File.Exists);
    }

    private void RecordTroubles(string ownAddress)
    {
        Page.PageError += (_, error) => Problems.Add(error);
        Page.Dialog += (_, dialog) => Problems.Add($"dialog {dialog.Message}");
        Page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Problems.Add(message.Text);
            }
        };
        Page.Request += (_, request) =>
        {
            if (request.Url != ownAddress)
            {
                Problems.Add(request.Url);
            }
        };
    }
}
