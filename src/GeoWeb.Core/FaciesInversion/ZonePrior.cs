using System.Runtime.CompilerServices;
using GeoWeb.Core.Facies;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// What the wells and the user say of the facies in one zone. A facies that no well shows there is all but ruled out.
/// Where the fluids lie in order, the facies that have one are a single reservoir rock, whose amount goes by bed, and
/// whose fluid goes by time.
/// </summary>
/// <param name="Proportions">Of each facies.</param>
/// <param name="IsGiven">They are the user's, and the seismic must not change them.</param>
/// <param name="Columns">The gas's, and then the oil's, as far as the zone has them. It is empty if they are not in order.</param>
/// <param name="Reservoir">The facies among which <paramref name="Columns"/> divide the reservoir rock.</param>
/// <param name="BedCounts">How many separate beds of each facies the wells met.</param>
internal sealed record ZonePrior(
    double[] Proportions,
    bool IsGiven,
    FluidColumn[] Columns,
    (int Facies, FaciesFluid Fluid)[] Reservoir,
    double[] BedCounts
)
{
    /// <summary>A pick or a tie may be this many beds out, so a cell that near a horizon may belong across it.</summary>
    public const int BedsOfDoubt = 2;

    /// <summary>The proportion of a facies that the wells have only in other zones. The seismic must insist on it.</summary>
    private const double Unshown = 1e-6;

    /// <summary>The least first guess for a facies that the user allows in a zone.</summary>
    private const double Allowed = 0.02;

    /// <summary>A facies is shown in a zone if it fills this much of one cell.</summary>
    private const double LeastCellsShown = 0.4;

    public static ZonePrior FromWells(int zone, WellCells wells, FaciesOptions options)
    {
        var cells = CellsIn(zone, wells);
        var amounts = Signal.Generate(wells.FaciesCount, facies => cells.Sum(cell => cell.Fractions[facies]));
        var isLogged = wells.Cells.Select(cell => cell.Facies).ToHashSet();
        var hydrocarbons = HydrocarbonsIn(amounts, options);

        double FirstGuess(int facies)
        {
            var source = options.SourceOf(facies);
            if (!isLogged.Contains(source))
                return 0;

            var isShown = amounts[source] >= LeastCellsShown;
            var proportion = isShown ? amounts[source] / cells.Length : Unshown;
            var isAquifer = options.FluidOf(facies) == FaciesFluid.Brine && hydrocarbons.Length > 0;
            var isAllowed = options.InAnyZone.Contains(facies) || (isAquifer && !isShown);
            return isAllowed ? Math.Max(proportion, Allowed) : proportion;
        }

        var proportions = Signal.UnitSum(Signal.Generate(wells.FaciesCount, FirstGuess));
        var bedCounts = Signal.Generate(wells.FaciesCount, facies =>
            cells.Count(cell => cell.Facies == facies && wells.Above(cell)?.Facies != facies)
        );
        var given = options.GivenProportions(zone, proportions);
        if (given is not null)
            proportions = Signal.UnitSum(given);

        (int Facies, FaciesFluid Fluid)[] reservoir =
        [
            .. Enumerable
                .Range(0, wells.FaciesCount)
                .Where(facies => proportions[facies] > 2 * Unshown && options.FluidOf(facies) != FaciesFluid.None)
                .Select(facies => (facies, options.FluidOf(facies))),
        ];
        var columns = ColumnsOf(reservoir, cells, wells, options, mayInfer: given is null);
        return new ZonePrior(proportions, given is not null, columns, columns.Length == 0 ? [] : reservoir, bedCounts);
    }

    /// <summary>Divides one cell's reservoir rock among the fluids, and each fluid's among its facies as it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PlaceFluids(int sample, Span<float> proportions)
    {
        if (Columns.Length == 0)
            return;

        Span<float> amounts = stackalloc float[(int)FaciesFluid.Brine + 1];
        var total = 0f;
        foreach (var (facies, fluid) in Reservoir)
        {
            amounts[(int)fluid] += proportions[facies];
            total += proportions[facies];
        }

        // The heaviest fluid has whatever lies below every contact.
        Span<float> shares = stackalloc float[amounts.Length];
        var lighter = 0f;
        foreach (var column in Columns)
        {
            shares[(int)column.Fluid] = Math.Max((float)column.Chances[sample] - lighter, 0);
            lighter += shares[(int)column.Fluid];
        }

        shares[(int)(amounts[(int)FaciesFluid.Brine] > 0 ? FaciesFluid.Brine : FaciesFluid.Oil)] += 1 - lighter;
        foreach (var (facies, fluid) in Reservoir)
            proportions[facies] *= total * shares[(int)fluid] / Math.Max(amounts[(int)fluid], float.Epsilon);
    }

    /// <summary>Those clear of the zone's horizons; or if it is too thin for that, all; or else the whole window's.</summary>
    private static JointCell[] CellsIn(int zone, WellCells wells)
    {
        bool IsInZone(int bed) => wells.ZoneOfBed[Math.Clamp(bed, 0, wells.BedCount - 1)] == zone;

        JointCell[] all = [.. wells.Cells.Where(cell => IsInZone(cell.Bed))];
        var clear = Array.FindAll(all, cell => IsInZone(cell.Bed - BedsOfDoubt) && IsInZone(cell.Bed + BedsOfDoubt));
        if (all.Length == 0)
            return [.. wells.Cells];
        if (2 * clear.Length < all.Length)
            return all;

        // A facies that hugs a horizon from this side alone is the zone's own.
        var across = wells.Cells.Where(cell => !IsInZone(cell.Bed) && Math.Abs(wells.ZoneOf(cell) - zone) == 1);
        var amountsAcross = across.CountBy(cell => cell.Facies).ToDictionary();
        var amountsHere = all.CountBy(cell => cell.Facies).ToDictionary();
        bool IsOwn(JointCell cell) => amountsHere[cell.Facies] > amountsAcross.GetValueOrDefault(cell.Facies);
        return [.. clear.Union(all.Where(IsOwn)).Select(cell => WithoutSlivers(cell, wells))];
    }

    /// <summary>A cell beside a horizon holds some of the rock across it, which is not to count as shown in this zone.</summary>
    private static JointCell WithoutSlivers(JointCell cell, WellCells wells)
    {
        var top = wells.ZoneOfBed[Math.Max(cell.Bed - BedsOfDoubt, 0)];
        var bottom = wells.ZoneOfBed[Math.Min(cell.Bed + BedsOfDoubt, wells.BedCount - 1)];
        if (top == bottom)
            return cell;
        return cell with { Fractions = Signal.Generate(wells.FaciesCount, facies => facies == cell.Facies ? 1 : 0) };
    }

    private static int[] HydrocarbonsIn(double[] amounts, FaciesOptions options) =>
        [
            .. Enumerable
                .Range(0, amounts.Length)
                .Where(facies => options.FluidOf(facies).IsHydrocarbon() && amounts[facies] >= LeastCellsShown),
        ];

    /// <summary>Every fluid but the heaviest needs a base. If the wells contradict one, the zone has none.</summary>
    private static FluidColumn[] ColumnsOf(
        (int Facies, FaciesFluid Fluid)[] reservoir,
        JointCell[] cells,
        WellCells wells,
        FaciesOptions options,
        bool mayInfer
    )
    {
        (int Sample, FaciesFluid Fluid)[] logged =
        [
            .. cells
                .Select(cell => (cell.Sample, Fluid: options.FluidOf(cell.Facies)))
                .Where(cell => cell.Fluid != FaciesFluid.None),
        ];
        var columns = new List<FluidColumn>();
        foreach (var fluid in reservoir.Select(facies => facies.Fluid).Distinct().Order().SkipLast(1))
        {
            if (options.Contacts.FirstOrDefault(contact => contact.Fluid == fluid) is { } given)
                columns.Add(FluidColumn.Given(given, wells.Window));
            else if (mayInfer && FluidColumn.FromWells(fluid, logged, wells.Window) is { } inferred)
                columns.Add(inferred);
            else
                return [];
        }

        return [.. columns];
    }
}
