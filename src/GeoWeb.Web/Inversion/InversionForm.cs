using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Inversion;

/// <summary>
/// The state of the inversion form, which its sections edit and <see cref="CreateRecipe"/> turns into a recipe. It
/// opens ready to run, from the project's data or from an earlier run's recipe. It serves the linear inversion, and
/// the joint one when its <see cref="Settings"/> are a <see cref="JointRecipe"/>.
/// </summary>
internal sealed class InversionForm
{
    public required Project Project { get; set; }

    /// <summary>The recipe's plain settings. Its stacks, wells, horizons and window are in the other properties.</summary>
    [Kept]
    public required InversionRecipe Settings { get; set; }

    [Kept]
    public required List<StackEntry> Stacks { get; set; }

    /// <summary>The project's widest good aperture; see <see cref="StackChoices.Widest"/>.</summary>
    public required StackEntry[] Widest { get; init; }

    public required IReadOnlyList<FormWell> Wells { get; init; }

    /// <summary>
    /// What the user has set in the rows of <see cref="Wells"/>, whose entries are always the project's.
    /// </summary>
    [Kept]
    public FormWell.Choices[] WellChoices
    {
        get => [.. Wells.Where(well => well.Lack is null).Select(well => well.ToChoices())];
        set
        {
            foreach (var well in Wells)
                well.Take(value);
        }
    }

    /// <summary>The project's horizons in time, from the top down.</summary>
    public required IReadOnlyList<FormHorizon> AllHorizons { get; init; }

    /// <summary>The chosen ones, from the top down. Zone k lies between horizons k and k + 1.</summary>
    [Kept]
    public required List<FormHorizon> Horizons { get; set; }

    /// <summary>The finished structure runs, whose beds can be followed, by what a recipe calls each.</summary>
    public required IReadOnlyDictionary<string, Job> Structures { get; init; }

    /// <summary>The beds that the last preview chose, if it was left to choose.</summary>
    public string? AutomaticBeds { get; set; }

    [Kept]
    public double? FirstMs { get; set; }

    [Kept]
    public double? LastMs { get; set; }

    /// <summary>For the wells that have no shift of their own.</summary>
    [Kept]
    public double? MaxShiftMs { get; set; }

    /// <summary>For the wells that have no shift of their own.</summary>
    [Kept]
    public double? MaxStretchPercent { get; set; }

    /// <summary>The last preview's recipe, with its estimates filled in. Blank fields show them in grey.</summary>
    public InversionRecipe? Fitted { get; set; }

    /// <summary>The facies that the last preview found.</summary>
    public IReadOnlyList<FaciesClass> Facies { get; set; } = [];

    public bool IsPreStack => Stacks.Count > 1;

    /// <summary>The good angle stacks that are not used, although others of them are. A run warns of gathers itself.</summary>
    public string[] GoodStacksLeftOut
    {
        get
        {
            string[] good = [.. Widest.Where(stack => stack.Angles is null).Select(stack => stack.File)];
            string[] leftOut = [.. good.Except(Stacks.Select(stack => stack.File))];
            return leftOut.Length < good.Length ? leftOut : [];
        }
    }

    /// <summary>The window is wholly automatic, or has a start and a later end.</summary>
    public bool HasValidWindow => (FirstMs is null && LastMs is null) || FirstMs < LastMs;

    /// <summary>The survey's inlines. It is null unless the survey is 3D.</summary>
    public LineAxis? Inlines => Project.SeismicNamed(Stacks[0].File)?.Inlines;

    /// <summary>The values of the recipe's beds that are offered, besides the automatic choice.</summary>
    public IEnumerable<string> BedOptions =>
        Horizons.Count > 0
            ? [BedChoice.Seismic, BedChoice.Horizons, BedChoice.Level, .. Structures.Keys]
            : [BedChoice.Seismic, BedChoice.Level, .. Structures.Keys];

    /// <summary>The chosen one. It is null for automatic, and once what was chosen is no longer offered.</summary>
    public string? Beds => BedOptions.FirstOrDefault(option => option == Settings.Beds);

    public bool MayUseFaults => Beds is null or BedChoice.Seismic;

    public bool MayUseLayering => Beds is null or BedChoice.Horizons;

    /// <summary>The project's files of fault sticks in time.</summary>
    public IEnumerable<string> AllFaults => FaultSticksOf(Project);

    public IEnumerable<string> SeismicNames => Project.Seismic().Select(seismic => seismic.Name);

    /// <summary>The volumes in time that are not being inverted, which may be velocities or a model.</summary>
    public IEnumerable<string> OtherVolumes =>
        Project
            .Seismic()
            .Where(seismic => !seismic.IsGathers && !seismic.IsInDepth && seismic.AngleDegrees is null)
            .Select(seismic => seismic.Name)
            .Except(Stacks.Select(stack => stack.File));

