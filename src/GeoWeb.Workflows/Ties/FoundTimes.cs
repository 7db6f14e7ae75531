using GeoWeb.Core.Ties;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Ties;

/// <summary>The times that were found for a well that had none.</summary>
/// <param name="Anchor">What the well now hangs from.</param>
/// <param name="Search">Null if the start put too little of the log near live seismic, and so stands.</param>
internal sealed record FoundTimes(string WellName, TimeAnchor Anchor, TimeStart Start, WideSearch? Search)
{
    public bool IsClear => Search?.IsClear == true;

    /// <summary>Where the times came from, and how far the best match stands above the next.</summary>
    public string Text =>
        $"{WellName} has no checkshots, so its first times came from {Start.Description}. {SearchText}";

    /// <summary>Null if the match is clear.</summary>
    public string? Warning =>
        IsClear
            ? null
            : $"{Text} It may be on the wrong reflections. Check its tie, or give it an anchor: one depth whose time you know.";

    private string SearchText
    {
        get
        {
            if (Search is null)
                return "Too little of its log is near live seismic to search for better ones.";

            var reachMs = WideSearch.DeviationsSearched * Start.DeviationMs;
            var best = Search.Best;
            var moved =
                $"A search of {reachMs:F0} ms each way moved it by {best.ShiftMs:+0;−0;0} ms, "
                + $"where it matches at {best.Correlation:F2}";
            return Search.Next is { } next
                ? $"{moved}; the next best, {Math.Abs(next.ShiftMs - best.ShiftMs):F0} ms away, "
                    + $"matches at {next.Correlation:F2}."
                : $"{moved}, with no rival.";
        }
    }

    /// <summary>The match at every shift that was tried. Null if there was no search.</summary>
    public ChartLayer? Chart(string page)
    {
        if (Search is null)
            return null;

        static Series Of(string name, SeriesStyle style, params WideSearch.Match[] matches) =>
            Series.Of(name, style, matches.Select(match => match.ShiftMs), matches.Select(match => match.Correlation));
        Series[] series =
        [
            Of("Match", SeriesStyle.Measured, Search.Matches),
            Series.Of("First times", SeriesStyle.Reference, [0, 0], [0, 1]),
            Series.Of("Found", SeriesStyle.Estimate, [Search.Best.ShiftMs, Search.Best.ShiftMs], [0, 1]),
        ];
        return new ChartLayer(page, $"The search for {WellName}", "Shift (ms)", "Match at the best phase", series);
    }
}
