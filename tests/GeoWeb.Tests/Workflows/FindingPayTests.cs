using System.Globalization;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// The gas and the evaporite demos with their default settings, against their true earths. The bins are coarser than the
/// demos' own, to be quick.
/// </summary>
public sealed class FindingPayTests
{
    private const int Gas = SyntheticFacies.GasSand;
    private const int Soluble = SyntheticFacies.SolubleSalt;
    private const string Classification = FaciesRecipe.Name;
    private const string Joint = JointRecipe.Name;

    private static readonly Lazy<Demo> Channels = new(() => Demo.Write("gas demo", evaporites: false));
    private static readonly Lazy<Demo> Evaporites = new(() => Demo.Write("salt demo", evaporites: true));
    private static readonly Lazy<StackEntry[]> AngleStacks = new(() =>
        DemoData.WriteAngleStacksAsync(Channels.Value.Survey, Channels.Value.Folder, default).GetAwaiter().GetResult()
    );
    private static readonly Lazy<Outcome> JointOfChannels = new(() => Channels.Value.Run(Joint, Channels.Value.Linear));
    private static readonly Lazy<Outcome> ClassifiedChannels = new(() =>
        Channels.Value.Run(Classification, Channels.Value.Linear)
    );

    [Theory]
    [InlineData(Classification)]
    [InlineData(Joint)]
    public void The_gas_demo_shows_its_gas_and_its_channels(string method)
    {
        var result = method == Joint ? JointOfChannels.Value : ClassifiedChannels.Value;

        Assert.InRange(Channels.Value.Skill(result, Gas), 0.6, 1);
        Assert.InRange(Channels.Value.Skill(result, Gas, SyntheticFacies.BrineSand), 0.25, 1);
        Assert.InRange(Channels.Value.Truth.Of(result, Gas).Abundance, 0.7, 1.4);

        var called = result.Read(FaciesLayers.Facies);
        Assert.InRange(
            Channels.Value.Truth.Cells.Average(cell => called[cell.At] == SyntheticFacies.Limestone ? 1 : 0),
            0,
            0.02
        );
    }

    [Theory]
    [InlineData(Classification)]
    [InlineData(Joint)]
    public void The_evaporite_demo_shows_its_soluble_salt(string method)
    {
        var result = Evaporites.Value.Run(method, Evaporites.Value.Linear);

        Assert.InRange(Evaporites.Value.Skill(result, Soluble), 0.5, 1);
        Assert.InRange(Evaporites.Value.Truth.Of(result, Soluble).Abundance, 0.7, 1.4);
    }

    [Theory]
    [InlineData(Classification)]
    [InlineData(Joint)]
    public void Angle_stacks_find_the_gas_by_substitution_when_the_only_gas_well_is_removed(string method)
    {
        var wet = Channels.Value.Linear with
        {
            Stacks = AngleStacks.Value,
            Wells = [.. Channels.Value.Linear.Wells.Skip(1)],
        };
        var gasCase = new FaciesEntry
        {
            Code = Gas,
            From = SyntheticFacies.BrineSand,
            Substitution = new Substitution { Fluid = PoreFluid.Gas, WaterSaturation = 0.3 },
        };

        var result = Channels.Value.Run(method, wet, gasCase);

        var called = result.Read(FaciesLayers.Facies);
        var gasCells = Channels.Value.Truth.Cells.Where(cell => cell.Code == Gas);
        Assert.InRange(gasCells.Average(cell => called[cell.At] == Gas ? 1 : 0), 0.7, 1);
        Assert.InRange(Channels.Value.Skill(result, Gas), 0.3, 1);
    }

    [Fact]
    public void The_seismic_places_the_gas_contact()
    {
        var table = Layers
            .Read(ClassifiedChannels.Value.Folder)!
            .Tables.Single(table => table.Title == "Fluid contacts");

        Assert.InRange(int.Parse(Assert.Single(table.Rows)[2], CultureInfo.InvariantCulture), 2066, 2078);
    }

