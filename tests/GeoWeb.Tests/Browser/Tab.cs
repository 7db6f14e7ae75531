using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>
/// A page as a user works it, finding things by the words on the screen. Closing it fails the test if a script or the
/// page's circuit failed, if an audit found a fault, or if anything was fetched from another host.
/// </summary>
public sealed class Tab : IAsyncDisposable
{
    /// <summary>How long to wait for a run, in milliseconds.</summary>
    public const float Patience = 120_000;

    /// <summary>Plotly takes a drag for one only if the pointer is seen on its way.</summary>
    private const int DragSteps = 4;

    private readonly ConcurrentQueue<string> faults = [];

    public Tab(IPage page, Uri server)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Request += (_, request) =>
        {
            var isHttp = request.Url.StartsWith("http", StringComparison.Ordinal);
            if (isHttp && new Uri(request.Url).Authority != server.Authority)
                faults.Enqueue(request.Url);
        };
    }

    public IPage Page { get; }

    /// <summary>Is shown if the page's circuit fails.</summary>
    public Func<string> ServerLog { get; set; } = () => "";

    /// <summary>The page's main figure.</summary>
    public ILocator Picture => Page.Locator(".picture .plot");

    /// <summary>The field or the figure with exactly this label.</summary>
    public ILocator Labelled(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task PressAsync(string button) => Button(button).ClickAsync();

    /// <summary>Waits for a button that comes when a run has finished.</summary>
    public Task WaitForButtonAsync(string button) =>
        Expect(Button(button)).ToBeVisibleAsync(new() { Timeout = Patience });

    /// <summary>Presses Run, and waits for a result that other methods can start from.</summary>
    public async Task RunAsync()
    {
        await PressAsync("Run");
        await WaitForButtonAsync("Use it for");
    }

    /// <summary>
    /// Presses Run and waits for the run's page, so that nothing is looked for in the form's preview.
    /// </summary>
    public async Task StartRunAsync()
    {
        await PressAsync("Run");
        await Expect(Button("Run")).ToHaveCountAsync(0);
    }

    /// <summary>Waits until the last change to a form is on the server.</summary>
    public Task SeeDraftKeptAsync() => Expect(Page.Locator(".draft-state")).ToHaveTextAsync("Draft kept");

    /// <summary>Presses a button that opens a menu, and clicks the item that has these words in it.</summary>
    public async Task PickAsync(string menu, string words)
    {
        await PressAsync(menu);
        await Page.GetByText(words).ClickAsync();
    }

    /// <summary>The same, for an item whose whole name is known, and may be elsewhere on the page too.</summary>
    public async Task PickItemAsync(string menu, string item)
    {
        await PressAsync(menu);
        await Page.GetByRole(AriaRole.Menuitem, new() { Name = item, Exact = true }).ClickAsync();
    }

    /// <summary>Presses a button of the dialog that is open.</summary>
    public Task ConfirmAsync(string verb) =>
        Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = verb }).ClickAsync();

    public Task OpenTabAsync(string name) =>
        Page.GetByRole(AriaRole.Tab, new() { Name = name, Exact = true }).ClickAsync();

    public Task FollowAsync(string link) => Page.GetByRole(AriaRole.Link, new() { Name = link }).First.ClickAsync();

    /// <summary>Follows one of the rail's links, and waits until the rail marks it as the present place.</summary>
    public async Task GoToAsync(string place)
    {
        var link = Page.Locator(".rail").GetByRole(AriaRole.Link, new() { Name = place, Exact = true });
        await link.ClickAsync();
        await Expect(link).ToHaveAttributeAsync("aria-current", "page");
    }

    public Task ChooseAsync(string label, string option) =>
        Labelled(label).SelectOptionAsync(new SelectOptionValue { Label = option });

    /// <summary>Types in a field and leaves it, which is when the page hears of it.</summary>
    public async Task TypeAsync(string label, string text)
    {
        await Labelled(label).FillAsync(text);
        await Labelled(label).BlurAsync();
    }

    public Task SeeAsync(string text) => Expect(Page.GetByText(text).First).ToBeVisibleAsync();

    /// <summary>Waits for the picture with this description to be drawn.</summary>
    public Task SeePictureAsync(string description, float? timeoutMs = null) =>
        Expect(Picture).ToHaveAttributeAsync("aria-label", description, new() { Timeout = timeoutMs });

    /// <summary>Makes a project from the list of projects, and so opens its Data page.</summary>
    public async Task CreateProjectAsync(string name)
    {
        await PressAsync("New project");
        await TypeAsync("Name", name);
        await PressAsync("Create");
        await SeeAsync("Add your files below");
    }

    /// <summary>Draws round a rectangle of a plot, given as fractions of its axes from the top left.</summary>
    public async Task OutlineAsync(ILocator plot, float left, float top, float right, float bottom)
    {
        // A drag that starts on the very edge would take hold of an axis.
        const int InsetPixels = 3;
        var box = (await plot.Locator(".nsewdrag").BoundingBoxAsync())!;
        (float X, float Y) At(float across, float down) => (box.X + (across * box.Width), box.Y + (down * box.Height));

        var start = At(left, top);
        await DragAsync(
            (start.X + InsetPixels, start.Y + InsetPixels),
            At(right, top),
            At(right, bottom),
            At(left, bottom)
        );
    }

    /// <summary>Presses the mouse at one point of the page, moves it through the others, and lets go.</summary>
    public async Task DragAsync((float X, float Y) start, params (float X, float Y)[] path)
    {
        await Page.Mouse.MoveAsync(start.X, start.Y);
        await Page.Mouse.DownAsync();
        foreach (var (x, y) in path)
            await Page.Mouse.MoveAsync(x, y, new() { Steps = DragSteps });
        await Page.Mouse.UpAsync();
    }

    /// <summary>Notes any serious fault of accessibility that axe-core finds on the page as it stands.</summary>
    public async Task AuditAsync()
    {
        // Colours are judged as they settle, not halfway through a fade.
        await Page.EvaluateAsync(
            """
            const still = new CSSStyleSheet();
            still.replaceSync('* { transition: none !important }');
            document.adoptedStyleSheets = [still]
            """
        );

        // A figure counts as one labelled image, and looking inside it is slow.
        var outsideFigures = new AxeRunContext { Exclude = [new(".plot-container")] };
        var options = new AxeRunOptions { ResultTypes = [ResultType.Violations], Iframes = false };
        var audit = await Page.RunAxe(outsideFigures, options).WaitAsync(TimeSpan.FromMilliseconds(Patience));
        foreach (var violation in audit.Violations.Where(violation => violation.Impact is "serious" or "critical"))
        {
            var examples = violation.Nodes.Take(3).Select(node => node.Html);
            faults.Enqueue($"{Page.Url}: {violation.Id}: {string.Join(" ", examples)}");
        }
    }

    public async Task UploadAsync(params IEnumerable<string> paths)
    {
        var input = Page.Locator("input[type=file]");
        await Expect(input).ToBeEnabledAsync();
        await input.SetInputFilesAsync(paths);
    }

    /// <summary>Downloads the item of the Export menu that has these words in it.</summary>
    public async Task<byte[]> ExportAsync(string words)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => PickAsync("Export", words));

        // The server closes the menu a moment later. Until then, its button would shut it instead of opening it.
        await Expect(Page.GetByText(words)).ToBeHiddenAsync();
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    public async ValueTask DisposeAsync()
    {
        var hasCircuitFailed = await Page.Locator("#blazor-error-ui").IsVisibleAsync();
        await Page.Context.CloseAsync();
        Assert.True(faults.IsEmpty, string.Join('\n', faults));
        Assert.False(hasCircuitFailed, $"The circuit of {Page.Url} failed.\n{ServerLog()}");
    }
}
