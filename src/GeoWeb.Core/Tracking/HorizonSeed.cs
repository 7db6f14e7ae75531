using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Tracking;

/// <summary>A pick that an interpreter made, which a tracked horizon passes through exactly.</summary>
internal readonly record struct HorizonSeed(Bin Bin, double TimeMs)
{
    /// <summary>The seismic this far above and below a seed holds several cycles, even at 10 Hz.</summary>
    private const double SurroundingsMs = 200;

    /// <summary>The kind of event that it lies on, or nearest to.</summary>
    public ReflectionEvent EventIn(Volume seismic)
    {
        var (trace, window) = Surroundings(seismic);
        return EventFinder.KindAt(trace, window.IndexOf(TimeMs));
    }

    /// <summary>The same seed, moved to the nearest event of a kind. It stays where it is if there is none.</summary>
    public HorizonSeed SnappedTo(ReflectionEvent kind, Volume seismic)
    {
        var (trace, window) = Surroundings(seismic);
        var position = EventFinder.Nearest(trace, window.IndexOf(TimeMs), trace.Length, kind);
        return double.IsNaN(position) ? this : this with { TimeMs = window.TimeAt(position) };
    }

    /// <summary>The seismic around it. It throws if there is none.</summary>
    public (float[] Trace, TimeAxis Window) Surroundings(Volume seismic)
    {
        var axis = seismic.Axis;
        if (!seismic.Grid.Contains(Bin))
            throw new BadInputException("The seed lies outside the survey.");
        if (!(TimeMs >= axis.FirstMs && TimeMs <= axis.LastMs))
        {
            throw new BadInputException(
                $"The seed at {TimeMs:0.#} ms lies outside the seismic, which runs from {axis.FirstMs:0.#} to {axis.LastMs:0.#} ms."
            );
        }

        if (!LiesIn(seismic))
        {
            throw new BadInputException(
                $"There is no seismic at {seismic.Grid.Describe(Bin)}, {TimeMs:0.#} ms: the trace is dead, muted or missing."
            );
        }

        var window = WindowIn(seismic);
        return (seismic.Read([Bin], window), window);
    }

    /// <summary>Whether anything was recorded where it lies.</summary>
    public bool LiesIn(Volume seismic)
    {
        var window = WindowIn(seismic);
        if (!seismic.Grid.Contains(Bin) || window.Count == 0)
            return false;
        var live = Volume.LivePart(seismic.Read([Bin], window));
        var position = window.IndexOf(TimeMs);
        return position >= live.Start && position <= live.End - 1;
    }

    private TimeAxis WindowIn(Volume seismic) => seismic.Axis.Between(TimeMs - SurroundingsMs, TimeMs + SurroundingsMs);
}
