using System.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace GeoWeb.Core.Mending;

/// <summary>
/// What the ties say of a <see cref="WaveletDrift"/> that is still in the seismic. The seismic alone cannot tell, since
/// rock changes its loudness and its colour with depth too. To first order, a well's residual is
/// <code>
///   τ (g s + a / Q + b / D)
/// </code>
/// where s is its synthetic, and a and b are that with the rates of loss and of dispersion applied. This is
/// solved by least squares under the noise's colour. Each well's own scale, colour and phase are fitted as well, so only
/// changes down a well count, and a well that ties poorly has little weight.
/// </summary>
/// <param name="Estimates">g, 1 / Q and 1 / D.</param>
/// <param name="Deviations">Their standard deviations.</param>
/// <param name="LoudnessPerSecond">The change in the logarithm of the seismic's RMS over the synthetics'.</param>
internal sealed record DriftEvidence(double[] Estimates, double[] Deviations, double LoudnessPerSecond)
{
    public const int Gain = 0;
    public const int Loss = 1;
    public const int Dispersion = 2;

    private const int Unknowns = 3;

    /// <summary>Wells pass through the same beds, and so share some of their errors. The variances are raised by this.</summary>
    private const double SharedErrorFactor = 2;

    /// <summary>A well shows no change over fewer periods than this.</summary>
    private const double FewestPeriods = 8;

    /// <summary>What field data commonly have: a gain of e in a second, and a Q of 30.</summary>
    private static readonly double[] PriorDeviations = [1, 1 / 30.0, 1 / 30.0];

    /// <summary>How many standard deviations an estimate lies above zero.</summary>
    public double Significance(int unknown) => Estimates[unknown] / Deviations[unknown];

    public static DriftEvidence Measure(WellTie tie, TieTarget target, double centreHz)
    {
        var wavelet = tie.Wavelet;
        Wavelet[] pulses =
        [
            wavelet,
            Filtered(wavelet, hz => WaveletDrift.LossRate(hz, centreHz)),
            Filtered(wavelet, hz => new Complex(0, WaveletDrift.DispersionRate(hz, centreHz))),
        ];
        var whitener = Whitener.Design(tie.Noise.Total);
        Matrix<double> normal = DenseMatrix.OfDiagonalArray(
            Array.ConvertAll(PriorDeviations, deviation => 1 / (deviation * deviation))
        );
        Vector projected = new DenseVector(Unknowns);
        var loudness = 0.0;
        var loudnessWeight = 0.0;
        foreach (var tied in tie.Wells.Where(tied => tied.Correlation > 0))
        {
            var window = target.WindowOf(tied.Well);
            if (window.Samples.Length * target.Window.IntervalMs < FewestPeriods * target.PeriodMs)
                continue;

            var synthetics = Array.ConvertAll(pulses, pulse => window.ReadSynthetic(pulse, tied.Well.ShiftMs));
            var seconds = Array.ConvertAll(window.Samples, sample => target.Window.TimeAt(sample) / 1000);
            var (wellNormal, wellProjected) = NormalEquations(window, synthetics, seconds, whitener);
            normal += wellNormal / SharedErrorFactor;
            projected += wellProjected / SharedErrorFactor;
            loudness += wellNormal[Gain, Gain] * LoudnessChange(window.Seismic, synthetics[0], seconds);
            loudnessWeight += wellNormal[Gain, Gain];
        }

        var covariance = normal.Inverse();
        return new DriftEvidence(
            (covariance * projected).ToArray(),
            covariance.Diagonal().PointwiseSqrt().ToArray(),
            loudnessWeight > 0 ? loudness / loudnessWeight : 0
        );
    }

    private static Wavelet Filtered(Wavelet wavelet, Func<double, Complex> response)
    {
        var frequencies = Spectrum.Of(wavelet.IntervalMs, hz => hz).Power;
        Complex[] filtered = [.. wavelet.Response.Zip(frequencies, (gain, hz) => gain * response(hz))];
        return new Wavelet(wavelet.IntervalMs, Spectrum.Taps(filtered, wavelet.Reach));
    }

    /// <summary>One well's part, after its steady terms have been projected out of the data and of the changing ones.</summary>
    private static (Matrix<double> Normal, Vector Projected) NormalEquations(
        TieWindow window,
        double[][] synthetics,
        double[] seconds,
        Whitener whitener
    )
    {
        var middle = seconds.Average();
        double[] Changing(double[] synthetic) =>
            Signal.Generate(synthetic.Length, i => (seconds[i] - middle) * synthetic[i]);
        Matrix<double> Whitened(IEnumerable<double[]> series) =>
            DenseMatrix.OfColumnArrays(series.Select(one => window.Whiten(one, whitener)));

        var steady = Whitened(synthetics);
        var data = Whitened([window.Seismic]);
        var basis = steady.QR().Q;
        Matrix<double> LessSteady(Matrix<double> columns) =>
            columns - (basis * basis.TransposeThisAndMultiply(columns));

        // The changes are relative to the part of the synthetic that the seismic has at this well.
        var scale = steady.Column(0).DotProduct(data.Column(0)) / steady.Column(0).DotProduct(steady.Column(0));
        var changing = scale * LessSteady(Whitened(synthetics.Select(Changing)));
        var residual = LessSteady(data).Column(0);
        var weight = residual.Count / residual.DotProduct(residual);
        if (!(scale > 0 && double.IsFinite(weight)))
            return (new DenseMatrix(Unknowns), new DenseVector(Unknowns));
        return (
            weight * changing.TransposeThisAndMultiply(changing),
            weight * changing.TransposeThisAndMultiply(residual)
        );
    }

    /// <summary>From the upper half of a well to its lower half.</summary>
    private static double LoudnessChange(double[] seismic, double[] synthetic, double[] seconds)
    {
        double LogRatio(Range half) =>
            Math.Log(Signal.Dot(seismic[half], seismic[half]) / Signal.Dot(synthetic[half], synthetic[half])) / 2;
        var upper = ..(seconds.Length / 2);
        var lower = (seconds.Length / 2)..;
        var change = (LogRatio(lower) - LogRatio(upper)) / (seconds[lower].Average() - seconds[upper].Average());
        return double.IsFinite(change) ? change : 0;
    }
}
