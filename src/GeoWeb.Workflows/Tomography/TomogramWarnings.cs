using GeoWeb.Core;
using GeoWeb.Core.Tomography;

namespace GeoWeb.Workflows.Tomography;

/// <summary>
/// Looks over a finished tomogram for signs of bad input or unsuitable settings. Each check returns its warning, or
/// null if it finds nothing.
/// </summary>
/// <param name="survey">The recorded or the simulated one.</param>
internal sealed class TomogramWarnings(TomographySetup setup, CrosswellSurvey survey, Tomogram tomogram)
{
    /// <summary>With fewer repeated picks than this, too little of the baseline's error cancels.</summary>
    private const int LeastRepeatedPercent = 80;

    /// <summary>Ranges of velocity are compared without one value in this many at each end.</summary>
    private const int IgnoredOneIn = 50;

    // How far the tomogram's range may go beyond that of the picks' apparent velocities, as factors.
    private const double FastestPlausible = 1.3;
    private const double SlowestPlausible = 0.7;

    /// <summary>In m/s, a little below the speed of sound in air.</summary>
    private const double SlowestUsualVelocity = 300;

    private const double MostBadPickFraction = 0.005;

    /// <summary>Of the typical residual to the mean time.</summary>
    private const double MostResidualFraction = 0.02;

    /// <summary>Of the residuals to the picks' stated errors.</summary>
    private const double MostNoiseRatio = 2;

    /// <summary>Of a sensor's distance from the plane to the section's width.</summary>
    private const double MostOffPlaneFraction = 0.1;

    private TomographyRecipe Recipe => setup.Recipe;

    /// <param name="lastFit">The last iteration's figures.</param>
    /// <param name="change">Null if there is no later survey.</param>
    public IEnumerable<string> List(TomogramAppraisal appraisal, IterationFigures lastFit, VelocityChange? change)
    {
        double[] apparentVelocities = [.. survey.UsedPicks.Select(pick => 1000 * pick.Distance / pick.Time).Order()];
        string?[] warnings =
        [
            FewRepeats(change),
            NoSegy(),
            .. survey.Warnings,
            ExtremeVelocities(appraisal, apparentVelocities),
            SlowerThanSound(apparentVelocities),
            Rejections(),
            ManyBadPicks(),
            PicksWithoutRays(),
            LargeResiduals(lastFit),
            UnderstatedErrors(),
            SensorsOffThePlane(),
            UncalibratedBounds(),
            WeightAtEndOfScan(),
        ];
        return warnings.OfType<string>();
    }

    private static string? FewRepeats(VelocityChange? change)
    {
        if (change is null || change.RepeatedPercent >= LeastRepeatedPercent)
            return null;
        return $"Only {change.RepeatedPercent}% of the later picks have the ends of an earlier one, "
            + "so some of the change may be the first tomogram's own error.";
    }

    private static string? SlowerThanSound(double[] sortedApparent)
    {
        var median = sortedApparent[sortedApparent.Length / 2];
        if (median >= SlowestUsualVelocity)
            return null;
        return $"The picks imply {median:N0} m/s, which is slower than sound in air. "
            + "Unless they are shear waves in soil, check the unit of time: radar's is ns.";
    }

    private static double NearLeast(double[] sorted) => sorted[sorted.Length / IgnoredOneIn];

    private static double NearGreatest(double[] sorted) => sorted[^((sorted.Length / IgnoredOneIn) + 1)];

    private string? NoSegy() =>
        TomogramFiles.FitsInSegy(setup.Cells)
            ? null
            : "No SEG-Y was written: it needs cells of a whole number of millimetres, up to 32 m.";

    private string? ExtremeVelocities(TomogramAppraisal appraisal, double[] sortedApparent)
    {
        double[] crossed = [.. tomogram.Velocity.Where((_, cell) => !appraisal.IsUncrossed(cell)).Order()];
        if (crossed.Length == 0)
            return null;

        var isTooFast = NearGreatest(crossed) > FastestPlausible * NearGreatest(sortedApparent);
        var isTooSlow = NearLeast(crossed) < SlowestPlausible * NearLeast(sortedApparent);
        if (!isTooFast && !isTooSlow)
            return null;
        return $"The velocities, {crossed[0]:N0} to {crossed[^1]:N0} m/s, go far beyond the picks' apparent ones. "
            + "If that is unlikely, look for wrong units, datums or positions, or a trigger delay.";
    }

    private string? Rejections()
    {
        if (survey.Rejected.Count == 0)
            return null;
        return $"{Plural.Of(survey.Rejected.Count, "pick was", "picks were")} left out "
            + "for having no offset, no positive time, or an apparent "
            + $"velocity over ten times or under a tenth of the usual {survey.MedianVelocity:N0} m/s.";
    }

    private string? ManyBadPicks()
    {
        var count = tomogram.BadCount;
        if (count <= MostBadPickFraction * survey.Used.Length)
            return null;
        var treatment = Recipe.Robust ? $", and {Plural.Were(count)} given almost no weight" : "";
        return $"{Plural.Of(count, "pick")} ({100.0 * count / survey.Used.Length:F1}%) "
            + $"{(count == 1 ? "fits" : "fit")} badly{treatment}. "
            + "Look at their residuals in the Picks tab.";
    }

    private string? PicksWithoutRays()
    {
        var count = tomogram.Residuals.Count(double.IsNaN);
        if (count == 0)
            return null;
        return $"Shooting found no ray for {Plural.Of(count, "pick")}, which {Plural.Were(count)} not used. "
            + "Eikonal rays always find one.";
    }

    private string? LargeResiduals(IterationFigures lastFit)
    {
        var fraction = lastFit.Typical / survey.Units.TimeScale / survey.UsedPicks.Average(pick => pick.Time);
        if (fraction <= MostResidualFraction)
            return null;
        return $"The typical residual is {100 * fraction:F0}% of the time. "
            + "Look for a wrong unit or position, a trigger delay or anisotropy.";
    }

    private string? UnderstatedErrors()
    {
        var noise = tomogram.Iteration.Noise;
        var areErrorsStated = Recipe.ErrorPercent is not null || survey.UsedPicks.First().Error > 0;
        if (!areErrorsStated || noise <= MostNoiseRatio)
            return null;
        return $"The residuals are {noise:F1} times the picks' stated errors. The uncertainty goes by the residuals.";
    }

    private string? SensorsOffThePlane()
    {
        if (survey.FarthestFromPlane <= MostOffPlaneFraction * setup.Cells.Columns * setup.Cells.CellWidth)
            return null;
        return $"Sensors lie up to {survey.FarthestFromPlane:G3} m from the best plane. Their times were corrected for "
            + "the distance, but their rays cross other rock than the panel shows.";
    }

    private string? UncalibratedBounds()
    {
        if (Recipe.Smoothing == Smoothing.Beds && Recipe.Rays != RayKind.Straight)
            return null;
        return "P10 and P90 were calibrated for first arrivals and smoothing along beds. "
            + "With these settings they are likely to be too narrow.";
    }

    private string? WeightAtEndOfScan()
    {
        var last = tomogram.Iteration;
        var isAtEnd = last.ChosenIndex == 0 || last.ChosenIndex == last.Scan.Trials.Length - 1;
        if (!isAtEnd || Recipe.Weight is not null || Recipe.WeightRule == WeightRule.Gcv)
            return null;
        return "The rule found no best weight among those tried, and took one at the end. "
            + "Look at the Fit tab, and set the weight by hand or use cross-validation (gcv).";
    }
}