    public IEnumerable<string> VelocityFiles =>
        [.. OtherVolumes, .. Project.FilesOf(DataKind.RmsVelocities).Select(file => file.Name)];

    /// <summary>The chosen velocities, while they are still offered.</summary>
    public string? Velocities => VelocityFiles.FirstOrDefault(file => file == Settings.Velocities);

    /// <summary>The chosen low-frequency model, with those of its volumes that are still offered and still apply.</summary>
    public ModelEntry? Model
    {
        get
        {
            if (Settings.LowFrequencyModel is not { } model || !OtherVolumes.Contains(model.Ip))
                return null;
            string? IfUsable(string? file) => IsPreStack && OtherVolumes.Contains(file) ? file : null;
            return model with { Vs = IfUsable(model.Vs), Rho = IfUsable(model.Rho) };
        }
    }

    /// <param name="earlier">The recipe to start from, if there is one.</param>
    /// <param name="fromRun">The run that the form was opened from. If it made angle stacks or beds, they are chosen.</param>
    public static InversionForm Create(
        Project project,
        InversionRecipe? earlier,
        Guid? fromRun,
        IReadOnlyDictionary<string, Job> structures,
        IEnumerable<FormHorizon> horizonsOfRuns,
        StackEntry[] widest
    )
    {
        var (beds, structure) = structures.FirstOrDefault(run => run.Value.Id == fromRun);
        var stacks = structure is null
            ? OpeningStacks(project, earlier, fromRun, widest)
            : [StackOf(project, structure)];
        var allHorizons = FormHorizon.AllOf(project, horizonsOfRuns);
        return new InversionForm
        {
            Project = project,
            Settings = earlier ?? FreshSettings(project, stacks[0]) with { Beds = beds },
            Stacks = stacks,
            Widest = widest,
            Wells = [.. Readiness.WellsOf(project).Select(well => FormWell.Create(project, well.Entry, earlier))],
            Structures = structures,
            AllHorizons = allHorizons,
            Horizons = OpeningHorizons(project, allHorizons, earlier),
            FirstMs = earlier?.WindowMs?[0],
            LastMs = earlier?.WindowMs?[1],
            MaxShiftMs = earlier?.Wells.FirstOrDefault(well => well.ShiftMs is null)?.MaxShiftMs,
            MaxStretchPercent = earlier?.Wells.Max(well => well.MaxStretchPercent),
        };
    }

    /// <summary>How a blank field shows the value that the preview fitted.</summary>
    /// <param name="otherwise">Is shown until there is a preview.</param>
    public static string FittedText(double? value, string otherwise = "fitted") =>
        value switch
        {
            null => otherwise,
            >= 100 => $"{value:F0}",
            _ => $"{value:0.###}",
        };

    /// <summary>The zones change with the horizons, so whatever was set for a zone is cleared.</summary>
    public void ChooseHorizon(FormHorizon horizon, bool isChosen)
    {
        Horizons = [.. AllHorizons.Where(other => other == horizon ? isChosen : Horizons.Contains(other))];
        Settings = Settings with { Layering = null };
        if (Settings is JointRecipe joint)
            Settings = joint with { Proportions = null, Top = null, Base = null };
    }

    public void ChooseFaults(string file, bool isChosen) =>
        Settings = Settings with
        {
            Faults = [.. AllFaults.Where(other => other == file ? isChosen : Settings.Faults.Contains(other))],
        };

    /// <summary>
    /// A recipe sets the layering of every zone or of none. So the other zones keep what they had, or what the preview
    /// found, or else become proportional.
    /// </summary>
    /// <param name="style">If null, the seismic decides in every zone.</param>
    public void SetLayering(int zone, Layering? style)
    {
        if (style is null)
        {
            Settings = Settings with { Layering = null };
            return;
        }

        var former = Settings.Layering ?? Fitted?.Layering ?? [];
        var styles = new Layering[Horizons.Count - 1];
        for (var other = 0; other < styles.Length; other++)
            styles[other] = other < former.Count ? former[other] : Layering.Proportional;
        styles[zone] = style.Value;
        Settings = Settings with { Layering = styles };
    }

    /// <summary>Keeps what has been set, and takes the facies and the reservoir from the project.</summary>
    public void MakeJoint()
    {
        var faciesCurve = Project.FaciesCurves().FirstOrDefault();
        Settings = new JointRecipe
        {
            Beds = Settings.Beds,
            Faults = Settings.Faults,
            Layering = Settings.Layering,
            ConditionOnWells = Settings.ConditionOnWells,
            LateralContinuity = Settings.LateralContinuity,
            AlignStacks = Settings.AlignStacks,
            Prior = Settings.Prior,
            Velocities = Settings.Velocities,
            VelocityKind = Settings.VelocityKind,
            LowFrequencyModel = Settings.LowFrequencyModel,
            Mend = Settings.Mend,
            Filter = Settings.Filter,
            Outputs = [ExtraOutput.Mean, ExtraOutput.Map, ExtraOutput.Std],
            FaciesCurve = faciesCurve,
            Facies = Project.Rocks.NamesOf(faciesCurve),
            Reservoir = Project.Rocks.Reservoir,
        };
    }

