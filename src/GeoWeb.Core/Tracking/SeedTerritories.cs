using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Tracking;

/// <summary>
/// Says which seeds have a claim on each bin: by how near they are, and by the erased areas. Distances are counted in
/// steps along rows and columns.
/// </summary>
internal sealed class SeedTerritories
{
    private readonly SurveyGrid grid;
    private readonly int[] stepsToNearestSeed;

    /// <summary>The area that was last erased at each bin, if any.</summary>
    private readonly Erasure?[] erasures;

    public SeedTerritories(SurveyGrid grid, HorizonConstraints constraints)
    {
        this.grid = grid;
        stepsToNearestSeed = StepsToNearest(grid, constraints.Seeds);
        erasures = new Erasure?[stepsToNearestSeed.Length];
        foreach (var area in constraints.Erased)
        {
            var seedsInside = constraints.Seeds.Skip(area.SeedsBefore).Select(seed => seed.Bin).Where(area.Contains);
            var erasure = new Erasure([.. seedsInside]);
            foreach (var bin in area.BinsIn(grid))
                erasures[grid.IndexOf(bin)] = erasure;
        }
    }

    /// <summary>Whether a bin was erased, and has had no seed put in its area since.</summary>
    public bool StaysEmpty(int index) => erasures[index] is { Seeds.Count: 0 };

    public bool WasErased(int index) => erasures[index] is not null;

    /// <summary>
    /// An erased area with seeds belongs to those. Any seed may track through one that stays empty, so that erasing
    /// changes nothing outside it.
    /// </summary>
    public bool Admits(Bin bin, Bin seed) =>
        erasures[grid.IndexOf(bin)] is not { Seeds.Count: > 0 } erasure || erasure.Seeds.Contains(seed);

    /// <summary>Zero where no other seed is nearer to the bin, rising to one at another seed.</summary>
    public double Trespass(Bin bin, Bin seed)
    {
        var own = Math.Abs(bin.Row - seed.Row) + Math.Abs(bin.Column - seed.Column);
        var nearest = stepsToNearestSeed[grid.IndexOf(bin)];
        return own == nearest ? 0 : (double)(own - nearest) / (own + nearest);
    }

    /// <summary>The city-block distance transform, in two sweeps (Rosenfeld and Pfaltz, 1966).</summary>
    private static int[] StepsToNearest(SurveyGrid grid, IReadOnlyList<HorizonSeed> seeds)
    {
        var steps = new int[grid.Rows * grid.Columns];
        Array.Fill(steps, grid.Rows + grid.Columns);
        foreach (var seed in seeds)
            steps[grid.IndexOf(seed.Bin)] = 0;

        void TakeFromNeighbours(int index, int direction)
        {
            var (row, column) = grid.BinAt(index);
            foreach (var neighbour in (ReadOnlySpan<Bin>)[new(row + direction, column), new(row, column + direction)])
            {
                if (grid.Contains(neighbour))
                    steps[index] = Math.Min(steps[index], steps[grid.IndexOf(neighbour)] + 1);
            }
        }

        for (var index = 0; index < steps.Length; index++)
            TakeFromNeighbours(index, -1);
        for (var index = steps.Length - 1; index >= 0; index--)
            TakeFromNeighbours(index, 1);
        return steps;
    }

    private sealed record Erasure(HashSet<Bin> Seeds);
}
