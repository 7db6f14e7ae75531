using GeoWeb.Core;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Inversion;

/// <summary>What the forms offer for a project's seismic before the user has said anything.</summary>
internal static class StackChoices
{
    /// <summary>Gathers are first stacked up to this angle, within which the response is nearly that of impedance.</summary>
    private const double NearAngleLimitDegrees = 15;

    /// <summary>The name of the seismic to start with: a stack in time, and by its name the full one.</summary>
    public static string Usual(Project project)
    {
        var byPreference = project
            .Seismic()
            .OrderBy(seismic => seismic.IsGathers || seismic.IsInDepth)
            .ThenByDescending(seismic => seismic.Name.Contains("full", StringComparison.OrdinalIgnoreCase))
            .ThenBy(seismic => seismic.AngleDegrees is not null);
        return byPreference.FirstOrDefault()?.Name ?? "";
    }

    /// <summary>A recipe's entry for some seismic, with its angle if that is known, and its saved wavelet.</summary>
    public static StackEntry Of(Project project, string name)
    {
        var seismic = project.SeismicNamed(name);
        return new StackEntry
        {
            File = name,
            Angle = seismic?.AngleDegrees ?? 0,
            Angles = seismic?.IsGathers == true ? [0, NearAngleLimitDegrees] : null,
            Wavelet = project.FileNamed(TieStore.WaveletNameFor(name))?.Name,
        };
    }

    /// <summary>Those of some seismic that are stacks of a known angle: the first of each angle, from near to far.</summary>
    public static List<StackEntry> WithKnownAngles(Project project, IEnumerable<ProjectSeismic> seismic)
    {
        var angleStacks = seismic.Where(one => !one.IsGathers && one.AngleDegrees is not null);
        var nearToFar = angleStacks.DistinctBy(stack => stack.AngleDegrees).OrderBy(stack => stack.AngleDegrees);
        return [.. nearToFar.Select(stack => Of(project, stack.Name))];
    }

    /// <summary>
    /// The stacks that take in the widest good aperture: of the project's angle stacks, or else of its first angle
    /// gathers. There are none if it has neither, or if they cannot be read, which a run will explain.
    /// </summary>
    public static StackEntry[] Widest(Project project, Inputs inputs)
    {
        var inTime = project.Seismic().Where(seismic => !seismic.IsInDepth).ToArray();
        var angleStacks = WithKnownAngles(project, inTime);
        var gathers = inTime.FirstOrDefault(seismic =>
            seismic.IsGathers && seismic.Layout != SeismicLayout.OffsetGathers
        );
        try
        {
            StackEntry[] widest = [];
            if (angleStacks.Count is > 1 and <= InversionRecipe.MostStacks)
                widest = GoodAngles.OfStacks(angleStacks, inputs);
            else if (gathers is not null)
                widest = GoodAngles.OfGathers(new StackEntry { File = gathers.Name }, inputs);
            return widest.Length > 1 ? widest : [];
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    /// <summary>
    /// The stacks after the user asks for more. A lone stack gives way to the widest good aperture. After that, gathers
    /// give their next range of angles, and otherwise the nearest unused seismic is added.
    /// </summary>
    /// <param name="widest">From <see cref="Widest"/>.</param>
    public static List<StackEntry> More(Project project, List<StackEntry> stacks, StackEntry[] widest)
    {
        var last = stacks[^1];
        var isOtherGathers = last.Angles is not null && widest.All(stack => stack.File != last.File);
        if (stacks.Count == 1 && widest.Length > 0 && !isOtherGathers)
            return [.. widest.Select(stack => stack.File == last.File && last.Angles is null ? last : stack)];

        if (last.Angles is [var from, var to])
        {
            var nextFrom = to + 1;
            return [.. stacks, last with { Angles = [nextFrom, nextFrom + to - from], Wavelet = null }];
        }

        var unused = project.Seismic().Where(seismic => !stacks.Exists(stack => stack.File == seismic.Name));
        var nearest = unused.MinBy(seismic => seismic.AngleDegrees ?? 0);
        return [.. stacks, nearest is null ? last : Of(project, nearest.Name)];
    }
}