    /// <summary>Gives the facies the names and colours that they now have in the project.</summary>
    public void TakeFaciesNames()
    {
        if (Settings is JointRecipe joint)
            Settings = joint with { Facies = Project.Rocks.Renamed(joint.FaciesCurve, joint.Facies) };
    }

    /// <summary>A window with only one end takes the other from the preview.</summary>
    public void CompleteWindow()
    {
        if (FirstMs is null && LastMs is null)
            return;
        FirstMs ??= Fitted?.WindowMs?[0];
        LastMs ??= Fitted?.WindowMs?[1];
    }

    /// <summary>Settings that no longer apply, such as comparisons of what is now several stacks, are left out.</summary>
    public InversionRecipe CreateRecipe()
    {
        if (!HasValidWindow)
            throw new BadInputException("The window needs a start and a later end, or neither.");

        var comparable = SeismicNames.Where(name => !IsPreStack && name != Stacks[0].File);
        var usedWells = Wells.Where(well => well.Use != WellUse.Ignore);
        return Settings with
        {
            Stacks = IsPreStack ? [.. Stacks] : [Stacks[0] with { Angle = 0 }],
            Compare = [.. Settings.Compare.Intersect(comparable)],
            Outputs = [.. Settings.Outputs.Where(output => IsPreStack || InversionLayers.PropertyOf(output) is null)],
            Wells = [.. usedWells.Select(well => well.ToEntry(MaxShiftMs, MaxStretchPercent))],
            Horizons = [.. Horizons.Select(horizon => horizon.File).Distinct()],
            Read = FormHorizon.ReadOptionsFor(Horizons),
            Beds = Beds,
            Velocities = Model is null ? Velocities : null,
            LowFrequencyModel = Model,
            Faults = MayUseFaults ? [.. Settings.Faults.Intersect(AllFaults)] : [],
            Layering = MayUseLayering && Settings.Layering?.Count == Horizons.Count - 1 ? Settings.Layering : null,
            WindowMs = FirstMs is { } first && LastMs is { } last ? [first, last] : null,
        };
    }

    private static IEnumerable<string> FaultSticksOf(Project project) =>
        project
            .FilesOf(DataKind.Faults)
            .Where(file =>
                file.PartsOf(DataKind.Faults).Any(part => part.Faults is { Sticks: > 0, Domain: Domain.Time })
            )
            .Select(file => file.Name);

    /// <summary>A lone trace lies at its well, where honouring the log would only give the log back.</summary>
    private static InversionRecipe FreshSettings(Project project, StackEntry stack) =>
        new()
        {
            Outputs = [ExtraOutput.Prior],
            Faults = [.. FaultSticksOf(project)],
            ConditionOnWells = project.SeismicNamed(stack.File)?.IsSingleTrace != true,
        };

    /// <summary>
    /// The earlier recipe's stacks that still exist, or those that a run made, or else the usual one. If that holds only
    /// some angles, it gives way to the widest good aperture.
    /// </summary>
    private static List<StackEntry> OpeningStacks(
        Project project,
        InversionRecipe? earlier,
        Guid? fromRun,
        StackEntry[] widest
    )
    {
        var stacks = (earlier?.Stacks ?? [])
            .Where(stack => project.SeismicNamed(stack.File) is not null)
            .Select(stack => stack with { Wavelet = project.FileNamed(stack.Wavelet)?.Name })
            .ToList();
        if (stacks.Count == 0 && fromRun is not null)
            stacks = StackChoices.WithKnownAngles(
                project,
                project.Seismic().Where(seismic => seismic.RunId == fromRun)
            );
        if (stacks.Count > 0)
            return stacks;

        var usual = StackChoices.Of(project, StackChoices.Usual(project));
        var holdsSomeAngles = usual.Angles is not null || project.SeismicNamed(usual.File)?.AngleDegrees is not null;
        return holdsSomeAngles && widest.Length > 0 ? [.. widest] : [usual];
    }

    /// <summary>The seismic that a study of structure was run on, if that still exists.</summary>
    private static StackEntry StackOf(Project project, Job structure)
    {
        var seismic = project.SeismicNamed(RecipeJson.Parse(structure.Recipe).Files().First());
        return StackChoices.Of(project, seismic?.Name ?? StackChoices.Usual(project));
    }

    /// <summary>The earlier recipe's horizons, or else all that lie on the seismic.</summary>
    private static List<FormHorizon> OpeningHorizons(
        Project project,
        List<FormHorizon> all,
        InversionRecipe? earlier
    ) =>
        earlier is null
            ? FormHorizon.Usual(project, all)
            : all.FindAll(horizon => horizon.IsAmong(earlier.Horizons, earlier));
}
