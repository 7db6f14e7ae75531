using GeoWeb.Web.Drafts;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workspace.Drafts;

namespace GeoWeb.Tests.Web;

/// <summary>A draft is put into a form after the project, or the program, has changed.</summary>
public sealed class StoredFormTests
{
    private static readonly ProjectNames Before = new(
        new Dictionary<string, string?>
        {
            ["near.sgy"] = "near.sgy",
            ["far.sgy"] = "far.sgy",
            ["wavelet.csv"] = "wavelet.csv",
            ["Angles 1"] = "Angles 1",
        }
    );

    /// <summary>The wavelet is in the bin, the far stack has gone for good, and the run has a new name.</summary>
    private static readonly ProjectNames After = new(
        new Dictionary<string, string?>
        {
            ["near.sgy"] = "near.sgy",
            ["wavelet.csv"] = null,
            ["Angles 1"] = "Flattened",
        }
    );

    [Theory]
    [InlineData("""[{"file":"near.sgy","wavelet":"wavelet.csv"}]""", "near.sgy", "wavelet.csv")]
    [InlineData("""[{"file":"far.sgy"},{"file":"near.sgy"}]""", "near.sgy", "far.sgy")]
    [InlineData("""[{"file":"far.sgy"}]""", "usual.sgy", "far.sgy")]
    [InlineData("""[{"file":"Angles 1/near.sgy"}]""", "Flattened/near.sgy", "")]
    public void What_has_gone_is_left_out_and_what_was_renamed_is_followed(string stacks, string file, string dropped)
    {
        var form = new Form();
        var stored = StoredForm.Read(StoredForm.Write([new("Stacks", stacks), new("Depth", "7")], Before))!;

        Assert.Equal(dropped, string.Join(' ', stored.Fill(form, After)));
        Assert.Equal([new StackEntry { File = file }], form.Stacks);
        Assert.Equal(7, form.Depth);
    }

    [Theory]
    [InlineData("""{"conditionOnWells":false,"retired":1}""", false)]
    [InlineData("""{"conditionOnWells":false,"velocityKind":"retired"}""", false)]
    [InlineData("""{"conditionOnWells":false,"outputs":["retired"],"prior":{"smoothness":"high"}}""", false)]
    [InlineData("""{"conditionOnWells":false,"prior":null,"faults":3}""", false)]
    [InlineData("""["another shape"]""", true)]
    [InlineData("null", true)]
    public void An_older_versions_settings_are_kept_as_far_as_they_can_be_read(string settings, bool conditionsOnWells)
    {
        var form = new Form();
        var stored = StoredForm.Read(StoredForm.Write([new("Settings", settings), new("Retired", "1")], Before))!;

        stored.Fill(form, Before);

        var expected = new InversionRecipe { ConditionOnWells = conditionsOnWells };
        Assert.Equivalent(expected, form.Settings, strict: true);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"values":3,"references":[]}""")]
    public void A_text_that_is_no_draft_is_passed_over(string json) => Assert.Null(StoredForm.Read(json));

    private sealed class Form
    {
        [Kept]
        public InversionRecipe Settings { get; set; } = new();

        [Kept]
        public List<StackEntry> Stacks { get; set; } = [new() { File = "usual.sgy" }];

        [Kept]
        public double? Depth { get; set; }
    }
}
