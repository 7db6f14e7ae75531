using GeoWeb.Tests.Support;
using Microsoft.Playwright;

namespace GeoWeb.Tests.Browser;

/// <summary>The machine's own Chromium: the one named by GEOWEB_CHROMIUM, or else the first on the PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string? Executable = Environment.GetEnvironmentVariable("GEOWEB_CHROMIUM")
        ?? Child.Find(["chromium", "chromium-browser", "google-chrome", "chrome.exe"]);

    private IPlaywright? playwright;
    private IBrowser? browser;

    public async Task InitializeAsync()
    {
        if (Executable is null)
            return;
        Assertions.SetDefaultExpectTimeout(45_000);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Executable,
                Args =
                [
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-quic",
                ],
            }
        );
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }

    /// <summary>A tab signed in as the server's <see cref="Server.Owner"/>, or as another of its accounts.</summary>
    public async Task<Tab> SignInAsync(Server server, Uri? through = null, Client? account = null)
    {
        var tab = await OpenAsync(through ?? server.Address);
        tab.ServerLog = () => server.Log;
        await tab.Page.GotoAsync(await server.InviteAsync((account ?? server.Owner).Email));
        await tab.Page.GetByLabel("Password").FillAsync(Client.Password);
        await tab.PressAsync("Continue");
        await tab.SeeAsync("New project");
        return tab;
    }

    /// <summary>A new person's tab, with no cookies.</summary>
    public async Task<Tab> OpenAsync(Uri server, int width = 1280)
    {
        Skip.If(browser is null, "Chromium is absent: put it on the PATH, or set GEOWEB_CHROMIUM.");
        var context = await browser.NewContextAsync(
            new()
            {
                BaseURL = server.ToString(),
                IgnoreHTTPSErrors = true,
                ViewportSize = new() { Width = width, Height = 800 },
            }
        );
        context.SetDefaultTimeout(60_000);
        return new(await context.NewPageAsync(), server);
    }
}
