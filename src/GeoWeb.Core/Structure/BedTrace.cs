namespace GeoWeb.Core.Structure;

/// <summary>Reads one trace of <see cref="RelativeTime.Beds"/>, which never falls, in either direction.</summary>
internal static class BedTrace
{
    /// <summary>Where more beds than this pass in one sample, they are cut out by a fault or an unconformity.</summary>
    public const float MostBedsInSample = 5;

    /// <summary>The bed at a fractional sample. It is NaN outside the trace.</summary>
    public static double BedAt(ReadOnlySpan<float> beds, double sample)
    {
        if (!(sample >= 0 && sample <= beds.Length - 1))
            return double.NaN;
        var above = Math.Min((int)sample, beds.Length - 2);
        return double.Lerp(beds[above], beds[above + 1], sample - above);
    }

    /// <summary>
    /// The fractional sample at which the trace reaches a bed. It is NaN if the bed is not strictly between the first and
    /// the last, since a trace may rest on either for many samples.
    /// </summary>
    public static double SampleOf(ReadOnlySpan<float> beds, double bed)
    {
        if (!(bed > beds[0] && bed < beds[^1]))
            return double.NaN;

        var above = 0;
        var below = beds.Length - 1;
        while (below - above > 1)
        {
            var middle = (above + below) / 2;
            if (beds[middle] < bed)
                above = middle;
            else
                below = middle;
        }

        return above + ((bed - beds[above]) / (beds[below] - beds[above]));
    }
}
