using GeoWeb.Core.Inversion;
using GeoWeb.Core.Mending;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// The stacks as they were inverted, where that differs from how they were recorded. A result keeps only the filters and
/// a map of each stack's gain, and the mended traces are made again when someone looks at them.
/// </summary>
internal static class MendedLayers
{
    /// <summary>A stack's map of gain, if it has one, and then the mended stack. There are none if it was left alone.</summary>
    /// <param name="recorded">The layer of the stack as it was recorded.</param>
    public static VolumeLayer[] Of(VolumeLayer recorded, FittedInversion inversion, int stack, string suffix)
    {
        if (inversion.Targets[stack].Seismic is not MendedVolume seismic)
            return [];

        var mended = recorded with
        {
            Id = InversionLayers.OfStack("mended", stack),
            Title = $"Mended seismic{suffix}",
            Source = VolumeSource.Mended,
            From = [recorded.Id],
            Filters = seismic.Filter?.Taps,
            Role = TraceRole.None,
        };
        if (!seismic.Mend.HasGains)
            return [mended];

        var id = GainId(stack);
        var gain = new VolumeLayer(
            id,
            $"Gain removed{suffix}",
            "gain",
            "factor",
            ColourScale.Property,
            VolumeSource.Map,
            From: []
        )
        {
            IsMap = true,
        };
        return [gain, mended with { From = [recorded.Id, id] }];
    }

    public static void WriteGains(ResultWriter result, InversionInputs data, FittedInversion inversion)
    {
        foreach (var (stack, target) in inversion.Targets.Index())
        {
            var mend = SeismicMend.Of(target.Seismic);
            if (!mend.HasGains)
                continue;
            var bins = Enumerable.Range(0, data.Area.Rows).SelectMany(data.Area.BinsOfRow);
            result.WriteMap(GainId(stack), [.. bins.Select(mend.GainAt)]);
        }
    }

    private static string GainId(int stack) => InversionLayers.OfStack("gain", stack);
}
