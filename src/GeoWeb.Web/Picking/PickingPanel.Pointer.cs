using GeoWeb.Core;
using GeoWeb.Core.Tracking;
using GeoWeb.Workflows.Tracking;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Picking;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Picking;

// What clicks and drags do. The script gives a point as its row, its column and its time.
public sealed partial class PickingPanel
{
    [JSInvokable]
    public Task SeedClicked(int row, int column, double timeMs) =>
        EditAsync(open => open.Change(open.Survey.Tracker.WithSeed(open.Edits, new PickedPoint(row, column, timeMs))));

    [JSInvokable]
    public Task SectionDragged(double[][] points) =>
        EditAsync(open =>
        {
            var line = PointsOf(points, open);
            if (tool == PickingTool.Draw)
                open.Change(open.Survey.Tracker.WithStretch(open.Edits, line, open.Section));
            else if (tool == PickingTool.Fault)
                AddStick(open, line);
            else
                Erase(open, ErasedArea.Along(PickedPoint.AlongSection(line, open.Section).Select(point => point.Bin)));
        });

    /// <summary>The corners are in fractional rows and columns.</summary>
    [JSInvokable]
    public Task AreaOutlined(double[] rows, double[] columns) =>
        EditAsync(open => Erase(open, new ErasedArea(rows, columns)));

    [JSInvokable]
    public Task StepDeleted(int index) => EditAsync(open => open.Change(open.Edits.Without(index)));

    [JSInvokable]
    public Task StickDeleted(int index) =>
        EditAsync(open => open.Change([.. open.Sticks.Where((_, other) => other != index)]));

    /// <summary>Moves the section to pass through a bin.</summary>
    [JSInvokable]
    public void MapClicked(double inline, double crossline)
    {
        var view = Viewer.View;
        var isCrossline = view.Cut == CutKind.Crossline;
        var zoom = view.Cut is CutKind.Inline or CutKind.Crossline ? view.Zoom : null;
        Viewer.Show(
            view with
            {
                Cut = isCrossline ? CutKind.Crossline : CutKind.Inline,
                At = isCrossline ? crossline : inline,
                Zoom = zoom,
            }
        );
    }

    private static PickedPoint[] PointsOf(double[][] points, PickingEditor open) =>
        [
            .. points
                .Where(point => point.Length == 3)
                .Select(point => PickedPoint.At(new((int)point[0], (int)point[1]), point[2]))
                .Where(point => open.Grid.Contains(point.Bin)),
        ];

    private static void Erase(PickingEditor open, ErasedArea area)
    {
        if (open.Horizon is null)
            throw new BadInputException(
                "There is no horizon to erase. Click a reflection, or choose one of the project's horizons."
            );
        if (area.IsPolygon)
            open.Change(open.Edits.Erasing(area));
    }

    private void AddStick(PickingEditor open, PickedPoint[] line)
    {
        var name = ChosenFault ?? FaultStick.UnusedName(open.Sticks);
        open.Change([.. open.Sticks, FaultStick.Along(name, line)]);
        fault = name;
    }

    private Task ChooseEventAsync(string? kind) =>
        EditAsync(open =>
            open.Change(
                open.Survey.Tracker.WithEvent(open.Edits, kind is null ? null : Enum.Parse<ReflectionEvent>(kind))
            )
        );

    /// <summary>A horizon with no name takes the top's.</summary>
    private Task SeedAtTopAsync(TimedTop top) =>
        EditAsync(open =>
        {
            var edits = open.Survey.Tracker.WithSeed(open.Edits, PickedPoint.At(top.Bin, top.TimeMs));
            if (open.Grid.Is3D && !open.Section.Contains(top.Bin))
            {
                MapClicked(open.Grid.Inlines.NumberAt(top.Bin.Row), open.Grid.Crosslines.NumberAt(top.Bin.Column));
                FollowSection();
            }

            open.Change(edits);
            if (open.Draft.Name.Length == 0)
                open.Rename(top.Name);
        });

    /// <summary>Makes a change, or shows why it cannot be made.</summary>
    private async Task EditAsync(Action<PickingEditor> edit)
    {
        if (editor is not { } open)
            return;
        await Prompts.TryAsync(() =>
        {
            edit(open);
            return Task.CompletedTask;
        });
        StateHasChanged();
    }
}
