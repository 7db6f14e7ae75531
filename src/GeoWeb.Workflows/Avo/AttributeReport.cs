using GeoWeb.Core.Avo;
using GeoWeb.Core.Ties;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Avo;

/// <summary>The keys that AVO attributes add to summary.json.</summary>
/// <param name="Scales">The amplitude of a coefficient of one: for each stack, or one for gathers.</param>
internal sealed record AttributeFigures(double[] Scales, CalibrationWellFigures[] Wells);

internal sealed record CalibrationWellFigures(string Name, double? TieCorrelation, double ShiftMs);

/// <summary>
/// What a result of AVO attributes says about itself: its figures, warnings, layers and calibration tables.
/// </summary>
/// <param name="ties">Null if there are no wells.</param>
/// <param name="scales">What each angle's amplitudes are divided by.</param>
internal sealed class AttributeReport(AttributeInputs inputs, StackTies? ties, double[] scales)
{
    private const string CalibrationPage = "Calibration";
    private const string RatioUnit = "ratio";

    /// <summary>Further than this from 0° or 180°, the wavelet's peak is no longer at the interface.</summary>
    private const double ToleratedPhaseDegrees = 35;

    private readonly AttributeRecipe recipe = inputs.Recipe;
    private readonly AngleData data = inputs.Data;

    private IReadOnlyList<TiedWell> Wells => ties?.Wells ?? [];

    private bool IsUncalibrated => ties is null && recipe.Scale is null;

    /// <summary>Writes the figures, warnings and horizons, and returns the layers that the result is to hold.</summary>
    public Layers Write(ResultWriter result)
    {
        var wellFigures = Wells.Select(tied => new CalibrationWellFigures(
            tied.Well.Name,
            tied.Correlation,
            tied.Well.ShiftMs
        ));
        result.AddFigures(new AttributeFigures(scales[..data.TiedStacks.Length], [.. wellFigures]));
        result.Warnings.AddRange(StackMismatches.Warnings(data, inputs.Window, scales));
        result.Warnings.AddRange(CalibrationWarnings());
        result.Warnings.AddRange(AngleWarnings());

        var grid = inputs.Grid;
        var hasFluidFactor = recipe.Attributes.Contains(AvoAttribute.FluidFactor);
        return new Layers
        {
            Opening = hasFluidFactor ? AttributeLayerIds.Of(AvoAttribute.FluidFactor) : null,
            Crossplot = [AttributeLayerIds.Of(AvoAttribute.Intercept), AttributeLayerIds.Of(AvoAttribute.Gradient)],
            Volumes = [.. Estimates(), .. StandardErrors(), NearSeismic()],
            Horizons =
            [
                .. inputs.Horizons.Select((horizon, number) => result.WriteHorizon(number, horizon, grid, grid.All)),
            ],
            Wells = [.. Wells.Select(tied => WellLayers.Of(tied.Well, false, inputs.Window, grid.All, []))],
            Tables = ties is null ? [] : [ScaleTable(ties), TieTable()],
        };
    }

    private static VolumeLayer Stored(string id, string title, string unit, ColourScale colours) =>
        new(id, title, Quantity: id, unit, colours, VolumeSource.File, From: []);

    private string UnitOf(AvoAttribute attribute)
    {
        var unit = IsUncalibrated ? "amplitude" : "reflectivity";
        return attribute == AvoAttribute.Product ? $"{unit}²" : unit;
    }

    private IEnumerable<VolumeLayer> Estimates()
    {
        VolumeLayer WithErrorOf(string id, VolumeLayer layer) =>
            layer with
            {
                Role = TraceRole.Estimate,
                Uncertainty = inputs.HasStandardErrors ? AttributeLayerIds.StandardError(id) : null,
            };

        foreach (var attribute in recipe.Attributes)
        {
            var id = AttributeLayerIds.Of(attribute);
            yield return WithErrorOf(
                id,
                Stored(id, AttributeRecipe.Title(attribute), UnitOf(attribute), ColourScale.Amplitude)
            );
        }

        foreach (var degrees in recipe.JAngles)
        {
            var jId = AttributeLayerIds.J(degrees);
            yield return WithErrorOf(
                jId,
                Stored(
                    AttributeLayerIds.T(degrees),
                    $"Impedance contrast T at {degrees}°",
                    RatioUnit,
                    ColourScale.Amplitude
                )
            );
            yield return WithErrorOf(
                jId,
                Stored(jId, $"Impedance ratio J at {degrees}°", RatioUnit, ColourScale.Property)
            );
        }
    }

