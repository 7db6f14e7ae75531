using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Core.Ties;

/// <summary>
/// Sets the noise and the wavelet's scale where wells tie worse than the seismic deserves. Least squares would call
/// all their misfit noise, and shrink the wavelet by their correlation. But the seismic's coherence shows how much
/// signal it has whatever the wells say, and a log that is mistimed or misplaced still has the rock's reflectivity
/// power. So the signal's fraction S of the power is the greater of what sound wells explain and what coherence
/// promises, and the wavelet is scaled so that the synthetics have S times the seismic's power at the wells.
/// </summary>
/// <param name="coherentFraction">The fraction of the nearest stack's power that is continuous along the beds.</param>
internal sealed class TieCalibration(double coherentFraction)
{
    /// <summary>
    /// Multiples and the failings of the convolutional model are coherent too. Good ties on field data reach about 0.9,
    /// which leaves this fraction of the coherent power to them. Misfit beyond that is the well's own.
    /// </summary>
    private const double MostCoherentNoise = 0.2;

    /// <summary>
    /// The coherent fraction is extrapolated from distant traces, and the ties' noise comes from a few short logs. Each is
    /// good to a few hundredths of the seismic's power, so a smaller difference between them is no sign of coherent noise.
    /// </summary>
    private const double CoherenceError = 0.03;

    /// <summary>Amplitudes are compared in patches of this many periods, so that one wild stretch of log cannot set the scale.</summary>
    private const double PeriodsInPatch = 4;

    /// <summary>The standard deviation of ln(amplitude ratio) in a patch, which counts as one patch beside those measured.</summary>
    private const double UsualPatchScatter = 0.4;

    /// <summary>The user's wavelet keeps its scale unless the logs' power asks for more than this factor, or its inverse.</summary>
    private const double MostToleratedFactor = 2;

    /// <summary>However badly one stack ties, it keeps this fraction of the others' signal.</summary>
    private const double LeastRelativeSignal = 0.1;

    /// <summary>
    /// A wavelet is least known at the edges of its band, where it is weak. So the error that its doubt makes has the
    /// seismic's spectrum, smoothed by this fraction of the central frequency.
    /// </summary>
    private const double DoubtSpread = 0.5;

    /// <summary>The least fraction of the seismic's power that is taken to be signal.</summary>
    public double LeastSignalFraction => coherentFraction * (1 - MostCoherentNoise);

    /// <summary>A well that ties this well is within one standard error of all that the seismic promises.</summary>
    public double LeastSoundCorrelation(double independentValues) =>
        Math.Sqrt(LeastSignalFraction) - ((1 - LeastSignalFraction) / Math.Sqrt(independentValues));

    /// <summary>If the wavelets came from sound wells alone, they and the level of the noise stand.</summary>
    public StackTies Apply(StackTies ties, IReadOnlyList<TieTarget> targets)
    {
        var tied = ties.Wells.Where(well => well.Correlation is not null).ToArray();
        var trusted = Array.FindAll(tied, well => well.Well.DetailConfidence > 0);
        var sound = Array.FindAll(trusted, well => well.Well.DetailConfidence == 1);
        if (tied.Length == 0 || (sound.Length > 0 && sound.Length == trusted.Length))
            return ties with { Stacks = [WithCoherentNoiseApart(ties.Stacks[0], targets[0]), .. ties.Stacks.Skip(1)] };

        var explained = sound.Select(well => Signal.Square(well.Correlation!.Value)).DefaultIfEmpty().Average();
        var signalFraction = Math.Max(explained, LeastSignalFraction);
        double MeanCorrelation(WellTie tie) => tie.Wells.Average(well => well.Correlation) ?? 0;
        var overStacks = ties.Stacks.Average(MeanCorrelation);

        var stacks = new WellTie[targets.Count];
        foreach (var (s, tie) in ties.Stacks.Index())
        {
            // A stack that ties worse than the others in the same wells has more noise.
            var relative = trusted.Length > 0 && overStacks > 0 ? Signal.Square(MeanCorrelation(tie) / overStacks) : 1;
            var fraction = signalFraction * Math.Clamp(relative, LeastRelativeSignal, 1);
            stacks[s] = Calibrate(tie, targets[s], trusted.Length > 0 ? trusted : tied, fraction);
        }

        return ties with
        {
            Stacks = stacks,
        };
    }

    /// <summary>
    /// Noise of a given colour. What is not coherent differs between traces, and the rest follows the beds, as does the
    /// error from the doubt about the wavelet. At any frequency, power that the wavelet cannot account for is noise too.
    /// </summary>
    /// <param name="synthetic">The spectrum that the wavelet gives the rock, at any level.</param>
    /// <param name="colour">Of the noise that is not white, at any level.</param>
    public NoiseModel Noise(
        Spectrum seismic,
        Spectrum synthetic,
        Spectrum colour,
        double signalFraction,
        WaveletDoubt doubt
    )
    {
        var floor = NoiseModel.Floor(seismic);
        var noise = Math.Max(((1 - signalFraction) * seismic.Variance) - floor.White.Variance, 0);
        var incoherent = Math.Clamp(((1 - coherentFraction) * seismic.Variance) - floor.White.Variance, 0, noise);
        var ofDoubt = doubt.ErrorFraction * signalFraction * seismic.Smooth(DoubtSpread * seismic.CentreHz);
        var ofColour = noise / colour.Variance * colour;
        var accounted = (signalFraction * seismic.Variance / synthetic.Variance * synthetic) + ofColour + floor.Total;
        var unaccounted = seismic.With(k => Math.Max(seismic.Power[k] - accounted.Power[k], 0));
        return new NoiseModel(
            Coloured: incoherent / colour.Variance * colour,
            floor.White,
            Modelling: floor.Modelling + ((noise - incoherent) / colour.Variance * colour) + unaccounted + ofDoubt
        )
        {
            DoubtVariance = ofDoubt.Variance,
        };
    }

