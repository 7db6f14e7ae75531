namespace GeoWeb.Core.Seismic;

/// <summary>Evenly spaced two-way times.</summary>
public readonly record struct TimeAxis(double FirstMs, double IntervalMs, int Count)
{
    public double LastMs => TimeAt(Count - 1);

    public double TimeAt(double index) => FirstMs + (index * IntervalMs);

    /// <summary>The fractional index of a time, which may lie beyond either end.</summary>
    public double IndexOf(double timeMs) => (timeMs - FirstMs) / IntervalMs;

    /// <summary>The samples from one time to another, both included; possibly none.</summary>
    internal TimeAxis Between(double fromMs, double toMs)
    {
        var first = (int)Math.Clamp(Math.Ceiling(IndexOf(fromMs) - 1e-6), 0, Count);
        var last = (int)Math.Clamp(Math.Floor(IndexOf(toMs) + 1e-6), -1, Count - 1);
        return new(TimeAt(first), IntervalMs, Math.Max(last - first + 1, 0));
    }

    /// <summary>This axis with more samples at each end.</summary>
    internal TimeAxis Padded(int samples) => new(TimeAt(-samples), IntervalMs, Count + (2 * samples));

    /// <summary>The index at which another axis on the same samples starts.</summary>
    internal int OffsetOf(TimeAxis other) => (int)Math.Round(IndexOf(other.FirstMs));
}