    private IEnumerable<VolumeLayer> StandardErrors()
    {
        static VolumeLayer ErrorOf(string id, string title, string unit) =>
            Stored(AttributeLayerIds.StandardError(id), $"{title}: standard error", unit, ColourScale.Uncertainty);

        if (!inputs.HasStandardErrors)
            yield break;

        foreach (var attribute in recipe.Attributes)
            yield return ErrorOf(AttributeLayerIds.Of(attribute), AttributeRecipe.Title(attribute), UnitOf(attribute));
        foreach (var degrees in recipe.JAngles)
            yield return ErrorOf(AttributeLayerIds.J(degrees), $"Ratio J and contrast T at {degrees}°", RatioUnit);
    }

    private VolumeLayer NearSeismic()
    {
        var near = data.TiedStacks[0];
        return VolumeLayer.ForSeismic(near.File) with { Title = "Seismic, near angles", Angles = near.Angles };
    }

    private TableLayer ScaleTable(StackTies found)
    {
        string[] Row(int stack)
        {
            var wavelet = found.Stacks[stack].Wavelet;
            return
            [
                data.TiedStacks[stack].File,
                $"{scales[stack]:G6}",
                $"{WellCalibration.ScaleOf(wavelet):G6}",
                $"{wavelet.PhaseDegrees:F0}",
            ];
        }

        var caption = recipe.Scale is null
            ? "Each is the peak of the wavelet at the wells. The amplitudes were divided by it, and their phase "
                + "was left as it is."
            : "The scale was given, and the wells only check it.";
        return new TableLayer(
            CalibrationPage,
            "Scales",
            caption,
            ["Data", "Scale used", "At the wells", "Phase (°)"],
            [.. Enumerable.Range(0, data.TiedStacks.Length).Select(Row)]
        );
    }

    private TableLayer TieTable()
    {
        static string[] Row(TiedWell tied) =>
            [tied.Well.Name, $"{tied.Correlation:F2}", $"{tied.Well.ShiftMs:+0.0;-0.0;0.0}"];

        return new TableLayer(
            CalibrationPage,
            "Ties",
            Caption: "",
            ["Well", "Correlation", "Shift (ms)"],
            [.. Wells.Select(Row)]
        );
    }

    private IEnumerable<string> CalibrationWarnings()
    {
        if (IsUncalibrated)
        {
            yield return "No well calibrated the amplitudes, so the attributes are in their units. A peak was taken as "
                + "a rise in impedance, and the angles as balanced.";
        }

        if (ties is null)
            yield break;

        var isScaledByWells = recipe.Scale is null;
        var poorlyTied = Wells.Where(tied => tied.Correlation is not >= WellCalibration.LeastGoodCorrelation);
        string[] poorNames = [.. poorlyTied.Select(tied => tied.Well.Name)];
        if (isScaledByWells && poorNames.Length > 0)
            yield return $"{string.Join(", ", poorNames)} ties poorly, so the scale and even the polarity may be wrong.";

        var phases = ties.Stacks.Select(stack => stack.Wavelet.PhaseDegrees);
        double[] rotated = [.. phases.Where(phase => Math.Abs(Math.IEEERemainder(phase, 180)) > ToleratedPhaseDegrees)];
        if (rotated.Length > 0)
        {
            yield return $"The wavelet's phase is {rotated[0]:F0}°, so an interface does not lie at a peak or a "
                + "trough. Bring the data to zero phase first.";
        }

        var reversed = data.TiedStacks.Where((_, stack) => WellCalibration.ScaleOf(ties, stack) < 0);
        string[] reversedFiles = [.. reversed.Select(stack => stack.File)];
        if (isScaledByWells && reversedFiles.Length > 0)
            yield return $"At the wells, the polarity of {string.Join(" and ", reversedFiles)} is reversed. That was corrected.";
    }

    private IEnumerable<string> AngleWarnings()
    {
        if (!inputs.HasStandardErrors)
            yield return "There are only as many angles as terms, so the fit is exact and has no standard errors.";

        var first = data.Angles[0];
        var last = data.Angles[^1];
        foreach (var degrees in recipe.JAngles)
        {
            if (degrees < first - AttributeSolver.SameAngleDegrees || degrees > last + AttributeSolver.SameAngleDegrees)
                yield return $"The data's angles run from {first:0.#}° to {last:0.#}°, "
                    + $"so the impedance ratio J and contrast T at {degrees}° "
                    + "are empty.";
        }
    }
}
