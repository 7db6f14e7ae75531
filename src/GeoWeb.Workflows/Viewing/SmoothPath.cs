using GeoWeb.Core.Signals;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Recovers a well's path from the bins that it passes through, which make a staircase. At each step the well is on the
/// border of two bins, so those points are joined, and the corners that remain are rounded.
/// </summary>
internal static class SmoothPath
{
    /// <summary>Corners are rounded over this many samples each way, twice.</summary>
    private const int RoundingReach = 4;

    /// <summary>
    /// A sharp turn, such as the heel of a horizontal well, is never cut by more than this many bins.
    /// </summary>
    private const double MostMoveBins = 1;

    /// <param name="steps">A whole row, column or trace at each sample. NaN is a gap, and stays one.</param>
    public static double[] Through(double[] steps)
    {
        var smooth = Signal.Constant(steps.Length, double.NaN);
        foreach (var (start, end) in Signal.Runs(steps.Length, sample => double.IsFinite(steps[sample])))
        {
            var run = steps[start..end];
            var rounded = Averaged(Averaged(JoinBorders(run)));
            for (var i = 0; i < run.Length; i++)
                smooth[start + i] = Math.Clamp(rounded[i], run[i] - MostMoveBins, run[i] + MostMoveBins);
        }

        return smooth;
    }

    /// <summary>A well's fractional rows and columns at each sample, where it is in the scene.</summary>
    public static (double[] Rows, double[] Columns) Of(SceneWell well, Scene scene)
    {
        var bins = well.Path.Bins();
        var rows = Array.ConvertAll(bins, bin => scene.Grid.Contains(bin) ? bin.Row : double.NaN);
        var columns = Array.ConvertAll(bins, bin => scene.Grid.Contains(bin) ? bin.Column : double.NaN);
        return (Through(rows), Through(columns));
    }

    private static double[] JoinBorders(double[] steps)
    {
        int[] changes = [.. Enumerable.Range(1, steps.Length - 1).Where(i => steps[i] != steps[i - 1])];
        if (changes.Length == 0)
            return steps;

        double[] samples = [0, .. changes.Select(i => i - 0.5), steps.Length - 1];
        double[] places = [steps[0], .. changes.Select(i => (steps[i - 1] + steps[i]) / 2), steps[^1]];
        return Signal.Generate(steps.Length, sample => Signal.Interpolate(samples, places, sample));
    }

    /// <summary>
    /// The window narrows towards the ends, so that it stays centred and a straight path is unchanged.
    /// </summary>
    private static double[] Averaged(double[] values) => Signal.Generate(values.Length, i =>
        {
            var reach = Math.Min(RoundingReach, Math.Min(i, values.Length - 1 - i));
            return values[(i - reach)..(i + reach + 1)].Average();
        });
}
