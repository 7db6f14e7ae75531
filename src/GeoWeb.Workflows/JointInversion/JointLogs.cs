using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// The wells' logs as the properties of a joint inversion, and their averages over the seismic's samples. The
/// properties are first the channels: ln(Ip), and with angle stacks ln(Vs) and ln(ρ). Then come the pore properties, if
/// the wells have logs of them: porosity, and perhaps water saturation. Neither is ever made up from density.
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

    public static JointLogs Read(InversionInputs data, FaciesStudy faciesWells, int channelCount)
    {
        var porePropertyCount = CountPoreProperties(faciesWells);
        var logs = Array.ConvertAll(faciesWells.Wells, well => ReadWell(well, channelCount, porePropertyCount));
        return new JointLogs(data, faciesWells, logs, channelCount);
    }

    public void RequireEnoughCells()
    {
        var count = 0;
        foreach (var well in faciesWells.TrainingWellNumbers)
        {
            var cells = CellsToLearnFrom(well, data.Wells[well].Sample(data.Window), stratigraphy: null);
            count += cells.Count(located => located.Cell.HasEveryValue);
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
        var rowsOfSamples = LogUpscaling.RowsOfSamples(rockWell.Md, samples.Md);
        foreach (var (sample, rows) in rowsOfSamples.Index())
        {
            if (!samples.IsLogged(sample) || !data.Grid.Contains(samples.Bins[sample]))
                continue;

            var facies = LogUpscaling.CommonestFacies(rockWell, faciesWells.Facies.Labels[well], rows);
            if (facies < 0)
                continue;

            var values = Array.ConvertAll(logs[well], log => LogUpscaling.Mean(rockWell, log, rows));
            yield return new JointCell(well, sample, Bed: 0, facies, values);
        }
    }

    /// <summary>
    /// The same cells, in which a channel that was not logged has the linear inversion's stand-in for it.
    /// </summary>
    /// <param name="stratigraphy">Numbers the beds. If it is null, they are all zero.</param>
    public IEnumerable<LocatedCell> CellsToLearnFrom(int well, WellSamples samples, Stratigraphy? stratigraphy)
    {
        foreach (var cell in MeasuredCells(well, samples))
        {
            for (var channel = 0; channel < ChannelCount; channel++)
            {
                if (!double.IsFinite(cell.Values[channel]))
                    cell.Values[channel] = samples.Channels.ElementAtOrDefault(channel)?[cell.Sample] ?? 0;
            }

            var bin = samples.Bins[cell.Sample];
            var fractionalBed = stratigraphy?.At(bin).BedAt(stratigraphy.Axis.OffsetOf(data.Window) + cell.Sample) ?? 0;
            yield return new LocatedCell(cell with { Bed = (int)(fractionalBed + 0.5f) }, bin);
        }
    }

    /// <summary>
    /// The cells that fluid substitution makes from a training well's, for each new facies in turn. Each has the
    /// sample, the bed and the porosity of the cell that it was made from, with the new facies, channels and
    /// saturation. The seismic saw the real fluid, so they may be learned from but never honoured.
    /// </summary>
    /// <param name="stratigraphy">Numbers the beds. If it is null, they are all zero.</param>
    public IEnumerable<LocatedCell> SubstitutedCells(int well, WellSamples samples, Stratigraphy? stratigraphy)
    {
        foreach (var copy in faciesWells.Substituted.Where(copy => copy.Origin == well))
        {
            var newLogs = ReadSubstituted(copy);
            var rowsOfSamples = LogUpscaling.RowsOfSamples(copy.Well.Md, samples.Md);
            foreach (var located in CellsToLearnFrom(well, samples, stratigraphy))
            {
                var rows = rowsOfSamples[located.Cell.Sample];
                if (LogUpscaling.CommonestFacies(copy.Well, copy.Labels, rows) != copy.Facies)
                    continue;

                var values = Array.ConvertAll(newLogs, log => LogUpscaling.Mean(copy.Well, log, rows));
                FillShear(values, located.Cell.Values);
                if (double.IsFinite(values.Take(ChannelCount).Sum()))
                    yield return located with
                    {
                        Cell = located.Cell with { Facies = copy.Facies, Values = values },
                    };
            }
        }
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

    /// <summary>
    /// Without a shear log, Vs follows from its stand-in, since a fluid leaves the rigidity ρ Vs² alone.
    /// </summary>
    private void FillShear(double[] substituted, double[] original)
    {
        const int Shear = 1;
        const int Density = 2;

        if (ChannelCount > 1 && double.IsNaN(substituted[Shear]))
            substituted[Shear] = original[Shear] + ((original[Density] - substituted[Density]) / 2);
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
