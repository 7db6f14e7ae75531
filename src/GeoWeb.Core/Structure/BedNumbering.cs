using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Numbers beds so that each is about one sample thick where it is thickest. Any rising numbers would describe the same
/// geology, but these let a trace be laid on the beds without losing detail, and with no more beds than that needs.
/// </summary>
internal static class BedNumbering
{
    /// <summary>Thickness is averaged over blocks of this many nodes each way, so that no single node's error counts.</summary>
    private const int BlockNodes = 5;

    /// <summary>On a line, blocks are longer.</summary>
    private const int BlockNodesOnLine = 12;

    /// <summary>A block's thickness is drawn towards one sample as if this many more nodes had shown that.</summary>
    private const float NeutralNodes = 2;

    /// <summary>However much the beds wedge and dip, there are no more than about this many for each sample of a trace.</summary>
    private const float MostBedsPerSample = 4;

    /// <summary>And this many more, so that the spare beds at the ends do not crowd out a very short trace's own.</summary>
    private const float BedsBesides = 64;

    /// <summary>The new number of each of the present beds.</summary>
    /// <param name="flattened">For each node, its share of a <see cref="TypeColumn"/>, or null if it has none yet.</param>
    public static float[] ByThickness(Lattice lattice, float[]?[] flattened, int bedCount, int samples)
    {
        var thicknesses = new float[bedCount];
        foreach (var sums in SumsOfBlocks(lattice, flattened, bedCount))
        {
            for (var bed = 0; bed < bedCount; bed++)
            {
                if (TypeColumn.Has(sums, bed))
                    thicknesses[bed] = Math.Max(thicknesses[bed], TypeColumn.Thickness(sums, bed, NeutralNodes));
            }
        }

        thicknesses.AsSpan().Replace(0, 1);
        var scale = Math.Min(((MostBedsPerSample * samples) + BedsBesides) / thicknesses.Sum(), 1);
        var numbers = new float[bedCount];
        for (var bed = 1; bed < bedCount; bed++)
            numbers[bed] = numbers[bed - 1] + (scale * (thicknesses[bed - 1] + thicknesses[bed]) / 2);
        return numbers;
    }

    private static IEnumerable<float[]> SumsOfBlocks(Lattice lattice, float[]?[] flattened, int bedCount)
    {
        var size = lattice.IsLine ? BlockNodesOnLine : BlockNodes;
        var blocks = Enumerable
            .Range(0, lattice.Count)
            .Where(node => flattened[node] is not null)
            .GroupBy(node => (lattice.PlaceOf(node).Row / size, lattice.PlaceOf(node).Column / size));
        foreach (var block in blocks)
        {
            var sums = TypeColumn.EmptySums(bedCount);
            foreach (var node in block)
                Kernels.AddScaled(1, flattened[node], sums);
            yield return sums;
        }
    }
}
