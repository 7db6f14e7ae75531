using GeoWeb.Core.Inversion;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// An even lattice of live traces over the whole survey, from which a <see cref="FaciesModel"/> learns what the wells
/// cannot say. Wells are drilled on anomalies, and these traces are not.
/// </summary>
internal static class TeachingTraces
{
    private const int WantedCount = 256;
    private const int MostRows = 14;

    public static SeismicTrace[] Read(FittedInversion inversion, CancellationToken cancellation)
    {
        var grid = inversion.Targets[0].Seismic.Grid;
        var rows = EvenlyAmong(grid.Rows, MostRows);
        var columns = EvenlyAmong(grid.Columns, WantedCount / rows.Count);

        // A lone row needs all those that its averages reach, so rows that lie close are cheaper together.
        var areClose = grid.Rows / rows.Count < 2 * inversion.Posterior.Scales.Reach;
        var bands = areClose ? [grid.All] : rows.Order().Select(row => new Tile(row, 0, Rows: 1, grid.Columns));
        Tile[] tiles = [.. bands.SelectMany(band => Tiling.Cut(band, inversion.Window.Count))];

        List<SeismicTrace> ReadTile(Tile tile)
        {
            var traces = new List<SeismicTrace>();
            foreach (var row in inversion.InvertEvenly(tile).Where(row => rows.Contains(row.Bins[0].Row)))
            {
                foreach (var (trace, bin) in row.Bins.Index())
                {
                    if (columns.Contains(bin.Column) && grid.TraceAt(bin) >= 0)
                        traces.Add(SeismicTrace.Of(row, trace, inversion));
                }
            }

            return traces;
        }

        var found = ParallelWork.Map(tiles, ReadTile, cancellation).SelectMany(traces => traces);
        return [.. found.Where(trace => trace.IsLive).OrderBy(trace => (trace.Bin.Row, trace.Bin.Column))];
    }

    /// <summary>Works on each of some traces with a sampler that is its thread's own, and returns the results in order.</summary>
    public static TResult[] Map<TTrace, TResult>(
        IReadOnlyList<TTrace> traces,
        ChainModel model,
        Func<TraceSampler, TTrace, TResult> work,
        CancellationToken cancellation
    )
    {
        const int TracesAtOnce = 16;

        TResult[] WorkOn(TTrace[] some)
        {
            var sampler = new TraceSampler(model);
            return Array.ConvertAll(some, trace => work(sampler, trace));
        }

        return
        [
            .. ParallelWork.Map([.. traces.Chunk(TracesAtOnce)], WorkOn, cancellation).SelectMany(results => results),
        ];
    }

    private static HashSet<int> EvenlyAmong(int count, int most)
    {
        var chosen = Math.Min(count, most);
        return [.. Enumerable.Range(0, chosen).Select(i => (int)((i + 0.5) * count / chosen))];
    }
}
