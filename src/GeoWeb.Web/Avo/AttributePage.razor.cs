using GeoWeb.Core.Avo;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Inversion;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.Avo;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Avo;

/// <summary>
/// Holds the recipe of AVO attributes. It starts from an earlier run of them, from the gathers of a run that made
/// angles, or else from the project's first angle data.
/// </summary>
public sealed partial class AttributePage
{
    private const string About =
        "Intercept and gradient are always made, for the crossplot. "
        + "The amplitudes must already be corrected for spreading and loss.";

    /// <summary>Far enough for gas to stand out, and short of most critical angles.</summary>
    private const double FirstJAngleDegrees = 30;

    /// <summary>Stands for the open end of a window. It is beyond any record, and a run clips it to the data.</summary>
    private const double OpenEndMs = 1e5;

    [Kept]
    private AttributeRecipe recipe = new();

    [Kept]
    private WellUses wellUses = new();

    [Kept]
    private double? firstMs;

    [Kept]
    private double? lastMs;

    /// <summary>The attributes are fitted over the whole survey, so only a small one is previewed.</summary>
    internal override bool CanPreview
    {
        get
        {
            var hasAngles = recipe.Gathers is not null || recipe.Stacks.Count > 1;
            return hasAngles && Project.SeismicNamed(FirstFile)?.Bytes <= MostPreviewedBytes;
        }
    }

    /// <summary>Even a preview writes a dozen whole volumes.</summary>
    internal override bool PreviewsUnasked => false;

    private static IEnumerable<AvoAttribute> OptionalAttributes =>
        Enum.GetValues<AvoAttribute>().Except([AvoAttribute.Intercept, AvoAttribute.Gradient]);

    /// <summary>Stacks are offered even if no angle is known, since the form can give them theirs.</summary>
    private IEnumerable<string> Sources => AngleSources.All(Project).Union([AngleSources.AngleStacks]);

    private string? FirstFile => recipe.Stacks is [var stack, ..] ? stack.File : recipe.Gathers;

    private IEnumerable<string> StackFiles =>
        Project.Seismic().Where(seismic => !seismic.IsGathers).Select(stack => stack.Name);

    private IEnumerable<(Guid Id, WellEntry Entry)> ReadyWells =>
        Readiness.WellsOf(Project).Where(well => Readiness.Lack(Project, well.Entry) is null);

    /// <summary>The angles of J and T, and then a blank for another.</summary>
    private IEnumerable<double?> JAngleFields =>
        recipe.JAngles.Cast<double?>().Append(null).Take(AttributeRecipe.MostJAngles);

    private protected override async Task StartAsync()
    {
        if (await EarlierAsync<AttributeRecipe>() is { } earlier)
        {
            recipe = earlier;
            wellUses = WellUses.From(Project, earlier.Wells);
            firstMs = earlier.WindowMs?[0];
            lastMs = earlier.WindowMs?[1];
            return;
        }

        // J and T need a scale, which wells give.
        recipe = new AttributeRecipe { JAngles = ReadyWells.Any() ? [FirstJAngleDegrees] : [] };
        UseSource(AngleSources.GathersOfRun(Project, From) ?? Sources.First());
    }

    private protected override Recipe CreateRecipe()
    {
        var calibrationWells = ReadyWells.Where(well => wellUses[well.Id] != WellUse.Ignore);
        var hasWindow = firstMs is not null || lastMs is not null;
        return recipe with
        {
            Wells = [.. calibrationWells.Select(well => well.Entry)],
            WindowMs = hasWindow ? [firstMs ?? -OpenEndMs, lastMs ?? OpenEndMs] : null,
        };
    }

    private void UseSource(string? source) =>
        recipe =
            source == AngleSources.AngleStacks
                ? recipe with
                {
                    Gathers = null,
                    Stacks = AngleSources.StacksOf(Project),
                }
                : recipe with
                {
                    Gathers = source,
                    Stacks = [],
                };

    private double? AngleOf(string file) => recipe.Stacks.FirstOrDefault(stack => stack.File == file)?.Angle;

    /// <param name="degrees">If null, the stack is left out.</param>
    private void SetAngle(string file, double? degrees)
    {
        var stacks = recipe.Stacks.Where(stack => stack.File != file).ToList();
        if (degrees is not null)
            stacks.Add(StackChoices.Of(Project, file) with { Angle = degrees.Value });
        recipe = recipe with { Stacks = stacks };
    }

    private void ToggleAttribute(AvoAttribute attribute, bool on) =>
        recipe = recipe with { Attributes = [.. recipe.Attributes.Toggled(attribute, on).Order()] };

    /// <param name="degrees">If null, the angle is removed.</param>
    private void SetJAngle(int index, double? degrees)
    {
        double[] replacements = degrees is null ? [] : [degrees.Value];
        recipe = recipe with { JAngles = recipe.JAngles.Replaced(index, replacements) };
    }
}
