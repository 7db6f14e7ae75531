using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// Simple kriging of zero-mean logs within each bed. With z the wells' values in a bed, K their covariance and c their
/// correlations with a point:
/// <code>
///   estimate = c' (K⁻¹ z)        variance = 1 - c' K⁻¹ c, as a fraction of the sill
/// </code>
/// The dual weights K⁻¹ z are found once for each bed, so an estimate is just the sum over wells of a correlation times
/// a precomputed log. A bed that no well has gets zero, with all its variance left.
/// </summary>
internal sealed class BedKriging
{
    /// <summary>The fraction of the variance by which a log differs from the rock of its bin.</summary>
    public const double Nugget = 0.05;

    /// <summary>The variance changes slowly, so it is computed only at every so many beds, which are called knots.</summary>
    public const int KnotSpacing = 8;

    private const int MostLegsOnStack = 1024;
    private const int MostBedsOnStack = 2048;

    private readonly int bedCount;
    private readonly int channels;
    private readonly float[][] dualWeights; // [well][channel][bed]
    private readonly KrigingVariance variance;

    /// <summary>For each well, the runs of beds over which it stays in one bin, from the top.</summary>
    private readonly (int Leg, int StartBed, int EndBed)[][] legsOfWell;

    /// <summary>Positions are measured from the first leg's, so that single precision is enough.</summary>
    private readonly MapPoint origin;

    private readonly float[] legEastM;
    private readonly float[] legNorthM;

    public BedKriging(IReadOnlyList<BedLog> wells, int bedCount, Variogram variogram)
    {
        Variogram = variogram;
        this.bedCount = bedCount;
        channels = wells.Count == 0 ? 1 : 1 + wells[0].Others.Count;

        var systems = KrigingSystems.Solve(wells, channels, bedCount, variogram);
        dualWeights = systems.DualWeights;
        variance = KrigingVariance.AtKnots(systems, KnotSpacing);
        legsOfWell = GroupByWell(systems.Legs, wells.Count);
        origin = systems.Legs.Count > 0 ? systems.Legs[0].Position : default;
        legEastM = InWholeVectors(systems.Legs, leg => leg.Position.X - origin.X);
        legNorthM = InWholeVectors(systems.Legs, leg => leg.Position.Y - origin.Y);
    }

    public Variogram Variogram { get; }

    public int KnotCount => variance.KnotCount;

    /// <summary>Kriges every bed at a point.</summary>
    /// <param name="beds">
    /// The estimates are added to it, unless it is empty. It has an equal part for each channel, which may be padded.
    /// </param>
    /// <param name="variances">Receives the fraction of the variance that is left at each knot.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Estimate(MapPoint point, Span<float> beds, Span<float> variances)
    {
        var legs = legEastM.Length;
        if (legs == 0)
        {
            variances[..KnotCount].Fill(1);
            return;
        }

        var correlations = legs <= MostLegsOnStack ? stackalloc float[legs] : new float[legs];
        WriteDistances(point, correlations);
        Variogram.ReplaceByCorrelations(correlations);
        if (!beds.IsEmpty)
            AddEstimates(correlations, beds);
        variance.Evaluate(correlations, variances);
    }

    /// <summary>In metres, to any part of any well. With no wells it is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DistanceToNearestWell(MapPoint point)
    {
        var least = double.PositiveInfinity;
        foreach (var legs in legsOfWell)
        {
            foreach (var (leg, _, _) in legs)
            {
                var eastM = legEastM[leg] - (point.X - origin.X);
                var northM = legNorthM[leg] - (point.Y - origin.Y);
                least = Math.Min(least, (eastM * eastM) + (northM * northM));
            }
        }

        return Math.Sqrt(least);
    }

    private static (int Leg, int StartBed, int EndBed)[][] GroupByWell(IReadOnlyList<WellLeg> legs, int wells)
    {
        var byWell = Enumerable
            .Range(0, legs.Count)
            .ToLookup(leg => legs[leg].Well, leg => (leg, legs[leg].StartBed, legs[leg].EndBed));
        return [.. Enumerable.Range(0, wells).Select(well => byWell[well].ToArray())];
    }

    private static float[] InWholeVectors(IReadOnlyList<WellLeg> legs, Func<WellLeg, double> value)
    {
        var values = new float[EightSamples.RoundUp(legs.Count)];
        for (var i = 0; i < legs.Count; i++)
            values[i] = (float)value(legs[i]);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteDistances(MapPoint point, Span<float> distancesM)
    {
        var pointEast = Vector256.Create((float)(point.X - origin.X));
        var pointNorth = Vector256.Create((float)(point.Y - origin.Y));
        for (var i = 0; i < legEastM.Length; i += EightSamples.Length)
        {
            var east = legEastM.At(i) - pointEast;
            var north = legNorthM.At(i) - pointNorth;
            Vector256.Sqrt((east * east) + (north * north)).CopyTo(distancesM[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEstimates(ReadOnlySpan<float> correlations, Span<float> beds)
    {
        var paddedBeds = bedCount + EightSamples.Length;
        var correlationOfBed = bedCount <= MostBedsOnStack ? stackalloc float[paddedBeds] : new float[paddedBeds];
        var channelLength = beds.Length / channels;
        for (var w = 0; w < dualWeights.Length; w++)
        {
            var legs = legsOfWell[w];
            if (legs.Length == 0)
                continue;

            // A deviated well has many short legs, so its correlations are first laid out by bed. Each leg may write
            // past its end, where the next leg overwrites it.
            foreach (var (leg, startBed, endBed) in legs)
            {
                var correlation = Vector256.Create(correlations[leg]);
                for (var bed = startBed; bed < endBed; bed += EightSamples.Length)
                    correlation.CopyTo(correlationOfBed.Slice(bed, EightSamples.Length));
            }

            var top = legs[0].StartBed;
            var alongWell = correlationOfBed[top..legs[^1].EndBed];
            for (var c = 0; c < channels; c++)
                Kernels.AddProducts(
                    alongWell,
                    dualWeights[w].AsSpan((c * bedCount) + top),
                    beds[((c * channelLength) + top)..]
                );
        }
    }
}
