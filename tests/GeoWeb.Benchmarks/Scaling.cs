using System.Diagnostics;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Recipes;

namespace GeoWeb.Benchmarks;

/// <summary>Whole-process time and peak memory of <c>geoweb run</c>, at ten times the traces and ten times the window.</summary>
internal static class Scaling
{
    public static async Task RunAsync()
    {
        foreach (var (rows, columns, samples) in ((int, int, int)[])[(200, 200, 200), (640, 625, 200), (200, 200, 2000)])
        {
            var recipe = await LargeStudy.MakeAsync(rows, columns, samples);
            using var output = new TempFolder();
            string[] arguments = [Path.Combine(AppContext.BaseDirectory, "geoweb.dll"), "run", Study.PathOf(Study.Add(".json", RecipeJson.Write(recipe))), "--out", output.Root];
            var (clock, peak) = (Stopwatch.StartNew(), 0L);
            using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEndAsync();
            while (!process.WaitForExit(50))
            {
                process.Refresh();
                peak = Math.Max(peak, PeakOf(process));
            }

            Console.WriteLine(process.ExitCode == 0 ? $"{rows * columns,7:N0} traces of {samples,5:N0} samples: {clock.Elapsed.TotalSeconds:F1} s, {peak / 1e6:F0} MB" : await errors);
            File.Delete(Study.PathOf(recipe.Stacks[0].File));
        }
    }

    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // it has just ended
        }
    }
}
