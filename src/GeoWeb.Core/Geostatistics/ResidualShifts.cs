using System.Runtime.CompilerServices;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// Tests whether reflections follow some beds. Along the right beds, no small shift makes two traces more alike, but
/// for chance. So each patch of a flattened transect is compared with the traces a little way on, at every small shift.
/// </summary>
/// <remarks>
/// A patch's own best shift always gains something, even in noise. So a patch is shifted only where the patches above and
/// below it both ask for a shift the same way, and by the lesser of theirs. They have other reflections and other noise,
/// so by chance that can only lose; but where beds cross the reflections, they do so over a thickness, and it gains.
/// Each patch is divided by its own power, so that one bright reflection does not decide.
/// </remarks>
internal static class ResidualShifts
{
    /// <summary>
    /// A patch's width, and how far on its partners lie. It is the reach of an inversion's averages along beds, and is
    /// near enough for the rock to be alike.
    /// </summary>
    private const int PatchTraces = 8;

    /// <summary>About two periods of a wavelet, so that neighbouring patches are nearly independent.</summary>
    private const double PatchMs = 64;

    /// <summary>About half a period, beyond which a shift would match the next cycle.</summary>
    private const double GreatestShiftMs = 16;

    /// <summary>The fraction of the traces' unlikeness, one minus their correlation, that the shifts remove. It may be negative.</summary>
    /// <returns>Null if the traces are too few, or too short, to have three patches one above another.</returns>
    public static double? Gain(IEnumerable<FlatTransect> transects, double intervalMs)
    {
        var reach = Math.Max((int)Math.Round(GreatestShiftMs / intervalMs), 1);
        var patchBeds = Math.Max((int)Math.Round(PatchMs / intervalMs), 1);
        var gained = 0.0;
        var unlikeness = 0.0;
        var isTested = false;
        foreach (var transect in transects)
        {
            for (var first = 0; first + PatchTraces < transect.Traces; first += PatchTraces)
            {
                var above = default(Patch);
                var middle = default(Patch);
                for (var top = reach; top + patchBeds + reach <= transect.Beds; top += patchBeds)
                {
                    var below = Measure(transect, first, top, patchBeds, reach);
                    unlikeness += below.Unlikeness;
                    isTested |= above.Unlikeness > 0 && below.Unlikeness > 0;
                    if (above.BestShift * below.BestShift > 0)
                        gained += middle.Gains[reach + int.MinMagnitude(above.BestShift, below.BestShift)];
                    above = middle;
                    middle = below;
                }
            }
        }

        return isTested ? gained / unlikeness : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Patch Measure(FlatTransect transect, int firstTrace, int top, int beds, int reach)
    {
        var products = new float[(2 * reach) + 1];
        var pairs = 0f;
        var squares = 0f;
        var squaredDifferences = 0f;
        var ahead = PatchTraces * transect.Beds;
        for (var trace = firstTrace; trace < Math.Min(firstTrace + PatchTraces, transect.Traces - PatchTraces); trace++)
        {
            var start = (trace * transect.Beds) + top;
            for (var i = start; i < start + beds; i++)
            {
                var a = transect.Amplitudes[i];
                var b = transect.Amplitudes[i + ahead];
                var inBoth = transect.Weights[i] * transect.Weights[i + ahead];
                pairs += inBoth;
                squares += (a * a) + (b * b);
                squaredDifferences += inBoth * (a - b) * (a - b);
            }

            for (var k = 0; k < products.Length; k++)
                products[k] += Kernels.Dot(
                    transect.Amplitudes.AsSpan(start, beds),
                    transect.Amplitudes.AsSpan(start + ahead + k - reach, beds)
                );
        }

        // Over the power, the sums become correlations, which count by the pairs of samples that they come from.
        var scale = squares > 0 ? 2 * pairs / squares : 0;
        var unshifted = products[reach];
        var best = reach;
        for (var k = 0; k < products.Length; k++)
            products[k] = scale * (products[k] - unshifted);
        for (var k = 0; k < products.Length; k++)
            best = products[k] > products[best] ? k : best;
        return new Patch(products, best - reach, scale * squaredDifferences / 2);
    }

    /// <param name="Gains">What each shift, from the most negative, adds to the correlation.</param>
    /// <param name="Unlikeness">One minus the correlation with no shift.</param>
    private readonly record struct Patch(float[] Gains, int BestShift, float Unlikeness);
}
