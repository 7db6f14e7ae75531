using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Forms;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Interpretation;

/// <summary>
/// Holds a prognosis's recipe. A new one is a vertical well in the middle of the survey. Its rocks are the facies of a
/// classification of the inversion if there is one, and otherwise ranges of impedance that the user gives.
/// </summary>
public sealed partial class PrognosisForm
{
    private const string About =
        "What a planned well will meet: impedance with P10 and P90 along its path, "
        + "and the chance and thickness of each kind of rock.";

    /// <summary>Souza's (2023) thresholds of impedance, from the Santos Basin, in m/s·g/cm³.</summary>
    private static readonly RockClass[] Evaporites =
    [
        new()
        {
            Name = "Soluble salts",
            Impedance = [0, 8000],
            Hazard = true,
        },
        new() { Name = "Halite", Impedance = [8000, 11_000] },
        new() { Name = "Anhydrite", Impedance = [11_000, MaxImpedance] },
    ];

    [Kept]
    private PrognosisRecipe recipe = null!;

    private WellImpedances logged = null!;

    [Kept]
    private double? anchorMd;

    [Kept]
    private double? anchorMs;

    /// <summary>It reads only the traces along the well, however large the inversion is.</summary>
    internal override bool CanPreview => true;

    private IEnumerable<string> DeviationFiles => Project.FilesOf(DataKind.Deviation).Select(file => file.Name);

    private IEnumerable<double> Cutoffs => recipe.Classes.SelectMany(rock => rock.Impedance ?? []);

    private protected override async Task StartAsync(InterpretationRecipe? earlier)
    {
        logged = await ReadImpedancesAsync();
        if (earlier is PrognosisRecipe earlierPrognosis)
        {
            recipe = earlierPrognosis;
            anchorMd = recipe.Anchor?.Md;
            anchorMs = recipe.Anchor?.TwtMs;
            return;
        }

        var outline = await Results.OutlineAsync(Inversion.Id);
        var centre = outline.Centre();
        recipe = new PrognosisRecipe
        {
            Inversion = InversionName,
            X = Math.Round(centre.X),
            Y = Math.Round(centre.Y),
            Top = UsualTop,
            Base = UsualBase,
        };
        UseClassification(UsualClassification);
    }

    private protected override Recipe CreateRecipe()
    {
        var anchor = (anchorMd, anchorMs) switch
        {
            (null, null) => null,
            ({ } md, { } twtMs) => new TimeAnchor { Md = md, TwtMs = twtMs },
            _ => throw new BadInputException("Give both the known depth and its time, or neither."),
        };
        return recipe with { Anchor = anchor };
    }

    /// <param name="name">If null, rocks are told by their impedance, and none is named yet.</param>
    private void UseClassification(string? name) =>
        recipe = recipe with { Classification = name, Classes = RockClass.Of(FaciesOf(name)) };

    /// <summary>With no replacement, the rock is removed.</summary>
    private void ReplaceRock(int index, params RockClass[] replacements) =>
        recipe = recipe with { Classes = recipe.Classes.Replaced(index, replacements) };

    private void AddRock() =>
        ReplaceRock(recipe.Classes.Count, new RockClass { Name = "Rock", Impedance = [0, MaxImpedance] });

    private void UseEvaporites() => recipe = recipe with { Classes = Evaporites };
}
