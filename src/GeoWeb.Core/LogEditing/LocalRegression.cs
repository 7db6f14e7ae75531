using GeoWeb.Core.Signals;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.LogEditing;

/// <summary>
/// One log predicted across its gaps from the same well's other logs: target = level + Σ slope × input. The slopes are
/// fitted by least squares to the detail of the logs, which is what a running mean leaves. The level is the running mean
/// of what they do not explain, and runs straight across a gap, so a prediction meets the sound log at both ends.
/// </summary>
/// <param name="Values">The prediction at every row.</param>
/// <param name="Deviations">The standard deviation of its error, which grows with the distance from the sound log.</param>
internal sealed record LocalRegression(double[] Values, double[] Deviations)
{
    private const int FewestRows = 30;

    /// <summary>Each input's variance is raised by this fraction, so that two which are alike cannot cancel.</summary>
    private const double Ridge = 0.01;

    private const double LeastVariance = 1e-12;

    /// <summary>Far from the sound log, the level is as uncertain as it varies over this many windows.</summary>
    private const double BroadWindows = 10;

    /// <summary>Null if there is too little of the target to learn from.</summary>
    /// <param name="target">NaN wherever it is missing or in doubt.</param>
    /// <param name="inputs">Null for one that the well lacks. Their gaps are bridged.</param>
    /// <param name="windowM">The length of the running mean.</param>
    public static LocalRegression? Fit(double[] md, double[] target, double[]?[] inputs, double windowM)
    {
        int[] known = [.. Enumerable.Range(0, md.Length).Where(row => double.IsFinite(target[row]))];
        if (known.Length < FewestRows)
            return null;

        double[][] bridged =
        [
            .. inputs
                .OfType<double[]>()
                .Where(input => input.Any(double.IsFinite))
                .Select(input => Signal.FillGaps([.. input])),
        ];
        double[] Detail(double[] values, double lengthM)
        {
            var whereKnown = Signal.Generate(md.Length, row => double.IsFinite(target[row]) ? values[row] : double.NaN);
            var means = RunningMean.OverDepth(md, whereKnown, lengthM);
            return Array.ConvertAll(known, row => values[row] - means[row]);
        }

        var slopes = Slopes(Array.ConvertAll(bridged, input => Detail(input, windowM)), Detail(target, windowM));
        var explained = new double[md.Length];
        foreach (var (input, slope) in bridged.Zip(slopes))
        {
            for (var row = 0; row < md.Length; row++)
                explained[row] += slope * input[row];
        }

        var unexplained = Signal.Generate(md.Length, row => target[row] - explained[row]);
        var level = Signal.FillGaps(RunningMean.OverDepth(md, unexplained, windowM));
        var nearVariance = known.Average(row => Signal.Square(unexplained[row] - level[row]));
        var levelVariance = Detail(level, BroadWindows * windowM).Average(Signal.Square);
        var distancesM = DistancesToKnown(md, target);
        return new LocalRegression(
            Signal.Generate(md.Length, row => level[row] + explained[row]),
            Array.ConvertAll(distancesM, distance =>
                Math.Sqrt(LeastVariance + nearVariance + (levelVariance * distance / windowM))
            )
        );
    }

    private static double[] Slopes(double[][] inputs, double[] target)
    {
        if (inputs.Length == 0)
            return [];
        var design = Matrix<double>.Build.DenseOfColumnArrays(inputs);
        var normal = design.TransposeThisAndMultiply(design);
        normal.SetDiagonal((normal.Diagonal() * (1 + Ridge)) + LeastVariance);
        return [.. normal.Cholesky().Solve(design.TransposeThisAndMultiply(Vector<double>.Build.Dense(target)))];
    }

    private static double[] DistancesToKnown(double[] md, double[] target)
    {
        var distances = new double[md.Length];
        foreach (var (start, end) in Signal.Runs(md.Length, row => !double.IsFinite(target[row])))
        {
            var above = start > 0 ? md[start - 1] : double.NegativeInfinity;
            var below = end < md.Length ? md[end] : double.PositiveInfinity;
            for (var row = start; row < end; row++)
                distances[row] = Math.Min(md[row] - above, below - md[row]);
        }

        return distances;
    }
}
