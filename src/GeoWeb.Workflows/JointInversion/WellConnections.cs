using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// What each well is connected to through net rock, in every realization of a joint inversion. Cells are connected if
/// they touch face to face, once neighbouring traces have been lined up on the middle of the interval, or if no horizon
/// bounds that, on a bed.
/// </summary>
/// <param name="ReachedFractions">
/// As <c>[well][realization]</c>: the fraction of the net cells that the well reaches.
/// </param>
/// <param name="Pairs">Every pair of wells, the likeliest to be connected first.</param>
internal sealed record WellConnections(double[][] ReachedFractions, WellConnection[] Pairs)
{
    /// <param name="result">It has the net cells that <see cref="NetRock"/> wrote.</param>
    public static WellConnections Find(
        JointStudy study,
        LinearFit fit,
        ResultWriter result,
        CancellationToken cancellation
    )
    {
        var area = study.Data.Area;
        var window = study.Data.Window;
        var wells = fit.Wells;
        var middleSamples =
            study.Recipe is { Top: null, Base: null } && fit.Problem.Beds.Stratigraphy is VolumeStratigraphy beds
                ? SamplesOfMiddleBed(beds, area, window)
                : MiddleSamplesOfInterval(study);
        var paths = Array.ConvertAll(wells, well => CellsInArea(well.Tie.Well.Sample(window).Bins, area));

        WellReach[] ReachOfEachWell(int realization)
        {
            var bodies = Connectivity.Find(
                NetRock.ReadBits(result, area, window.Count, realization),
                area.Columns,
                middleSamples
            );
            var netCells = Math.Max(bodies.TotalCells, 1.0);
            var reachedBodies = Array.ConvertAll(paths, bodies.BodiesAt);
            return Array.ConvertAll(reachedBodies, reached => new WellReach(reached, bodies.Cells(reached) / netCells));
        }

        var realizations = ParallelWork.Map(
            [.. Enumerable.Range(0, study.Recipe.Realizations)],
            ReachOfEachWell,
            cancellation
        );
        double[][] fractions =
        [
            .. wells.Select((_, well) => Array.ConvertAll(realizations, reach => reach[well].Fraction)),
        ];
        return new WellConnections(fractions, RankPairs(wells, realizations));
    }

    private static WellConnection[] RankPairs(CheckedWell[] wells, WellReach[][] realizations)
    {
        var pairs = new List<WellConnection>();
        for (var second = 0; second < wells.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var probability = realizations.Average(reach =>
                    reach[second].Bodies.Overlaps(reach[first].Bodies) ? 1.0 : 0
                );
                pairs.Add(new WellConnection([wells[first].Name, wells[second].Name], probability));
            }
        }

        return [.. pairs.OrderByDescending(pair => pair.Probability)];
    }

    /// <summary>For each bin of the area, row by row.</summary>
    private static short[] MiddleSamplesOfInterval(JointStudy study)
    {
        var area = study.Data.Area;
        var intervals = Enumerable.Range(0, area.Rows).SelectMany(area.BinsOfRow).Select(study.NetInterval);
        return
        [
            .. intervals.Select(interval =>
                (short)Math.Round(study.Data.Window.IndexOf((interval.Top + interval.Base) / 2))
            ),
        ];
    }

    /// <summary>For each bin of the area, row by row: where it reaches the bed that is usually in the window's middle.</summary>
    private static short[] SamplesOfMiddleBed(Stratigraphy stratigraphy, Tile area, TimeAxis window)
    {
        var offset = stratigraphy.Axis.OffsetOf(window);
        var middleBed = stratigraphy.Probes.Average(bin => stratigraphy.At(bin).BedAt(offset + (window.Count / 2)));
        var trace = stratigraphy.NewTrace();
        var beds = new float[stratigraphy.Axis.Count];
        short SampleOfBed(Bin bin)
        {
            trace.MoveTo(bin);
            trace.Write(offset: 0, beds);
            return (short)(beds.Count(bed => bed < middleBed) - offset);
        }

        return [.. Enumerable.Range(0, area.Rows).SelectMany(area.BinsOfRow).Select(SampleOfBed)];
    }

    /// <summary>The cells of a well's path that lie in the area, with the area's bins numbered row by row.</summary>
    private static List<(int Bin, int Sample)> CellsInArea(Bin[] binOfSample, Tile area)
    {
        var cells = new List<(int Bin, int Sample)>();
        foreach (var (sample, bin) in binOfSample.Index())
        {
            var row = bin.Row - area.Row;
            var column = bin.Column - area.Column;
            if (row >= 0 && row < area.Rows && column >= 0 && column < area.Columns)
                cells.Add(((row * area.Columns) + column, sample));
        }

        return cells;
    }

    /// <summary>
    /// The bodies that a well passes through in one realization, and the fraction of the net cells in them.
    /// </summary>
    private sealed record WellReach(HashSet<int> Bodies, double Fraction);
}
