using GeoWeb.Core.LogEditing;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// The edits that make curves by rock physics, in a well of three rows: a sand, an impossibly slow sand, and a shale.
/// </summary>
public sealed class RockEditTests
{
    private const int Sand = 0;
    private const int Impossible = 1;
    private const int Shale = 2;

    private static readonly WellEntry Well = new()
    {
        Logs = Study.Add(
            ".csv",
            "MD (m),VP (m/s),RHOB (g/cm3),GR (gAPI)\n1,3400,2.32,20\n2,1400,2.32,20\n3,3000,2.4,120\n"
        ),
        Edits =
        [
            new()
            {
                Op = EditKind.ShaleVolume,
                Curve = "GR",
                Min = 20,
                Max = 120,
                As = "VSH",
            },
            new() { Op = EditKind.Porosity, As = "PHID" },
            new() { Op = EditKind.Shear, As = "GC" },
            new()
            {
                Op = EditKind.Substitute,
                As = "GAS",
                Substitution = new() { Fluid = PoreFluid.Gas },
            },
        ],
    };

    [Theory]
    [InlineData("VSH", Sand, 0, 0)]
    [InlineData("VSH", Impossible, 0, 0)]
    [InlineData("VSH", Shale, 1, 0)]
    [InlineData("PHID", Sand, 0.2, 0.003)]
    [InlineData("GC", Sand, 1878, 3)] // Greenberg and Castagna's sandstone line
    [InlineData("GC", Shale, 1442, 3)] // and their shale line
    [InlineData("VP_GAS", Sand, 3100, 199)] // slower than with brine
    [InlineData("VP_GAS", Impossible, double.NaN, 0)]
    [InlineData("VP_GAS", Shale, 3000, 0)] // shale keeps its fluid
    public void An_edit_makes_its_curve(string curve, int row, double expected, double tolerance)
    {
        using var inputs = Study.Inputs();

        var found = WellData.Read(Well, inputs).Logs.Named(curve).Values[row];

        Expect.Close([expected], new[] { found }, tolerance);
    }

    [Fact]
    public void Rows_that_cannot_be_substituted_are_counted_in_a_note()
    {
        using var inputs = Study.Inputs();

        WellData.Read(Well, inputs);

        Assert.Contains(inputs.Notes, note =>
            note.Contains("1 row implies a dry rock that cannot be", StringComparison.Ordinal)
        );
    }
}
