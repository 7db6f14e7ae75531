using GeoWeb.Core.Signals;

namespace GeoWeb.Workflows.Viewing;

/// <summary>A place in the 3D view: a crossline, an inline and a time.</summary>
internal sealed record SpacePoint(double X, double Y, double Z);

internal sealed record SpaceTop(string Name, SpacePoint Point);

/// <summary>A well's smooth path through a scene, from the top down, with the tops that lie on it.</summary>
internal sealed record SpaceWell(string Name, SpacePoint[] Path, SpaceTop[] Tops)
{
    /// <summary>A path keeps at most this many points, beside its last.</summary>
    private const int MostPoints = 80;

    /// <summary>Its path is empty if it never enters the scene.</summary>
    public static SpaceWell Of(SceneWell well, Scene scene)
    {
        var (inlines, crosslines) = (scene.Grid.Inlines, scene.Grid.Crosslines);
        var (rows, columns) = SmoothPath.Of(well, scene);
        SpacePoint PointAt(double sample) =>
            new(
                crosslines.First + (crosslines.Step * Signal.At(columns, sample)),
                inlines.First + (inlines.Step * Signal.At(rows, sample)),
                scene.Axis.TimeAt(sample)
            );

        bool IsInScene(double sample) =>
            sample >= 0 && sample <= rows.Length - 1 && double.IsFinite(Signal.At(rows, sample));

        int[] inside = [.. Enumerable.Range(0, rows.Length).Where(sample => IsInScene(sample))];
        var step = (inside.Length / MostPoints) + 1;
        var kept = inside.Where((_, index) => index % step == 0 || index == inside.Length - 1);
        var tops = well.Tops.Where(top => IsInScene(scene.Axis.IndexOf(top.TimeMs)));
        return new SpaceWell(
            well.Name,
            [.. kept.Select(sample => PointAt(sample))],
            [.. tops.Select(top => new SpaceTop(top.Name, PointAt(scene.Axis.IndexOf(top.TimeMs))))]
        );
    }
}
