using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Interpretation;

/// <summary>
/// A rock's probability down one trace, in equal parts of each sample. Counting whole samples makes a dipping bed's
/// thickness jump whenever its top or base passes from one sample to the next. The impedance shows where an edge lies
/// inside a sample, so these parts do not jump. Positions are in samples, and sample i spans i - ½ to i + ½.
/// </summary>
internal sealed class SampleParts
{
    private const int PerSample = 4;

    /// <summary>
    /// An edge is moved only if it lasts this many samples on each side. A thinner bed's impedance is blurred.
    /// </summary>
    private const int ThickBedSamples = 3;

    /// <summary>A smaller step in probability is not worth moving.</summary>
    private const double LeastStep = 0.01;

    private readonly double[] parts;

    private SampleParts(double[] parts) => this.parts = parts;

    /// <summary>
    /// For a range of impedance. The mean is interpolated by Catmull and Rom's cubic. Its change d across a part adds
    /// d² / 12 to the variance, so that a part which the cut-off passes through counts in part.
    /// </summary>
    /// <param name="means">Of ln(impedance), at each sample.</param>
    /// <param name="deviations">Its standard deviations.</param>
    public static SampleParts OfRange(ImpedanceRange range, double[] means, double[] deviations)
    {
        var probabilityOf = range.OfLogarithm();
        var parts = new double[PerSample * means.Length];
        var atTop = Cubic(means, TopOf(0));
        for (var part = 0; part < parts.Length; part++)
        {
            var atBase = Cubic(means, TopOf(part + 1));
            var variance = Signal.Square(deviations[part / PerSample]) + (Signal.Square(atBase - atTop) / 12);
            parts[part] = probabilityOf((atTop + atBase) / 2, Math.Sqrt(variance));
            atTop = atBase;
        }

        return new SampleParts(parts);
    }

    /// <summary>
    /// For a facies, whose probability is that of filling most of a sample. Each step in it between two samples is
    /// moved to where the impedance puts the edge. A probability that already follows the impedance keeps its sum.
    /// </summary>
    /// <param name="means">Of ln(impedance), at each sample.</param>
    /// <param name="deviations">Its standard deviations.</param>
    public static SampleParts OfFacies(double[] probabilities, double[] means, double[] deviations)
    {
        var parts = Signal.Generate(PerSample * probabilities.Length, part => probabilities[part / PerSample]);
        for (var above = ThickBedSamples - 1; above + ThickBedSamples < probabilities.Length; above++)
        {
            var step = LastingStep(probabilities, above);
            if (!(Math.Abs(step) > LeastStep))
                continue;

            var shift = EdgeShift(means, deviations[above], above);
            var edge = above + 0.5;
            var top = Math.Min(edge, edge + shift);
            var bottom = Math.Max(edge, edge + shift);
            for (var part = PerSample * above; part < PerSample * (above + 2); part++)
                parts[part] += (shift > 0 ? step : -step) * Overlap(part, top, bottom);
        }

        return new SampleParts(Array.ConvertAll(parts, probability => Math.Clamp(probability, 0, 1)));
    }

    /// <summary>The probability at a position.</summary>
    public double At(double position) => Signal.At(parts, (PerSample * (position + 0.5)) - 0.5);

    /// <summary>
    /// The mean over as much of a sample as lies between two positions. It is zero if none does, unless the trace is
    /// missing, when it is NaN.
    /// </summary>
    public double Mean(int sample, double top, double bottom)
    {
        var sum = 0.0;
        var weight = 0.0;
        for (var part = PerSample * sample; part < PerSample * (sample + 1); part++)
        {
            var overlap = Overlap(part, top, bottom);
            sum += overlap * parts[part];
            weight += overlap;
        }

        return weight > 0 ? sum / weight : sum;
    }

    private static double TopOf(int part) => ((double)part / PerSample) - 0.5;

    /// <summary>The fraction of a part that lies between two positions.</summary>
    private static double Overlap(int part, double top, double bottom) =>
        PerSample * Math.Max(Math.Min(bottom, TopOf(part + 1)) - Math.Max(top, TopOf(part)), 0);

    /// <summary>
    /// The fall in probability below a sample, as far as it holds for the samples further from it too.
    /// </summary>
    private static double LastingStep(double[] probabilities, int above)
    {
        var step = probabilities[above] - probabilities[above + 1];
        for (var further = 1; further < ThickBedSamples; further++)
        {
            var wider = probabilities[above - further] - probabilities[above + 1 + further];
            step = step * wider > 0 ? double.MinMagnitude(step, wider) : 0;
        }

        return step;
    }

    /// <summary>
    /// How far below the base of a sample the edge lies. The two samples beside it are mixtures of the beds beyond
    /// them, and their fractions of the upper bed add up to one if the edge is between them. A contrast that is small
    /// beside its error counts for less.
    /// </summary>
    private static double EdgeShift(double[] means, double deviation, int above)
    {
        var lowerBed = means[above + 2];
        var contrast = means[above - 1] - lowerBed;
        if (!(Math.Abs(contrast) > 0))
            return 0;

        double UpperFraction(int sample) => Math.Clamp((means[sample] - lowerBed) / contrast, 0, 1);
        var trust = Signal.Square(contrast) / (Signal.Square(contrast) + Signal.Square(deviation));
        return trust * (UpperFraction(above) + UpperFraction(above + 1) - 1);
    }

    private static double Cubic(double[] values, double position)
    {
        var before = (int)Math.Floor(position);
        var t = position - before;
        double Value(int offset) => values[Math.Clamp(before + offset, 0, values.Length - 1)];

        var rise = Value(1) - Value(0);
        var firstSlope = (Value(1) - Value(-1)) / 2;
        var lastSlope = (Value(2) - Value(0)) / 2;
        var bend = ((1 - t) * (firstSlope - rise)) + (t * (rise - lastSlope));
        return Value(0) + (t * rise) + (t * (1 - t) * bend);
    }
}
