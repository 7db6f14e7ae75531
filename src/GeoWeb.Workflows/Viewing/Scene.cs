using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>A horizon on a scene's grid.</summary>
/// <param name="File">The upload that holds it, or its file in the result.</param>
/// <param name="TimesMs">NaN where it is not picked.</param>
/// <param name="Confidence">From zero to one, if it has any.</param>
internal sealed record SceneHorizon(string Name, string File, StoredMap TimesMs, StoredMap? Confidence)
{
    public double[] At(Bin[] bins) => Array.ConvertAll(bins, bin => (double)TimesMs[bin]);

    /// <summary>The mean of its picks, or zero if it has none.</summary>
    public double MeanMs()
    {
        var grid = TimesMs.Grid;
        var timesMs = Enumerable.Range(0, grid.Traces.Length).Select(index => TimesMs[grid.BinAt(index)]);
        return timesMs.Where(float.IsFinite).DefaultIfEmpty().Average();
    }
}

/// <summary>A well top, at the bin and the seismic time at which the well meets it.</summary>
internal sealed record TimedTop(string Name, Bin Bin, double TimeMs);

/// <summary>A well on a scene's grid and times.</summary>
internal sealed record SceneWell(WellLayer Path)
{
    public string Name => Path.Name;

    /// <summary>Those that have a time and lie in the survey.</summary>
    public IReadOnlyList<TimedTop> Tops { get; init; } = [];

    /// <summary>The curves of its uploaded logs, as far as they have times in the scene.</summary>
    public IReadOnlyList<WellCurve> Logs { get; init; } = [];

    /// <summary>The wellhead's bin, which stands for a well that has no path in the scene's times.</summary>
    public Bin? Head { get; init; }
}

/// <summary>
/// All that the viewer shows under one id: the volumes of a result or of an uploaded survey, and the horizons, wells and
/// faults to draw over them. A survey has its project's. A result has its own horizons and wells, and for a member
/// the project's other horizons too.
/// </summary>
internal sealed record Scene(StoredResult Result) : IDisposable
{
    /// <summary>From the top down. Those that a result takes from its project come after its own.</summary>
    public IReadOnlyList<SceneHorizon> Horizons { get; init; } = [];

    public IReadOnlyList<SceneWell> Wells { get; init; } = [];

    public IReadOnlyList<FaultSurface> Faults { get; init; } = [];

    /// <summary>The project's saved lines and polygons.</summary>
    public IReadOnlyList<SceneShape> Shapes { get; init; } = [];

    /// <summary>Why some of the project's wells, horizons and faults cannot be shown.</summary>
    public IReadOnlyList<string> Omissions { get; init; } = [];

    public SurveyGrid Grid => Result.Grid;

    public TimeAxis Axis => Result.Axis;

    /// <summary>A result, with its own horizons and wells.</summary>
    public static Scene Of(StoredResult result)
    {
        StoredMap ReadMap(string file) => StoredMap.Read(Path.Combine(result.Folder, file), result.Grid);

        SceneHorizon ReadHorizon(HorizonLayer horizon, int index)
        {
            var confidenceId = $"horizon-{index}-confidence";
            var confidence = result.HasLayer(confidenceId) ? ReadMap(VolumeLayer.FileOfMap(confidenceId)) : null;
            return new SceneHorizon(horizon.Name, horizon.File, ReadMap(horizon.File), confidence);
        }

        return new Scene(result)
        {
            Horizons = [.. result.Layers.Horizons.Select(ReadHorizon)],
            Wells = [.. result.Layers.Wells.Select(well => new SceneWell(well))],
        };
    }

    /// <param name="index">From zero at the top.</param>
    public SceneHorizon Horizon(int index) =>
        Horizons.ElementAtOrDefault(index)
        ?? throw new BadInputException(
            $"There is no horizon {index}; they are numbered from 0, and there are {Horizons.Count}."
        );

    /// <summary>One layer's section or map.</summary>
    public Slice Read(string layer, Cut cut, CancellationToken cancellation) =>
        cut.IsSection ? Sections.Read(this, layer, cut) : Maps.Read(this, layer, cut, cancellation);

    public void Dispose() => Result.Dispose();
}
