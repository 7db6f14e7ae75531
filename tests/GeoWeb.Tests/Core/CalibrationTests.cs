using GeoWeb.Core.Inversion;
using GeoWeb.Core.Signals;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace GeoWeb.Tests.Core;

/// <summary>
/// On earths that really are Gaussian fields, with the wavelet, the noise and the prior all estimated, the stated
/// uncertainty must be the true one.
/// </summary>
public class CalibrationTests(ITestOutputHelper output)
{
    private const int Earths = 16;

    /// <summary>The 99.5th percentile of Student's t with 15 degrees of freedom.</summary>
    private const double StudentsT = 2.947;

    /// <summary>How far from 80% the coverage may be. It is what an error of about 5% in the standard deviation makes.</summary>
    private const double MostBiasPercent = 2.5;

    /// <summary>
    /// The cells of one earth err together, and share one estimated model, so the independent samples are whole earths.
    /// The whole 99% confidence interval of their mean coverage must lie near 80%, so too few earths would fail too.
    /// </summary>
    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    public void Eighty_percent_of_the_earth_lies_between_P10_and_P90(double noise)
    {
        var coverages = Signal.Generate(Earths, i => CoveragePercent(GaussianEarth.Draw(seed: (ulong)i + 1, noise)));

        var (mean, deviation) = coverages.MeanStandardDeviation();
        var halfWidth = StudentsT * deviation / Math.Sqrt(Earths);
        output.WriteLine(
            $"Coverage is {mean:F2} ± {halfWidth:F2}%, from {coverages.Min():F1} to {coverages.Max():F1}%."
        );
        Assert.Equal(80, mean - halfWidth, MostBiasPercent);
        Assert.Equal(80, mean + halfWidth, MostBiasPercent);
    }

    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(2, 0.5)]
    public void One_earth_alone_is_covered_within_five_points_of_eighty_percent(ulong seed, double noise) =>
        Assert.Equal(80, CoveragePercent(GaussianEarth.Draw(seed, noise)), tolerance: 5.0);

    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(2, 0.5)]
    public void The_error_at_left_out_wells_foretells_the_error_of_the_volume(ulong seed, double noise)
    {
        var earth = GaussianEarth.Draw(seed, noise);
        var problem = Pose(earth);
        var volumeErrorPercent = 100 * AbsoluteErrors(earth, Invert(earth, problem)).Average();

        var leftOutErrorPercent = earth.Wells.Average(well =>
        {
            var (without, withheld) = WellCheck.Without(well, earth.Wells, problem);
            var check = WellCheck.Of(well, without, withheld);
            return check.Posterior[0].Score(check.Log)!.ErrorPercent;
        });

        Assert.InRange(leftOutErrorPercent / volumeErrorPercent, 0.85, 1.25);
    }

    /// <summary>Following the chance alignments of such an earth would make the bounds too narrow.</summary>
    [Theory]
    [InlineData(3, 0.1)]
    [InlineData(1, 0.5)]
    public void Left_to_choose_it_takes_the_beds_of_a_level_earth_as_level(ulong seed, double noise) =>
        Assert.Equal(BedSource.Level, Pose(GaussianEarth.Draw(seed, noise), beds: null).Beds.Source);

    private static InversionProblem Pose(GaussianEarth earth, BedSource? beds = BedSource.Level) =>
        InversionProblem.Pose(
            [new Stack(earth.Seismic)],
            GaussianEarth.Window,
            horizons: [],
            wellBins: [],
            new InversionOptions { Beds = beds }
        );

    private static PosteriorRow Invert(GaussianEarth earth, InversionProblem problem) =>
        problem.Fit(earth.Wells).Invert(earth.Seismic.Grid.All).Single();

    private static double[] AbsoluteErrors(GaussianEarth earth, PosteriorRow line) =>
        [.. line.Mean().Zip(earth.Truth(), (mean, truth) => Math.Abs(mean - truth))];

    private static double CoveragePercent(GaussianEarth earth)
    {
        var line = Invert(earth, Pose(earth));
        var errors = AbsoluteErrors(earth, line);
        return errors
            .Zip(line.Deviation(), (error, deviation) => error <= WellEstimate.Z90 * deviation ? 100 : 0)
            .Average();
    }
}
