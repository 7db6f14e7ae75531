using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.RockPhysics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// Makes a facies' rock model linear: how ln(Ip), ln(Vs) and ln(ρ) change with porosity and with water saturation,
/// about the facies' mean. A little gas bends the model sharply, so each slope is a secant across one standard
/// deviation each way, and not a tangent.
/// </summary>
internal static class RockModelSlopes
{
    /// <summary>The secant reaches at least this far each way, even where a log is constant.</summary>
    private const double LeastStep = 0.005;

    /// <summary>
    /// Returns a row for each channel and a column for each pore property, or null if a slope is not finite.
    /// </summary>
    /// <param name="cells">The facies' cells in the wells, whose pore properties follow their channels.</param>
    /// <param name="porePropertyCount">One for porosity, or two with saturation.</param>
    public static Matrix<double>? Measure(
        PorousModel model,
        Reservoir reservoir,
        JointCell[] cells,
        int channelCount,
        int porePropertyCount
    )
    {
        var means = new double[porePropertyCount];
        var standardDeviations = new double[porePropertyCount];
        for (var pore = 0; pore < porePropertyCount; pore++)
        {
            var logged = cells.Select(cell => cell.Values[channelCount + pore]).Where(double.IsFinite);
            (means[pore], standardDeviations[pore]) = logged.MeanStandardDeviation();
        }

        var slopes = new DenseMatrix(channelCount, porePropertyCount);
        for (var pore = 0; pore < porePropertyCount; pore++)
        {
            var step = Math.Max(standardDeviations[pore], LeastStep);
            var high = Moved(means, pore, step);
            var low = Moved(means, pore, -step);
            var highChannels = ChannelsAt(high, model, reservoir);
            var lowChannels = ChannelsAt(low, model, reservoir);
            for (var channel = 0; channel < channelCount; channel++)
                slopes[channel, pore] = (highChannels[channel] - lowChannels[channel]) / (high[pore] - low[pore]);
        }

        return slopes.ForAll(double.IsFinite) ? slopes : null;
    }

    private static double[] Moved(double[] poreProperties, int moved, double step)
    {
        double[] values = [.. poreProperties];
        values[moved] += step;
        return Array.ConvertAll(values, value => Math.Clamp(value, 0, 1));
    }

    /// <summary>Without a saturation, the pores hold brine.</summary>
    private static double[] ChannelsAt(double[] poreProperties, PorousModel model, Reservoir reservoir)
    {
        var porosity = poreProperties[0];
        var waterSaturation = poreProperties.Length > 1 ? poreProperties[1] : 1;
        var fluid = reservoir.FluidAtSaturation(reservoir.Hydrocarbon)(waterSaturation);
        var rock = model.At(porosity, fluid);
        return [Math.Log(rock.Vp * rock.Density), Math.Log(rock.Vs), Math.Log(rock.Density)];
    }
}
