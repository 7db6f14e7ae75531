using GeoWeb.Core.Numerics;

namespace GeoWeb.Core.Synthetic;

/// <summary>One bed at one place, from its top to the next bed's. Velocity is in m/s, density in g/cm3 and gamma ray in API units.</summary>
internal readonly record struct Bed(double TopMs, double Vp, double Density, double GammaRay)
{
    public double Impedance => Vp * Density;
}

/// <summary>
/// A known earth in two-way time, defined at every point so that seismic and wells can sample it independently: a dome of
/// limestone and marl, floodplain shale with meandering sand channels that hold gas at the crest, dipping beds cut by an
/// unconformity, and a flat cover. Positions are metres from a corner of an area about 3.5 km across.
/// </summary>
internal sealed class SyntheticEarth(ulong seed)
{
    public const double TopMs = 1640, BottomMs = 2560;

    private const double GasWaterContactMs = 2072;
    private const int Storeys = 5;

    private readonly KeyedRandom random = new(seed);

    public double Unconformity(double x, double y) => 1935 + (0.006 * (x - 1750)) - (14 * Dome(x, y)) + (5 * Field(1, x, y, 1400));

    public double TopReservoir(double x, double y) => 2105 + (0.016 * (x - 1750)) - (105 * Dome(x, y)) + (7 * Field(2, x, y, 1100));

    public double BaseReservoir(double x, double y) => TopReservoir(x, y) + 135 + (0.012 * (y - 1500)) + (10 * Field(3, x, y, 1500));

    /// <summary>The beds under a point, from the top down.</summary>
    public List<Bed> Column(double x, double y)
    {
        double unconformity = Unconformity(x, y), top = TopReservoir(x, y), bottom = BaseReservoir(x, y);
        var beds = new List<Bed>();

        // A later bed cuts away whatever was laid below its top.
        void Lay(Bed bed)
        {
            while (beds.Count > 0 && beds[^1].TopMs >= bed.TopMs)
                beds.RemoveAt(beds.Count - 1);
            beds.Add(bed);
        }

        void Sequence(int key, double from, double to, double notAbove, Func<double, double, Bed> rock)
        {
            var (time, cycle) = (from, 0.0);
            for (var n = 1000 * key; time < to; time += 3 - (6 * Math.Log(random.Uniform(n++))))
            {
                cycle = (0.55 * cycle) + (0.83 * random.At(-1).Normal(n));
                Lay(rock(Math.Max(time + (0.8 * Field(n, x, y, 900)), notAbove), (0.85 * cycle) + (0.55 * Field(n + 500, x, y, 1000))));
            }

            beds.RemoveAll(bed => bed.TopMs >= to);
        }

        Sequence(1, unconformity - 400, unconformity, 0, (time, silt) => Shale(time, 2450 + (0.7 * (time - 1700)), silt));
        Sequence(2, top - 330, top, unconformity, (time, silt) => Shale(time, 3150 + (0.5 * (time - top)), 1.25 * silt));
        for (var storey = 0; storey < Storeys; storey++)
        {
            double from = double.Lerp(top, bottom, (double)storey / Storeys), thickness = (bottom - top) / Storeys;
            var plain = Shale(from, 3250, random.At(-2).Normal(storey) + (0.5 * Field(3000 + storey, x, y, 900)));
            var (sandTop, sand) = (from + (0.1 * thickness), 0.8 * thickness * Channel(storey, x, y));
            Lay(plain);
            if (sand <= 0)
                continue;
            var quality = 1 + (0.025 * Field(3100 + storey, x, y, 500));
            Lay(new(sandTop, 2480 * quality, 2.03 * quality, 32));
            if (sandTop + sand > GasWaterContactMs)
                Lay(new(Math.Max(sandTop, GasWaterContactMs), 2950 * quality, 2.19 * quality, 34));
            Lay(plain with { TopMs = sandTop + sand });
        }

        Sequence(4, bottom, bottom + 480, bottom, (time, lime) => new(time, 3850 * Math.Exp(0.06 * lime), 2.48 * Math.Exp(0.018 * lime), 48 * Math.Exp(-0.3 * lime)));
        return beds;
    }

    private static Bed Shale(double time, double vp, double silt) =>
        new(time, vp * Math.Exp(0.05 * silt), 0.31 * Math.Pow(vp, 0.25) * Math.Exp(0.018 * silt), 98 - (13 * silt));

    private static double Dome(double x, double y) => Math.Exp(-Signal.Square((x - 1650) / 1150) - Signal.Square((y - 1500 - (0.25 * (x - 1650))) / 950));

    /// <summary>One on a storey's channel axis, falling to zero at its banks.</summary>
    private double Channel(int storey, double x, double y)
    {
        var draw = random.At(-3 - storey);
        var (sin, cos) = Math.SinCos(0.9 * (draw.Uniform(0) - 0.3));
        double along = (cos * (x - 1700)) + (sin * (y - 1500)), across = (cos * (y - 1500)) - (sin * (x - 1700));
        var phase = (along / (230 + (90 * draw.Uniform(1)))) + (6.3 * draw.Uniform(2));
        var axis = (1100 * (draw.Uniform(3) - 0.5)) + (300 * Math.Sin(phase + (0.5 * Math.Sin(phase / 2.3))));
        return Math.Max(1 - Signal.Square((across - axis) / (300 + (120 * draw.Uniform(4)))), 0);
    }

    /// <summary>A smooth random field of about unit variance, with features of this size and smaller.</summary>
    private double Field(int key, double x, double y, double size)
    {
        var sum = 0.0;
        for (var octave = 0; octave < 2; octave++, size /= 2.7)
        {
            var lattice = random.At(key).At(octave);
            double u = (x / size) + lattice.Uniform(-1), v = (y / size) + lattice.Uniform(-2), i = Math.Floor(u), j = Math.Floor(v);
            double Node(int right, int up) => lattice.Uniform((((long)i + right + 5000) * 10_000) + (long)j + up) - 0.5;
            static double Ease(double t) => t * t * (3 - (2 * t));
            sum += (octave == 0 ? 4.2 : 2.0) * double.Lerp(
                double.Lerp(Node(0, 0), Node(1, 0), Ease(u - i)), double.Lerp(Node(0, 1), Node(1, 1), Ease(u - i)), Ease(v - j));
        }

        return sum;
    }
}
