using GeoWeb.Core.Faults;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Tests.Support;
using MathNet.Numerics.Statistics;
using static GeoWeb.Tests.Support.FaultedEarth;

namespace GeoWeb.Tests.Core;

/// <summary>Faults, throws and dips against <see cref="FaultedEarth"/>, whose own are known exactly.</summary>
public class FaultFinderTests
{
    private const int Columns = 50;

    [Theory]
    [InlineData(1, false, 1)] // a 2D line
    [InlineData(1, false, 2)] // a line with traces 12.5 m apart, which are averaged in pairs
    [InlineData(16, false, 1)] // a cube, with a fault that the inlines cross
    [InlineData(16, true, 1)] // one that the crosslines cross
    [InlineData(16, true, 2)]
    public void A_leaning_fault_is_found_where_it_is_with_its_throw(int lines, bool isTurned, int tracesInBin)
    {
        var (rows, columns) = isTurned ? (tracesInBin * Columns, lines) : (lines, tracesInBin * Columns);
        var frame = Grid(1, 1).Frame.Scaled(1.0 / tracesInBin);
        var grid = new SurveyGrid(new(1, 1, rows), new(1, 1, columns), [.. Enumerable.Range(0, rows * columns)], frame);
        (double Along, double Across) Place(Bin bin) =>
            isTurned
                ? ((double)bin.Column / tracesInBin, (double)bin.Row / tracesInBin)
                : ((double)bin.Row / tracesInBin, (double)bin.Column / tracesInBin);
        double BinsBeyond(Bin bin, double timeMs) => Place(bin).Across - FaultColumn(Place(bin).Along, timeMs);
        double Age(Bin bin, double timeMs) =>
            timeMs - (DipMsPerColumn * Place(bin).Across) - (BinsBeyond(bin, timeMs) > 0 ? ThrowMs : 0);

        var found = Find(Record(grid, Age)).Where(sample => sample.Probability > 0.5).ToArray();

        var onFault = Array.FindAll(found, sample => Math.Abs(BinsBeyond(sample.Bin, sample.TimeMs)) <= 1.5);
        var covered = onFault.DistinctBy(sample => (Place(sample.Bin).Along, sample.TimeMs)).Count();
        Assert.InRange(covered, 0.9 * lines * Axis.Count, lines * Axis.Count);
        Assert.InRange(onFault.Length, 0.95 * found.Length, found.Length);
        Assert.Equal(ThrowMs, onFault.Select(sample => sample.ThrowMs).Median(), tolerance: 2.0);
    }

    [Theory]
    [InlineData("unconformity", 1)]
    [InlineData("unconformity", 12)]
    [InlineData("fold", 1)]
    [InlineData("footprint", 12)]
    [InlineData("mute", 1)]
    [InlineData("mute", 12)]
    [InlineData("dead traces", 1)]
    [InlineData("dead traces", 12)]
    [InlineData("noise", 1)]
    [InlineData("noise", 12)]
    [InlineData("nothing", 1)]
    public void What_is_no_fault_is_not_taken_for_one(string trouble, int rows)
    {
        var grid = Grid(rows, Columns);
        var seismic = trouble switch
        {
            "unconformity" => Record(grid, (bin, ms) => ms < 1200 ? ms : ms + 60 + (2.5 * bin.Column)),
            "fold" => Record(grid, (bin, ms) => ms + (20 * Math.Sin(bin.Column / 8.0))),
            "footprint" => Record(grid, Dipping, (bin, _) => bin.Column % 8 == 0 || bin.Row % 8 == 0 ? 0.4 : 1),
            "mute" => Record(grid, Dipping, (bin, ms) => ms < (bin.Column < 25 ? 1040 : 1240) ? 0 : 1),
            "dead traces" => Record(grid, Dipping, (bin, _) => bin.Column is 14 or 23 or 24 or 33 ? 0 : 1),
            "noise" => Record(grid, Dipping, signal: 0),
            _ => Record(grid, Dipping, (_, _) => 0),
        };

        var samples = Find(seismic);

        Assert.All(samples, sample => Assert.InRange(sample.Probability, 0, 0.5));
    }

    [Theory]
    [InlineData(0.8, 0)]
    [InlineData(-3, 1.5)]
    [InlineData(7, -5)] // steep, but under the alias at 16 ms for each trace
    public void Dips_are_those_of_the_beds(double msPerColumn, double msPerRow)
    {
        var seismic = Record(Grid(16, 24), (bin, ms) => ms - (msPerColumn * bin.Column) - (msPerRow * bin.Row));

        var samples = Find(seismic);

        const double BinsInKm = 1000 / BinM;
        Assert.InRange(samples.Select(at => Math.Abs((at.Dips[0] / BinsInKm) - msPerColumn)).Percentile(80), 0, 0.3);
        Assert.InRange(samples.Select(at => Math.Abs((at.Dips[1] / BinsInKm) - msPerRow)).Percentile(80), 0, 0.3);
    }

    [Fact]
    public void The_bits_do_not_depend_on_the_tiles()
    {
        var seismic = Record(Grid(21, Columns), Faulted);
        Tile[] uneven = [new(0, 0, 8, 23), new(0, 23, 8, 27), new(8, 0, 13, 26), new(8, 26, 13, 24)];
        static IEnumerable<object> Bits(IEnumerable<Sample> samples) =>
            samples
                .OrderBy(at => (at.Bin.Row, at.Bin.Column, at.TimeMs))
                .Select(at => (object)(at.Probability, at.ThrowMs, at.Dips[0], at.Dips[1]));

        Assert.True(Bits(Find(seismic)).SequenceEqual(Bits(Find(seismic, uneven))));
    }

    [Fact]
    public void A_picked_fault_is_certain_even_where_the_seismic_shows_none()
    {
        var picked = new PickedFaults(new Dictionary<Bin, (float, float)[]> { [new Bin(0, 20)] = [(1100, 1200)] });

        var samples = Find(Record(Grid(1, Columns), Dipping), picked: picked);

        var certain = samples.Where(sample => sample.Probability == 1).ToArray();
        Assert.Equal(26, certain.Length);
        Assert.All(certain, sample =>
            Assert.True(sample is { Bin.Column: 20, TimeMs: >= 1100 and <= 1200, ThrowMs: < 4 })
        );
    }

    private static List<Sample> Find(Volume seismic, Tile[]? tiles = null, PickedFaults? picked = null)
    {
        var time = RelativeTime.Find(seismic, Axis, StructureConstraints.None, default);
        var finder = FaultFinder.For(seismic, Axis);
        var samples = new List<Sample>();
        foreach (var tile in tiles ?? [seismic.Grid.All])
        {
            var rows = new StructureTile(finder, time, picked ?? PickedFaults.None, tile, default);
            for (var row = tile.Row; rows.MoveToNextRow(); row++)
            {
                var dips = Array.ConvertAll(Directions.Of(seismic.Grid), direction => rows.Dips(direction).ToArray());
                for (var i = 0; i < rows.Probability.Length; i++)
                {
                    var bin = new Bin(row, tile.Column + (i / Axis.Count));
                    var dipsHere = Array.ConvertAll(dips, dip => dip[i]);
                    samples.Add(
                        new Sample(bin, Axis.TimeAt(i % Axis.Count), rows.Probability[i], rows.ThrowMs[i], dipsHere)
                    );
                }
            }
        }

        return samples;
    }

    private sealed record Sample(Bin Bin, double TimeMs, float Probability, double ThrowMs, float[] Dips);
}
