using System.Text.Json.Serialization;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;

namespace GeoWeb.Workflows.Tracking;

/// <summary>One thing that a person did to a horizon: a seed, which has one point, a drawn stretch, or an erasure.</summary>
internal sealed record HorizonEdit(PickedPoint[] Points, ErasedArea? Erased = null);

/// <summary>All that a person has done to a horizon, in order. Tracking it again from these gives the same horizon.</summary>
internal sealed record HorizonEdits
{
    public static HorizonEdits None { get; } = new();

    /// <summary>Null until it is chosen, or the first seed settles it.</summary>
    public ReflectionEvent? Event { get; init; }

    public IReadOnlyList<HorizonEdit> Steps { get; init; } = [];

    [JsonIgnore]
    public IEnumerable<PickedPoint> Points => Steps.SelectMany(step => step.Points);

    /// <summary>
    /// Adds a seed or a stretch. It replaces earlier points on its traces, and those that were erased along with an
    /// area that it fills again.
    /// </summary>
    public HorizonEdits With(PickedPoint[] points)
    {
        var bins = points.Select(point => point.Bin).ToHashSet();
        var laterRefilled = new List<ErasedArea>();
        bool Stays(PickedPoint point) =>
            !bins.Contains(point.Bin) && !laterRefilled.Exists(area => area.Contains(point.Bin));

        var latestFirst = new List<HorizonEdit> { new(points) };
        foreach (var step in Steps.Reverse())
        {
            if (step.Erased is { } area && bins.Any(area.Contains))
                laterRefilled.Add(area);
            var rest = step with { Points = Array.FindAll(step.Points, Stays) };
            if (rest.Points.Length > 0 || rest.Erased is not null)
                latestFirst.Add(rest);
        }

        latestFirst.Reverse();
        return this with { Steps = latestFirst };
    }

    /// <summary>Seeds in the area are kept, since the horizon outside it may have been tracked from them.</summary>
    public HorizonEdits Erasing(ErasedArea area) => this with { Steps = [.. Steps, new HorizonEdit([], area)] };

    public HorizonEdits Without(int step) => this with { Steps = [.. Steps.Where((_, index) => index != step)] };

    public HorizonConstraints ToConstraints()
    {
        var seeds = new List<HorizonSeed>();
        var erased = new List<ErasedArea>();
        foreach (var step in Steps)
        {
            seeds.AddRange(step.Points.Select(point => new HorizonSeed(point.Bin, point.TimeMs)));
            if (step.Erased is { } area)
                erased.Add(area with { SeedsBefore = seeds.Count });
        }

        return new HorizonConstraints
        {
            Seeds = seeds,
            Erased = erased,
            Event = Event,
        };
    }

    /// <summary>Whether edits that were read from a file or a browser are whole, and lie on a survey.</summary>
    public bool Fit(SurveyGrid grid)
    {
        return Steps.All(step => step is not null && step.Erased is null or { IsPolygon: true })
            && Points.All(point => grid.Contains(point.Bin));
    }
}
