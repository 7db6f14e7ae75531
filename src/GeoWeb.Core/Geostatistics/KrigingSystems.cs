using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.Geostatistics;

/// <summary>The beds over which a well stays in one bin. A vertical well has one leg, and a deviated well has many.</summary>
/// <param name="EndBed">Exclusive.</param>
internal sealed record WellLeg(int Well, MapPoint Position, int StartBed, int EndBed);

/// <summary>The kriging system of a bed.</summary>
/// <param name="Legs">The index of the leg of each well that has a value in the bed.</param>
/// <param name="ErrorVariances">Of those values, relative to the sill.</param>
/// <param name="Inverse">K⁻¹, legs by legs, where K is their correlation plus the error variances on its diagonal.</param>
internal sealed record KrigingSystem(int[] Legs, double[] ErrorVariances, double[] Inverse);

/// <summary>
/// The simple kriging system of every bed, solved in its dual form: the dual weights of a bed are K⁻¹ z, where z holds
/// the wells' values in it. Neighbouring beds mostly have the same wells in the same places, and then the same system.
/// </summary>
/// <param name="DualWeights">As [well][channel][bed], with zero where the well has no value.</param>
internal sealed record KrigingSystems(IReadOnlyList<WellLeg> Legs, KrigingSystem[] SystemOfBed, float[][] DualWeights)
{
    /// <summary>A value with no more confidence than this is left out.</summary>
    private const double LeastConfidence = 0.01;

    /// <summary>Confidence is rounded, so that beds which differ only by rounding error can use one system.</summary>
    private const int ConfidenceDecimals = 3;

    public static KrigingSystems Solve(IReadOnlyList<BedLog> wells, int channels, int bedCount, Variogram variogram)
    {
        var legs = new List<WellLeg>();
        var latestLeg = Enumerable.Repeat(-1, wells.Count).ToArray();
        var systemOfBed = new KrigingSystem[bedCount];
        float[][] dualWeights = [.. wells.Select(_ => new float[channels * bedCount])];
        KrigingSystem? system = null;
        for (var bed = 0; bed < bedCount; bed++)
        {
            var present = Enumerable
                .Range(0, wells.Count)
                .Where(w => wells[w].CombinedConfidence(bed) > LeastConfidence)
                .ToArray();
            foreach (var w in present)
                latestLeg[w] = ExtendOrStartLeg(
                    legs,
                    latestLeg[w],
                    new WellLeg(w, wells[w].Positions[bed], bed, bed + 1)
                );

            var legsInBed = Array.ConvertAll(present, w => latestLeg[w]);
            var errors = Array.ConvertAll(present, w => ErrorVariance(wells[w].CombinedConfidence(bed)));
            if (system is null || !system.Legs.SequenceEqual(legsInBed) || !system.ErrorVariances.SequenceEqual(errors))
            {
                var positions = Array.ConvertAll(legsInBed, leg => legs[leg].Position);
                system = new KrigingSystem(legsInBed, errors, InvertCovariance(positions, errors, variogram));
            }

            systemOfBed[bed] = system;
            for (var c = 0; c < channels; c++)
            {
                var values = Array.ConvertAll(present, w => wells[w].Channel(c)[bed]);
                for (var i = 0; i < present.Length; i++)
                {
                    var rowOfInverse = system.Inverse.AsSpan(i * present.Length);
                    dualWeights[present[i]][(c * bedCount) + bed] = (float)Signal.Dot(values, rowOfInverse);
                }
            }
        }

        return new KrigingSystems(legs, systemOfBed, dualWeights);
    }

    /// <summary>A confidence of 1 / (1 + e) stands for an error variance of e, beyond the nugget.</summary>
    private static double ErrorVariance(double confidence) =>
        BedKriging.Nugget + (1 / Math.Round(Math.Min(confidence, 1), ConfidenceDecimals)) - 1;

    /// <summary>Adds one more bed of a well to the legs, and returns the index of the leg that holds it.</summary>
    private static int ExtendOrStartLeg(List<WellLeg> legs, int latest, WellLeg next)
    {
        if (latest >= 0 && legs[latest].Position == next.Position)
        {
            legs[latest] = legs[latest] with { EndBed = next.EndBed };
            return latest;
        }

        legs.Add(next);
        return legs.Count - 1;
    }

    private static double[] InvertCovariance(MapPoint[] positions, double[] errorVariances, Variogram variogram)
    {
        var size = positions.Length;
        if (size == 0)
            return [];
        var covariance = Matrix<double>.Build.Dense(size, size, (i, j) =>
            variogram.Correlation(positions[i].DistanceTo(positions[j]))
        );
        for (var i = 0; i < size; i++)
            covariance[i, i] += errorVariances[i];
        return covariance.SymmetricInverse().AsColumnMajorArray();
    }
}
