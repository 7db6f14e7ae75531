namespace GeoWeb.Core.Attributes;

/// <summary>What can be computed from a volume of amplitudes to help in interpreting it.</summary>
internal enum TraceAttribute
{
    /// <summary>How alike neighbouring traces are along the dip, from zero to one.</summary>
    Coherence,

    /// <summary>The reflection strength, whatever its phase.</summary>
    Envelope,

    /// <summary>In degrees from −180 to 180. It is zero at a peak, and rises with time.</summary>
    Phase,

    /// <summary>The rate of change of phase, in Hz.</summary>
    Frequency,

    /// <summary>The root-mean-square amplitude in a short window.</summary>
    Rms,
}
