using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>What the <see cref="FaciesChains"/> of all traces have in common.</summary>
/// <param name="Affinities">See <see cref="FaciesAffinities"/>.</param>
/// <param name="FaciesByImpedance">Every facies, from the softest.</param>
/// <param name="HardCells">The wells' cells, whose facies are fixed.</param>
internal sealed record ChainModel(
    SeismicResponse Response,
    int[] ZoneOfBed,
    float[] Affinities,
    int[] FaciesByImpedance,
    HardCell[] HardCells
)
{
    private readonly ILookup<Bin, HardCell> hardCellsByBin = HardCells.ToLookup(cell => cell.Bin);

    public static ChainModel Of(FaciesModel model, SeismicResponse response, HardCell[] hardCells)
    {
        var middle = model.Wells.Cells[model.Wells.Cells.Count / 2];
        var facies = Enumerable.Range(0, model.FaciesCount);
        int[] byImpedance = [.. facies.OrderBy(code => model.TrendAt(middle.Bed, code, middle.Sample)[0])];
        return new ChainModel(response, model.Wells.ZoneOfBed, model.Affinities, byImpedance, hardCells);
    }

    public IEnumerable<HardCell> HardCellsAt(Bin bin) => hardCellsByBin[bin];
}
