using GeoWeb.Core;
using GeoWeb.Core.LogEditing;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Workflows.Wells;

/// <summary>The log edits that make curves by rock physics or by a facies rule.</summary>
internal static class RockEdits
{
    /// <summary>
    /// Rock with a greater fraction of shale keeps its fluid. Gassmann's pores are connected, and shale's are not.
    /// </summary>
    public const double MostShale = 0.5;

    /// <summary>The usual scatter of measured Vs about Greenberg and Castagna's lines, as a fraction of Vs.</summary>
    private const double PredictedShearScatter = 0.07;

    /// <summary>Returns the new curves, with their rows in the file's order.</summary>
    /// <param name="notes">Receives how many rows were unphysical.</param>
    public static Curve[] Make(LogEdit edit, WellData data, List<string> notes)
    {
        var well = RockWell.Create(data, edit.Reservoir ?? new Reservoir());
        return edit.Op switch
        {
            EditKind.ShaleVolume => [ShaleVolume(edit, well)],
            EditKind.Porosity => [DensityPorosity(edit, well)],
            EditKind.Shear => [PredictedShear(edit, well)],
            EditKind.Facies => [FaciesByRule(edit, well)],
            _ => Substituted(edit, well, notes),
        };
    }

    private static Curve NewCurve(RockWell well, string mnemonic, string unit, string description, double[] byDepth) =>
        new(mnemonic, unit, well.Unsorted(byDepth)) { Description = description };

    private static Curve ShaleVolume(LogEdit edit, RockWell well)
    {
        var gammaRay = edit.Curve is null ? well.GammaRay : well.Data.Logs.Named(edit.Curve);
        if (gammaRay is null)
            throw new BadInputException("the well has no gamma ray. Name the curve to use.");

        var shaleVolume = RockLog.ShaleVolume(well.Sorted(gammaRay.Values), edit.Min, edit.Max);
        return NewCurve(well, edit.As, "v/v", "Gamma-ray index", shaleVolume);
    }

    /// <summary>Any porosity that the well has already is ignored.</summary>
    private static Curve DensityPorosity(LogEdit edit, RockWell well)
    {
        var fromDensity = RockLog.FromCurves(well.Reservoir, well.Rocks, null, well.Pores.Saturation, well.Pores.Shale);
        return NewCurve(well, edit.As, "v/v", "Density porosity", fromDensity.Porosity);
    }

    /// <summary>Every row counts as predicted, so that nothing learns from it as if it were measured.</summary>
    private static Curve PredictedShear(LogEdit edit, RockWell well)
    {
        var vs = Signal.Generate(well.Md.Length, well.Pores.PredictedShear);
        var curve = NewCurve(well, edit.As, "m/s", "Greenberg and Castagna's Vs", vs);
        return curve with
        {
            StandardDeviation = Array.ConvertAll(curve.Values, value => PredictedShearScatter * value),
        };
    }

    private static Curve FaciesByRule(LogEdit edit, RockWell well)
    {
        var rule = edit.Rule ?? throw new BadInputException("it has no rule.");
        return NewCurve(well, edit.As, unit: "", "Facies by rule", FaciesCodes.ByRule(rule, well));
    }

    /// <summary>Vp, density and Vs with another fluid, by Gassmann. Shale and rows outside the interval stay as logged.</summary>
    private static Curve[] Substituted(LogEdit edit, RockWell well, List<string> notes)
    {
        var substitution = edit.Substitution
            ?? throw new BadInputException("it needs a substitution, with the new fluid.");
        var withNewFluid = well.Pores.Substituted(substitution);

        var rocks = new Rock[well.Md.Length];
        var unphysicalRows = 0;
        for (var row = 0; row < rocks.Length; row++)
        {
            var isOutside = well.Md[row] < edit.From || well.Md[row] > edit.To;
            var isShale = well.Pores.Shale[row] > MostShale;
            rocks[row] = isOutside || isShale ? well.Rocks[row] : withNewFluid[row];
            if (double.IsNaN(rocks[row].Vp) && well.Pores.IsLogged(row))
                unphysicalRows++;
        }

        if (unphysicalRows > 0)
            notes.Add(
                $"In {edit.As}, {Plural.Of(unphysicalRows, "row implies", "rows imply")} a dry rock that cannot be, "
                    + $"and {Plural.Were(unphysicalRows)} left as gaps."
            );

        Curve CurveOf(string role, string unit, Property property)
        {
            var values = Array.ConvertAll(rocks, rock => rock.Of(property));
            return NewCurve(well, WellEdits.ElasticCurve(role, edit.As), unit, $"With {substitution.Fluid}", values);
        }

        return
        [
            CurveOf(CommonCurve.Sonic, "m/s", Property.Vp),
            CurveOf(CommonCurve.Density, "g/cm3", Property.Rho),
            CurveOf(CommonCurve.Shear, "m/s", Property.Vs),
        ];
    }
}
