using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>
/// A well's synthetic on the log's own times, so that every stretch is judged on the same rock. Each segment of a
/// <see cref="StretchLattice"/> has the same number of samples, at about the seismic's interval. At a phase φ the
/// synthetic is InPhase cos φ + Quadrature sin φ.
/// </summary>
/// <param name="Weights">Below one where the log is predicted, and zero where it has a gap.</param>
internal sealed record LatticeSynthetic(double[] InPhase, double[] Quadrature, double[] Weights)
{
    /// <summary>The weighted mean square.</summary>
    public double Power => InPhase.Select((value, i) => Weights[i] * value * value).Sum() / Weights.Sum();

    public static LatticeSynthetic Sample(TimeLog log, Wavelet wavelet, StretchLattice lattice)
    {
        var inSegment = (int)Math.Ceiling(lattice.SegmentMs / wavelet.IntervalMs);
        var timesMs = Signal.Generate(lattice.Segments * inSegment, i => lattice.TimeMs((i + 0.5) / inSegment));
        double[] Read(double[] fine) => Array.ConvertAll(timesMs, time => Signal.At(fine, log.Axis.IndexOf(time)));
        return new LatticeSynthetic(
            Read(TieWindow.Synthetic(log, wavelet)),
            Read(TieWindow.Synthetic(log, wavelet.Rotated(90))),
            Array.ConvertAll(timesMs, time => Signal.Square(log.Confidence(time)))
        );
    }

    public LatticeSynthetic Scaled(double factor) =>
        this with
        {
            InPhase = Array.ConvertAll(InPhase, value => factor * value),
            Quadrature = Array.ConvertAll(Quadrature, value => factor * value),
        };

    /// <summary>
    /// A synthetic with this one's spectrum and spikiness, and nothing to do with the seismic. It is cut in two, and
    /// each part is turned upside down and given another phase. The number chooses the cut and the phases, by steps
    /// of irrational fractions, which spread them evenly.
    /// </summary>
    public LatticeSynthetic Scrambled(int number)
    {
        var count = InPhase.Length;
        var cut = (int)(count * (number * Math.Sqrt(2) % 1));
        var upperTurn = double.SinCosPi(2 * number * Math.Sqrt(3));
        var lowerTurn = double.SinCosPi(2 * number * Math.Sqrt(5));
        var scrambled = new LatticeSynthetic(new double[count], new double[count], new double[count]);
        for (var i = 0; i < count; i++)
        {
            var from = (cut - 1 - i + count) % count;
            var (sin, cos) = i < cut ? upperTurn : lowerTurn;
            scrambled.InPhase[i] = (cos * InPhase[from]) + (sin * Quadrature[from]);
            scrambled.Quadrature[i] = (sin * InPhase[from]) - (cos * Quadrature[from]);
            scrambled.Weights[i] = Weights[from];
        }

        return scrambled;
    }
}