    /// <summary>
    /// Good ties may show more noise than differs between traces. The rest, such as multiples, follows the beds as
    /// modelling error does, and averaging does not reduce it.
    /// </summary>
    private WellTie WithCoherentNoiseApart(WellTie tie, TieTarget target)
    {
        var (coloured, white, modelling) = tie.Noise;
        var power = target.Spectrum.Variance;
        var incoherent = Math.Max(((1 - coherentFraction) * power) - white.Variance, 0);
        var excess = coloured.Variance - incoherent;
        if (!(excess > CoherenceError * power))
            return tie;
        var coherent = excess * Shrinkage.Factor(excess, Signal.Square(CoherenceError * power));
        var fraction = 1 - (coherent / coloured.Variance);
        return tie with { Noise = new NoiseModel(fraction * coloured, white, modelling + ((1 - fraction) * coloured)) };
    }

    private WellTie Calibrate(WellTie tie, TieTarget target, TiedWell[] wells, double signalFraction)
    {
        var isUntied = wells.All(well => well.Well.DetailConfidence == 0);
        var (ratio, scaleDeviation) = AmplitudeRatio(tie.Wavelet, target, wells);
        var factor = ratio * Math.Sqrt(signalFraction);
        var rescaling = 1.0;
        if (target.Wavelet is not null)
        {
            var overGiven = factor * Math.Abs(tie.Rescaling);
            var keepsScale = overGiven is > 1 / MostToleratedFactor and < MostToleratedFactor;
            rescaling = Math.Sign(tie.Rescaling) * (keepsScale ? 1 : overGiven);
            factor = rescaling / tie.Rescaling;
        }

        var phaseDegrees = target.Wavelet is null ? PhaseDeviationDegrees(target, wells) : 0;
        var doubt = new WaveletDoubt(phaseDegrees, scaleDeviation, isUntied && target.Wavelet is null)
        {
            FromWellsAlone = tie,
        };
        var seismic = target.SmoothSpectrum;
        var reflectivity = LogSpectra.Reflectivity(
            [.. wells.Select(tied => target.WindowOf(target.Seen(tied.Well)))],
            target.Window
        );
        var colour = tie.Noise.Coloured + tie.Noise.Modelling;
        return tie with
        {
            Wavelet = tie.Wavelet.Scaled(factor),
            Noise = Noise(seismic, tie.Wavelet.Power * reflectivity, colour, signalFraction, doubt),
            Rescaling = rescaling,
            Doubt = doubt,
        };
    }

    /// <summary>
    /// The seismic's RMS amplitude over the synthetics', as a geometric mean over patches, and the standard error of its
    /// logarithm.
    /// </summary>
    private static (double Ratio, double Deviation) AmplitudeRatio(Wavelet wavelet, TieTarget target, TiedWell[] wells)
    {
        var logRatios = new List<double>();
        foreach (var (well, _) in wells)
        {
            var window = target.WindowOf(target.Seen(well));
            var synthetic = window.ReadSynthetic(wavelet, well.ShiftMs);
            var count = synthetic.Length;
            var patches = Math.Max((int)(count * wavelet.IntervalMs / (PeriodsInPatch * target.PeriodMs)), 1);
            for (var patch = 0; patch < patches; patch++)
            {
                var range = (patch * count / patches)..((patch + 1) * count / patches);
                double Energy(double[] series) => Signal.Dot(series.AsSpan(range), series.AsSpan(range));
                logRatios.Add(Math.Log(Energy(window.Seismic) / Energy(synthetic)) / 2);
            }
        }

        logRatios.RemoveAll(logRatio => !double.IsFinite(logRatio));
        var mean = logRatios.DefaultIfEmpty().Average();
        var scatter = logRatios.Sum(logRatio => Signal.Square(logRatio - mean)) + Signal.Square(UsualPatchScatter);
        return (Math.Exp(mean), Math.Sqrt(scatter) / Math.Max(logRatios.Count, 1));
    }

    /// <summary>
    /// A tie with a correlation c over n independent values has the information n c² / (1 - c²) on the phase, in
    /// radians. The well's unknown shift mimics a turn of phase, and leaves only the fraction of that which the
    /// bandwidth gives: variance of frequency / mean square frequency.
    /// </summary>
    private static double PhaseDeviationDegrees(TieTarget target, TiedWell[] wells)
    {
        var spectrum = target.Spectrum;
        var meanSquareHz =
            Signal.Dot(spectrum.Power, Signal.Generate(spectrum.Count, k => Signal.Square(spectrum.Hz(k))))
            / spectrum.Power.Sum();
        var leftByShift = 1 - (Signal.Square(spectrum.CentreHz) / meanSquareHz);

        var information = 1 / Signal.Square(double.DegreesToRadians(WaveletDoubt.UntiedPhaseDegrees));
        foreach (var (well, correlation) in wells.Where(tied => tied.Well.DetailConfidence > 0))
        {
            var explained = Signal.Square(correlation!.Value);
            information += leftByShift * target.IndependentValues(well) * explained / (1 - explained);
        }

        return double.RadiansToDegrees(1 / Math.Sqrt(information));
    }
}
