using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Faults;

/// <summary>A piece of a likely fault, one cell wide and one level high, as the seismic alone shows it.</summary>
/// <param name="Cell">Counted in cells from the survey's corner.</param>
/// <param name="Direction">The one that crosses it.</param>
/// <param name="Offset">From the middle of the cell to the fault, in cells in that direction.</param>
/// <param name="ThrowCells">See <see cref="ThrowMatch.Cells"/>.</param>
/// <param name="Evidence">See <see cref="FaultEvidence.OfSeismic"/>.</param>
internal readonly record struct FaultPatch(
    Bin Cell,
    int Level,
    Direction Direction,
    float Offset,
    FaultPlane Plane,
    float ThrowCells,
    float Evidence
)
{
    /// <summary>How many cells away the patches lie that <see cref="Linked"/> looks at.</summary>
    public const int LinkReach = 5;

    private const int LinkedLevels = 4;

    private static readonly float[] LinkWeights = SliceLayout.Parabola((2 * LinkedLevels) + 1);

    /// <summary>
    /// Averages each patch's evidence with that of the patches up and down its plane. A level with none, or with one that
    /// throws the other way, counts as no evidence. So a speck fades, and a weak stretch of a long fault is kept.
    /// </summary>
    /// <param name="patches">All of one direction.</param>
    /// <param name="levels">How many the window has.</param>
    public static IEnumerable<FaultPatch> Linked(List<FaultPatch> patches, int levels)
    {
        var byPlace = patches.ToDictionary(patch => (patch.Cell.Row, patch.Cell.Column, patch.Level));
        float EvidenceNear(FaultPatch patch, int down)
        {
            var expected = (int)MathF.Round(patch.Offset + (patch.Plane.Lean * down));
            var strongest = 0f;
            for (var across = expected - 1; across <= expected + 1; across++)
            {
                var cell = patch.Direction.Move(patch.Cell, across);
                var isThere = byPlace.TryGetValue((cell.Row, cell.Column, patch.Level + down), out var other);
                if (isThere && other.ThrowCells * patch.ThrowCells >= 0)
                    strongest = Math.Max(strongest, other.Evidence);
            }

            return strongest;
        }

        foreach (var patch in patches)
        {
            var sum = 0f;
            var totalWeight = 0f;
            var lowest = Math.Min(LinkedLevels, levels - 1 - patch.Level);
            for (var down = -Math.Min(LinkedLevels, patch.Level); down <= lowest; down++)
            {
                sum += LinkWeights[down + LinkedLevels] * EvidenceNear(patch, down);
                totalWeight += LinkWeights[down + LinkedLevels];
            }

            yield return patch with
            {
                Evidence = sum / totalWeight,
            };
        }
    }
}
