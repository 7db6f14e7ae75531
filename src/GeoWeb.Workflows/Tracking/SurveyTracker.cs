using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Core.Tracking;

namespace GeoWeb.Workflows.Tracking;

/// <summary>
/// Tracks a horizon on one survey again and again as a person edits it. The beds take longest to find, so the guide is
/// kept until the first seed or the faults change. Its methods may be called from several threads.
/// </summary>
/// <param name="otherFaults">The project's faults, apart from the sticks that are being edited.</param>
internal sealed class SurveyTracker(Volume seismic, IReadOnlyList<FaultSet> otherFaults)
{
    private KeptGuide? kept;

    public SurveyGrid Grid => seismic.Grid;

    /// <summary>Adds a seed on the event that is nearest to a point. The first seed settles the kind, if nobody has.</summary>
    public HorizonEdits WithSeed(HorizonEdits edits, PickedPoint near)
    {
        var seed = new HorizonSeed(near.Bin, near.TimeMs);
        var kind = edits.Event ?? seed.EventIn(seismic);
        return edits.With([PickedPoint.At(seed.Bin, seed.SnappedTo(kind, seismic).TimeMs)]) with { Event = kind };
    }

    /// <summary>Adds a stretch just as it was drawn, but for where there is no seismic.</summary>
    public HorizonEdits WithStretch(HorizonEdits edits, IEnumerable<PickedPoint> line, Bin[] section)
    {
        var points = Array.FindAll(PickedPoint.AlongSection(line, section), point =>
            new HorizonSeed(point.Bin, point.TimeMs).LiesIn(seismic)
        );
        if (points.Length == 0)
            throw new BadInputException("There is no seismic where the stretch was drawn.");
        var middle = points[points.Length / 2];
        return edits.With(points) with
        {
            Event = edits.Event ?? new HorizonSeed(middle.Bin, middle.TimeMs).EventIn(seismic),
        };
    }

    /// <summary>Moves every seed to the nearest event of another kind. Drawn stretches stay where they are.</summary>
    public HorizonEdits WithEvent(HorizonEdits edits, ReflectionEvent? kind)
    {
        HorizonEdit Snapped(HorizonEdit step)
        {
            if (kind is null || step.Points is not [var point])
                return step;
            var seed = new HorizonSeed(point.Bin, point.TimeMs).SnappedTo(kind.Value, seismic);
            return new HorizonEdit([PickedPoint.At(seed.Bin, seed.TimeMs)]);
        }

        return new HorizonEdits { Event = kind, Steps = [.. edits.Steps.Select(Snapped)] };
    }

    /// <summary>
    /// What to show until the survey is tracked: the former horizon, with one section tracked from the seeds on it, and
    /// with a new erasure made.
    /// </summary>
    public TrackedHorizon Preview(HorizonEdits edits, TrackedHorizon? former, float[]? originalMs, Bin[] section)
    {
        float[] CopyOrBlank(float[]? values) => [.. values ?? Enumerable.Repeat(float.NaN, Grid.Rows * Grid.Columns)];

        var preview = new TrackedHorizon(
            CopyOrBlank(former?.TimesMs),
            CopyOrBlank(former?.Confidence),
            edits.Event ?? default
        );
        if (edits.Steps is [.., { Erased: { } area }])
        {
            foreach (var bin in area.BinsIn(Grid))
                preview.TimesMs[Grid.IndexOf(bin)] = float.NaN;
        }
        else if (TrackSection(edits, originalMs, section) is { } line)
        {
            foreach (var (trace, bin) in section.Index())
            {
                preview.TimesMs[Grid.IndexOf(bin)] = line.TimesMs[trace];
                preview.Confidence[Grid.IndexOf(bin)] = line.Confidence[trace];
            }
        }

        return preview;
    }

    /// <param name="progress">It is told the fraction of the traces that are done, once the beds have been found.</param>
    public TrackedHorizon Track(
        HorizonEdits edits,
        IReadOnlyList<FaultStick> sticks,
        float[]? originalMs,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        var gridder = new FaultGridder(Grid);
        foreach (var faults in otherFaults.Append(FaultStick.ToFaultSet(sticks, Grid)))
            gridder.Add(faults, notes: []);
        var constraints = edits.ToConstraints() with { Faults = gridder.ToPickedFaults(), OriginalMs = originalMs };

        // A correction stays near its seed and crosses no fault, so it has no use for the beds.
        var guide =
            originalMs is null && constraints.Seeds is [var first, ..]
                ? GuideThrough(first, sticks, constraints.Faults, cancellation)
                : null;
        return HorizonTracker.Track(seismic, constraints, guide, progress, cancellation);
    }

    /// <summary>Null if the section has no seed.</summary>
    private TrackedHorizon? TrackSection(HorizonEdits edits, float[]? originalMs, Bin[] section)
    {
        var onSection = edits.Points.Select(point => new HorizonSeed(
            new Bin(0, Array.IndexOf(section, point.Bin)),
            point.TimeMs
        ));
        var constraints = new HorizonConstraints
        {
            Seeds = [.. onSection.Where(seed => seed.Bin.Column >= 0)],
            Event = edits.Event,
            OriginalMs = originalMs is null ? null : Array.ConvertAll(section, bin => originalMs[Grid.IndexOf(bin)]),
        };
        return constraints.Seeds.Count == 0
            ? null
            : HorizonTracker.Track(
                new SectionVolume(seismic, section),
                constraints,
                guide: null,
                progress: null,
                CancellationToken.None
            );
    }

    private BedGuide GuideThrough(
        HorizonSeed seed,
        IReadOnlyList<FaultStick> sticks,
        PickedFaults faults,
        CancellationToken cancellation
    )
    {
        if (kept is { } last && last.Seed == seed && last.Sticks == sticks)
            return last.Guide;
        var guide = BedGuide.Find(seismic, seed, faults, cancellation);
        kept = new KeptGuide(seed, sticks, guide);
        return guide;
    }

    private sealed record KeptGuide(HorizonSeed Seed, IReadOnlyList<FaultStick> Sticks, BedGuide Guide);
}
