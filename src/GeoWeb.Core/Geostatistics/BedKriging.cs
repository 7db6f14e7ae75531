using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.Geostatistics;

/// <summary>A well's value in each bed, where it meets that bed, and a confidence from one down to zero for no value.</summary>
internal sealed record BedLog(double[] Values, double[] Confidence, MapPoint[] Positions)
{
    /// <summary>More channels, which are kriged with the same weights.</summary>
    public IReadOnlyList<double[]> Others { get; init; } = [];
}

/// <summary>
/// Simple kriging of zero-mean logs within each bed. The system is solved once a bed in its dual form, so an estimate
/// is just the sum over wells of a correlation times a precomputed log.
/// </summary>
internal sealed class BedKriging
{
    /// <summary>The share of variance by which a log differs from the rock of its bin.</summary>
    public const double Nugget = 0.05;

    /// <summary>The variance is computed at every so many beds.</summary>
    public const int KnotSpacing = 8;

    private readonly Variogram variogram;
    private readonly List<Leg> legs = [];
    private readonly float[][] duals;
    private readonly Knot[] knots;
    private readonly int bedCount, channels;

    public BedKriging(IReadOnlyList<BedLog> wells, int bedCount, Variogram variogram)
    {
        this.variogram = variogram;
        (this.bedCount, channels) = (bedCount, wells.Count == 0 ? 1 : 1 + wells[0].Others.Count);
        duals = [.. wells.Select(_ => new float[channels * bedCount])];
        knots = new Knot[((bedCount - 1) / KnotSpacing) + 2];
        var currentLeg = Enumerable.Repeat(-1, wells.Count).ToArray();
        Knot? system = null;
        for (var bed = 0; bed <= (knots.Length - 1) * KnotSpacing; bed++)
        {
            if (bed < bedCount)
            {
                var present = Enumerable.Range(0, wells.Count).Where(w => wells[w].Confidence[bed] > 0.01).ToArray();
                foreach (var w in present)
                    currentLeg[w] = Extend(currentLeg[w], w, bed, wells[w].Positions[bed]);
                int[] used = Array.ConvertAll(present, w => currentLeg[w]);
                var errors = Array.ConvertAll(present, w => Nugget + (1 / Math.Round(Math.Min(wells[w].Confidence[bed], 1), 3)) - 1);
                if (system is null || !system.Legs.SequenceEqual(used) || !system.Errors.SequenceEqual(errors))
                    system = Invert(used, errors);
                for (var c = 0; c < channels; c++)
                {
                    var values = Array.ConvertAll(present, w => (c == 0 ? wells[w].Values : wells[w].Others[c - 1])[bed]);
                    for (var i = 0; i < present.Length; i++)
                        duals[present[i]][(c * bedCount) + bed] = (float)Signal.Dot(values, system.Inverse.AsSpan(i * present.Length));
                }
            }

            if (bed % KnotSpacing == 0)
                knots[bed / KnotSpacing] = system!;
        }
    }

    public int KnotCount => knots.Length;

    /// <summary>Adds the estimate at a point to <paramref name="beds"/>, which has an equal part for each channel, and gives the share of variance left at each knot.</summary>
    public void Estimate(MapPoint point, Span<float> beds, Span<float> variances)
    {
        var correlations = legs.Count <= 512 ? stackalloc double[legs.Count] : new double[legs.Count];
        for (var i = 0; i < legs.Count; i++)
        {
            var leg = legs[i];
            correlations[i] = variogram.Correlation(point.DistanceTo(leg.Position));
            for (var c = 0; c < channels; c++)
                Kernels.AddScaled((float)correlations[i], duals[leg.Well].AsSpan((c * bedCount) + leg.Start, leg.End - leg.Start), beds[((c * (beds.Length / channels)) + leg.Start)..]);
        }

        for (var k = 0; k < knots.Length; k++)
        {
            if (k > 0 && ReferenceEquals(knots[k], knots[k - 1]))
            {
                variances[k] = variances[k - 1];
                continue;
            }

            var (used, inverse, explained) = (knots[k].Legs, knots[k].Inverse, 0.0);
            for (var i = 0; i < used.Length; i++)
            {
                var weight = 0.0;
                for (var j = 0; j < used.Length; j++)
                    weight += inverse[(i * used.Length) + j] * correlations[used[j]];
                explained += weight * correlations[used[i]];
            }

            variances[k] = (float)Math.Max(1 - explained, 0);
        }
    }

    private int Extend(int leg, int well, int bed, MapPoint position)
    {
        if (leg >= 0 && legs[leg].Position == position)
        {
            legs[leg] = legs[leg] with { End = bed + 1 };
            return leg;
        }

        legs.Add(new(well, position, bed, bed + 1));
        return legs.Count - 1;
    }

    private Knot Invert(int[] used, double[] errors) => new(used, errors, used.Length == 0 ? [] : Matrix<double>.Build
        .Dense(used.Length, used.Length, (i, j) => variogram.Correlation(legs[used[i]].Position.DistanceTo(legs[used[j]].Position)) + (i == j ? errors[i] : 0))
        .Inverse().AsColumnMajorArray());

    /// <summary>The beds over which a well stays in one bin.</summary>
    private readonly record struct Leg(int Well, MapPoint Position, int Start, int End);

    /// <summary>A bed's kriging system: the legs in it, their error variances, and the inverse of their covariance.</summary>
    private sealed record Knot(int[] Legs, double[] Errors, double[] Inverse);
}
