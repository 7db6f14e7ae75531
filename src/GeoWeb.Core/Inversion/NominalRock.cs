using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// What an inversion assumes when it has no well at all: sand and shale that compact normally, with the contrasts of
/// ordinary logs, and a zero-phase wavelet that turns such rock into the seismic's spectrum. Only the pattern of the
/// result then comes from the data. Its level and its scale are these assumptions.
/// </summary>
internal static class NominalRock
{
    /// <summary>Velocity starts at this at time zero, in m/s.</summary>
    public const double SurfaceVelocity = 1700;

    /// <summary>It rises by this many m/s in each second of two-way time.</summary>
    public const double VelocityGradient = 700;

    private const double GreatestVelocity = 5000;

    /// <summary>The standard deviation of ln(scale): real contrasts are within a factor of two of these, nine times in ten.</summary>
    private const double ScaleDeviation = 0.4;

    /// <summary>That of ln(background). Soft clay under deep water has half of its impedance, and carbonate twice.</summary>
    private const double BackgroundDeviation = 0.35;

    /// <summary>Of ln(impedance) about its compaction line, in long logs through sedimentary rock.</summary>
    public static VerticalCovariance Contrast { get; } = new(StandardDeviation: 0.2, RangeMs: 200, Smoothness: 0.35);

    /// <summary>With the nominal contrast and uncertainty in place of the logs'. What the user gave still replaces it.</summary>
    public static PriorOptions WithContrast(PriorOptions options) =>
        options with
        {
            EditVertical = _ => options.EditVertical(Contrast),
            LeastLineDeviation = BackgroundDeviation,
        };

    /// <summary>
    /// The background as a log in the middle of the survey. With no confidence in its trend or its detail, it gives the
    /// prior only its compaction line, and lessens the uncertainty nowhere.
    /// </summary>
    public static Well Background(SurveyGrid grid, TimeAxis axis)
    {
        var timesMs = Signal.Generate(axis.Count, i => axis.TimeAt(i));
        var velocities = Array.ConvertAll(timesMs, ms =>
            Math.Clamp(SurfaceVelocity + (VelocityGradient * ms / 1000), SurfaceVelocity, GreatestVelocity)
        );
        var densities = Array.ConvertAll(velocities, vp => Empirical.Gardner(vp));
        var log = new AcousticLog(Md: timesMs, velocities, densities, "VP", "RHOB");
        var middle = new Bin(grid.Rows / 2, grid.Columns / 2);
        return new Well("Nominal", TimeLog.FromDepth(log, timesMs, axis.IntervalMs), _ => middle)
        {
            DetailConfidence = 0,
            TrendConfidence = 0,
        };
    }

    /// <summary>A wavelet and noise from the seismic alone. A wavelet that the user gave is used as it is.</summary>
    /// <param name="coherentFraction">The fraction of the seismic's power that is continuous along the beds.</param>
    public static StackTies Tie(TieTarget target, double coherentFraction)
    {
        var calibration = new TieCalibration(coherentFraction);
        var signalFraction = calibration.LeastSignalFraction;
        var reflectivity = LogSpectra.Reflectivity(Contrast.Spectrum(target.Window.IntervalMs));
        var shape = WellTie.Statistical(reflectivity, target);
        var scale = Math.Sqrt(signalFraction * target.Spectrum.Variance / (shape.Power * reflectivity).Variance);

        var wavelet = target.Wavelet ?? shape.Scaled(scale);
        var doubt = target.Wavelet is null
            ? new WaveletDoubt(WaveletDoubt.UntiedPhaseDegrees, ScaleDeviation, IsStatistical: true)
            : new WaveletDoubt(PhaseDegrees: 0, Scale: 0, IsStatistical: false);
        var seismic = target.SmoothSpectrum;
        var noise = calibration.Noise(seismic, wavelet.Power * reflectivity, colour: seismic, signalFraction, doubt);
        var tie = new WellTie(wavelet, noise, Wells: [], Rescaling: 1) { Doubt = doubt };
        return new StackTies([tie], Wells: [], DelaysMs: [0], NoiseCorrelation: [1]);
    }
}
