using GeoWeb.Core.Avo;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Synthetic;

/// <summary>
/// Seismic, horizons and wells of an <see cref="Earth"/>, and the truth to judge results by. The grid covers the earth,
/// with x along its rows and y across them, and is rotated on the map as a real one would be.
/// </summary>
/// <param name="spacing">Of the bins, in metres.</param>
/// <param name="evaporites">It is an <see cref="EvaporiteEarth"/>, and not a <see cref="ChannelEarth"/>.</param>
/// <param name="faulted">Its <see cref="ChannelEarth"/> has a fault, under an angular unconformity.</param>
internal sealed class SyntheticSurvey(ulong seed, double spacing, bool evaporites = false, bool faulted = false)
{
    private const double WidthM = 3500;
    private const double HeightM = 3000;
    private const double RotationDegrees = 18;
    private const double DatumElevationM = 28;
    private const double FirstLoggedMd = 1750;
    private const double LogStepM = 0.25;

    /// <summary>A deviated well moves sideways so slowly that one column of beds serves this many rows.</summary>
    private const int RowsPerColumn = 16;

    /// <summary>Of each of four shared noise traces, and of white noise. Their squares sum to about one.</summary>
    private const double SharedNoiseWeight = 0.49,
        WhiteNoiseWeight = 0.2;

    private readonly Earth earth = evaporites ? new EvaporiteEarth(seed) : new ChannelEarth(seed, faulted);

    /// <summary>For noise. Its key is one that no earth uses.</summary>
    private readonly KeyedRandom random = new KeyedRandom(seed).At(-100);

    public SurveyGrid Grid { get; } = CreateGrid(spacing);

    public TimeAxis Axis { get; } = new(FirstMs: 1800, IntervalMs: 4, Count: 151);

    /// <summary>From the top down, and picked at every bin.</summary>
    public Horizon[] Horizons()
    {
        Horizon Pick(EarthSurface surface)
        {
            var timesMs = Array.ConvertAll(AllBins(), bin =>
                (float)surface.TimeAt(bin.Column * spacing, bin.Row * spacing)
            );
            return new Horizon(surface.Name, timesMs, [.. Enumerable.Repeat(true, timesMs.Length)]);
        }

        return [.. earth.Horizons.Select(Pick)];
    }

    /// <summary>The true mean of ln(impedance) in each sample's cell.</summary>
    public double[] Truth(Bin bin) => Truth(bin, bed => Math.Log(bed.Impedance));

    /// <summary>The true mean of any property in each sample's cell, which reaches half a sample each way.</summary>
    public double[] Truth(Bin bin, Func<Bed, double> value)
    {
        var beds = BedsAt(bin, azimuth: null);

        // In these units, cell i runs from i to i + 1.
        double TopOf(int bed) => bed < beds.Count ? Axis.IndexOf(beds[bed].TopMs) + 0.5 : Axis.Count;

        var means = new double[Axis.Count];
        for (var bed = 0; bed < beds.Count; bed++)
        {
            var top = Math.Max(TopOf(bed), 0);
            var bottom = Math.Min(TopOf(bed + 1), Axis.Count);
            for (var cell = (int)top; cell < bottom; cell++)
                means[cell] += (Math.Min(bottom, cell + 1) - Math.Max(top, cell)) * value(beds[bed]);
        }

        return means;
    }

    /// <summary>
    /// A stack. Each interface has its exact coefficient at its exact time, so an inversion does not meet its own
    /// forward model. Most of the noise is in the wavelet's band and shared by neighbouring traces, and a little is
    /// white.
    /// </summary>
    /// <param name="wavelet">Finely sampled.</param>
    /// <param name="signalToNoise">A ratio of RMS amplitudes.</param>
    /// <param name="degrees">Of incidence. Each angle and each <paramref name="azimuth"/> has noise of its own.</param>
    public MemoryVolume Record(
        Wavelet wavelet,
        double signalToNoise,
        double degrees = 0,
        double? azimuth = null,
        CancellationToken cancellation = default
    )
    {
        var noise = NoiseOf(degrees, azimuth);
        var values = new float[Grid.TraceCount * Axis.Count];
        var volume = new MemoryVolume(Grid, Axis, values);
        var noiseFilter = UnitEnergyFilter(wavelet);

        float[] RecordSignalAndDrawNoise(Bin bin)
        {
            AddReflections(volume.Trace(bin), BedsAt(bin, azimuth), wavelet, degrees);
            return FilteredNoise(noise.At(Grid.IndexOf(bin)), noiseFilter);
        }

        var bins = AllBins();
        var noiseTraces = ParallelWork.Map(bins, RecordSignalAndDrawNoise, cancellation);
        var noiseRms = Math.Sqrt(values.Average(value => (double)value * value)) / signalToNoise;
        foreach (var bin in bins)
        {
            var trace = volume.Trace(bin);
            AddSharedNoise(trace, bin, noiseTraces, noiseRms);
            var white = noise.At(Grid.IndexOf(bin));
            for (var i = 0; i < trace.Length; i++)
                trace[i] += (float)(WhiteNoiseWeight * noiseRms * white.Normal(-1 - i));
        }

        return volume;
    }

