using CsCheck;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Structure;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>Relative geologic time against earths whose beds are known. A cycle of their seismic is 31 ms.</summary>
public class RelativeTimeTests
{
    private static readonly double[] TestedAges = [90, 140, 290, 380];

    private static readonly Dictionary<string, Func<Bin, double, double>> Earths = new()
    {
        ["dome"] = (bin, ms) =>
            ms + (50 * Math.Exp(-(Signal.Square(bin.Column - 30) + Signal.Square(bin.Row - 8)) / 400)),
        ["wedge"] = (bin, ms) => ms * (1 + (0.003 * (bin.Column - 32))),
        ["fault that drops the far side"] = (bin, ms) => ms - (bin.Column > 42 + (ms / 60) ? 40 : 0),
        ["fault that raises the far side"] = (bin, ms) => ms + (bin.Column > 50 - (ms / 60) ? 40 : 0),
        ["fault with a throw of one cycle"] = (bin, ms) => ms - (bin.Column > 42 + (ms / 60) ? 31 : 0),
        ["unconformity"] = (bin, ms) => ms + (ms > 200 ? 5 + (0.8 * bin.Column) : 0),
    };

    public static IEnumerable<object[]> EarthsOnLinesAndInCubes =>
        Earths.Keys.SelectMany(earth => new object[][] { [earth, 1], [earth, 17] });

    [Theory]
    [MemberData(nameof(EarthsOnLinesAndInCubes))]
    public void Beds_follow_the_true_ones_within_a_sample(string earth, int rows)
    {
        var layers = new FoldedLayers(rows, 65, Earths[earth]);

        var beds = Find(layers.Seismic).Beds;

        Assert.All(TestedAges, age => Assert.InRange(layers.Followed(beds, age), 0.95, 1));
    }

    [Fact]
    public void Finely_sampled_seismic_gives_the_same_beds()
    {
        var layers = new FoldedLayers(1, 65, Earths["fault that drops the far side"], intervalMs: 1);

        var beds = Find(layers.Seismic).Beds;

        Assert.All(TestedAges, age => Assert.InRange(layers.Followed(beds, age), 0.95, 1));
    }

    [Fact]
    public void A_survey_too_large_for_the_framework_is_filled_in_between_its_nodes()
    {
        var layers = new FoldedLayers(17, 65, Earths["dome"]);
        var tenNodes = 10 * layers.Seismic.Axis.Count;

        var found = RelativeTime.Find(
            layers.Seismic,
            layers.Seismic.Axis,
            StructureConstraints.None,
            default,
            tenNodes
        );

        Assert.All(TestedAges, age => Assert.InRange(layers.Followed(found.Beds, age), 0.95, 1));
    }

    [Fact]
    public void Beds_are_carried_across_dead_traces()
    {
        var layers = new FoldedLayers(1, 65, Earths["dome"]);
        for (var column = 41; column < 47; column++)
            layers.Seismic.Trace(new Bin(0, column)).Clear();

        var beds = Find(layers.Seismic).Beds;

        Assert.All(TestedAges, age => Assert.InRange(layers.Followed(beds, age, toleranceMs: 8), 0.95, 1));
    }

    [Fact]
    public void A_picked_horizon_is_one_bed_even_where_it_leaves_the_reflection()
    {
        var layers = new FoldedLayers(9, 65, Earths["dome"]);
        var timesMs = Array.ConvertAll(layers.Bins, bin => (float)layers.TimeOf(bin, 290) + (bin.Column > 45 ? 28 : 0));
        var horizon = new Horizon("Picked", timesMs, Array.ConvertAll(timesMs, _ => true));

        var beds = Find(layers.Seismic, new StructureConstraints { Horizons = [horizon] }).Beds;

        double BedAt(int trace, double offsetMs) =>
            Signal.At(
                beds.Read([layers.Bins[trace]], beds.Axis).ToDouble(),
                beds.Axis.IndexOf(timesMs[trace] + offsetMs)
            );
        var bed = BedAt(30, 0);
        Assert.All(Enumerable.Range(0, timesMs.Length), trace =>
            Assert.InRange(bed, BedAt(trace, -3), BedAt(trace, 3))
        );
        Assert.InRange(layers.Followed(beds, 90), 0.95, 1); // far from the horizon, the reflections still decide
    }

