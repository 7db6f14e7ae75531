using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The further variance of ln(impedance) in beds that no well has logged. It is too smooth for the seismic to reduce. At
/// a time d from the nearest logged bed, it is
/// <code>
///   s² d / L + (gradient's standard deviation × d)²
/// </code>
/// The first term is a random walk, by which the level wanders as far in the logs' length L as the logs do about their
/// line, with a standard deviation s. The second is the unknown rate of compaction.
/// </summary>
internal sealed class UnloggedBeds
{
    /// <summary>Rocks gain from nothing to about 0.8 in ln(impedance) in a second of two-way time.</summary>
    private const double GradientDeviationPerSecond = 0.25;

    /// <summary>The standard deviation of ln(impedance) among all sedimentary rocks, from mud to dolomite.</summary>
    private const double MostDeviation = 0.5;

    private readonly float[] variances;

    /// <summary>For each bed, how many of those above it are unlogged.</summary>
    private readonly int[] unloggedAbove;

    /// <param name="standardDeviation">Of the logs about their line.</param>
    /// <param name="factor">On the variance: less than one where something else guides the trend.</param>
    public UnloggedBeds(
        IEnumerable<BedLog> wells,
        int bedCount,
        double intervalMs,
        double standardDeviation,
        double factor
    )
    {
        var trusted = wells.Where(well => well.WellConfidence > 0).ToArray();
        bool IsLogged(int bed) => Array.Exists(trusted, well => well.Confidence[bed] > WellSamples.LoggedConfidence);
        double[] logged = [.. Enumerable.Range(0, bedCount).Where(IsLogged).Select(bed => (double)bed)];

        double Variance(int bed)
        {
            var next = Math.Min(Signal.CountBelow(logged, bed), logged.Length - 1);
            var beds = Math.Min(Math.Abs(logged[next] - bed), Math.Abs(logged[Math.Max(next - 1, 0)] - bed));
            var wander = standardDeviation * standardDeviation * beds / logged.Length;
            var tilt = Signal.Square(GradientDeviationPerSecond * beds * intervalMs / 1000);
            return factor * Math.Min(wander + tilt, MostDeviation * MostDeviation);
        }

        variances = Signal.Generate(bedCount, bed => logged.Length > 0 ? Variance(bed) : 0).ToSingle();
        unloggedAbove = new int[bedCount + 1];
        for (var bed = 0; bed < bedCount; bed++)
            unloggedAbove[bed + 1] = unloggedAbove[bed] + (variances[bed] > 0 ? 1 : 0);
    }

    /// <summary>The variance in the bed that is nearest to a fractional one.</summary>
    public float VarianceAt(float bed) => variances[Nearest(bed)];

    /// <summary>Adds the variance to the standard deviations of a trace's samples.</summary>
    /// <param name="offset">Of the first sample on the stratigraphy's axis.</param>
    /// <param name="relativeVariance">Of the property, to that of impedance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Widen(TraceBeds beds, int offset, float relativeVariance, Span<float> deviations)
    {
        var top = Nearest(beds.BedAt(offset));
        var bottom = Nearest(beds.BedAt(offset + deviations.Length - 1));
        if (unloggedAbove[bottom + 1] == unloggedAbove[top])
            return;

        Span<float> bedOfSample = stackalloc float[deviations.Length];
        beds.Write(offset, bedOfSample);
        for (var i = 0; i < deviations.Length; i++)
            deviations[i] = MathF.Sqrt(
                (deviations[i] * deviations[i]) + (relativeVariance * VarianceAt(bedOfSample[i]))
            );
    }

    private int Nearest(float bed) => Math.Clamp((int)(bed + 0.5f), 0, variances.Length - 1);
}
