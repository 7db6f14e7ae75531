using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The reasons to distrust one well's part in an inversion, in the user's words: its tie, and the logs that it lacks.</summary>
internal static class WellWarnings
{
    /// <summary>A tie whose synthetic correlates less than this with the seismic is poor.</summary>
    public const double LeastTieCorrelation = TiedWell.LeastFairCorrelation;

    /// <summary>How much of the sonic may have a density from velocity alone, without a warning.</summary>
    private const double MostMissingDensityPercent = 15;

    /// <summary>The same for a density that was predicted from other logs, which is better.</summary>
    private const double MostPredictedDensityPercent = 25;

    /// <summary>Confidence is averaged over each sample's cell, so that of predicted density is not exact.</summary>
    private const double ConfidenceTolerance = 0.05;

    /// <param name="untied">The well as the recipe gave it.</param>
    public static IEnumerable<string> Of(CheckedWell well, Well untied, InversionInputs data)
    {
        string?[] faults =
        [
            TieFault(well.Tie),
            ShiftFault(well.Tie, untied),
            WithholdingFault(well.Check.Withheld),
            StretchFault(well.Tie.Well),
            ShearFault(well, data),
            DensityFault(well, data.Window),
        ];
        return faults.OfType<string>().Select(fault => $"Well {well.Name} {fault}");
    }

    private static string? TieFault(TiedWell tie)
    {
        if (tie.Correlation is not { } correlation)
        {
            return "could not be tied: it has too little log beside live seismic in the window. "
                + "Its times were used as they are.";
        }

        var chance = tie.Chance?.Value.High;
        var figures = $"a correlation of {correlation:F2}, where the same freedom reaches {chance:F2} by chance";
        if (correlation >= LeastTieCorrelation)
            return correlation <= chance ? $"has too little log to prove its tie: it has {figures}." : null;

        var consequence = tie switch
        {
            { IsSetAside: true } => " It was set aside, as its logs, checkshots or position may be another well's.",
            { Well.DetailConfidence: 0 } => " It gives its trend, and not its detail.",
            { Well.DetailConfidence: < 1 } => " Its detail counts for less.",
            _ => "",
        };
        return $"ties poorly, with {figures}.{consequence} Check its checkshots, position and logs, "
            + "or try a shorter window where the logs are best.";
    }

    private static string? ShiftFault(TiedWell tie, Well untied)
    {
        if (tie.Well.IsTableOverruled)
            return "ties much better on its sonic's own times than on its time table, so those were used. Check the table.";
        if (!tie.IsAtLimitOf(untied))
            return null;
        if (tie.Unmended is not null)
            return $"was shifted by {tie.Well.ShiftMs:F0} ms, beyond the usual search. Check its time datum.";
        return $"was shifted by {tie.Well.ShiftMs:F0} ms, at the limit of the search. "
            + "Check its time datum, or allow a larger shift.";
    }

    private static string? WithholdingFault(Withheld withheld)
    {
        if (withheld != Withheld.DetailOnly)
            return null;
        return "is the only one that ties, so it cannot be left out. "
            + "Its scores flatter the result: the wavelet and the trend come from it.";
    }

    private static string? StretchFault(Well tied)
    {
        var unstretched = tied.Unstretched;
        var changesPercent = Stretch.VelocityChanges(unstretched.Source.Md, unstretched.TimesMs, tied.Anchors);
        var greatestPercent = changesPercent.DefaultIfEmpty().MaxBy(Math.Abs);
        var isImplausible = Math.Abs(greatestPercent) > Stretch.PlausiblePercent;
        if (!isImplausible)
            return null;
        return $"is stretched so that its velocity changes by {greatestPercent:+0;-0}% in one interval, "
            + "which is implausible. The tie may be on the wrong cycle.";
    }

    private static string? ShearFault(CheckedWell well, InversionInputs data)
    {
        var anyWellHasShear = data.Recipe.Wells.Any(other => other.Shear is not null);
        if (data.IsElastic && well.Entry.Shear is null && anyWellHasShear)
            return "has no shear log, so its Vs was taken from its Vp as in the other wells, and it counts for less.";
        return null;
    }

    private static string? DensityFault(CheckedWell well, TimeAxis window)
    {
        if (well.Entry.Density is null)
        {
            return "has no density log, so density was taken from velocity by Gardner's relation, "
                + "which does not hold in salt, coal or gas sand.";
        }

        // Without the shear, only predicted density lowers the confidence.
        var tied = well.Tie.Well;
        var samples = (tied with { Log = tied.Log.WithoutShear() }).Sample(window);
        var logged = Enumerable.Range(0, window.Count).Where(samples.IsLogged).ToArray();
        double PercentOfSonic(Func<int, bool> test) => 100.0 * logged.Count(test) / logged.Length;

        var inDepth = tied.Log.Source;
        var missingPercent = PercentOfSonic(i =>
            double.IsNaN(Signal.Interpolate(inDepth.Md, inDepth.Density, samples.Md[i]))
        );
        if (missingPercent > MostMissingDensityPercent)
        {
            return $"has no measured density over {missingPercent:F0}% of its sonic in the window, so it was taken "
                + "from velocity alone, which misleads in salt, coal or gas sand. Predict it from other logs first.";
        }

        var predictedPercent = PercentOfSonic(i =>
            samples.Confidence[i] < TimeLog.PredictedConfidence + ConfidenceTolerance
        );
        if (predictedPercent > MostPredictedDensityPercent)
        {
            return $"has no measured density over {predictedPercent:F0}% of its sonic in the window, "
                + "where density was predicted.";
        }

        return null;
    }
}
