using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The reasons to distrust an inversion, in the user's words. Those about the whole result come first.</summary>
internal static class InversionWarnings
{
    /// <summary>The seismic should leave at most this fraction of the prior's error at the wells.</summary>
    private const double MostErrorOverPriors = 0.97;

    /// <summary>It should be 80, but a few short logs scatter widely about that.</summary>
    private const double LeastCoveragePercent = 62;

    /// <summary>Up to this angle, a stack can pass for one at normal incidence.</summary>
    private const double WidestSingleStackDegrees = 15;

    private const double WidestLinearDegrees = 40;
    private const double LeastPickedPercent = 20;

    /// <summary>A jump from one trace to the next that few faults would make.</summary>
    private const double WildPickMs = 100;

    public static IEnumerable<string> Of(
        InversionInputs data,
        BedModel beds,
        FittedInversion inversion,
        CheckedWell[] wells
    ) =>
        [
            .. OfAssumptions(data, inversion),
            .. OfScores(Array.FindAll(wells, well => !well.Tie.IsSetAside)),
            .. wells.SelectMany((well, index) => WellWarnings.Of(well, untied: data.Wells[index], data)),
            .. OfWavelets(data, inversion),
            .. OfStacks(data),
            .. OfBeds(beds, data.Grid),
            .. OfHorizons(data.Horizons, data.Grid),
        ];

    /// <param name="traces">How many are dead or have a spike, which is known only when the volume has been read.</param>
    public static IEnumerable<string> OfDead(int traces)
    {
        if (traces != 0)
        {
            yield return $"The seismic is dead or has a spike at {traces:N0} of its traces. "
                + "The result there is the prior, with the prior's wider uncertainty.";
        }
    }

    private static IEnumerable<string> OfAssumptions(InversionInputs data, FittedInversion inversion)
    {
        if (data.Wells.Length == 0)
        {
            yield return "There is no well, so read this as relative impedance: only its pattern comes from the data. "
                + $"Its background is nominal ({NominalRock.SurfaceVelocity:F0} m/s, and {NominalRock.VelocityGradient:F0} more "
                + "for each second, with Gardner's density), and so is its contrast (a standard deviation of "
                + $"{inversion.Posterior.Prior.Vertical.StandardDeviation:F2} in ln(impedance)).";
        }

        if (inversion.Ties.Stacks[0] is { Doubt.IsStatistical: true } tie)
        {
            var polarity = Math.Abs(tie.Wavelet.PhaseDegrees) < 90 ? "a peak" : "a trough";
            yield return $"The wavelet is statistical, since no tie gives one. It is taken to be of zero phase, with {polarity} "
                + "for a rise in impedance. Check that at a known reflection, such as the sea floor: "
                + "if it is the other way, hard and soft beds are exchanged. The contrasts are subdued to allow for that.";
        }
    }

    private static IEnumerable<string> OfScores(CheckedWell[] wells)
    {
        if (wells.Length == 0)
            yield break;

        var error = wells.Average(well => well.Posterior.ErrorPercent);
        var priorError = wells.Average(well => well.Prior.ErrorPercent);
        if (error > MostErrorOverPriors * priorError)
        {
            yield return $"The seismic adds nothing to the prior: the error at the wells is {error:F1}% with it "
                + $"and {priorError:F1}% without. Check the ties before using this result.";
        }

        var coverage = wells.Average(well => well.Posterior.CoveragePercent);
        if (coverage < LeastCoveragePercent)
        {
            yield return $"The uncertainty is understated: {coverage:F0}% of the logs lie between P10 and P90, "
                + "where 80% should.";
        }
    }

    private static IEnumerable<string> OfWavelets(InversionInputs data, FittedInversion inversion)
    {
        foreach (var (stack, tie) in inversion.Ties.Stacks.Index())
        {
            if (tie.Rescaling == 1)
                continue;
            var polarityNote = tie.Rescaling < 0 ? ", which reverses its polarity" : "";
            yield return $"The wavelet{data.AngleSuffix(stack)} was multiplied by {tie.Rescaling:G3} "
                + $"to match the seismic at the wells{polarityNote}.";
        }
    }

    private static IEnumerable<string> OfStacks(InversionInputs data)
    {
        if (data.IsElastic && data.Recipe.Wells.All(well => well.Blind || well.Shear is null))
        {
            yield return "No well that it learns from has a shear log, so Vs was taken from Vp by the mudrock line, "
                + "which holds only in brine-filled sand and shale. Vs and all that follows from it may be far off.";
        }

        var farthest = data.Stacks[^1].Degrees;
        if (data.IsElastic && farthest > WidestLinearDegrees)
        {
            yield return $"The farthest stack is at {farthest:0.#}°, and the linear model of reflection fails "
                + $"beyond about {WidestLinearDegrees}°, sooner where contrasts are strong.";
        }

        if (!data.IsElastic && farthest > WidestSingleStackDegrees)
        {
            yield return $"The stack is at {farthest:0.#}°, but one stack is inverted as if at normal incidence, "
                + "so changes of shear velocity will show as impedance.";
        }
    }

    private static IEnumerable<string> OfBeds(BedModel beds, SurveyGrid grid)
    {
        if (beds.Source == BedSource.Level && grid.TraceCount > 1)
        {
            yield return "Beds are taken as level, so the wells were carried across the survey at constant time. "
                + "Where beds dip, the trend will be misplaced.";
        }
    }

    private static IEnumerable<string> OfHorizons(Horizon[] horizons, SurveyGrid grid)
    {
        foreach (var horizon in horizons)
        {
            var pickedPercent = 100.0 * horizon.Picked.AsSpan().Count(true) / grid.TraceCount;
            if (pickedPercent < LeastPickedPercent)
            {
                yield return $"Horizon {horizon.Name} is picked at {pickedPercent:0.#}% of the traces, "
                    + "and was interpolated at the rest.";
            }

            var (jumpMs, bin) = horizon.GreatestJump(grid);
            if (jumpMs > WildPickMs)
            {
                yield return $"Horizon {horizon.Name} jumps by {jumpMs:F0} ms at {grid.Describe(bin)}. "
                    + "Unless that is a fault, it has a wild pick, and the trend is wrong there.";
            }
        }
    }
}
