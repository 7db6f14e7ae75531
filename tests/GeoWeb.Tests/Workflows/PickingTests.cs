using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;
using GeoWeb.Tests.Core;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Tracking;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Picking;

namespace GeoWeb.Tests.Workflows;

/// <summary>What a person draws, and the files that keep it.</summary>
public sealed class PickingTests : IDisposable
{
    private static readonly FoldedEarth Earth = new();
    private static readonly Bin[] Inline = Earth.Grid.All.BinsOfRow(4);
    private readonly TempFolder folder = new();
    private readonly SurveyTracker tracker = new(Earth.Seismic, []);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_click_beside_a_peak_puts_the_horizon_on_the_whole_section_and_nowhere_else()
    {
        var edits = tracker.WithSeed(HorizonEdits.None, PickedPoint.At(Inline[10], Earth.TimeMs(Inline[10]) + 2));

        var preview = tracker.Preview(edits, former: null, originalMs: null, Inline);

        Assert.All(Earth.Bins, bin =>
            Assert.Equal(bin.Row == 4 ? 0 : double.NaN, Earth.ErrorMs(preview, bin), tolerance: 0.5)
        );
    }

    [Fact]
    public void A_drawn_stretch_has_a_pick_on_every_trace_just_where_it_was_drawn()
    {
        var edits = tracker.WithStretch(HorizonEdits.None, [new(4, 14, 380), new(4, 10, 372)], Inline);

        var horizon = HorizonTracker.Track(Earth.Seismic, edits.ToConstraints(), null, null, default);

        Assert.Equal(
            [372f, 374, 376, 378, 380],
            Inline[10..15].Select(bin => horizon.TimesMs[Earth.Grid.IndexOf(bin)])
        );
    }

    [Theory]
    [InlineData(4, 3, 4, 9)] // along an inline
    [InlineData(8, 5, 2, 5)] // back along a crossline
    [InlineData(1, 1, 7, 7)]
    [InlineData(8, 2, 1, 30)]
    public void Erasing_along_a_section_takes_its_traces_and_no_others(int row, int column, int endRow, int endColumn)
    {
        var (bins, _) = Earth.Grid.Walk([new Bin(row, column), new Bin(endRow, endColumn)]);

        Assert.Equal(bins.ToHashSet(), ErasedArea.Along(bins).BinsIn(Earth.Grid).ToHashSet());
    }

    [Fact]
    public void A_seed_in_an_erased_area_replaces_the_seeds_that_were_erased_with_it()
    {
        PickedPoint[] points = [new(4, 5, 300), new(4, 30, 310), new(4, 8, 350)];
        var erased = HorizonEdits.None.With([points[0]]).With([points[1]]).Erasing(ErasedArea.Along(Inline[..20]));

        Assert.Equal(points[..2], erased.Points);
        Assert.Equal(points[1..], erased.With([points[2]]).Points);
    }

    [Fact]
    public void A_saved_correction_opens_with_its_edits_and_tracks_to_the_same_horizon()
    {
        float[] uploadedMs = [.. Earth.Bins.Select(bin => (float)Earth.TimeMs(bin) + (bin.Column < 20 ? 30 : 2))];
        var edits = tracker.WithSeed(HorizonEdits.None, PickedPoint.At(Inline[10], Earth.TimeMs(Inline[10])));
        edits = edits.Erasing(ErasedArea.Along(Inline[30..35]));
        var horizon = tracker.Track(edits, [], uploadedMs, null, default);

        using var inputs = Save("Top.csv", file => PickedHorizonFile.Write(file, horizon, edits, Earth.Grid));
        var opened = PickedHorizonFile.Read("Top.csv", folder["Top.csv"], "Top", inputs, Earth.Grid);
        var again = tracker.Track(opened.Edits, [], opened.OriginalMs, null, default);

        Assert.Equal(PickingJson.Write(edits), PickingJson.Write(opened.Edits));
        Assert.All(Earth.Bins, bin =>
            Assert.Equal(Earth.ErrorMs(horizon, bin), Earth.ErrorMs(opened.Horizon, bin), tolerance: 0.01)
        );
        Assert.All(Earth.Bins, bin =>
            Assert.Equal(Earth.ErrorMs(horizon, bin), Earth.ErrorMs(again, bin), tolerance: 0.01)
        );
    }

    [Fact]
    public void Saved_sticks_are_read_back_and_serve_a_run_as_faults()
    {
        FaultStick[] sticks = [Stick("Fault 1", row: 1), Stick("Fault 1", row: 8), Stick("Fault 2", row: 0)];

        using var inputs = Save("faults.csv", file => FaultStick.Write(file, sticks, Earth.Grid));

        Assert.Equal(PickingJson.Write(sticks), PickingJson.Write(FaultStick.Read("faults.csv", inputs, Earth.Grid)));
        Assert.False(FaultFiles.Read(["faults.csv"], inputs, Earth.Grid).At(new Bin(4, 22)).IsEmpty);
    }

    [Fact]
    public void Two_peoples_faults_of_one_name_are_joined_only_if_they_share_a_stick()
    {
        FaultStick[] theirs = [Stick("Fault 1", row: 0), Stick("Fault 2", row: 1)];
        FaultStick[] mine = [Stick("Fault 1", row: 0), Stick("Fault 1", row: 5), Stick("Fault 2", row: 7)];

        var merged = FaultStick.Merge(theirs, mine).Select(stick => (stick.Fault, stick.Points[0].Row));

        Assert.Equal([("Fault 1", 0), ("Fault 2", 1), ("Fault 1", 5), ("Fault 3", 7)], merged);
    }

    [Fact]
    public void A_mis_tie_is_the_horizon_minus_the_nearest_top()
    {
        var horizon = new TrackedHorizon(Earth.TimesMs(), [], default);
        TimedTop Top(string name, double belowMs) => new(name, Inline[3], Earth.TimeMs(Inline[3]) + belowMs);
        SceneWell[] wells = [new(new("A", false, [], [], [])) { Tops = [Top("Shale", -25), Top("Sand", -6)] }];

        var top = MisTie.NearestTop(wells, horizon, Earth.Grid);

        Assert.Equal("Sand", top);
        Assert.Equal(6, Assert.Single(MisTie.Of(top!, wells, horizon, Earth.Grid)).Ms, tolerance: 0.01);
    }

    [Theory]
    [InlineData("{")]
    [InlineData("""{"picks":null}""")]
    [InlineData("""{"picks":{"horizon":{"steps":[null]},"sticks":[]}}""")]
    [InlineData("""{"picks":{"horizon":{"steps":[{"points":[{"row":99,"column":0,"timeMs":1}]}]},"sticks":[]}}""")]
    public void A_damaged_draft_is_not_taken_up(string text) => Assert.Null(PickingDraft.Read(text, Earth.Grid));

    private static FaultStick Stick(string fault, int row) =>
        FaultStick.Along(fault, [new(row, 24, 500), new(row, 20, 200)]);

    private Inputs Save(string name, Action<TextWriter> write)
    {
        using (var file = new StreamWriter(folder[name]))
            write(file);
        return Inputs.InFolder(folder.Root, default);
    }
}
