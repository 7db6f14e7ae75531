using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Learning;

/// <summary>
/// Turns a <see cref="LearningWell"/> into the features that a regressor takes. An input that spans decades, as
/// resistivity does, enters as its logarithm, and some are shifted by a <see cref="WellNormalisation"/>. Each curve then
/// gives three features: its reading, its running mean, which tells the formation, and their difference, which tells the
/// bed. Depth enters as it is.
/// </summary>
internal sealed class FeatureScaling(bool[] isLogarithmic, WellNormalisation normalisation)
{
    /// <summary>A reading is raised to this before its logarithm is taken, in case it is zero or negative.</summary>
    private const double LeastPositiveReading = 1e-6;

    /// <summary>The running mean's length in metres: thicker than most beds, and thinner than most formations.</summary>
    private const double FormationM = 20;

    /// <summary>The numbers of the inputs that are normalised between wells.</summary>
    public int[] Normalised => normalisation.Inputs;

    /// <param name="rows">The rows that will be learned from.</param>
    public static FeatureScaling Fit(IReadOnlyList<LearningWell> wells, WellRow[] rows)
    {
        var isLogarithmic = new bool[wells[0].Inputs.Length];
        var depthInput = isLogarithmic.Length - 1;
        for (var input = 0; input < depthInput; input++)
            isLogarithmic[input] = CurveScale.SpansDecades(rows.Select(at => wells[at.Well].Inputs[input][at.Row]));
        LearningWell[] scaled = [.. wells.Select(well => WithLogarithms(well, isLogarithmic))];
        return new FeatureScaling(isLogarithmic, WellNormalisation.Fit(scaled, rows));
    }

    public WellFeatures FeaturesOf(LearningWell well)
    {
        var readings = normalisation.Apply(WithLogarithms(well, isLogarithmic)).Inputs;
        int[] downward =
        [
            .. Enumerable
                .Range(0, well.RowCount)
                .Where(row => double.IsFinite(well.Md[row]))
                .OrderBy(row => well.Md[row]),
        ];
        var depths = Array.ConvertAll(downward, row => well.Md[row]);
        double[] RunningMeans(double[] curve)
        {
            var means = new double[curve.Length];
            foreach (
                var (row, mean) in downward.Zip(
                    RunningMean.OverDepth(depths, Array.ConvertAll(downward, row => curve[row]), FormationM)
                )
            )
                means[row] = mean;
            return means;
        }

        return new WellFeatures(readings, Array.ConvertAll(readings[..^1], RunningMeans));
    }

    private static LearningWell WithLogarithms(LearningWell well, bool[] isLogarithmic)
    {
        static double[] Logarithms(double[] curve) =>
            Array.ConvertAll(curve, reading => Math.Log(Math.Max(reading, LeastPositiveReading)));
        return well with
        {
            Inputs = [.. well.Inputs.Select((curve, input) => isLogarithmic[input] ? Logarithms(curve) : curve)],
        };
    }
}

/// <summary>One well's scaled inputs, as [input][row]. The last is depth, which has no running mean.</summary>
internal sealed record WellFeatures(double[][] Readings, double[][] Means)
{
    public float[] At(int row, int[] inputs)
    {
        var features = new List<float>();
        foreach (var input in inputs)
        {
            features.Add((float)Readings[input][row]);
            if (input == Means.Length)
                continue;
            features.Add((float)Means[input][row]);
            features.Add((float)(Readings[input][row] - Means[input][row]));
        }

        return [.. features];
    }
}
