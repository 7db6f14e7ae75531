using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>An interpreter's horizons and faults, read on the samples of the balanced seismic.</summary>
/// <param name="reach">A pick binds the bins within this many of it, so that picks on every few lines meet the nodes.</param>
internal sealed class PlacedConstraints(StructureConstraints constraints, SurveyGrid grid, TimeAxis axis, int reach)
{
    /// <summary>A picked fault is taken to pass this many samples above and below where it was drawn.</summary>
    private const int FaultMargin = 2;

    public int HorizonCount => constraints.Horizons.Count;

    /// <summary>The sample of a horizon at a bin, or null if it is outside the window or was not picked near there.</summary>
    public float? SampleOf(int horizon, Bin bin)
    {
        var surface = constraints.Horizons[horizon];
        var sample = axis.IndexOf(surface.TimesMs[grid.IndexOf(bin)]);
        var isInWindow = sample >= 0 && sample <= axis.Count - 1;
        return isInWindow && IsPickedNear(surface, bin) ? (float)sample : null;
    }

    /// <param name="horizonBeds">The bed of each horizon, or NaN if it has none yet.</param>
    public Anchor[] AnchorsAt(Bin bin, float[] horizonBeds)
    {
        if (HorizonCount == 0)
            return [];
        var anchors = new List<Anchor>();
        for (var h = 0; h < HorizonCount; h++)
        {
            if (!float.IsNaN(horizonBeds[h]) && SampleOf(h, bin) is { } sample)
                anchors.Add(new Anchor(horizonBeds[h], sample));
        }

        return Anchors.InOrder(anchors);
    }

    /// <summary>
    /// For each sample, whether a picked fault is met on the way from one bin to another, or null if none ever is. The
    /// way goes along the first bin's column and then along the second's row, and includes both bins.
    /// </summary>
    public bool[]? FaultsBetween(Bin from, Bin to)
    {
        if (constraints.Faults.IsEmpty)
            return null;
        bool[]? isFaulted = null;
        foreach (var bin in Way(from, to))
        {
            foreach (var (topMs, baseMs) in constraints.Faults.At(bin))
            {
                isFaulted ??= new bool[axis.Count];
                var top = (int)Math.Clamp(axis.IndexOf(topMs) - FaultMargin, 0, axis.Count);
                var end = (int)Math.Clamp(axis.IndexOf(baseMs) + FaultMargin + 1, top, axis.Count);
                isFaulted.AsSpan(top..end).Fill(true);
            }
        }

        return isFaulted;
    }

    private static IEnumerable<Bin> Way(Bin from, Bin to)
    {
        for (var row = from.Row; row != to.Row; row += Math.Sign(to.Row - from.Row))
            yield return new Bin(row, from.Column);
        for (var column = from.Column; column != to.Column; column += Math.Sign(to.Column - from.Column))
            yield return new Bin(to.Row, column);
        yield return to;
    }

    private bool IsPickedNear(Horizon horizon, Bin bin)
    {
        var firstColumn = Math.Max(bin.Column - reach, 0);
        var columns = Math.Min(bin.Column + reach + 1, grid.Columns) - firstColumn;
        for (var row = Math.Max(bin.Row - reach, 0); row < Math.Min(bin.Row + reach + 1, grid.Rows); row++)
        {
            if (horizon.Picked.AsSpan(grid.IndexOf(new Bin(row, firstColumn)), columns).Contains(true))
                return true;
        }

        return false;
    }
}
