using GeoWeb.Core;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Each facies' mean logs in the wells that are not blind, from which its fluid and its worth as a reservoir are
/// judged. Every array is by facies index, with NaN where no row has the log, and is computed when it is first asked
/// for.
/// </summary>
/// <param name="labels">As <c>[well][row]</c>: the index of a facies, or -1.</param>
internal sealed class FaciesAverages(IReadOnlyList<RockWell> wells, int[][] labels, int faciesCount)
{
    /// <summary>A logged fraction beyond these is a gap, such as a null that the file did not declare.</summary>
    private const double LeastPlausibleFraction = -0.1;
    private const double GreatestPlausibleFraction = 1.5;

    public double[] LoggedSaturation => field ??= Means(well => Plausible(well.Fraction(well.SaturationCurve)));

    public double[] LoggedPorosity => field ??= Means(well => Plausible(well.Fraction(well.PorosityCurve)));

    /// <summary>From density in a well that has no log of it.</summary>
    public double[] Porosity => field ??= Means(well => well.Pores.Porosity);

    /// <summary>The shale volume, which is zero in a well that has nothing to show it.</summary>
    public double[] Shale => field ??= Means(well => well.Pores.Shale);

    public double[] LogImpedance =>
        field ??= Means(well => Array.ConvertAll(well.Rocks, rock => Math.Log(rock.Of(Property.Ip))));

    /// <summary>The number of rows, which is zero for a facies that is made by substitution.</summary>
    public double[] RowCounts => field ??= Sums(well => Signal.Constant(well.Md.Length, 1)).Counts;

    private static double[] Plausible(double[]? fractions) =>
        Array.ConvertAll(fractions ?? [], value =>
            value is >= LeastPlausibleFraction and <= GreatestPlausibleFraction ? Math.Clamp(value, 0, 1) : double.NaN
        );

    /// <summary>A log that cannot be read says nothing here. Whatever needs it reports the fault.</summary>
    private static double[] ReadOrEmpty(RockWell well, Func<RockWell, double[]> logOf)
    {
        try
        {
            return logOf(well);
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    private double[] Means(Func<RockWell, double[]> logOf)
    {
        var (sums, counts) = Sums(logOf);
        return Signal.Generate(faciesCount, facies => sums[facies] / counts[facies]);
    }

    private (double[] Sums, double[] Counts) Sums(Func<RockWell, double[]> logOf)
    {
        var sums = new double[faciesCount];
        var counts = new double[faciesCount];
        foreach (var (well, labelsOfWell) in wells.Zip(labels))
        {
            if (well.Data.Entry.Blind)
                continue;

            foreach (var (value, facies) in ReadOrEmpty(well, logOf).Zip(labelsOfWell))
            {
                if (facies < 0 || !double.IsFinite(value))
                    continue;

                sums[facies] += value;
                counts[facies]++;
            }
        }

        return (sums, counts);
    }
}