    [Fact]
    public void The_gas_demos_chains_converge_and_its_fractions_sum_to_one()
    {
        var summary = Summary.Read(JointOfChannels.Value.Folder)!;

        Assert.True(summary.FiguresAs<ConvergenceFigures>().Convergence.Converged);
        Assert.Equal(
            1,
            summary.FiguresAs<FractionFigures>().FaciesFractions.Sum(fraction => fraction.P50),
            tolerance: 0.01
        );
    }

    [Fact]
    public void Chains_that_have_not_converged_are_the_first_warning_and_leave_no_volumes()
    {
        var recipe = JointTests.From(Study.Recipe) with
        {
            FaciesCurve = null,
            Clusters = new() { Count = 5 },
            Wells = [.. Study.Recipe.Wells.Take(2)],
            Inlines = [1230, 1231],
            BurnIn = 2,
            Realizations = 4,
        };

        var result = Study.Run(recipe);

        Assert.StartsWith("The chains have not converged", result.Warnings[0], StringComparison.Ordinal);
        Assert.DoesNotContain(Layers.Read(result.Folder)!.Tables, table => table.Page == "Volumes");
        Assert.False(result.Json.TryGetProperty("faciesFractions", out _));
    }

    [Fact]
    public void An_inversion_whose_seismic_is_gone_is_classified_cell_by_cell_with_a_grave_warning()
    {
        var demo = Channels.Value;
        var copy = $"{Guid.NewGuid():N}.sgy";
        File.Copy(Path.Combine(demo.Folder, demo.Linear.Stacks[0].File), Path.Combine(demo.Folder, copy));
        var inversion = demo.Run(demo.Linear with { Stacks = [new() { File = copy }], Inlines = [1220, 1222] });
        File.Delete(Path.Combine(demo.Folder, copy));

        var result = demo.Run(
            new FaciesRecipe
            {
                Inversion = inversion.Folder,
                Wells = demo.Linear.Wells,
                FaciesCurve = "FACIES",
            }
        );

        Assert.Contains(Summary.Read(result.Folder)!.GraveWarnings!, warning =>
            warning.Contains(copy, StringComparison.Ordinal)
        );
    }

    private sealed record Demo(SyntheticSurvey Survey, string Folder, InversionRecipe Linear, Truth Truth)
    {
        public static Demo Write(string name, bool evaporites)
        {
            var survey = new SyntheticSurvey(DemoData.Seed, spacing: 70, evaporites, faulted: !evaporites);
            var folder = Directory.CreateDirectory(Study.PathOf(name)).FullName;
            return new Demo(
                survey,
                folder,
                DemoData.WriteAsync(survey, folder, default).GetAwaiter().GetResult(),
                new Truth(survey)
            );
        }

        public Outcome Run(string method, InversionRecipe linear, params FaciesEntry[] facies) =>
            Run(
                method == Joint
                    ? JointTests.From(linear) with
                    {
                        Facies = facies,
                        Realizations = 16,
                    }
                    : new FaciesRecipe
                    {
                        Inversion = Run(linear).Folder,
                        Wells = linear.Wells,
                        FaciesCurve = "FACIES",
                        Facies = facies,
                    }
            );

        public Outcome Run(Recipe recipe)
        {
            var result = Path.Combine(Folder, Guid.NewGuid().ToString("N"));
            using var inputs = Inputs.InFolder(Folder, default);
            Runner.Run(recipe, inputs, result, _ => { });
            return new Outcome(result);
        }

        /// <summary>One less the Brier score of some facies together, over that of knowing only their true proportion.</summary>
        public double Skill(Outcome result, params int[] codes)
        {
            var volumes = Array.ConvertAll(codes, code => result.Read(FaciesLayers.Probability(code)));
            double IsThere(int code) => codes.Contains(code) ? 1 : 0;

            var proportion = Truth.Cells.Average(cell => IsThere(cell.Code));
            var brier = Truth.Cells.Average(cell =>
                Signal.Square(volumes.Sum(volume => volume[cell.At]) - IsThere(cell.Code))
            );
            return 1 - (brier / (proportion * (1 - proportion)));
        }
    }
}
