using System.Runtime.Intrinsics;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// One draw of the errors that every trace has in common. Errors that differ from trace to trace cancel in a volume,
/// and these do not. Results store it, so its JSON names are fixed.
/// </summary>
/// <param name="SeismicGain">The factor on what the seismic adds to the wells, for an error in the wavelet's scale.</param>
/// <param name="SeismicWeight">The factor on its log likelihood, for an error in the variance of the noise and the scatter.</param>
/// <param name="BoundaryFactor">The factor on the odds of each boundary, for an error in how thin the beds are.</param>
/// <param name="Shifts">
/// What is added to each mean at bed zero, as <c>[zone][facies][property]</c>. With <paramref name="ShiftsPerBed"/> it is
/// the error in the facies' contrasts, and in the low frequencies that the seismic lacks.
/// </param>
/// <param name="LogOdds">What is added to the logarithm of each proportion, as <c>[zone][facies]</c>.</param>
internal sealed record SharedError(
    float SeismicGain,
    float SeismicWeight,
    float BoundaryFactor,
    float[] Shifts,
    float[] ShiftsPerBed,
    float[] LogOdds
)
{
    /// <summary>Gassmann's change of fluid is this uncertain, as a fraction, when the pores and the fluid are guessed.</summary>
    private const double SwapDeviation = 0.2;

    /// <summary>How many independent measures of the beds' thickness a well is worth.</summary>
    private const double ThicknessesPerWell = 1.5;

    /// <summary>Draws come in pairs of opposite sign, so that even a few are centred on the model.</summary>
    /// <param name="gainDeviation">Of the logarithm of the wavelet's scale.</param>
    public static SharedError[] Draw(
        FaciesModel model,
        double gainDeviation,
        ProportionDoubt[] doubts,
        int count,
        KeyedRandom random
    )
    {
        // A variance from n values has the relative variance 2 / n.
        var weightDeviation = Math.Sqrt(2 / model.Wells.IndependentValues);

        // Wells drilled on thick beds say less of thickness than the number of their beds suggests.
        var boundaryDeviation = 1 / Math.Sqrt(1 + (ThicknessesPerWell * model.Wells.WellCount));
        var errors = new SharedError[count];
        for (var number = 0; number < count; number++)
        {
            var pair = random.At(number / 2);
            var sign = number % 2 == 0 ? 1 : -1;
            double Normal(int stream, int index) => sign * pair.At(stream).Normal(index);

            var (shifts, shiftsPerBed) = DrawShifts(model, index => Normal(0, index), facies => Normal(1, facies));
            var logOdds = Signal.Generate(doubts.Length, index => doubts[index].Deviation * Normal(2, index));
            var gain = (float)Math.Exp(gainDeviation * Normal(3, 0));
            var weight = (float)Math.Exp(weightDeviation * Normal(3, 1));
            var boundaries = (float)Math.Exp(boundaryDeviation * Normal(3, 2));
            errors[number] = new SharedError(gain, weight, boundaries, shifts, shiftsPerBed, logOdds.ToSingle());
        }

        return errors;
    }

    /// <summary>The regression's errors, as a straight line through each zone's centre.</summary>
    private static (float[] Shifts, float[] PerBed) DrawShifts(
        FaciesModel model,
        Func<int, double> ofTerm,
        Func<int, double> ofSwap
    )
    {
        var terms = model.Trends.Terms;
        var propertyCount = model.PropertyCount;
        var white = DenseMatrix.Create(terms.Deviations.Length, propertyCount, (term, property) =>
            ofTerm((term * propertyCount) + property)
        );

        // The pooled scatter is what is left after the regional layering, and the regression's is before it.
        var wholeScatter = model.Scatter.Pooled * (model.Trends.Variance / model.Scatter.Pooled[0, 0]);
        var coefficients = model.Trends.ErrorRoot * white * wholeScatter.Root().Transpose();
        double[] ErrorAt(int facies, int bed, double sample) =>
            coefficients.LeftMultiply(DenseVector.OfArray(terms.Of(facies, bed, sample))).ToArray();

        var shifts = new List<float>();
        var perBed = new List<float>();
        for (var zone = 0; zone < model.Zones.Length; zone++)
        {
            var (top, bottom) = (
                Array.IndexOf(model.Wells.ZoneOfBed, zone),
                Array.LastIndexOf(model.Wells.ZoneOfBed, zone)
            );
            var bed = Math.Clamp((int)terms.CentreBeds[zone], Math.Max(top, 0), Math.Max(bottom - 1, Math.Max(top, 0)));
            var nextBed = Math.Max(Math.Min(bed + 1, bottom), bed);
            for (var facies = 0; facies < model.FaciesCount; facies++)
            {
                var source = model.Options.SourceOf(facies);
                var atCentre = ErrorAt(source, bed, terms.CentreSamples[zone]);
                var below = ErrorAt(source, nextBed, terms.CentreSamples[zone] + 1);
                var contrast = model.Options.Swaps.FirstOrDefault(swap => swap.Facies == facies)?.Contrast;
                for (var property = 0; property < propertyCount; property++)
                {
                    var slope = below[property] - atCentre[property];
                    var ofFluid = SwapDeviation * ofSwap(facies) * (contrast?[property] ?? 0);
                    shifts.Add((float)(atCentre[property] + ofFluid - (slope * bed)));
                    perBed.Add((float)slope);
                }
            }
        }

        return ([.. shifts], [.. perBed]);
    }
}

/// <summary>Sixteen <see cref="SharedError"/>s, one in each lane.</summary>
internal sealed record LaneErrors(
    Vector512<float> SeismicGains,
    Vector512<float> SeismicWeights,
    Vector512<float> BoundaryFactors,
    Vector512<float>[] Shifts,
    Vector512<float>[] ShiftsPerBed,
    Vector512<float>[] LogOdds
)
{
    /// <summary>In groups of sixteen. The last group is filled up with its own last error.</summary>
    public static LaneErrors[] Group(IEnumerable<SharedError> errors) =>
        [.. errors.Chunk(InterleavedVectors.Count).Select(Interleave)];

    private static LaneErrors Interleave(SharedError[] errors)
    {
        SharedError In(int lane) => errors[Math.Min(lane, errors.Length - 1)];
        Vector512<float>[] Lanes(Func<SharedError, float[]> table) =>
            [.. table(errors[0]).Select((_, index) => InterleavedVectors.Of(lane => table(In(lane))[index]))];

        return new LaneErrors(
            InterleavedVectors.Of(lane => In(lane).SeismicGain),
            InterleavedVectors.Of(lane => In(lane).SeismicWeight),
            InterleavedVectors.Of(lane => In(lane).BoundaryFactor),
            Lanes(error => error.Shifts),
            Lanes(error => error.ShiftsPerBed),
            Lanes(error => error.LogOdds)
        );
    }
}