    [Fact]
    public void A_picked_fault_puts_the_step_at_its_own_trace_in_noisy_seismic()
    {
        var layers = new FoldedLayers(9, 65, (bin, ms) => ms - (bin.Column > 45 ? 40 : 0), noise: 1.5);
        var crossings = layers.Bins.Where(bin => bin.Column == 46).ToDictionary(bin => bin, _ => new[] { (0f, 480f) });

        var beds = Find(layers.Seismic, new StructureConstraints { Faults = new PickedFaults(crossings) }).Beds;

        for (var row = 0; row < 9; row++)
        {
            var upthrown = beds.Read([new Bin(row, 45)], beds.Axis);
            var downthrown = beds.Read([new Bin(row, 47)], beds.Axis);
            Assert.Equal(upthrown[50], downthrown[60], tolerance: 2.0); // 40 ms lower
        }
    }

    [Theory]
    [InlineData(0.3, 0.8, 1)]
    [InlineData(1000, 0, 0.1)] // only noise
    public void Confidence_is_high_on_reflections_and_nil_in_noise(double noise, double least, double most)
    {
        var layers = new FoldedLayers(17, 65, Earths["dome"], noise);

        var confidence = Find(layers.Seismic).Confidence.Read(layers.Bins, layers.Seismic.Axis);

        Assert.InRange(confidence.Average(), least, most);
    }

    [Fact]
    public void Noise_is_given_no_structure()
    {
        var layers = new FoldedLayers(17, 65, (_, ms) => ms, noise: 1000);

        var beds = Find(layers.Seismic).Beds;

        Assert.All(TestedAges, age => Assert.InRange(layers.Followed(beds, age, toleranceMs: 8), 0.95, 1));
    }

    [Fact]
    public void Beds_never_fall_and_stay_in_range_in_any_survey()
    {
        var surveys = Gen.Select(
            Gen.Int[1, 7],
            Gen.Int[1, 14],
            Gen.Int[1, 50],
            Expect.AnyOf(0f, 1e-25f, 1, 1e25f),
            Gen.Int
        );
        Expect.Always(surveys, survey =>
        {
            var (rows, columns, samples, scale, seed) = survey;
            var random = new Random(seed);
            var grid = new FoldedLayers(rows, columns, (_, ms) => ms, intervalMs: 240).Seismic.Grid;
            float[] values =
            [
                .. Enumerable.Range(0, rows * columns * samples).Select(_ => scale * random.NextSingle()),
            ];
            values[random.Next(values.Length)] = float.NaN;
            var seismic = new MemoryVolume(grid, new TimeAxis(100, 4, samples), values);

            var found = Find(seismic);

            foreach (var bin in Enumerable.Range(0, rows * columns).Select(grid.BinAt))
            {
                var beds = found.Beds.Read([bin], seismic.Axis);
                Assert.Equal(beds.Order(), beds);
                Assert.All(beds, bed => Assert.InRange(bed, 0, found.BedCount - 1));
                Assert.All(found.Confidence.Read([bin], seismic.Axis), value => Assert.InRange(value, 0, 1));
            }
        });
    }

    [Fact]
    public void The_least_cost_path_is_as_cheap_as_any_of_all_the_paths()
    {
        const int Steps = 4;
        const int States = 8;
        const float MoveCost = 0.1f;
        Expect.Always(
            Gen.Int,
            seed =>
            {
                var random = new Random(seed);
                var table = new LeastCostPath(Steps, States);
                for (var i = 0; i < table.Costs.Length; i++)
                    table.Costs[i] = random.NextSingle();
                for (var step = 0; step < Steps; step++)
                {
                    table.FirstStates[step] = random.Next(-6, 6);
                    table.LeapCosts[step] = random.NextSingle();
                }

                float CostOf(int[] path)
                {
                    var cost = path.Select(
                            (state, step) => table.Costs[(step * States) + state - table.FirstStates[step]]
                        )
                        .Sum();
                    for (var step = 1; step < Steps; step++)
                    {
                        var move = Math.Abs(path[step] - path[step - 1]);
                        cost += Math.Min(move <= 2 ? MoveCost * move * move : float.MaxValue, table.LeapCosts[step]);
                    }

                    return cost;
                }

                // A path's states are the octal digits of its number.
                int[] PathOf(int number) =>
                    [.. table.FirstStates.Select((first, step) => first + ((number >> (3 * step)) & 7))];
                var cheapest = Enumerable.Range(0, 1 << (3 * Steps)).Min(number => CostOf(PathOf(number)));
                Assert.Equal(cheapest, CostOf(table.Solve(MoveCost)), tolerance: 1e-5);
            },
            count: 20
        );
    }

    private static RelativeTime Find(Volume seismic, StructureConstraints? constraints = null) =>
        RelativeTime.Find(seismic, seismic.Axis, constraints ?? StructureConstraints.None, default);
}
