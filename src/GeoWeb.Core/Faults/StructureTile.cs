using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;

namespace GeoWeb.Core.Faults;

/// <summary>
/// A tile's beds, faults and dips as traces, a row at a time from its first. Each of the seismic's patches is weighed with
/// the step that the beds take across it, and is then drawn on the samples that its plane passes through. An interpreter's
/// faults are drawn over them as certain. Traces lie one after another, and are valid until the next row is made.
/// </summary>
internal sealed class StructureTile
{
    private const double MetresInKm = 1000;

    /// <summary>A step of this many levels, a quarter of a period, supports a fault fully. Half of it is no sign either way.</summary>
    private const float ClearStepLevels = 0.5f;

    /// <summary>Beds that step by less than this fraction of the reflections' own shift have missed the fault.</summary>
    private const float LeastStepOfShift = 0.5f;

    private readonly Tile tile;
    private readonly SurveyGrid grid;
    private readonly TimeAxis window;
    private readonly CellSize size;
    private readonly PickedFaults picked;
    private readonly DipField[] dips;
    private readonly BedSteps steps;

    /// <summary>Those that have not been drawn, by row.</summary>
    private readonly Queue<FaultPatch> patches;

    /// <summary>What has been drawn on each of the rows that are still to come.</summary>
    private readonly Dictionary<int, List<Mark>> marksByRow = [];

    private readonly float[] dipTraces;
    private int row;

    public StructureTile(
        FaultFinder finder,
        RelativeTime time,
        PickedFaults picked,
        Tile tile,
        CancellationToken cancellation
    )
    {
        this.tile = tile;
        this.picked = picked;
        grid = finder.Grid;
        window = finder.Window;
        size = finder.Size;
        var findings = finder.Find(tile, cancellation);
        dips = findings.Dips;
        patches = new Queue<FaultPatch>(findings.Patches.OrderBy(patch => patch.Cell.Row));
        steps = new BedSteps(time, size, tile, FaultFinder.PatchReach);
        Probability = new float[tile.Columns * window.Count];
        ThrowMs = new float[Probability.Length];
        dipTraces = new float[Probability.Length];
        row = tile.Row - 1;
    }

    public ReadOnlySpan<float> Beds => steps.Beds(new Bin(row, tile.Column), tile.Columns);

    public ReadOnlySpan<float> Confidence => steps.Confidence(new Bin(row, tile.Column), tile.Columns);

    /// <summary>Of a fault. It is zero except on a surface one or two bins thick.</summary>
    public float[] Probability { get; }

    /// <summary>The size of the throw wherever there is a probability, and zero elsewhere.</summary>
    public float[] ThrowMs { get; }

    /// <summary>Makes the next row. It returns false after the last.</summary>
    public bool MoveToNextRow()
    {
        if (++row == tile.EndRow)
            return false;

        while (patches.TryPeek(out var patch) && patch.Cell.Row <= (row / size.Rows) + FaultFinder.PatchReach)
            Draw(patches.Dequeue());

        Array.Clear(Probability);
        Array.Clear(ThrowMs);
        if (marksByRow.Remove(row, out var marks))
            marks.ForEach(Put);
        if (!picked.IsEmpty)
            Array.ForEach(tile.BinsOfRow(row - tile.Row), PutPicked);
        return true;
    }

    /// <summary>In ms for each km in a direction, positive downward. It is valid until another is asked for.</summary>
    public ReadOnlySpan<float> Dips(Direction direction)
    {
        var spacingM = direction == Direction.AlongRow ? grid.ColumnSpacing : grid.RowSpacing;
        var scale = (float)(window.IntervalMs * MetresInKm / spacingM);
        for (var i = 0; i < tile.Columns; i++)
            dips[(int)direction]
                .Read(new Bin(row, tile.Column + i), scale, dipTraces.AsSpan(i * window.Count, window.Count));
        return dipTraces;
    }

