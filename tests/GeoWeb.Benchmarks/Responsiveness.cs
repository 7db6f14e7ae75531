using GeoWeb.Tests.Browser;
using GeoWeb.Tests.Support;

namespace GeoWeb.Benchmarks;

/// <summary>
/// In Chromium, from a change in a field until the new picture has been painted: stepping through a result's inlines,
/// and the form's preview.
/// </summary>
internal static class Responsiveness
{
    private const string Change = """
        async ([field, value, ready]) => {
          const done = new Function(`return ${ready}`), frame = () => new Promise(requestAnimationFrame), start = performance.now();
          field.value = value;
          field.dispatchEvent(new Event("change", { bubbles: true }));
          [...document.querySelectorAll("button")].find((button) => button.textContent.trim() === "Preview")?.click();
          while (!done()) await frame();
          await frame();
          return performance.now() - start;
        }
        """;

    private const string Label = "document.querySelector('.picture .plot')?.getAttribute('aria-label')";

    public static async Task RunAsync(string recipePath)
    {
        await using var server = await Server.StartAsync("{}");
        var (project, recipe) = await Cases.UploadAsync(server.Owner, recipePath);
        var job = await server.Owner.SubmitAsync(project, recipe);
        await server.Owner.FinishAsync(job);
        var files = (await server.Owner.GetAsync($"api/projects/{project}/files")).EnumerateArray();
        var stack = files.First(file => file.GetProperty("name").GetString() == recipe.Files().First());
        var survey = stack.GetProperty("id").GetGuid();
        var chromium = new Chromium();
        await chromium.InitializeAsync();
        await using (var tab = await chromium.SignInAsync(server))
        {
            await StepAsync(tab, $"/results/{job}?cut=inline", "Inline", 30, "Next inline");
            await StepAsync(
                tab,
                $"/results/{job}?cut=crossline&second=ip-width",
                "Crossline",
                30,
                "Next crossline, with its uncertainty"
            );
            await StepAsync(
                tab,
                $"/results/{job}?cut=inline&layer=seismic&over=ip-p50",
                "Inline",
                30,
                "Next inline, with an overlay"
            );
            await StepAsync(
                tab,
                $"/surveys/{survey}?cut=crossline&at=0&over={job}:ip-p50",
                "Crossline",
                30,
                "Next crossline of the upload, with the run laid over it"
            );
            await StepAsync(tab, $"/projects/{project}/inversion", "Preview inline", 8, "Preview");
        }

        await chromium.DisposeAsync();
    }

    private static async Task StepAsync(Tab tab, string page, string label, int steps, string what)
    {
        await tab.Page.GotoAsync(page);
        await tab.Page.WaitForFunctionAsync(Label);
        var (field, times) = (
            tab.Page.GetByRole(Microsoft.Playwright.AriaRole.Spinbutton, new() { Name = label, Exact = true }),
            new List<double>()
        );
        var first = int.Parse(
            (await tab.Picture.GetAttributeAsync("aria-label"))!.Split(' ')[^1],
            System.Globalization.CultureInfo.InvariantCulture
        );
        for (var line = first + 1; line <= first + steps; line++)
            times.Add(
                await tab.Page.EvaluateAsync<double>(
                    Change,
                    (object[])[await field.ElementHandleAsync(), $"{line}", $"{Label}?.endsWith(' {line}')"]
                )
            );
        Console.WriteLine(
            $"| {what} | median {times.Order().ElementAt(steps / 2):F0} ms | slowest {times.Max():F0} ms |"
        );
    }
}