    /// <summary>
    /// Logs and checkshots along a path from a wellhead, which is given in metres from the survey's corner.
    /// </summary>
    /// <param name="timingErrorMs">Added to the checkshots, for a tie to find.</param>
    public SyntheticWell Drill(string name, double x, double y, Trajectory path, double timingErrorMs)
    {
        var wellhead = Grid.Frame.Position(y / spacing, x / spacing);
        var rows = Follow(wellhead, path, timingErrorMs);
        var noise = random.At((long)((x * 10_000) + y));
        var poreCurves = evaporites ? [] : SyntheticWell.PoreCurves(rows, noise);
        var logs = new WellLogs(name, [.. SyntheticWell.LoggedCurves(rows, noise), .. poreCurves])
        {
            Wellhead = wellhead,
            DatumElevation = DatumElevationM,
        };
        return new SyntheticWell(logs, SyntheticWell.CheckshotsOf(rows));
    }

    private static SurveyGrid CreateGrid(double spacingM)
    {
        var rows = (int)(HeightM / spacingM) + 1;
        var columns = (int)(WidthM / spacingM) + 1;
        var inlines = new LineAxis(1200, 1, rows);
        var crosslines = new LineAxis(3400, 1, columns);

        var (sin, cos) = double.SinCosPi(RotationDegrees / 180);
        var corner = new MapPoint(512_000, 6_745_000);
        var rowStep = new MapPoint(-spacingM * sin, spacingM * cos);
        var columnStep = new MapPoint(spacingM * cos, spacingM * sin);
        return new SurveyGrid(
            inlines,
            crosslines,
            [.. Enumerable.Range(0, rows * columns)],
            new(corner, rowStep, columnStep)
        );
    }

    private static double Coefficient(Bed upper, Bed lower, double degrees) =>
        degrees == 0
            ? (lower.Impedance - upper.Impedance) / (lower.Impedance + upper.Impedance)
            : Zoeppritz.At(upper.Rock, lower.Rock, degrees).Pp.Real;

    private Bin[] AllBins() => [.. Enumerable.Range(0, Grid.TraceCount).Select(Grid.BinAt)];

    private List<Bed> BedsAt(Bin bin, double? azimuth) =>
        earth.Column(bin.Column * spacing, bin.Row * spacing, azimuth);

    /// <summary>
    /// Keys that are not negative are those of bins and wells, so each other stack has a negative one.
    /// </summary>
    private KeyedRandom NoiseOf(double degrees, double? azimuth)
    {
        if (degrees == 0 && azimuth is null)
            return random;

        var azimuthKey = azimuth is { } known ? 100 * (known + 1) : 0;
        return random.At(-1 - (long)(degrees + azimuthKey));
    }

    private void AddReflections(Span<float> trace, List<Bed> beds, Wavelet wavelet, double degrees)
    {
        for (var bed = 1; bed < beds.Count; bed++)
        {
            var coefficient = Coefficient(beds[bed - 1], beds[bed], degrees);
            var timeMs = beds[bed].TopMs;
            var reached = Axis.Between(timeMs + wavelet.Axis.FirstMs, timeMs + wavelet.Axis.LastMs);
            for (var i = 0; i < reached.Count; i++)
            {
                var amplitude = Signal.At(wavelet.Amplitudes, wavelet.Axis.IndexOf(reached.TimeAt(i) - timeMs));
                trace[Axis.OffsetOf(reached) + i] += (float)(coefficient * amplitude);
            }
        }
    }

    /// <summary>The wavelet at the survey's sampling, scaled so that it leaves white noise its variance.</summary>
    private double[] UnitEnergyFilter(Wavelet wavelet)
    {
        var taps = Wavelet.Resample(wavelet.Axis, wavelet.Amplitudes, Axis.IntervalMs).Amplitudes;
        var norm = Math.Sqrt(Signal.Dot(taps, taps));
        return Array.ConvertAll(taps, tap => tap / norm);
    }

    private float[] FilteredNoise(KeyedRandom noise, double[] filter)
    {
        var reach = filter.Length / 2;
        var white = Signal.Generate(Axis.Count + filter.Length - 1, i => noise.Normal(i));
        return Signal.Convolve(white, filter)[reach..^reach].ToSingle();
    }

    /// <summary>
    /// Adds the noise of the two by two bins that start at this one, wrapping round at the survey's edges.
    /// </summary>
    private void AddSharedNoise(Span<float> trace, Bin bin, float[][] noiseTraces, double noiseRms)
    {
        for (var row = bin.Row; row < bin.Row + 2; row++)
        {
            for (var column = bin.Column; column < bin.Column + 2; column++)
            {
                var source = new Bin(row % Grid.Rows, column % Grid.Columns);
                Kernels.AddScaled((float)(SharedNoiseWeight * noiseRms), noiseTraces[Grid.IndexOf(source)], trace);
            }
        }
    }

    /// <summary>
    /// Steps down a well. The earth is in time, so each step's time comes from the velocity of the bed it is in.
    /// </summary>
    private DrilledRow[] Follow(MapPoint wellhead, Trajectory path, double timingErrorMs)
    {
        var rows = new List<DrilledRow>();
        List<Bed> beds = [];
        var timeMs = Earth.TopMs;
        for (var md = FirstLoggedMd; timeMs < Earth.BottomMs; md += LogStepM)
        {
            var offset = path.At(md);
            if (rows.Count % RowsPerColumn == 0)
            {
                var (row, column) = Grid.Frame.Locate(
                    new MapPoint(wellhead.X + offset.East, wellhead.Y + offset.North)
                );
                beds = earth.Column(column * spacing, row * spacing);
            }

            var bed = beds[Math.Max(beds.FindLastIndex(one => one.TopMs <= timeMs), 0)];
            rows.Add(new DrilledRow(md, timeMs + timingErrorMs, bed));
            timeMs += 2000 * (path.At(md + LogStepM).Down - offset.Down) / bed.Vp;
        }

        return [.. rows];
    }
}