    private BedStep StepAcross(Bin bin, int level, Direction direction) =>
        steps.Across(bin, size.SampleOf(level), direction, dips[(int)direction].At(bin, level));

    private void Draw(FaultPatch patch)
    {
        var middle = new Bin(
            (patch.Cell.Row * size.Rows) + (size.Rows / 2),
            (patch.Cell.Column * size.Columns) + (size.Columns / 2)
        );
        var step = StepAcross(middle, patch.Level, patch.Direction);
        var shift = patch.ThrowCells * size.Samples;
        var stepWithShift = shift < 0 ? -step.Samples : step.Samples;
        var support = Math.Clamp((2 * stepWithShift / (ClearStepLevels * size.LevelSamples)) - 1, -1, 1);
        var probability = FaultEvidence.Probability(patch.Evidence, step.Confidence * support, grid.Is3D);
        if (probability < FaultEvidence.LeastProbability)
            return;

        var throwSamples = stepWithShift >= LeastStepOfShift * Math.Abs(shift) ? stepWithShift : Math.Abs(shift);
        foreach (var (bin, sample) in SamplesOn(patch))
        {
            if (bin.Row < row || bin.Row >= tile.EndRow || bin.Column < tile.Column || bin.Column >= tile.EndColumn)
                continue;
            if (!marksByRow.TryGetValue(bin.Row, out var marks))
                marksByRow[bin.Row] = marks = [];
            marks.Add(new Mark(bin.Column, sample, probability, (float)(throwSamples * window.IntervalMs)));
        }
    }

    /// <summary>The nearest bin to a patch's plane, on each of the survey's lines and samples that its cell and level hold.</summary>
    private IEnumerable<(Bin Bin, int Sample)> SamplesOn(FaultPatch patch)
    {
        var direction = patch.Direction;
        var binsAcross = size.Bins(direction);
        var binsAlong = size.Bins(direction.Other());
        var cell = direction.IndexOf(patch.Cell);
        var firstSample = patch.Level * size.LevelSamples;
        for (var along = 0; along < binsAlong; along++)
        {
            var side = (direction.Other().IndexOf(patch.Cell) * binsAlong) + along;
            var byStrike = patch.Plane.Strike * (((along + 0.5) / binsAlong) - 0.5);
            for (var sample = firstSample; sample < Math.Min(firstSample + size.LevelSamples, window.Count); sample++)
            {
                var byLean = patch.Plane.Lean * (size.LevelOf(sample) - patch.Level);
                var across = (cell + 0.5 + patch.Offset + byStrike + byLean) * binsAcross;
                yield return (direction.BinAt((int)Math.Floor(across), side), sample);
            }
        }
    }

    private void PutPicked(Bin bin)
    {
        foreach (var (topMs, baseMs) in picked.At(bin))
        {
            // A gently dipping fault can pass through a bin between two samples, so each end goes to its nearest.
            var first = (int)Math.Clamp(Math.Round(window.IndexOf(topMs)), 0, window.Count);
            var last = (int)Math.Clamp(Math.Round(window.IndexOf(baseMs)), -1, window.Count - 1);
            for (var sample = first; sample <= last; sample++)
            {
                var level = sample / size.LevelSamples;
                var throwSamples = Directions
                    .Of(grid)
                    .Max(direction => Math.Abs(StepAcross(bin, level, direction).Samples));
                Put(new Mark(bin.Column, sample, Probability: 1, (float)(throwSamples * window.IntervalMs)));
            }
        }
    }

    private void Put(Mark mark)
    {
        var place = ((mark.Column - tile.Column) * window.Count) + mark.Sample;
        if (mark.Probability < Probability[place])
            return;
        Probability[place] = mark.Probability;
        ThrowMs[place] = mark.ThrowMs;
    }

    private readonly record struct Mark(int Column, int Sample, float Probability, float ThrowMs);
}
