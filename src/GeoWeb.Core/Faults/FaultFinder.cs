using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Faults;

/// <summary>What the seismic alone shows in a tile.</summary>
/// <param name="Dips">For each <see cref="Direction"/> that the survey has.</param>
internal sealed record FaultFindings(DipField[] Dips, List<FaultPatch> Patches);

/// <summary>
/// Finds the dips and the likely faults in a survey, a tile at a time. It goes down a tile level by level, in each
/// direction: <see cref="LocalDips"/>, then <see cref="Discontinuity"/> along them, then a <see cref="PlaneScan"/>, which
/// is thinned to its ridges, and a <see cref="ThrowSearch"/> on each ridge. Every filter has a finite reach, so what is
/// found at a place does not depend on the tile. It is safe to use from several threads.
/// </summary>
internal sealed class FaultFinder(Volume seismic, TimeAxis window, CellSize size)
{
    /// <summary>A patch can be drawn this many cells from its own, since it is oblique.</summary>
    public const int PatchReach = 1;

    /// <summary>A ridge is the greatest contrast within this many cells across the fault.</summary>
    private const int RidgeReach = 2;

    private const int MarginCells = PlaneScan.Reach + RidgeReach + FaultPatch.LinkReach + PatchReach;

    /// <summary>The most cells that a tile holds with its margins, unless its traces are very long: 80 MB of them.</summary>
    private const double MostCellsInTile = 20e6;

    /// <summary>In bins. Larger tiles waste less on margins, but fall out of the processor's cache.</summary>
    private const int LongestSide = 128;

    private const int ShortestSide = 32;

    public SurveyGrid Grid => seismic.Grid;

    public TimeAxis Window => window;

    public CellSize Size => size;

    /// <summary>The most bins that a tile should have each way.</summary>
    public int TileSide
    {
        get
        {
            var cells = Math.Sqrt(MostCellsInTile * size.Samples / window.Count) - (2 * MarginCells);
            var bins = (int)cells * Math.Min(size.Rows, size.Columns);
            return Grid.Is3D ? Math.Clamp(bins, ShortestSide, LongestSide) : LongestSide;
        }
    }

    public static FaultFinder For(Volume seismic, TimeAxis window)
    {
        var despiked = DespikedVolume.Create(seismic, window);
        return new FaultFinder(despiked, window, CellSize.Measure(despiked, window));
    }

    /// <summary>Tiles of nearly one size that cover an area, row by row.</summary>
    public Tile[] TilesOf(Tile area)
    {
        IEnumerable<(int First, int Count)> Divide(int first, int count)
        {
            var parts = (count + TileSide - 1) / TileSide;
            for (var i = 0; i < parts; i++)
                yield return (first + (i * count / parts), ((i + 1) * count / parts) - (i * count / parts));
        }

        return
        [
            .. from rows in Divide(area.Row, area.Rows)
            from columns in Divide(area.Column, area.Columns)
            select new Tile(rows.First, columns.First, rows.Count, columns.Count),
        ];
    }

    public FaultFindings Find(Tile tile, CancellationToken cancellation)
    {
        var block = CellBlock.Read(seismic, window, size, new SliceLayout(CellsAround(tile, MarginCells)));
        var patches = new List<FaultPatch>();
        var dips = Array.ConvertAll(Directions.Of(Grid), direction =>
            Search(block, direction, tile, patches, cancellation)
        );
        return new FaultFindings(dips, patches);
    }

    private Tile CellsAround(Tile tile, int margin)
    {
        var rowMargin = Grid.Is3D ? margin : 0;
        var firstRow = (tile.Row / size.Rows) - rowMargin;
        var firstColumn = (tile.Column / size.Columns) - margin;
        var lastRow = ((tile.EndRow - 1) / size.Rows) + rowMargin;
        var lastColumn = ((tile.EndColumn - 1) / size.Columns) + margin;
        return new Tile(firstRow, firstColumn, lastRow - firstRow + 1, lastColumn - firstColumn + 1);
    }

    /// <summary>Adds the faults that cross a direction to the patches, and returns the dips in that direction.</summary>
    private DipField Search(
        CellBlock block,
        Direction direction,
        Tile tile,
        List<FaultPatch> patches,
        CancellationToken cancellation
    )
    {
        var dips = new LocalDips(block, direction, keptLevels: ThrowSearch.ReachLevels + 1);
        var discontinuity = new Discontinuity(block, dips, direction, keptLevels: (2 * ThrowSearch.ReachLevels) + 1);
        var scan = new PlaneScan(block, discontinuity, direction);
        var throws = new ThrowSearch(block, discontinuity, direction);
        var drawn = CellsAround(tile, PatchReach);
        var searched = CellsAround(tile, PatchReach + FaultPatch.LinkReach);
        var field = new DipField(drawn, block.Levels, size, direction);
        var found = new List<FaultPatch>();
        var step = block.Layout.Step(direction);
        for (var level = 0; level < block.Levels; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            field.Put(level, dips[level], block.Layout);
            scan.Scan(level);
            var contrast = scan.Contrast;
            foreach (var cell in Ridges(block, contrast, level, searched, direction))
            {
                var place = block.Layout.IndexOf(cell.Row, cell.Column);
                var plane = scan.PlaneAt(place);
                var match = throws.Match(level, place, plane);
                var evidence = FaultEvidence.OfSeismic(contrast[place], match.Gain);
                var offset = ThrowSearch.ToVertex(contrast[place - step], contrast[place], contrast[place + step]);
                found.Add(new FaultPatch(cell, level, direction, offset, plane, match.Cells, evidence));
            }
        }

        patches.AddRange(FaultPatch.Linked(found, block.Levels).Where(patch => IsWorthDrawing(patch, drawn)));
        return field;
    }

    private bool IsWorthDrawing(FaultPatch patch, Tile cells)
    {
        var (row, column) = patch.Cell;
        var isInside = row >= cells.Row && row < cells.EndRow && column >= cells.Column && column < cells.EndColumn;
        return isInside
            && FaultEvidence.Probability(patch.Evidence, stepSupport: 1, Grid.Is3D) >= FaultEvidence.LeastProbability;
    }

    /// <summary>The cells at which the contrast peaks across the fault, and which have live seismic on both sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Bin> Ridges(CellBlock block, float[] contrast, int level, Tile cells, Direction direction)
    {
        var step = block.Layout.Step(direction);
        var seismic = block[level * block.LevelCells];
        var ridges = new List<Bin>();
        for (var row = cells.Row; row < cells.EndRow; row++)
        {
            var place = block.Layout.IndexOf(row, cells.Column);
            for (var column = cells.Column; column < cells.EndColumn; column++, place++)
            {
                var value = contrast[place];
                var isRidge = value >= FaultEvidence.LeastContrast;
                for (var away = step; isRidge && away <= RidgeReach * step; away += step)
                    isRidge = value > contrast[place - away] && value >= contrast[place + away];
                if (
                    isRidge && !float.IsNaN(seismic[place - (RidgeReach * step)] + seismic[place + (RidgeReach * step)])
                )
                    ridges.Add(new Bin(row, column));
            }
        }

        return ridges;
    }
}
