using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Seismic;

/// <summary>
/// Judges which angles of incidence are good, from a few traces spread over the survey. The angles come in bands: a few
/// degrees of a gather, or one angle stack. A band is good if it is live, and shows the same reflections as the band
/// before it. Stretch, mutes and noise end the aperture at the far side, and multiples may start it late.
/// </summary>
internal static class Aperture
{
    /// <summary>Beyond this, reflections near their critical angle, and the linear approximations fail.</summary>
    public const int WidestDegrees = 45;

    /// <summary>A band of gathers is wide enough to average some noise away, and narrow enough to change little.</summary>
    public const int BandDegrees = 5;

    private const int TracesJudged = 24;

    /// <summary>A live band has at least this fraction of the live samples of the fullest.</summary>
    private const double LeastLiveFraction = 0.5;

    /// <summary>Neighbouring bands must correlate by far more than chance, and by this fraction of the best two.</summary>
    private const double LeastCorrelation = 0.2;

    private const double LeastFractionOfBest = 0.4;

    /// <summary>Residual moveout up to this is forgiven, since an inversion removes it.</summary>
    private const double MostMoveoutMs = 12;

    /// <summary>The good angles of some gathers, rising. There are none if all are dead, or too wide.</summary>
    /// <param name="file">The file's traces, as one row.</param>
    public static int[] OfGathers(Volume file, Gathers gathers, TimeAxis window)
    {
        var angles = gathers.Offsets.Distinct().Where(angle => angle <= WidestDegrees).Order();
        int[][] bands = [.. angles.GroupBy(angle => angle / BandDegrees, (_, inBand) => inBand.ToArray())];
        var judged = Array.ConvertAll(SpreadBins(gathers.Places), bin => gathers.Read(file, bin, window));
        double[] Section(int[] band) => [.. judged.SelectMany(gather => MeanOf(gather, band, window.Count))];
        return [.. bands[WidestGoodRun(Array.ConvertAll(bands, Section), window)].SelectMany(band => band)];
    }

    /// <summary>The good ones among some stacks.</summary>
    /// <param name="stacks">On one grid, by rising angle.</param>
    public static Range OfStacks(Volume[] stacks, TimeAxis window)
    {
        var bins = SpreadBins(stacks[0].Grid);
        double[] Section(Volume stack) =>
            [.. bins.SelectMany(bin => Volume.Muted(stack.Read([bin], window)).ToDouble())];
        return WidestGoodRun(Array.ConvertAll(stacks, Section), window);
    }

    private static Bin[] SpreadBins(SurveyGrid grid)
    {
        var present = Enumerable.Range(0, grid.Traces.Length).Where(index => grid.Traces[index] >= 0).ToArray();
        var places = Enumerable.Range(0, TracesJudged).Select(i => (int)((i + 0.5) * present.Length / TracesJudged));
        return [.. places.Distinct().Select(place => grid.BinAt(present[place]))];
    }

    /// <summary>NaN where every trace of the band is muted.</summary>
    private static double[] MeanOf((int Offset, float[] Trace)[] gather, int[] band, int count)
    {
        var inBand = Array.FindAll(gather, member => band.Contains(member.Offset));
        return Signal.Generate(count, i =>
            inBand.Select(member => member.Trace[i]).Where(float.IsFinite).DefaultIfEmpty(float.NaN).Average()
        );
    }

    /// <param name="sections">Each band's traces, one after another, with NaN where they are muted.</param>
    private static Range WidestGoodRun(double[][] sections, TimeAxis window)
    {
        var liveSamples = Array.ConvertAll(sections, section => section.Count(double.IsFinite));
        var fullest = liveSamples.DefaultIfEmpty().Max();
        if (fullest == 0)
            return ..0;

        // Link k joins band k to the next.
        bool IsLive(int band) => liveSamples[band] >= LeastLiveFraction * fullest;
        var mostLag = (int)(MostMoveoutMs / window.IntervalMs);
        var links = Signal.Generate(sections.Length - 1, k =>
            IsLive(k) && IsLive(k + 1) ? BestCorrelation(sections[k], sections[k + 1], mostLag) : 0
        );
        var least = Math.Max(LeastCorrelation, LeastFractionOfBest * links.DefaultIfEmpty().Max());
        var runs = Signal.Runs(links.Length, k => links[k] >= least);
        if (runs.Count == 0)
        {
            var nearestLive = Enumerable.Range(0, sections.Length).First(IsLive);
            return nearestLive..(nearestLive + 1);
        }

        var (start, end) = runs.MaxBy(run => run.End - run.Start);
        return start..(end + 1);
    }

    private static double BestCorrelation(double[] near, double[] far, int mostLag)
    {
        double At(int lag)
        {
            double product = 0,
                nearEnergy = 0,
                farEnergy = 0;
            for (var i = mostLag; i < near.Length - mostLag; i++)
            {
                if (!double.IsFinite(near[i] + far[i + lag]))
                    continue;
                product += near[i] * far[i + lag];
                nearEnergy += near[i] * near[i];
                farEnergy += far[i + lag] * far[i + lag];
            }

            return product > 0 ? product / Math.Sqrt(nearEnergy * farEnergy) : 0;
        }

        return Enumerable.Range(-mostLag, (2 * mostLag) + 1).Max(At);
    }
}
