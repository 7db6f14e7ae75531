using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.Learning;

/// <summary>
/// Removes what a curve reads too high or too low throughout one well, as a tool's calibration or the mud may cause.
/// Matching histograms would also remove real differences of rock. So a well's offset is instead the median by which the
/// curve departs from what its other curves and depth imply, by a line fitted in the training wells. The target is not
/// needed for that. A curve is normalised only if that lowers a linear regression's error in wells left out.
/// </summary>
internal sealed class WellNormalisation
{
    /// <summary>With fewer wells, leaving one out cannot show whether normalising helps.</summary>
    private const int FewestWells = 4;

    /// <summary>A well with fewer rows that have every input gets no offset.</summary>
    private const int FewestRows = 100;

    /// <summary>A line and a median need no more rows than this.</summary>
    private const int MostRows = 4000;

    /// <summary>The error must fall to this fraction. Among several curves, one gains a little by chance.</summary>
    private const double RequiredErrorRatio = 0.98;

    /// <summary>For each normalised input, its value from a row of the others.</summary>
    private readonly Dictionary<int, Predictor> lines;

    private WellNormalisation(Dictionary<int, Predictor> lines) => this.lines = lines;

    public int[] Inputs => [.. lines.Keys.Order()];

    /// <summary>Adds the curve that helps most, for as long as one does.</summary>
    /// <param name="rowsWithTarget">The rows that may be learned from.</param>
    public static WellNormalisation Fit(IReadOnlyList<LearningWell> wells, WellRow[] rowsWithTarget)
    {
        int[] allInputs = [.. Enumerable.Range(0, wells[0].Inputs.Length)];
        var rows = Thinning.ToAtMost(
            Array.FindAll(rowsWithTarget, at => wells[at.Well].HasInputs(at.Row, allInputs)),
            MostRows
        );
        if (rows.Length < FewestRows || rows.DistinctBy(at => at.Well).Count() < FewestWells)
            return new WellNormalisation([]);

        Predictor FitLine(int input) =>
            Regressors.Train(
                Regressor.Linear,
                Array.ConvertAll(rows, at => OtherInputs(wells[at.Well], at.Row, input)),
                Array.ConvertAll(rows, at => wells[at.Well].Inputs[input][at.Row])
            );
        var curves = allInputs[..^1];
        var lines = Array.ConvertAll(curves, FitLine);
        var offsets = Array.ConvertAll(curves, input =>
            wells.Select(well => OffsetOf(well, input, lines[input])).ToArray()
        );
        double ErrorWith(int[] normalised)
        {
            float Reading(WellRow at, int input) =>
                (float)(
                    wells[at.Well].Inputs[input][at.Row] - (normalised.Contains(input) ? offsets[input][at.Well] : 0)
                );
            var features = Array.ConvertAll(rows, at => Array.ConvertAll(allInputs, input => Reading(at, input)));
            return ErrorInWellsLeftOut(rows, features, Array.ConvertAll(rows, at => wells[at.Well].Target[at.Row]));
        }

        int[] chosen = [];
        var error = ErrorWith(chosen);
        while (chosen.Length < curves.Length)
        {
            var best = curves
                .Except(chosen)
                .Select(input => (Input: input, Error: ErrorWith([.. chosen, input])))
                .MinBy(trial => trial.Error);
            if (!(best.Error < RequiredErrorRatio * error))
                break;
            chosen = [.. chosen, best.Input];
            error = best.Error;
        }

        return new WellNormalisation(chosen.ToDictionary(input => input, input => lines[input]));
    }

    public LearningWell Apply(LearningWell well)
    {
        double[][] inputs = [.. well.Inputs];
        foreach (var (input, line) in lines)
        {
            var offset = OffsetOf(well, input, line);
            inputs[input] = Array.ConvertAll(inputs[input], reading => reading - offset);
        }

        return well with
        {
            Inputs = inputs,
        };
    }

    private static float[] OtherInputs(LearningWell well, int row, int input) =>
        [.. well.Inputs.Where((_, other) => other != input).Select(curve => (float)curve[row])];

    private static double OffsetOf(LearningWell well, int input, Predictor line)
    {
        int[] allInputs = [.. Enumerable.Range(0, well.Inputs.Length)];
        int[] complete = [.. Enumerable.Range(0, well.RowCount).Where(row => well.HasInputs(row, allInputs))];
        if (complete.Length < FewestRows)
            return 0;
        var rows = Thinning.ToAtMost(complete, MostRows);
        var implied = line(Array.ConvertAll(rows, row => OtherInputs(well, row, input)));
        return rows.Zip(implied, (row, value) => well.Inputs[input][row] - value).Median();
    }

    /// <summary>The root mean square error of a linear regression.</summary>
    private static double ErrorInWellsLeftOut(WellRow[] rows, float[][] features, double[] targets)
    {
        var folds = Folds.Assign(Array.ConvertAll(rows, at => at.Well));
        var sumOfSquares = 0.0;
        foreach (var fold in folds.Distinct())
        {
            T[] Part<T>(T[] values, bool isLeftOut) => [.. values.Where((_, i) => (folds[i] == fold) == isLeftOut)];
            var predict = Regressors.Train(
                Regressor.Linear,
                Part(features, isLeftOut: false),
                Part(targets, isLeftOut: false)
            );
            var predicted = predict(Part(features, isLeftOut: true));
            sumOfSquares += predicted.Zip(Part(targets, isLeftOut: true), (a, b) => Signal.Square(a - b)).Sum();
        }

        return Math.Sqrt(sumOfSquares / rows.Length);
    }
}
