using GeoWeb.Core.Facies;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Facies;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// The joint posterior along a well, with everything learned again without that well, beside the well's own logs. All
/// arrays have a place for each of the window's samples, and quantities are numbered as in the study.
/// </summary>
/// <param name="Well">Its number in the recipe.</param>
/// <param name="Md">The measured depth of each sample.</param>
/// <param name="Draws">
/// As <c>[quantity][sample][realization]</c>. A sample outside the survey has no realizations.
/// </param>
/// <param name="Probabilities">Of each facies at each sample; NaN outside the survey.</param>
/// <param name="Logs">As <c>[quantity][sample]</c>; NaN where it was not logged, or the well has no facies.</param>
/// <param name="LoggedFacies">Each sample's facies, or -1.</param>
internal sealed record JointCheck(
    int Well,
    double[] Md,
    double[][][] Draws,
    FaciesTable Probabilities,
    double[][] Logs,
    int[] LoggedFacies
)
{
    /// <summary>Whatever the recipe asks for. A well crosses few traces, so these cost little.</summary>
    public const int RealizationCount = 192;

    /// <summary>With the well's logs, and no draws yet.</summary>
    public static JointCheck Start(JointStudy study, UnseenWell well)
    {
        var isInSurvey = Array.ConvertAll(well.Path.Bins, bin =>
            study.Data.Grid.Contains(bin) && study.Data.Grid.TraceAt(bin) >= 0
        );
        double[][] EmptyDraws() =>
            Array.ConvertAll(isInSurvey, isInside => new double[isInside ? RealizationCount : 0]);
        float[] EmptyProbabilities() => Array.ConvertAll(isInSurvey, isInside => isInside ? 0 : float.NaN);

        var check = new JointCheck(
            well.Well,
            well.Path.Md,
            Draws: Array.ConvertAll(study.Quantities, _ => EmptyDraws()),
            Probabilities: FaciesTable.Create(study.Classes.Length, _ => EmptyProbabilities()),
            Logs: Array.ConvertAll(study.Quantities, _ => Signal.Generate(isInSurvey.Length, _ => double.NaN)),
            LoggedFacies: Array.ConvertAll(isInSurvey, _ => -1)
        );
        foreach (var cell in study.Logs.MeasuredCells(well.Well, well.Path).Where(cell => isInSurvey[cell.Sample]))
        {
            check.LoggedFacies[cell.Sample] = cell.Facies;
            foreach (var (quantity, log) in study.Quantities.Zip(check.Logs))
                log[cell.Sample] = quantity.ValueAt(cell.Values);
        }

        return check;
    }

    /// <summary>Whole traces are drawn, and each gives the samples at which the well is in it.</summary>
    /// <param name="bins">Those of the realization's traces.</param>
    public void Add(JointStudy study, WellSamples path, Realization realization, Bin[] bins)
    {
        foreach (var (sample, bin) in path.Bins.Index())
        {
            var trace = Array.IndexOf(bins, bin);
            if (trace < 0 || Draws[0][sample].Length == 0)
                continue;

            var cell = (trace * study.Data.Window.Count) + sample;
            var properties = Array.ConvertAll(realization.Values, values => (double)values[cell]);
            Probabilities[realization.Facies[cell]][sample] += 1f / RealizationCount;
            for (var quantity = 0; quantity < Draws.Length; quantity++)
                Draws[quantity][sample][realization.Number] = study.Quantities[quantity].ValueAt(properties);
        }
    }

    /// <summary>A quantile of one quantity at each sample.</summary>
    public double[] Quantile(int quantity, double probability) =>
        Array.ConvertAll(Draws[quantity], draws => draws.QuantileCustom(probability, QuantileDefinition.R6));

    /// <summary>Returns null if the well has no facies.</summary>
    public FaciesScore? ScoreFacies()
    {
        int[] samples = [.. Enumerable.Range(0, LoggedFacies.Length).Where(sample => LoggedFacies[sample] >= 0)];
        if (samples.Length == 0)
            return null;
        return FaciesScore.Measure(
            Probabilities.AtPoints(samples),
            Array.ConvertAll(samples, sample => LoggedFacies[sample])
        );
    }
}
