namespace GeoWeb.Core.Structure;

/// <summary>A bed that a picked horizon fixes at a sample of one trace. Both may be fractional.</summary>
internal readonly record struct Anchor(float Bed, float Sample);

/// <summary>Bends a trace's beds so that they pass through the anchors of picked horizons.</summary>
internal static class Anchors
{
    /// <summary>A correction fades over this many beds, about two periods, above and below its anchor.</summary>
    private const float ShortestFade = 16;

    /// <summary>At a node, it fades over this many more for each sample of its size, so that it stretches the beds by little.</summary>
    private const float FadePerSampleAtNode = 6;

    /// <summary>The anchors from the top down, without any that would put a younger bed beneath an older one.</summary>
    public static Anchor[] InOrder(IEnumerable<Anchor> anchors)
    {
        var ordered = new List<Anchor>();
        foreach (var anchor in anchors.OrderBy(one => one.Sample).ThenBy(one => one.Bed))
        {
            if (ordered.Count == 0 || anchor.Bed > ordered[^1].Bed)
                ordered.Add(anchor);
        }

        return [.. ordered];
    }

    /// <summary>Corrects, in place, the sample at which each bed lies. It must never fall, and still does not.</summary>
    /// <param name="fadePerSample">
    /// Between nodes, a large correction comes from a horizon that runs down a fault's plane, which says nothing of distant beds.
    /// </param>
    public static void PinSamples(this Anchor[] anchors, float[] samplesOfBeds, float fadePerSample = 0)
    {
        var corrections = Array.ConvertAll(anchors, anchor => anchor.Sample - samplesOfBeds.ReadRising(anchor.Bed));
        for (var a = 0; a < anchors.Length; a++)
        {
            var centre = anchors[a].Bed;
            var fade = ShortestFade + (fadePerSample * Math.Abs(corrections[a]));
            var fadeAbove = a > 0 ? Math.Min(fade, centre - anchors[a - 1].Bed) : fade;
            var fadeBelow = a + 1 < anchors.Length ? Math.Min(fade, anchors[a + 1].Bed - centre) : fade;
            var end = Math.Min(centre + fadeBelow, samplesOfBeds.Length);
            for (var bed = Math.Max((int)MathF.Ceiling(centre - fadeAbove), 0); bed < end; bed++)
            {
                var faded = bed < centre ? (centre - bed) / fadeAbove : (bed - centre) / fadeBelow;
                samplesOfBeds[bed] += corrections[a] * (1 - faded);
            }
        }

        // Where a horizon has risen through beds, they are squeezed out, and do not hold it down.
        foreach (var anchor in anchors)
        {
            var above = Math.Min((int)MathF.Floor(anchor.Bed), samplesOfBeds.Length - 1);
            for (var bed = above; bed >= 0; bed--)
                samplesOfBeds[bed] = Math.Min(samplesOfBeds[bed], anchor.Sample);
        }

        samplesOfBeds.KeepRising();
    }

    /// <summary>The same for the bed at each sample. With no anchors it is returned as it is.</summary>
    public static float[] PinBeds(this Anchor[] anchors, float[] beds, int bedCount)
    {
        if (anchors.Length == 0)
            return beds;
        var samplesOfBeds = beds.Inverse(bedCount);
        anchors.PinSamples(samplesOfBeds, FadePerSampleAtNode);
        return samplesOfBeds.Inverse(beds.Length);
    }
}
