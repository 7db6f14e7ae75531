using GeoWeb.Core.Signals;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.RockPhysics;

/// <summary>
/// A property, such as porosity, as a polynomial in ln(impedance) that is fitted at the wells by least squares. Its
/// degree, and the scatter that it adds to a prediction, come from leaving each well out in turn. Beyond the wells'
/// impedances it goes on as a straight line.
/// </summary>
internal sealed class ImpedanceRelation
{
    private const int FewestSamples = 12;

    /// <summary>A fold is not scored if leaving it out would leave fewer samples than this to fit.</summary>
    private const int FewestSamplesInTrial = 6;

    /// <summary>The least range of ln(impedance) through which a curve is fitted.</summary>
    private const double LeastRange = 1e-3;

    /// <summary>A lone well is cut into this many stretches, which are left out in turn.</summary>
    private const int StretchesOfOneWell = 4;

    /// <summary>Each further degree has to earn its place by dividing the left-out error by this much.</summary>
    private const double PenaltyPerDegree = 1.03;

    private const double LeastVariance = 1e-30;

    private static readonly int[] Degrees = [1, 2, 3];

    /// <summary>The five-point Gauss-Hermite rule for a standard normal variable.</summary>
    private static readonly (double Z, double Weight)[] QuadratureNodes =
    [
        (-2.8569700, 0.0112574),
        (-1.3556262, 0.2220759),
        (0, 0.5333334),
        (1.3556262, 0.2220759),
        (2.8569700, 0.0112574),
    ];

    private readonly ExtendedPolynomial polynomial;

    private ImpedanceRelation(ExtendedPolynomial polynomial, double scatter, double r2, bool isByWholeWells)
    {
        this.polynomial = polynomial;
        Scatter = scatter;
        R2 = r2;
        IsByWholeWells = isByWholeWells;
    }

    public int Degree => polynomial.Coefficients.Length - 1;

    /// <summary>
    /// The RMS error at wells left out, in the property's unit; never less than the fit's own misfit.
    /// </summary>
    public double Scatter { get; }

    /// <summary>One minus the variance of that scatter over the property's variance.</summary>
    public double R2 { get; }

    /// <summary>False if there was one well, which had to be cut into stretches instead.</summary>
    public bool IsByWholeWells { get; }

    /// <summary>The least and greatest ln(impedance) in the wells.</summary>
    public (double Low, double High) Range => (polynomial.Low, polynomial.High);

    /// <param name="wells">
    /// Each well's ln(impedance) as X and property as Y, at the seismic's scale. Gaps are NaN.
    /// </param>
    /// <param name="degree">The polynomial's degree, or null to choose it.</param>
    public static ImpedanceRelation Fit(IReadOnlyList<(double[] X, double[] Y)> wells, int? degree = null)
    {
        var samples = KnownSamples(wells);
        if (
            samples.Length < FewestSamples
            || samples.Max(sample => sample.X) - samples.Min(sample => sample.X) < LeastRange
        )
        {
            throw new BadInputException(
                $"the wells have {Plural.Of(samples.Length, "sample")} of it in the window, or no range of impedance, "
                    + "which is too little to fit."
            );
        }

        var isByWholeWells = samples[0].Fold != samples[^1].Fold;
        if (!isByWholeWells)
            samples = CutIntoStretches(samples);

        var candidates = degree is null ? Degrees : [degree.Value];
        var best = candidates
            .Select(candidate => (Degree: candidate, Error: LeftOutError(samples, candidate)))
            .MinBy(trial => trial.Error * Math.Pow(PenaltyPerDegree, trial.Degree));

        var polynomial = ExtendedPolynomial.Fit(samples, best.Degree);
        var misfit = Math.Sqrt(samples.Average(polynomial.SquaredError));
        var scatter = Math.Max(best.Error, misfit);
        var variance = samples.Select(sample => sample.Y).PopulationVariance();
        var r2 = 1 - (scatter * scatter / Math.Max(variance, LeastVariance));
        return new ImpedanceRelation(polynomial, scatter, r2, isByWholeWells);
    }

    public double At(double logImpedance) => polynomial.At(logImpedance);

    /// <summary>
    /// The property's mean and standard deviation when ln(impedance) is itself normal, by quadrature. The relation's
    /// own <see cref="Scatter"/> is included.
    /// </summary>
    /// <param name="mean">The mean of ln(impedance).</param>
    /// <param name="deviation">Its standard deviation.</param>
    public (double Mean, double Deviation) Propagate(double mean, double deviation)
    {
        var centre = polynomial.At(mean);
        var meanChange = 0.0;
        var meanSquaredChange = 0.0;
        foreach (var (z, weight) in QuadratureNodes)
        {
            var change = polynomial.At(mean + (z * deviation)) - centre;
            meanChange += weight * change;
            meanSquaredChange += weight * change * change;
        }

        var variance = Math.Max(meanSquaredChange - (meanChange * meanChange), 0);
        return (centre + meanChange, Math.Sqrt(variance + (Scatter * Scatter)));
    }

    /// <summary>The samples that have both values, with each well as a fold.</summary>
    private static Sample[] KnownSamples(IReadOnlyList<(double[] X, double[] Y)> wells)
    {
        var samples = new List<Sample>();
        for (var well = 0; well < wells.Count; well++)
        {
            foreach (var (x, y) in wells[well].X.Zip(wells[well].Y))
            {
                if (double.IsFinite(x + y))
                    samples.Add(new Sample(Fold: well, x, y));
            }
        }
        return [.. samples];
    }

    private static Sample[] CutIntoStretches(Sample[] samples) =>
        [.. samples.Select((sample, i) => sample with { Fold = StretchesOfOneWell * i / samples.Length })];

    /// <summary>The RMS error when each fold is predicted by a polynomial fitted to the others.</summary>
    private static double LeftOutError(Sample[] samples, int degree)
    {
        var sumOfSquares = 0.0;
        foreach (var fold in samples.GroupBy(sample => sample.Fold))
        {
            var others = Array.FindAll(samples, sample => sample.Fold != fold.Key);
            if (others.Length >= FewestSamplesInTrial)
                sumOfSquares += fold.Sum(ExtendedPolynomial.Fit(others, degree).SquaredError);
        }
        return Math.Sqrt(sumOfSquares / samples.Length);
    }

    /// <summary>ln(impedance) as X and the property as Y. The samples of a fold are left out together.</summary>
    private readonly record struct Sample(int Fold, double X, double Y);

    /// <summary>A polynomial in x - Low between Low and High, which follows its tangent beyond either.</summary>
    private sealed record ExtendedPolynomial(double[] Coefficients, double Low, double High)
    {
        public static ExtendedPolynomial Fit(Sample[] samples, int degree)
        {
            var low = samples.Min(sample => sample.X);
            var high = samples.Max(sample => sample.X);
            var x = Array.ConvertAll(samples, sample => sample.X - low);
            var y = Array.ConvertAll(samples, sample => sample.Y);
            return new ExtendedPolynomial(MathNet.Numerics.Fit.Polynomial(x, y, degree), low, high);
        }

        public double At(double x)
        {
            // Horner's rule gives the value and the slope together.
            var inside = Math.Clamp(x, Low, High);
            var value = 0.0;
            var slope = 0.0;
            for (var power = Coefficients.Length - 1; power >= 0; power--)
            {
                slope = (slope * (inside - Low)) + value;
                value = (value * (inside - Low)) + Coefficients[power];
            }
            return value + (slope * (x - inside));
        }

        public double SquaredError(Sample sample) => Signal.Square(sample.Y - At(sample.X));
    }
}
