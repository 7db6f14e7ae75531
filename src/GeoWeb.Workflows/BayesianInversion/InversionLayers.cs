using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The volumes that an inversion offers.</summary>
internal static class InversionLayers
{
    public const string Impedance = "ip", Unit = "m/s·g/cm³";

    public static string IdOf(ExtraOutput output) =>
        (output is ExtraOutput.Synthetic or ExtraOutput.Residual ? "" : $"{Impedance}-") + output.ToString().ToLowerInvariant();

    public static VolumeLayer[] Volumes(InversionRecipe recipe, Wavelet wavelet)
    {
        string[] bounds = ["ip-p10", "ip-p90"];
        VolumeLayer Estimate(string id, string title, TraceRole role, VolumeSource source = VolumeSource.File) =>
            new(id, title, Impedance, Unit, ColourScale.Property, source, source == VolumeSource.File ? [] : bounds) { Role = role, Uncertainty = "ip-width" };
        var seismic = Scene.Seismic(recipe.Stacks[0].File);
        var synthetic = IdOf(ExtraOutput.Synthetic);
        return
        [
            Estimate("ip-p50", "Impedance P50", TraceRole.Estimate),
            Estimate("ip-p10", "Impedance P10 (low)", TraceRole.Low),
            Estimate("ip-p90", "Impedance P90 (high)", TraceRole.High),
            new(IdOf(ExtraOutput.Std), "Standard deviation", "ip-std", Unit, ColourScale.Uncertainty, VolumeSource.StandardDeviation, bounds),
            new("ip-width", "P10–P90 width", "ip-width", "% of P50", ColourScale.Uncertainty, VolumeSource.RelativeWidth, bounds),
            Estimate(IdOf(ExtraOutput.Mean), "Impedance mean", TraceRole.None, VolumeSource.Mean),
            Estimate(IdOf(ExtraOutput.Map), "Impedance MAP", TraceRole.None, VolumeSource.Mode),
            .. recipe.Outputs.Contains(ExtraOutput.Prior) ? [Estimate(IdOf(ExtraOutput.Prior), "Prior impedance", TraceRole.Reference)] : (VolumeLayer[])[],
            seismic,
            seismic with { Id = synthetic, Title = "Synthetic", Source = VolumeSource.Synthetic, From = ["ip-p50"], Wavelet = wavelet.Amplitudes, Role = TraceRole.Reference },
            seismic with { Id = IdOf(ExtraOutput.Residual), Title = "Residual", Source = VolumeSource.Difference, From = [seismic.Id, synthetic], Role = TraceRole.None },
        ];
    }
}
