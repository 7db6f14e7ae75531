using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Tests.Workflows;

/// <summary>Each facies' fluid and colour, the pay and the contacts, which both methods take from a study.</summary>
public sealed class FluidAndPayTests
{
    private const string Red = "#d7191c";
    private const string Green = "#1a9641";
    private const string Yellow = "#f2cf3a";
    private const string Grey = "#8d99a0";
    private const string Blue = "#2f78c9";

    private static readonly TimeAxis Axis = new(1000, 4, 5);

    [Theory]
    [InlineData("Gas sand", "Gas", Red)]
    [InlineData("OilSand", "Oil", Green)]
    [InlineData("Wet gas", "Gas", Red)]
    [InlineData("Shaly sand", "Brine", Yellow)]
    [InlineData("Sandy shale", "None", Grey)]
    [InlineData("Oil shale", "None", Grey)]
    [InlineData("Limestone", "None", Blue)]
    public void A_name_gives_a_fluid_and_a_colour(string name, string fluid, string colour)
    {
        var study = Load(gasSaturation: 1, new FaciesEntry { Code = 3, Name = name });

        Assert.Equal(fluid, $"{study.Fluids[2]}");
        Assert.Equal(colour, study.Facies.Classes[2].Colour);
    }

    [Fact]
    public void The_logs_tell_hydrocarbon_and_brine_from_wet_shale()
    {
        var study = Load(gasSaturation: 0.25);

        Assert.Equal([FaciesFluid.None, FaciesFluid.Brine, FaciesFluid.Gas], study.Fluids);
        Assert.Equal([Grey, Yellow, Red], study.Facies.Classes.Select(facies => facies.Colour));
        Assert.Equal([3], study.Recipe.Net);
        Assert.Equal(FaciesFluid.Gas, study.Recipe.Facies[2].Fluid);
        Assert.Null(UndrilledPay.Find(study.Facies));
    }

    [Fact]
    public void Wet_wells_get_their_gas_case_from_the_porous_clean_facies_and_it_becomes_the_pay()
    {
        var entry = UndrilledPay.Find(Load(gasSaturation: 1).Facies)!.Entry(PoreFluid.Gas, []);

        var study = Load(gasSaturation: 1, entry);

        Assert.Equal(2, entry.From);
        Assert.Equal([entry.Code], study.Pay.Codes);
        Assert.Equal(FaciesFluid.Brine, study.Fluids[1]);
    }

    [Fact]
    public void A_joint_inversions_substituted_cells_are_softer_and_hold_gas()
    {
        var gas = new FaciesEntry
        {
            Code = 9,
            From = 2,
            Substitution = new() { Fluid = PoreFluid.Gas },
        };
        var recipe = new JointRecipe
        {
            Stacks = Study.Recipe.Stacks,
            Wells = Study.Recipe.Wells,
            Horizons = Study.Recipe.Horizons,
            FaciesCurve = "FACIES",
            Facies = [gas],
        };
        using var inputs = Study.Inputs();
        var study = JointStudy.Load(InversionInputs.LoadWithGoodAngles(recipe, inputs), inputs);
        var well = study.FaciesWells.Substituted[0].Origin;
        var samples = study.Data.Wells[well].Sample(study.Data.Window);
        var real = study.Logs.MeasuredCells(well, samples).ToDictionary(cell => cell.Sample);

        var made = study
            .Logs.SubstitutedCells(well, samples, stratigraphy: null)
            .Select(located => located.Cell)
            .ToArray();

        Assert.NotEmpty(made);
        Assert.All(made, cell => Assert.Equal(study.Classes.Length - 1, cell.Facies));
        Assert.All(made, cell => Assert.InRange(cell.Values[0] - real[cell.Sample].Values[0], -0.4, -0.01));
        Assert.InRange(made.Average(cell => cell.Values[^1]), 0.2, 0.4);
    }

    // Both wells go down 5 m a sample, and the second is a sample deeper.
    [Theory]
    [InlineData(1006.0, null, 3.0, null, 1006, 3)]
    [InlineData(1006.0, null, null, 5.0, 1006, 4)]
    [InlineData(null, 2010.0, null, 0.0, 1006, 2)] // the wells' scatter
    [InlineData(null, 2002.5, null, null, 1002, 4)] // in one well, to one sample
    public void A_contact_is_taken_to_time_through_the_wells(
        double? twtMs,
        double? depthM,
        double? uncertaintyMs,
        double? uncertaintyM,
        double timeMs,
        double deviationMs
    )
    {
        var entry = new ContactEntry
        {
            Fluid = FaciesFluid.Gas,
            TwtMs = twtMs,
            DepthM = depthM,
            UncertaintyMs = uncertaintyMs,
            UncertaintyM = uncertaintyM,
        };

        var contact = Assert.Single(ContactEntry.InTime([entry], [WellFrom(2000), WellFrom(2005)], Axis));

        Assert.Equal(timeMs, contact.TimeMs, tolerance: 1e-3);
        Assert.Equal(deviationMs, contact.DeviationMs, tolerance: 1e-3);
    }

    [Theory]
    [InlineData("Brine", 1004.0, null, "must be gas or oil")]
    [InlineData("Gas", null, null, "either twtMs or depthM")]
    [InlineData("Gas", null, 3000.0, "no well with a known datum")]
    [InlineData("Gas", 1012.0, null, "below the base of the oil")]
    [InlineData("Oil", 1004.0, null, "two bases for one fluid")]
    public void A_contact_that_cannot_be_is_refused(string fluid, double? twtMs, double? depthM, string words)
    {
        ContactEntry[] contacts =
        [
            new()
            {
                Fluid = Enum.Parse<FaciesFluid>(fluid),
                TwtMs = twtMs,
                DepthM = depthM,
            },
            new() { Fluid = FaciesFluid.Oil, TwtMs = 1008 },
        ];
        FluidContact[] Use()
        {
            ContactEntry.Check(contacts);
            return ContactEntry.InTime(contacts, [WellFrom(2000)], Axis);
        }

        Expect.Refusal(Use, words);
    }

    private static WellLayer WellFrom(float topM) =>
        new("Well", Blind: false, [], [], new() { ["tvdss"] = [topM, topM + 5, topM + 10, topM + 15, topM + 20] });

    /// <summary>One well of shale (1), clean wet sand (2), and a slightly tighter sand (3) that may hold gas.</summary>
    private static FaciesStudy Load(double gasSaturation, params FaciesEntry[] entries)
    {
        string[] rocks = ["1,2800,2.4,0.08,1,0.9", "2,3000,2.23,0.25,1,0.05", $"3,2900,2.25,0.22,{gasSaturation},0.1"];
        var rows = Enumerable.Range(0, 90).Select(row => $"{2000 + row},{rocks[row / 30]}");
        var logs = Study.Add(
            ".csv",
            string.Join('\n', rows.Prepend("MD (m),FACIES,VP (m/s),RHOB (g/cm3),PHIT,SW,VSH"))
        );
        var recipe = new FaciesRecipe
        {
            Wells = [new() { Logs = logs }],
            FaciesCurve = "FACIES",
            Facies = entries,
            Reservoir = new() { Hydrocarbon = PoreFluid.Gas },
        };
        using var inputs = Study.Inputs();
        return FaciesStudy.Load(recipe, inputs);
    }
}
