using GeoWeb.Core;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The wells' logs as the properties of a <see cref="FaciesModel"/>, and their averages over the seismic's samples. The
/// properties are first the channels: ln(Ip), and with angle stacks ln(Vs) and ln(ρ). Then come the pore properties, if
/// the wells have logs of them: porosity, and perhaps water saturation. Neither is ever made up from density. Wells are
/// numbered as in the <see cref="FaciesStudy"/>.
/// </summary>
internal sealed class JointLogs
{
    /// <summary>The fewest cells with a facies and every property that a prior is learned from.</summary>
    public const int FewestCells = 30;

    // A logged fraction in this range is clamped to between zero and one. Outside it, it is a gap.
    private const double LeastPlausibleFraction = -0.1;
    private const double GreatestPlausibleFraction = 1.5;

    private static readonly Property[] Channels = [Property.Ip, Property.Vs, Property.Rho];

    private readonly InversionInputs data;
    private readonly FaciesStudy faciesWells;

    /// <summary>As <c>[well][property][row]</c>, with NaN for gaps.</summary>
    private readonly double[][][] logs;

    private JointLogs(InversionInputs data, FaciesStudy faciesWells, double[][][] logs, int channelCount)
    {
        this.data = data;
        this.faciesWells = faciesWells;
        this.logs = logs;
        ChannelCount = channelCount;
    }

    public int ChannelCount { get; }

    /// <summary>Zero, one for porosity, or two with saturation.</summary>
    public int PorePropertyCount => PropertyCount - ChannelCount;

    public int PropertyCount => logs[0].Length;

    /// <param name="withPores">False for the channels alone.</param>
    public static JointLogs Read(InversionInputs data, FaciesStudy faciesWells, bool withPores)
    {
        var channelCount = data.IsElastic ? Elastic.ChannelCount : 1;
        var porePropertyCount = withPores ? CountPoreProperties(faciesWells) : 0;
        var logs = Array.ConvertAll(faciesWells.Wells, well => ReadWell(well, channelCount, porePropertyCount));
        return new JointLogs(data, faciesWells, logs, channelCount);
    }

    /// <summary>A well's place among the linear inversion's.</summary>
    public int NumberInInversion(int well) =>
        Array.FindIndex(data.Wells, inverted => inverted.Name == faciesWells.Wells[well].Name);

    public void RequireEnoughCells()
    {
        var count = 0;
        foreach (var well in faciesWells.TrainingWellNumbers)
        {
            var samples = data.Wells[NumberInInversion(well)].Sample(data.Window);
            count += CellsToLearnFrom(well, samples, stratigraphy: null).Count(cell => cell.HasEveryValue);
        }

        if (count < FewestCells)
        {
            throw new BadInputException(
                $"The wells have {count} samples in the window with a facies and every log, "
                    + $"and {FewestCells} are needed."
            );
        }
    }

    /// <summary>
    /// A well's samples that lie in the survey and have a facies and a sonic. A property that was not logged is NaN,
    /// and the beds are not numbered.
    /// </summary>
    /// <param name="samples">Where the well is at each of the window's samples.</param>
    public IEnumerable<JointCell> MeasuredCells(int well, WellSamples samples)
    {
        var rockWell = faciesWells.Wells[well];
        var faciesCount = faciesWells.Facies.Classes.Length;
        var rowsOfSamples = LogUpscaling.RowsOfSamples(rockWell.Md, samples.Md);
        foreach (var (sample, rows) in rowsOfSamples.Index())
        {
            if (!samples.IsLogged(sample) || !data.Grid.Contains(samples.Bins[sample]))
                continue;

            var facies = LogUpscaling.CommonestFacies(rockWell, faciesWells.Facies.Labels[well], rows);
            if (facies < 0)
                continue;

            var values = Array.ConvertAll(logs[well], log => LogUpscaling.Mean(rockWell, log, rows));
            yield return new JointCell(well, sample, Bed: 0, facies, values)
            {
                Fractions = LogUpscaling.Fractions(rockWell, faciesWells.Facies.Labels[well], rows, faciesCount),
                Bin = samples.Bins[sample],
            };
        }
    }

