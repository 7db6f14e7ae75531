using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Cuts vertical sections from a scene: an inline, a crossline, or a line through some corners. A section that is
/// flattened on a horizon has each trace moved up by the horizon's time there, and all that is drawn on it moves too.
/// </summary>
internal static class Sections
{
    public static Slice Read(Scene scene, string layerId, Cut cut)
    {
        var result = scene.Result;
        var layer = result.Layer(layerId);
        var section = cut.Traces(scene.Grid);
        var flattening = Flattening.Of(scene, cut, section.Bins);
        var heights = Array.ConvertAll(result.SampleTimes(), timeMs => timeMs - flattening.DatumMs);
        var visibleTraces = cut.Visible(section.X, vertical: false);
        var visibleSamples = cut.Visible(heights, vertical: true);

        var bins = Array.ConvertAll(visibleTraces, trace => section.Bins[trace]);
        var x = Array.ConvertAll(visibleTraces, trace => section.X[trace]);
        var y = Array.ConvertAll(visibleSamples, sample => heights[sample]);
        var shiftsMs = Array.ConvertAll(visibleTraces, trace => flattening.ShiftsMs[trace]);
        var volume = result.Volume(layerId);
        float[] ReadAt(Bin[] some) =>
            cut.Flatten is null
                ? ReadRows(volume, some, visibleSamples)
                : ReadShiftedRows(volume, layer.Scale, some, y, shiftsMs);

        var values =
            layerId == StructureLayerIds.FaultProbability
                ? GreatestOverSkipped(section.Bins, visibleTraces, ReadAt)
                : ReadAt(bins);
        var isThinned = values.Length < section.Bins.Length * heights.Length;

        Overlay HorizonOverlay(SceneHorizon horizon)
        {
            var flattenedMs = horizon.At(bins).Zip(shiftsMs, (timeMs, shiftMs) => timeMs - shiftMs);
            return new Overlay(horizon.Name, Series.WithGaps(x), Series.WithGaps(flattenedMs));
        }

        var curves = ChosenCurves.Named(cut.WellCurve, scene);
        var projector = new WellProjector(section, flattening.ShiftsMs, scene.Axis, curves);
        var yTitle = cut.Flatten is null ? result.VerticalTitle : "Time below the horizon (ms)";
        return new Slice(x, y, section.AxisTitle, yTitle, values, isThinned)
        {
            Bins = bins,
            ShiftsMs = cut.Flatten is null ? null : shiftsMs,
            Horizons = [.. scene.Horizons.Select(HorizonOverlay)],
            Wells = [.. scene.Wells.Select(well => projector.Project(well, layer.Quantity)).OfType<Overlay>()],
            Faults = [.. FaultOverlays.OnSection(scene, section, flattening.ShiftsMs)],
            Beds = cut.WithBeds ? BedSurfaces.OnSection(result, bins, x, shiftsMs) : null,
        };
    }

    /// <summary>A fault is a trace or two wide, so in a thinned section each column stands for the traces it skips.</summary>
    private static float[] GreatestOverSkipped(Bin[] allBins, int[] visibleTraces, Func<Bin[], float[]> read)
    {
        float[] ReadBeyond(int skipped) =>
            read(Array.ConvertAll(visibleTraces, trace => allBins[Math.Min(trace + skipped, allBins.Length - 1)]));

        var step = visibleTraces.Length > 1 ? visibleTraces[1] - visibleTraces[0] : 1;
        var greatest = ReadBeyond(0);
        for (var skipped = 1; skipped < step; skipped++)
            greatest = [.. greatest.Zip(ReadBeyond(skipped), float.MaxNumber)];
        return greatest;
    }

    /// <summary>Reads some samples of some traces, and lays them out as a picture's rows: [sample][trace].</summary>
    private static float[] ReadRows(Volume volume, Bin[] bins, int[] samples)
    {
        var firstSample = samples[0];
        var spanned = samples[^1] - firstSample + 1;
        var traces = new float[bins.Length * spanned];
        volume.Read(bins, firstSample, spanned, traces);

        var rows = new float[bins.Length * samples.Length];
        for (var trace = 0; trace < bins.Length; trace++)
        {
            for (var row = 0; row < samples.Length; row++)
                rows[(row * bins.Length) + trace] = traces[(trace * spanned) + samples[row] - firstSample];
        }

        return rows;
    }

    /// <summary>The same layout, where each trace is read at the picture's heights plus its own shift.</summary>
    private static float[] ReadShiftedRows(Volume volume, ColourScale scale, Bin[] bins, double[] y, double[] shiftsMs)
    {
        var axis = volume.Axis;
        var traces = volume.Read(bins, axis);
        var rows = new float[bins.Length * y.Length];
        for (var trace = 0; trace < bins.Length; trace++)
        {
            var samples = traces.AsSpan(trace * axis.Count, axis.Count);
            for (var row = 0; row < y.Length; row++)
            {
                var span = SampleSpan.At(axis.IndexOf(y[row] + shiftsMs[trace]));
                rows[(row * bins.Length) + trace] = span.ValueOf(samples, scale);
            }
        }

        return rows;
    }

    /// <param name="ShiftsMs">What is taken from each trace's times. It runs straight across the horizon's holes.</param>
    /// <param name="DatumMs">The horizon's mean time, on a sample. The picture spans the scene's times less this.</param>
    private sealed record Flattening(double[] ShiftsMs, double DatumMs)
    {
        public static Flattening Of(Scene scene, Cut cut, Bin[] bins)
        {
            if (cut.Flatten is not { } index)
                return new Flattening(new double[bins.Length], DatumMs: 0);

            var horizon = scene.Horizon(index);
            var datumMs = scene.Axis.TimeAt(Math.Round(scene.Axis.IndexOf(horizon.MeanMs())));
            var shiftsMs = Signal.FillGaps(horizon.At(bins));
            return new Flattening(
                double.IsNaN(shiftsMs[0]) ? Signal.Constant(bins.Length, datumMs) : shiftsMs,
                datumMs
            );
        }
    }
}
