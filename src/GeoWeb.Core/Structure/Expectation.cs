using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Structure;

/// <summary>What a neighbour, or a picked horizon, expects of a trace's beds, and how much it costs to disagree.</summary>
/// <param name="Beds">The bed at each sample.</param>
/// <param name="Weights">
/// At each sample, the cost of disagreeing utterly. It is in the units of a squared misfit of the balanced seismic, in
/// which a trace that is matched to the wrong reflections costs about two for each sample.
/// </param>
internal sealed record Expectation(float[] Beds, float[] Weights)
{
    /// <summary>The weight of all the neighbours together, where the reflections may be broken.</summary>
    private const float UsualWeight = 0.15f;

    /// <summary>Where they plainly run on from one node to the next, it is up to this many times more.</summary>
    private const float UnbrokenFactor = 15;

    /// <summary>It is this fraction across a picked fault, and from a neighbour that has no data.</summary>
    private const float CutOffFactor = 0.1f;

    /// <summary>At a picked horizon. No misfit of the seismic outweighs it.</summary>
    private const float AnchorWeight = 50;

    /// <param name="carriedBeds">The neighbour's beds, carried along the dips.</param>
    /// <param name="continuity">The correlation of the reflections from it to the trace.</param>
    /// <param name="isFaulted">The samples at which a picked fault lies between the two, if any.</param>
    /// <param name="neighbours">How many neighbours share the weight.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Expectation OfNeighbour(
        float[] carriedBeds,
        float[] neighbourTrace,
        float[] continuity,
        bool[]? isFaulted,
        int neighbours
    )
    {
        var weights = new float[carriedBeds.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            var isCutOff = neighbourTrace[i] == 0 || isFaulted?[i] == true;
            var factor = isCutOff ? CutOffFactor : 1 + (UnbrokenFactor * UnbrokenProbability(continuity[i]));
            weights[i] = UsualWeight * factor / neighbours;
        }

        return new Expectation(carriedBeds, weights);
    }

    /// <summary>Beds that are expected all the way down with the weight of unbroken neighbours of middling quality.</summary>
    public static Expectation OfFirstGuess(float[] beds) => new(beds, Array.ConvertAll(beds, _ => 4 * UsualWeight));

    /// <param name="pinnedBeds">Any beds that pass through the anchors.</param>
    public static Expectation OfAnchors(Anchor[] anchors, float[] pinnedBeds)
    {
        var weights = new float[pinnedBeds.Length];
        foreach (var anchor in anchors)
        {
            var above = (int)anchor.Sample;
            weights[above] = AnchorWeight;
            weights[Math.Min(above + 1, weights.Length - 1)] = AnchorWeight;
        }

        return new Expectation(pinnedBeds, weights);
    }

    /// <summary>
    /// The sixteenth power of the correlation, which is a half at 0.96 and a tenth at 0.87. A fault with a throw of one
    /// period can leave a correlation of 0.8, so only one near to perfect rules a fault out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float UnbrokenProbability(float correlation)
    {
        var power = float.MaxNative(correlation, 0.1f);
        for (var squaring = 0; squaring < 4; squaring++)
            power *= power;
        return power;
    }
}