    /// <summary>
    /// The same cells, in which a channel that was not logged has the linear inversion's stand-in for it.
    /// </summary>
    /// <param name="stratigraphy">Numbers the beds. If it is null, they are all zero.</param>
    public IEnumerable<JointCell> CellsToLearnFrom(int well, WellSamples samples, Stratigraphy? stratigraphy)
    {
        foreach (var cell in MeasuredCells(well, samples))
        {
            for (var channel = 0; channel < ChannelCount; channel++)
            {
                if (!double.IsFinite(cell.Values[channel]))
                    cell.Values[channel] = samples.Channels.ElementAtOrDefault(channel)?[cell.Sample] ?? 0;
            }

            var fractionalBed = stratigraphy?.At(cell.Bin).BedAt(stratigraphy.Axis.OffsetOf(data.Window) + cell.Sample)
                ?? 0;
            yield return cell with
            {
                Bed = Math.Clamp((int)(fractionalBed + 0.5f), 0, (stratigraphy?.BedCount ?? 1) - 1),
            };
        }
    }

    /// <summary>What each fluid substitution changes, on average over the rows of some wells that lie in the window.</summary>
    /// <param name="samplesOfWells">Where each of those wells is at each sample, by its number.</param>
    public IEnumerable<FluidSwap> Swaps(IReadOnlyDictionary<int, WellSamples> samplesOfWells)
    {
        foreach (var copies in faciesWells.Substituted.GroupBy(copy => copy.Facies))
        {
            var known = copies.Where(copy => samplesOfWells.ContainsKey(copy.Origin));
            double[][] changes = [.. known.SelectMany(copy => ChangesInRows(copy, samplesOfWells[copy.Origin]))];
            var contrast = Signal.Generate(PropertyCount, property =>
                changes.Select(change => change[property]).Where(double.IsFinite).DefaultIfEmpty().Average()
            );

            // A fluid leaves the rigidity ρ Vs² alone, whether or not there is a shear log.
            if (ChannelCount > 1)
                contrast[Array.IndexOf(Channels, Property.Vs)] = -contrast[Array.IndexOf(Channels, Property.Rho)] / 2;

            var source = faciesWells.Facies.IndexOf(faciesWells.Facies.EntryOf(copies.Key).From!.Value);
            yield return new FluidSwap(copies.Key, source, contrast);
        }
    }

    private IEnumerable<double[]> ChangesInRows(SubstitutedWell copy, WellSamples samples)
    {
        var (before, after) = (logs[copy.Origin], ReadSubstituted(copy));
        var rows = LogUpscaling.RowsOfSamples(copy.Well.Md, samples.Md).SelectMany(ofSample => ofSample);
        foreach (var row in rows.Where(row => copy.Labels[row] == copy.Facies))
            yield return Signal.Generate(PropertyCount, property => after[property][row] - before[property][row]);
    }

    private double[][] ReadSubstituted(SubstitutedWell copy)
    {
        var newLogs = ReadWell(copy.Well, ChannelCount, PorePropertyCount);
        if (PorePropertyCount < 2)
            return newLogs;

        foreach (var (row, facies) in copy.Labels.Index())
        {
            if (facies == copy.Facies)
                newLogs[^1][row] = copy.WaterSaturation;
        }

        return newLogs;
    }

    private static int CountPoreProperties(FaciesStudy faciesWells)
    {
        if (!IsLoggedWithFacies(faciesWells, well => well.PorosityCurve))
            return 0;
        return IsLoggedWithFacies(faciesWells, well => well.SaturationCurve) ? 2 : 1;
    }

    /// <summary>Whether some well that is learned from has enough rows with both a curve and a facies.</summary>
    private static bool IsLoggedWithFacies(FaciesStudy faciesWells, Func<RockWell, Curve?> curveOf)
    {
        foreach (var number in faciesWells.TrainingWellNumbers)
        {
            var well = faciesWells.Wells[number];
            var labels = faciesWells.Facies.Labels[number];
            var values = well.Fraction(curveOf(well)) ?? [];
            if (values.Where((value, row) => double.IsFinite(value) && labels[row] >= 0).Count() > FewestCells)
                return true;
        }

        return false;
    }

    private static double[][] ReadWell(RockWell well, int channelCount, int porePropertyCount)
    {
        var logs = new List<double[]>();
        foreach (var channel in Channels.Take(channelCount))
            logs.Add(Array.ConvertAll(well.Rocks, rock => Math.Log(rock.Of(channel))));

        Curve?[] poreCurves = [well.PorosityCurve, well.SaturationCurve];
        foreach (var curve in poreCurves.Take(porePropertyCount))
        {
            var fractions = well.Fraction(curve) ?? Array.ConvertAll(well.Md, _ => double.NaN);
            logs.Add(Array.ConvertAll(fractions, ClampFraction));
        }

        return [.. logs];
    }

    private static double ClampFraction(double value) =>
        value is >= LeastPlausibleFraction and <= GreatestPlausibleFraction ? Math.Clamp(value, 0, 1) : double.NaN;
}
