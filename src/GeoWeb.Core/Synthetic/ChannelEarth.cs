using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Synthetic;

/// <summary>
/// A gas field in a dome. From the top down it has a flat cover of shale, dipping shales cut by an unconformity, a
/// reservoir, and limestone and marl. The reservoir is storeys of floodplain shale, each crossed by one meandering sand
/// channel, which holds gas above a flat contact. Times are two-way, in ms, and x and y are in metres.
/// <para>
/// The area is about 3.5 by 3 km. Velocities are in m/s, densities in g/cm³ and gamma ray in API units. The numbers
/// describe an invented earth, and were chosen only to look like a real one. Each random draw has a key of its own,
/// which is the first argument of <c>Sequence</c>, <c>Field</c> (smooth noise of unit variance) and
/// <c>Random.At</c>. <c>silt</c> and <c>lime</c> are such deviates, and not fractions. <c>Lay</c> adds a bed under the
/// others, and cuts away any that start below its top.
/// </para>
/// </summary>
/// <param name="faulted">
/// The rock below the unconformity is cut by a <see cref="NormalFault"/>, and the unconformity dips more steeply, so
/// that the shales end against it at a clear angle.
/// </param>
internal sealed class ChannelEarth(ulong seed, bool faulted) : Earth(seed)
{
    private const double GasWaterContactMs = 2072;
    private const int Storeys = 5;

    /// <summary>As fractions of a storey: the shale over its channel, and the sand on the channel's axis.</summary>
    private const double ShaleCover = 0.1,
        ThickestSand = 0.8;

    /// <summary>The dip of a faulted earth's unconformity, down to the east.</summary>
    private const double ErosionMsPerMetre = 0.032;

    public override IReadOnlyList<EarthSurface> Horizons =>
        [
            new("Unconformity", Unconformity),
            new("Top reservoir", (x, y) => AfterFaulting(TopReservoir(x, y), x, y)),
            new("Base reservoir", (x, y) => AfterFaulting(BaseReservoir(x, y), x, y)),
        ];

    public override List<Bed> Column(double x, double y, double? azimuth = null)
    {
        var planeMs = NormalFault.TimeAt(x, y);
        if (!faulted || planeMs <= Unconformity(x, y))
            return ColumnOfBlock(x, y, throwMs: 0);

        var hangingWall = ColumnOfBlock(x, y, NormalFault.ThrowMs(y));
        return planeMs >= BottomMs
            ? hangingWall
            : NormalFault.Join(hangingWall, ColumnOfBlock(x, y, throwMs: 0), planeMs);
    }

    /// <summary>The beds under a point, if those below the unconformity have all been let down alike.</summary>
    private List<Bed> ColumnOfBlock(double x, double y, double throwMs)
    {
        var unconformityMs = Unconformity(x, y);
        var topMs = TopReservoir(x, y) + throwMs;
        var baseMs = BaseReservoir(x, y) + throwMs;
        var beds = new List<Bed>();

        var cover = new Sequence(1, unconformityMs - 400, unconformityMs);
        LayThinBeds(beds, x, y, cover, (ms, silt) => Shale(ms, vp: 2450 + (0.7 * (ms - 1700)), silt));

        var dipping = new Sequence(2, topMs - 330, topMs, ErodedToMs: unconformityMs);
        LayThinBeds(beds, x, y, dipping, (ms, silt) => Shale(ms, vp: 3150 + (0.5 * (ms - topMs)), 1.25 * silt));

        var storeyMs = (baseMs - topMs) / Storeys;
        for (var storey = 0; storey < Storeys; storey++)
            LayStorey(beds, x, y, storey, double.Lerp(topMs, baseMs, (double)storey / Storeys), storeyMs);

        LayThinBeds(beds, x, y, new Sequence(4, baseMs, baseMs + 480, ErodedToMs: baseMs), Limestone);
        return beds;
    }

    /// <summary>A skewed Gaussian, which is one at the crest.</summary>
    private static double Dome(double x, double y) =>
        Math.Exp(-Signal.Square((x - 1650) / 1150) - Signal.Square((y - 1500 - (0.25 * (x - 1650))) / 950));

