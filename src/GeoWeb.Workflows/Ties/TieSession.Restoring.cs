using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;

namespace GeoWeb.Workflows.Ties;

/// <summary>
/// What a person has done to a well's times and place. It is the part of a session that a project saves.
/// </summary>
/// <param name="Inlines">
/// How far from its own traces the well is tied, as are the <paramref name="Crosslines"/>.
/// </param>
internal sealed record TieEdits(
    double ShiftMs,
    StretchAnchor[] Anchors,
    bool CorrectsDrift,
    int Inlines,
    int Crosslines
);

/// <summary>The ends of a tie's window, as they were asked for. One that is null lies where the logs end.</summary>
internal sealed record WindowLimits(double? FromMs, double? ToMs);

/// <summary>How a held wavelet was made, which is enough to make it again after the tie has moved on.</summary>
internal sealed record WaveletOrigin(WaveletChoice Choice, TieEdits Edits, WindowLimits Limits);

// A session as a few plain values, from which a draft or an undo puts it back.
internal sealed partial class TieSession
{
    private ChosenWavelet firstWavelet = null!; // Open keeps it

    public TieEdits Edits =>
        new(Well.ShiftMs, [.. Well.Anchors], Entry.DriftCorrection != false, Offset.Row, Offset.Column);

    public WindowLimits Limits { get; private set; } = new(FromMs: null, ToMs: null);

    /// <summary>Null while the wavelet is the one that the session opened with.</summary>
    public WaveletOrigin? WaveletOrigin { get; private set; }

    /// <summary>Puts back an earlier state of the tie of this well and stack.</summary>
    /// <remarks>If the wavelet can no longer be made, that is refused after the tie has been put back.</remarks>
    public void Restore(TieEdits edits, WindowLimits limits, WaveletOrigin? wavelet)
    {
        try
        {
            RestoreWavelet(wavelet);
        }
        finally
        {
            Restore(edits, limits);
        }
    }

    private void KeepFirstWavelet()
    {
        firstWavelet = chosen;
        WaveletOrigin = null;
    }

    private void RestoreWavelet(WaveletOrigin? origin)
    {
        if (origin is null)
        {
            chosen = firstWavelet;
        }
        else if (!ReferenceEquals(origin, WaveletOrigin))
        {
            Restore(origin.Edits, origin.Limits);
            Choose(origin.Choice);
        }

        WaveletOrigin = origin;
    }

    private void Restore(TieEdits edits, WindowLimits limits)
    {
        if (edits.CorrectsDrift != Edits.CorrectsDrift)
            CorrectDrift(edits.CorrectsDrift);
        var offset = new Bin(edits.Inlines, edits.Crosslines);
        if (offset != Offset)
            Move(offset);
        Anchor(edits.Anchors);
        Shift(edits.ShiftMs);
        if (limits != Limits)
            Confine(limits.FromMs, limits.ToMs);
    }
}
