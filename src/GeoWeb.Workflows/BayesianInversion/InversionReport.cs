using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>A well's tie, and how the inversion does there without it.</summary>
internal sealed record CheckedWell(WellEntry Entry, TiedWell Tie, WellCheck Check)
{
    public string Name => Tie.Well.Name;

    public WellScore Posterior { get; } = Check.Posterior.Score(Check.Log);

    public WellScore Prior { get; } = Check.Prior.Score(Check.Log);
}

/// <summary>Everything in an inversion's result but the volumes' samples: figures, warnings, tables and charts.</summary>
internal sealed class InversionReport(InversionInputs data, InversionProblem problem, FittedInversion inversion, CheckedWell[] wells)
{
    private const string WellsPage = "Wells";

    private readonly double[] times = Signal.Generate(data.Window.Count, i => data.Window.TimeAt(i));

    public Layers Write(ResultWriter result)
    {
        var (recipe, wavelet) = (data.Recipe, inversion.Tie.Wavelet);
        result.Recipe = recipe with
        {
            Stacks = [recipe.Stacks[0] with { SignalToNoise = recipe.Stacks[0].SignalToNoise ?? Math.Clamp(inversion.SignalToNoise, 0.1, 100) }],
            Wells = [.. wells.Select(well => well.Entry with { ShiftMs = well.Tie.Well.ShiftMs, MaxShiftMs = 0 })],
            Horizons = [.. data.Horizons.Select(horizon => horizon.Name)],
            Layering = problem.Layering,
            WindowMs = [data.Window.FirstMs, data.Window.LastMs],
            Prior = PriorEntry.Of(inversion.Posterior.Prior, problem.Options.Prior.TrendCutoffHz),
        };
        result.Warnings.AddRange(InversionWarnings.Of(data, inversion, wells));
        result.Figures["wavelet"] = new { centreHz = wavelet.Power.CentreHz, phaseDegrees = wavelet.PhaseDegrees, peak = wavelet.Amplitudes.Max(Math.Abs) };
        result.Figures["wells"] = wells.Select(well => new
        {
            name = well.Name,
            tieCorrelation = well.Tie.Correlation,
            shiftMs = well.Tie.Well.ShiftMs,
            withheld = well.Check.Withheld,
            inversion = well.Posterior,
            prior = well.Prior,
        }).ToArray();
        result.WriteTable("wavelet.csv", ("time (ms)", Signal.Generate(wavelet.Axis.Count, i => wavelet.Axis.TimeAt(i))), ("amplitude", wavelet.Amplitudes));

        var described = Array.ConvertAll(wells, well => Describe(well, result));
        return new()
        {
            Volumes = InversionLayers.Volumes(recipe, wavelet),
            Horizons = [.. data.Horizons.Select((horizon, h) => result.WriteHorizon(h, horizon, data.Seismic.Grid, data.Area))],
            Wells = [.. described.Select(well => well.Layer)],
            Tables = [Scores(), ModelCharts.Settings(data, problem, inversion)],
            Charts = [.. described.SelectMany(well => well.Charts), .. ModelCharts.All(problem, inversion)],
        };
    }

    private TableLayer Scores() => new(
        WellsPage,
        "How the inversion does at each well without it",
        "Error is the mean difference between P50 and the log. Honest uncertainty has about 80% of the log between P10 and P90. The prior's figures are in brackets.",
        ["Well", "Tie", "Shift (ms)", "Withheld", "Error (%)", "Correlation", "Inside P10–P90 (%)"],
        [.. wells.Select(well => (string[])
        [
            well.Name,
            well.Tie.Correlation is { } tie ? $"{tie:F2}" : "none",
            $"{well.Tie.Well.ShiftMs:+0.0;-0.0;0.0}",
            well.Check.Withheld switch { Withheld.Blind => "Blind", Withheld.LeftOut => "Left out", _ => "Detail only" },
            $"{well.Posterior.ErrorPercent:F1} ({well.Prior.ErrorPercent:F1})",
            $"{well.Posterior.Correlation:F2} ({well.Prior.Correlation:F2})",
            $"{well.Posterior.CoveragePercent:F0} ({well.Prior.CoveragePercent:F0})",
        ])]);

    private (WellLayer Layer, ChartLayer[] Charts) Describe(CheckedWell well, ResultWriter result)
    {
        static double[] Logged(WellSamples samples, Func<int, double> value) => Signal.Generate(samples.Axis.Count, i => samples.IsLogged(i) ? value(i) : double.NaN);
        static double[] Impedance(WellSamples samples) => Logged(samples, i => Math.Exp(samples.LogImpedance[i]));

        var (tied, check) = (well.Tie.Well, well.Check);
        var along = tied.Sample(data.Window);
        var fine = TieWindow.Synthetic(tied.Log, inversion.Tie.Wavelet);
        double[] seismic = along.Extract(problem.Target.Seismic), synthetic = Logged(along, i => Signal.At(fine, tied.Log.Axis.IndexOf(times[i] - tied.ShiftMs)));
        double[] log = Impedance(check.Log), prior = check.Prior.Impedance(0);
        double[] p10 = check.Posterior.Impedance(-WellEstimate.Z90), p50 = check.Posterior.Impedance(0), p90 = check.Posterior.Impedance(WellEstimate.Z90);
        result.WriteWell(
            well.Entry.Parts?.GetValueOrDefault(well.Entry.Logs) is { } part ? $"{part.Replace('/', '_')}.csv" : well.Entry.Logs, ("twt", times), ("md", Logged(check.Log, i => check.Log.Md[i])), ("ip_log", log), ("ip_p10", p10), ("ip_p50", p50), ("ip_p90", p90),
            ("ip_prior", prior), ("seismic", seismic), ("synthetic", synthetic));

        Series Curve(string name, SeriesStyle style, double[] values) => Series.Of(name, style, values, times);
        const string Time = "Two-way time (ms)";
        return (
            new(
                well.Name,
                well.Entry.Blind,
                [.. along.Bins.Select(bin => bin.Row < 0 ? (int?)null : bin.Row - data.Area.Row)],
                [.. along.Bins.Select(bin => bin.Row < 0 ? (int?)null : bin.Column - data.Area.Column)],
                new() { [InversionLayers.Impedance] = Series.WithGaps(Impedance(along)), ["amplitude"] = Series.WithGaps(synthetic) }),
            [
                new(WellsPage, $"{well.Name}: predicted without it", $"Impedance ({InversionLayers.Unit})", Time,
                    [
                        Curve("P10", SeriesStyle.BandStart, p10), Curve("P10–P90", SeriesStyle.BandEnd, p90), Curve("Prior", SeriesStyle.Reference, prior),
                        Curve("Log", SeriesStyle.Measured, log), Curve("P50", SeriesStyle.Estimate, p50),
                    ],
                    Downward: true),
                new(WellsPage, $"{well.Name}: tie", "Amplitude", Time,
                    [Curve("Seismic", SeriesStyle.Measured, seismic), Curve("Synthetic", SeriesStyle.Estimate, synthetic)], Downward: true),
            ]);
    }
}
