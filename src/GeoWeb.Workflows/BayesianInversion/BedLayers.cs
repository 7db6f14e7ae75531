using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// The beds that an inversion followed, and their confidence, as volumes of its result. Beds that are level or come from
/// horizons alone are not stored, since the horizons show them.
/// </summary>
internal static class BedLayers
{
    public const int Count = 2;

    public static VolumeLayer[] Of(FittedInversion inversion)
    {
        static VolumeLayer Stored(string id, string title, string unit, ColourScale scale) =>
            new(id, title, Quantity: id, unit, scale, VolumeSource.File, From: []) { IsOfModel = true };

        if (inversion.Posterior.Prior.Stratigraphy is not VolumeStratigraphy)
            return [];
        return
        [
            Stored(StructureLayerIds.Beds, "Relative geologic time", "beds", ColourScale.Property),
            Stored(StructureLayerIds.BedsConfidence, "Confidence in the beds", "0 to 1", ColourScale.Probability),
        ];
    }

    /// <summary>Writes one row's beds, if the result stores them.</summary>
    /// <param name="scratch">Room for the row's samples.</param>
    public static void Write(
        VolumeFiles files,
        TraceBlock traces,
        PosteriorRow row,
        FittedInversion inversion,
        float[] scratch
    )
    {
        if (!files.Has(StructureLayerIds.Beds))
            return;

        var samples = inversion.Window.Count;
        var offset = inversion.Posterior.Prior.Stratigraphy.Axis.OffsetOf(inversion.Window);
        for (var trace = 0; trace < row.Beds.Length; trace++)
            row.Beds[trace].Write(offset, scratch.AsSpan(trace * samples, samples));
        files.Write(StructureLayerIds.Beds, traces, scratch);

        for (var trace = 0; trace < row.Beds.Length; trace++)
        {
            var confidence = row.Beds[trace].Confidence;
            foreach (ref var value in scratch.AsSpan(trace * samples, samples))
                value = confidence[(int)(value + 0.5f)];
        }

        files.Write(StructureLayerIds.BedsConfidence, traces, scratch);
    }
}