    /// <param name="cementation">Near one. Tighter sand is faster and denser, and keeps more water.</param>
    private static Bed GasSand(double topMs, double cementation) =>
        new(
            topMs,
            Vp: 2480 * cementation,
            Vs: 1620 * cementation,
            Density: 2.03 * cementation,
            GammaRay: 32,
            SyntheticFacies.GasSand
        )
        {
            WaterSaturation = 0.3 * Math.Pow(cementation, 5),
        };

    private static Bed BrineSand(double topMs, double cementation) =>
        new(
            topMs,
            Vp: 2950 * cementation,
            Vs: 1560 * cementation,
            Density: 2.19 * cementation,
            GammaRay: 34,
            SyntheticFacies.BrineSand
        );

    private static Bed Limestone(double topMs, double lime) =>
        new(
            topMs,
            Vp: 3850 * Math.Exp(0.06 * lime),
            Vs: 2030 * Math.Exp(0.07 * lime),
            Density: 2.48 * Math.Exp(0.018 * lime),
            GammaRay: 48 * Math.Exp(-0.3 * lime),
            SyntheticFacies.Limestone
        );

    private double AfterFaulting(double timeMs, double x, double y) =>
        faulted ? NormalFault.Displace(timeMs, x, y) : timeMs;

    // The surfaces are made of a level, a regional dip, the dome and some roughness.
    private double Unconformity(double x, double y) =>
        1935
        + ((faulted ? ErosionMsPerMetre : 0.006) * (x - 1750))
        - (14 * Dome(x, y))
        + (5 * Field(1, x, y, sizeM: 1400));

    private double TopReservoir(double x, double y) =>
        2105 + (0.016 * (x - 1750)) - (105 * Dome(x, y)) + (7 * Field(2, x, y, sizeM: 1100));

    private double BaseReservoir(double x, double y) =>
        TopReservoir(x, y) + 135 + (0.012 * (y - 1500)) + (10 * Field(3, x, y, sizeM: 1500));

    private void LayStorey(List<Bed> beds, double x, double y, int storey, double topMs, double thicknessMs)
    {
        var silt = Random.At(-2).Normal(storey) + (0.5 * Field(3000 + storey, x, y, sizeM: 900));
        var floodplain = Shale(topMs, vp: 3250, silt);
        Lay(beds, floodplain);

        var sandMs = ThickestSand * thicknessMs * ChannelProfile(storey, x, y);
        if (sandMs <= 0)
            return;

        // Brine cuts away the gas that lies below the contact.
        var sandTopMs = topMs + (ShaleCover * thicknessMs);
        var sandBaseMs = sandTopMs + sandMs;
        var cementation = 1 + (0.025 * Field(3100 + storey, x, y, sizeM: 500));
        Lay(beds, GasSand(sandTopMs, cementation));
        if (sandBaseMs > GasWaterContactMs)
            Lay(beds, BrineSand(Math.Max(sandTopMs, GasWaterContactMs), cementation));
        Lay(beds, floodplain with { TopMs = sandBaseMs });
    }

    /// <summary>A parabola across a storey's channel: one on its axis, and zero at and beyond its banks.</summary>
    private double ChannelProfile(int storey, double x, double y)
    {
        var random = Random.At(-3 - storey);
        var headingRadians = 0.9 * (random.Uniform(0) - 0.3);
        var metresPerRadian = 230 + (90 * random.Uniform(1));
        var firstPhase = 6.3 * random.Uniform(2);
        var beltOffsetM = 1100 * (random.Uniform(3) - 0.5);
        var halfWidthM = 300 + (120 * random.Uniform(4));

        // From the middle of the area, along the meander belt and across it.
        var (sin, cos) = Math.SinCos(headingRadians);
        var alongM = (cos * (x - 1700)) + (sin * (y - 1500));
        var acrossM = (cos * (y - 1500)) - (sin * (x - 1700));

        // A second, slower sine keeps the bends from repeating.
        var phase = (alongM / metresPerRadian) + firstPhase;
        var axisM = beltOffsetM + (300 * Math.Sin(phase + (0.5 * Math.Sin(phase / 2.3))));
        return Math.Max(1 - Signal.Square((acrossM - axisM) / halfWidthM), 0);
    }
}
