namespace GeoWeb.Core.Wells;

/// <summary>Why a stretch of log is not believed. The first two spoil the density, and the others the sonic.</summary>
internal enum LogFault
{
    /// <summary>The hole is wider than the bit, and the density reads mud.</summary>
    Washout,

    /// <summary>The density correction is large, so the pad was off the wall.</summary>
    PadContact,

    /// <summary>The sonic triggered on a later cycle, and reads too slow.</summary>
    CycleSkip,

    /// <summary>The sonic leaps and returns within less than the tool can resolve.</summary>
    Spike,
}

/// <summary>Rows of an <see cref="AcousticLog"/>, from Start up to but not including End, whose values are not believed.</summary>
internal sealed record FlaggedStretch(LogFault Fault, int Start, int End)
{
    public bool IsOfSonic => Fault is LogFault.CycleSkip or LogFault.Spike;

    public IEnumerable<int> Rows => Enumerable.Range(Start, End - Start);

    public string Reason =>
        Fault switch
        {
            LogFault.Washout => "Washout",
            LogFault.PadContact => "Large density correction",
            LogFault.CycleSkip => "Cycle skip",
            _ => "Spike",
        };

    /// <summary>In metres along the hole. Each row stands for half the way to its neighbours.</summary>
    public (double Top, double Base) Extent(double[] md) =>
        ((md[Math.Max(Start - 1, 0)] + md[Start]) / 2, (md[End - 1] + md[Math.Min(End, md.Length - 1)]) / 2);
}
