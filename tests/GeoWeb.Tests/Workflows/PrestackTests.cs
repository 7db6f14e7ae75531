using System.Buffers.Binary;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Tests.Workflows;

/// <summary>Inversions of stacks that were made with Zoeppritz's exact coefficients.</summary>
public class PrestackTests
{
    private static readonly SyntheticSurvey Survey = Study.Survey;
    private static readonly Bin[] Bins = [.. Enumerable.Range(0, Survey.Grid.TraceCount).Select(Survey.Grid.BinAt)];
    private static readonly StackEntry[] Stacks =
    [
        .. ((int[])[8, 20, 32]).Select(degrees => new StackEntry
        {
            File = Study.Add(Survey.Record(DemoData.Wavelet, 4, degrees)),
            Angle = degrees,
        }),
    ];
    private static readonly Lazy<Outcome> Usual = new(() =>
        Study.Run(Study.Recipe with { Stacks = Stacks, Outputs = [ExtraOutput.VpVs, ExtraOutput.Prior] })
    );

    private static readonly Lazy<Outcome> OneLine = new(() => RunOneLine());
    private static readonly Lazy<Outcome> OneLineWithOutputs = new(() =>
        RunOneLine(ExtraOutput.VpVs, ExtraOutput.Is, ExtraOutput.Poisson)
    );

    private static Outcome RunOneLine(params ExtraOutput[] outputs) =>
        Study.Run(
            Study.Recipe with
            {
                Stacks = [Stacks[0], Stacks[2]],
                Wells = [Study.Recipe.Wells[0]],
                Inlines = [1200, 1200],
                Outputs = outputs,
            }
        );

    private static double Error(Outcome result, string layer, Func<Bed, double> value) =>
        result
            .Read(layer)
            .Zip(Bins.SelectMany(bin => Survey.Truth(bin, bed => Math.Log(value(bed)))), (found, truth) =>
                Math.Abs(Math.Log(found) - truth)
            )
            .Average();

    [Fact]
    public void Each_property_beats_its_prior_does_not_understate_its_error_and_says_how_much_was_resolved()
    {
        var result = Usual.Value;
        foreach (
            var (id, value) in ((string, Func<Bed, double>)[])
                [
                    ("ip", bed => bed.Impedance),
                    ("vp", bed => bed.Vp),
                    ("vs", bed => bed.Vs),
                    ("rho", bed => bed.Density),
                    ("vp-vs", bed => bed.Vp / bed.Vs),
                ]
        )
        {
            var truth = Bins.SelectMany(bin => Survey.Truth(bin, bed => Math.Log(value(bed))));
            Assert.InRange(
                truth
                    .Zip(result.Read($"{id}-p10"), result.Read($"{id}-p90"))
                    .Average(cell =>
                        Math.Log(cell.Second) <= cell.First && cell.First <= Math.Log(cell.Third) ? 100 : 0
                    ),
                72,
                97
            );
        }

        double LeftOut(string id, string of) =>
            result.Wells.Average(well =>
                well.GetProperty("properties").GetProperty(id).GetProperty(of).GetProperty("errorPercent").GetDouble()
            );
        Assert.InRange(
            Error(result, "ip-p50", bed => bed.Impedance) / Error(result, "ip-prior", bed => bed.Impedance),
            0,
            0.7
        );
        Assert.All((string[])["vp", "vs", "rho"], id =>
            Assert.InRange(LeftOut(id, "inversion") / LeftOut(id, "prior"), 0, 0.9)
        );

        double Resolved(string id, string key) =>
            result.Json.GetProperty("resolved").GetProperty(id).GetProperty(key).GetDouble();
        Assert.True(
            Resolved("ip", "percent") > Resolved("vs", "percent")
                && Resolved("vs", "beyondImpedancePercent") > Resolved("rho", "beyondImpedancePercent"),
            result.Json.GetProperty("resolved").ToString()
        );
    }

    [Fact]
    public void A_far_stack_that_is_late_by_an_amount_that_varies_over_the_survey_is_brought_back()
    {
        var far = Survey.Record(DemoData.Wavelet, 4, 32);
        foreach (var bin in Bins)
            SincResampler.Resample(
                far.Trace(bin).ToArray(),
                -(5 + (4 * double.SinPi(bin.Column / 35.0))) / 4,
                1,
                far.Trace(bin)
            );
        var recipe = Study.Recipe with { Stacks = [Stacks[0], Stacks[1], Stacks[2] with { File = Study.Add(far) }] };
        var (aligned, unaligned) = (Study.Run(recipe), Study.Run(recipe with { AlignStacks = false }));
        Assert.InRange(aligned.Json.GetProperty("stacks")[2].GetProperty("delayMs").GetDouble(), 2, 8);
        Assert.InRange(
            Error(aligned, "vs-p50", bed => bed.Vs),
            0,
            Math.Min(1.1 * Error(Usual.Value, "vs-p50", bed => bed.Vs), Error(unaligned, "vs-p50", bed => bed.Vs))
        );
    }

