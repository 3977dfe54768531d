using Microsoft.Playwright;

namespace Holdfast.Cluster.Tests.Pages;

/// <summary>A tab of a real Chromium. It notes every error, and every request for another machine.</summary>
internal sealed class BrowserTab(IPlaywright driver, IBrowser browser, IPage page) : IAsyncDisposable
{
    private const float PatienceMilliseconds = 120_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];
    private static readonly Lazy<Task<string>> Program = new(FindOrInstall);

    public IPage Page => page;

    public List<string> Complaints { get; } = [];

    public static async Task<BrowserTab> Open()
    {
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = await Program.Value,
            Args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
        });
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1200, Height = 800 } });
        var tab = new BrowserTab(driver, browser, page);
        page.SetDefaultTimeout(PatienceMilliseconds);
        page.PageError += (_, error) => tab.Complaints.Add(error);
        page.Console += (_, message) => tab.Complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) => tab.Complaints.AddRange(IsLocal(request.Url) ? [] : [request.Url]);
        return tab;
    }

    public static async Task<BrowserTab> SignIn(TestCluster cluster)
    {
        var tab = await Open();
        await tab.Page.GotoAsync(cluster.Url);
        await tab.Inspect("sign-in");
        await tab.Page.GetByLabel("Token").FillAsync(RunningCluster.Token);
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.See("Sign out");
        return tab;
    }

    public Task See(string text) => page.GetByText(text).First.WaitForAsync();

    public Task Press(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    /// <summary>
    /// Checks that the page fits a phone. With HOLDFAST_TEST_SCREENSHOTS set to a folder, it also saves how it looks.
    /// </summary>
    public async Task Inspect(string name)
    {
        foreach (var (width, scheme) in ((int, ColorScheme)[])[(380, ColorScheme.Dark), (1200, ColorScheme.Light)])
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= innerWidth");
            if (Variables.Text("HOLDFAST_TEST_SCREENSHOTS") is { } folder)
            {
                // Charts take their new colours at the next refresh.
                await page.WaitForTimeoutAsync(2500);
                await page.ScreenshotAsync(new() { Path = $"{folder}/{name}-{width}.png", FullPage = true });
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        driver.Dispose();
    }

    private static bool IsLocal(string url) =>
        !url.StartsWith("http", StringComparison.Ordinal) || new Uri(url).IsLoopback;

    private static async Task<string> FindOrInstall()
    {
        string? Find() => Names.Select(ServerPrograms.Find).FirstOrDefault(path => path is not null);
        if (Find() is null)
        {
            await ServerPrograms.InstallIfMissing(["chromium"], "The tests of the pages need Chromium on the PATH.");
        }

        return Find()!;
    }
}
