using GeoWeb.Web.Drafts;
using GeoWeb.Workflows.Ties;

namespace GeoWeb.Web.Ties;

/// <summary>
/// What the draft of one well's tie to one stack keeps. It is copied from the session after each change has settled,
/// so the steps of a drag are not steps of its history.
/// </summary>
internal sealed class TieForm
{
    public TieForm(TieSession session) => CopyFrom(session);

    [Kept]
    public TieEdits Edits { get; private set; } = null!;

    [Kept]
    public WindowLimits Limits { get; private set; } = null!;

    [Kept]
    public WaveletOrigin? Wavelet { get; private set; }

    public void CopyFrom(TieSession session)
    {
        Edits = session.Edits;
        Limits = session.Limits;
        Wavelet = session.WaveletOrigin;
    }

    /// <summary>
    /// The change that gives a session these values, even if they are overwritten before its turn comes.
    /// </summary>
    public Action<TieSession> Restoration()
    {
        var (edits, limits, wavelet) = (Edits, Limits, Wavelet);
        return session => session.Restore(edits, limits, wavelet);
    }
}
