using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Formats.Segy;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Benchmarks;

/// <summary>
/// Whether a joint inversion's bounds hold the truth, for each cell's impedance and for the volume of soluble salt.
/// </summary>
internal static class JointHonesty
{
    public static async Task RunAsync()
    {
        using var folder = new TempFolder();
        Console.WriteLine("| Earth | Error / linear | Inside P10–P90 (%), linear | joint | True volume | P10 to P90 |");
        for (var seed = 1UL; seed <= 10; seed++)
        {
            var (survey, home) = (
                new SyntheticSurvey(seed, 50, evaporites: true),
                Directory.CreateDirectory(folder[$"{seed}"]).FullName
            );
            using var inputs = Inputs.InFolder(home, default);
            var (linear, truth) = (await DemoData.WriteAsync(survey, home, default), new Truth(survey));
            var joint = new JointRecipe
            {
                Stacks = linear.Stacks,
                Wells = linear.Wells,
                Horizons = linear.Horizons,
                FaciesCurve = "FACIES",
                Net = [EvaporiteEarth.Soluble],
            };
            var logs = Enumerable
                .Range(0, survey.Grid.TraceCount)
                .SelectMany(bin => survey.Truth(survey.Grid.BinAt(bin)))
                .ToArray();
            (double Error, double Inside) Score(Recipe recipe)
            {
                Runner.Run(recipe, inputs, Path.Combine(home, recipe.Method), _ => { });
                var found = ((int[])[10, 50, 90])
                    .Select(percent =>
                    {
                        using var file = SegyFile.Open(Path.Combine(home, recipe.Method, $"ip-p{percent}.sgy"));
                        return Array.ConvertAll(
                            file.Read(
                                [.. Enumerable.Range(0, file.Grid.Rows).SelectMany(file.Grid.All.BinsOfRow)],
                                file.Axis
                            ),
                            MathF.Log
                        );
                    })
                    .ToArray();
                return (
                    Math.Sqrt(truth.Cells.Average(cell => Signal.Square(found[1][cell.At] - logs[cell.At]))),
                    truth.Cells.Average(cell =>
                        found[0][cell.At] <= logs[cell.At] && logs[cell.At] <= found[2][cell.At] ? 100 : 0
                    )
                );
            }

            var (plain, sampled) = (Score(linear), Score(joint));
            var net = new Outcome(Path.Combine(home, joint.Method)).Json.GetProperty("volumes")[0];
            var whole =
                Enumerable
                    .Range(0, survey.Grid.TraceCount)
                    .Sum(bin =>
                        survey
                            .Truth(survey.Grid.BinAt(bin), bed =>
                                bed.Facies == EvaporiteEarth.Soluble ? survey.Axis.IntervalMs * bed.Vp / 2000 : 0
                            )
                            .Sum()
                    )
                * 50
                * 50
                / 1e6;
            Console.WriteLine(
                $"| {seed} | {sampled.Error / plain.Error:F2} | {plain.Inside:F0} | {sampled.Inside:F0} | "
                    + $"{whole:F0} | {net.GetProperty("p10").GetDouble():F0} to {net.GetProperty("p90").GetDouble():F0} |"
            );
        }
    }
}
