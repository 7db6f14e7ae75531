using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>
/// Two-way time along a well: the sonic integrated over vertical depth, t = 2 ∫ dz / V, with its drift removed so that
/// it passes through every checkshot. Above the first checkshot and below the last, the sonic's own times hold. Depths
/// are in metres, velocities in m/s and times in ms.
/// </summary>
internal static class TimeDepth
{
    /// <summary>Two ways, and milliseconds in a second.</summary>
    private const double TwoWayMsPerSecond = 2000;

    /// <summary>Unlogged rock takes up all the drift only if it has more than this fraction of the logged rock's time.</summary>
    private const double LeastUnloggedFraction = 0.1;

    /// <summary>And only if the factor on its time is then between these, which a real change of velocity could give.</summary>
    private const double LeastUnloggedFactor = 0.4;

    private const double MostUnloggedFactor = 4;

    /// <summary>The time at each of the log's depths.</summary>
    /// <param name="vertical">The log's vertical depths, which never fall.</param>
    /// <param name="velocity">At those depths, with NaN in gaps.</param>
    /// <param name="shotDepths">The checkshots' vertical depths, rising.</param>
    public static double[] Calibrate(double[] vertical, double[] velocity, double[] shotDepths, double[] shotTimesMs)
    {
        var (logged, unlogged) = IntegrateSonic(vertical, velocity, Slowness(velocity));
        var (loggedAtShot, unloggedAtShot) = SonicTimes(vertical, velocity, shotDepths);

        var timesMs = new double[vertical.Length];
        var shot = 0;
        for (var i = 0; i < timesMs.Length; i++)
        {
            while (shot + 1 < shotDepths.Length && shotDepths[shot + 1] <= vertical[i])
                shot++;
            var factors = (Logged: 1.0, Unlogged: 1.0);
            var isBetweenShots = shot + 1 < shotDepths.Length && vertical[i] >= shotDepths[0];
            if (isBetweenShots)
            {
                factors = DriftFactors(
                    measuredMs: shotTimesMs[shot + 1] - shotTimesMs[shot],
                    loggedMs: loggedAtShot[shot + 1] - loggedAtShot[shot],
                    unloggedMs: unloggedAtShot[shot + 1] - unloggedAtShot[shot]
                );
            }

            timesMs[i] =
                shotTimesMs[shot]
                + (factors.Logged * (logged[i] - loggedAtShot[shot]))
                + (factors.Unlogged * (unlogged[i] - unloggedAtShot[shot]));
        }

        return timesMs;
    }

    /// <summary>The sonic's running totals of time at some vertical depths: over the logged rock, and over the rest.</summary>
    public static (double[] Logged, double[] Unlogged) SonicTimes(double[] vertical, double[] velocity, double[] depths)
    {
        var slowness = Slowness(velocity);
        var (logged, unlogged) = IntegrateSonic(vertical, velocity, slowness);

        // A depth beyond the log is reached through unlogged rock of the log's mean slowness.
        var meanSlowness = slowness.Average();
        double BeyondLog(double depth) => meanSlowness * (depth - Math.Clamp(depth, vertical[0], vertical[^1]));
        return (
            Array.ConvertAll(depths, depth => Signal.Interpolate(vertical, logged, depth)),
            Array.ConvertAll(depths, depth => Signal.Interpolate(vertical, unlogged, depth) + BeyondLog(depth))
        );
    }

    /// <summary>Some times across the logged depths, over the sonic's own. Real drift keeps it within a few percent of one.</summary>
    public static double RatioToSonic(double[] vertical, double[] velocity, double[] timesMs)
    {
        var givenMs = 0.0;
        var sonicMs = 0.0;
        for (var i = 1; i < vertical.Length; i++)
        {
            if (double.IsNaN(velocity[i] + velocity[i - 1]))
                continue;
            givenMs += timesMs[i] - timesMs[i - 1];
            sonicMs +=
                TwoWayMsPerSecond / 2 * (vertical[i] - vertical[i - 1]) * ((1 / velocity[i]) + (1 / velocity[i - 1]));
        }

        return sonicMs > 0 ? givenMs / sonicMs : 1;
    }

    /// <summary>In two-way ms per metre, with gaps bridged.</summary>
    private static double[] Slowness(double[] velocity) =>
        Signal.FillGaps(Array.ConvertAll(velocity, v => TwoWayMsPerSecond / v));

    /// <summary>Running totals of time by the trapezium rule, over the logged depths and over the gaps apart.</summary>
    private static (double[] Logged, double[] Unlogged) IntegrateSonic(
        double[] vertical,
        double[] velocity,
        double[] slowness
    )
    {
        var logged = new double[vertical.Length];
        var unlogged = new double[vertical.Length];
        for (var i = 1; i < vertical.Length; i++)
        {
            var stepMs = (vertical[i] - vertical[i - 1]) * (slowness[i] + slowness[i - 1]) / 2;
            var isLogged = double.IsFinite(velocity[i] + velocity[i - 1]);
            logged[i] = logged[i - 1] + (isLogged ? stepMs : 0);
            unlogged[i] = unlogged[i - 1] + (isLogged ? 0 : stepMs);
        }

        return (logged, unlogged);
    }

    /// <summary>
    /// The factors on sonic time between two checkshots. Unlogged rock takes up the drift if there is enough of it;
    /// otherwise all rock stretches alike.
    /// </summary>
    private static (double Logged, double Unlogged) DriftFactors(double measuredMs, double loggedMs, double unloggedMs)
    {
        var unloggedAlone = (measuredMs - loggedMs) / unloggedMs;
        if (
            unloggedMs > LeastUnloggedFraction * loggedMs
            && unloggedAlone is > LeastUnloggedFactor and < MostUnloggedFactor
        )
            return (1, unloggedAlone);
        var alike = loggedMs + unloggedMs > 0 ? measuredMs / (loggedMs + unloggedMs) : 1;
        return (alike, alike);
    }
}