    [Fact]
    public void Ranges_of_an_angle_gather_give_what_the_stacks_do()
    {
        var (files, length, gathers) = (
            Array.ConvertAll(Stacks, stack => File.ReadAllBytes(Study.PathOf(stack.File))),
            240 + (4 * Survey.Axis.Count),
            Study.Add(".sgy", "")
        );
        using (var file = File.Create(Study.PathOf(gathers)))
        {
            file.Write(files[0].AsSpan(0, 3600));
            foreach (
                var (at, s, aside) in from trace in Enumerable.Range(0, Bins.Length)
                from s in Enumerable.Range(0, 3)
                from aside in (int[])[-1, 1]
                select (3600 + (trace * length), s, aside)
            )
            {
                BinaryPrimitives.WriteInt32BigEndian(files[s].AsSpan(at + 36), (int)Stacks[s].Angle + aside);
                file.Write(files[s].AsSpan(at, length));
            }
        }

        var result = Study.Run(
            Study.Recipe with
            {
                Stacks =
                [
                    .. Stacks.Select(stack => new StackEntry
                    {
                        File = gathers,
                        Angles = [stack.Angle - 5, stack.Angle + 5],
                    }),
                ],
            }
        );
        Expect.Close(Usual.Value.Read("vs-p50").Select(value => (double)value), result.Read("vs-p50"), 10);
        Expect.Refusal(
            () => Study.Run(Study.Recipe with { Stacks = [new() { File = gathers }, Stacks[2]] }),
            "holds gathers",
            "angles"
        );

        using var inputs = Study.Inputs();
        InversionInputs Load(StackEntry stack) =>
            InversionInputs.LoadWithGoodAngles(Study.Recipe with { Stacks = [stack] }, inputs);
        var byDefault = Load(new() { File = gathers });
        Assert.Equal([7, 9, 19, 21, 31, 33], byDefault.Recipe.Stacks.SelectMany(stack => stack.Angles!));
        Assert.Empty(byDefault.AngleWarnings);
        var nearOnly = Load(new() { File = gathers, Angles = [0, 15] });
        Assert.Contains("good angles from 7° to 33°", Assert.Single(nearOnly.AngleWarnings));
    }

    [Theory]
    [InlineData("vp-vs")]
    [InlineData("is")]
    public void A_property_that_was_not_asked_for_is_in_the_viewer_with_the_same_quantiles(string id)
    {
        using var inputs = Study.Inputs();
        var shown = inputs.Result(OneLine.Value.Folder).Volumes;

        Assert.Empty(Directory.GetFiles(OneLine.Value.Folder, $"{id}-*"));
        foreach (var layer in (string[])[$"{id}-p10", $"{id}-p50", $"{id}-p90"])
        {
            Bin[] bins = [.. Enumerable.Range(0, shown.Grid.TraceCount).Select(shown.Grid.BinAt)];
            var ratios = shown
                .Volume(layer)
                .Read(bins, shown.Axis)
                .Zip(OneLineWithOutputs.Value.Read(layer), (a, b) => a / b);
            Assert.All(ratios, ratio => Assert.Equal(1, ratio, tolerance: 1e-4));
        }
    }

    [Theory]
    [InlineData(nameof(Property.VpVs))]
    [InlineData(nameof(Property.Poisson))]
    public void A_later_study_takes_a_property_from_the_inverted_Vs_and_fits_nothing(string name)
    {
        var property = Enum.Parse<Property>(name);

        var result = Study.Run(new TransformRecipe { Inversion = OneLine.Value.Folder, Property = property });

        foreach (var layer in Enum.GetValues<Percentile>().Select(percentile => property.LayerId(percentile)))
            Expect.Close(OneLineWithOutputs.Value.Read(layer).Select(value => (double)value), result.Read(layer), 1e-3);
    }

    [Fact]
    public void Stacks_that_cannot_tell_angles_apart_are_refused()
    {
        Expect.Refusal(
            () => Study.Run(Study.Recipe with { Stacks = [Stacks[0], Stacks[1] with { Angle = 8 }] }),
            "its own angle"
        );
        Expect.Refusal(
            () => Study.Run(Study.Recipe with { Stacks = [Stacks[0], Stacks[0] with { Angle = 30 }] }),
            "two stacks"
        );
        Expect.Refusal(
            () => Study.Run(Study.Recipe with { Outputs = [ExtraOutput.Poisson] }),
            "two or more angle stacks"
        );
    }
}
