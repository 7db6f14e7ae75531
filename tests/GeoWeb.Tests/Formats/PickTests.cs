using GeoWeb.Core.Tomography;
using GeoWeb.Formats;
using GeoWeb.Formats.Picks;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Formats;

public class PickTests
{
    internal const string Sgt =
        "3 # points\n#x y\n0 -2\n50 -10\n0 -2\n4 # measurements\n#g s err t valid\n2 1 0.001 0.025 1\n3 1 0.001 0.001 1\n2 3 0.001 0.026 0\n1 2 0.001 0 1\n";

    [Theory]
    [InlineData(Sgt)]
    [InlineData("2\n0 -2\n50 -10\n1\n# s g t err\n1 2 0.025 0.001")]
    [InlineData("# A line\n2 # points\n# x/m z/m\n0 -2\n50 -10\n\n1 # picks\n# s g t err\n1 2 0.025 0.001")]
    [InlineData("source_x (m),source_z (m),receiver_x (m),receiver_z (m),time (us),error (ms)\n0,2,50,10,25000,1")]
    [InlineData("Tempo;Erro;X fonte;Z fonte;X receptor;Z receptor\n0,025;0,001;0;2;50;10")]
    public void The_same_pick_is_read_however_it_is_saved(string text)
    {
        var expected = new TravelTimePick(new Sensor(0, 0, 2), new Sensor(50, 0, 10), TimeMs: 25, ErrorMs: 1);

        Assert.Equal(expected, Assert.Single(Picks(text).Picks));
    }

    [Fact]
    public void Picks_that_cannot_be_used_are_counted()
    {
        var context = new ReadContext();
        Picks(Sgt, context);
        Assert.Collection(
            context.Notes,
            note => Assert.Contains("not valid", note),
            note => Assert.Contains("one place was left out, the first on line 9", note),
            note => Assert.Contains("zero or less", note)
        );
    }

    [Fact]
    public void Naming_the_columns_of_radar_picks_does_not_make_their_times_milliseconds()
    {
        const string Radar = "a b c d e\n0 2 5 1 40\n0 2 5 2 39\n0 3 5 2 41";

        var withNames = Assert.Single(QuestionAbout(Radar, new ReadOptions()).Answers).Options;
        var inNanoseconds = QuestionAbout(Radar, withNames).Answers.Single(answer => answer.Title == "ns").Options;
        var picks = Picks(Radar, new ReadContext(withNames with { Units = inNanoseconds.Units })).Picks;

        Assert.Equal(40e-6, picks[0].TimeMs, tolerance: 1e-12);
    }

    [Fact]
    public void Measured_depths_place_picks_along_two_wells() =>
        Assert.True(Picks("Source MD,Receiver MD,Time (ms)\n1000,1000,25").AlongWells);

    [Theory]
    [InlineData("2 1 0.001 0.025", "2 4 0.001 0.025", "sensors 1 to 3: 8")]
    [InlineData("4 # meas", "2000000000 # meas", "there are 4. It is cut short")]
    [InlineData("4 # meas", "3 # meas", "line 11 is beyond")]
    [InlineData("3 # points", "2 # points", "line 5 should give the number of picks")]
    public void A_count_or_an_index_that_lies_is_refused_with_the_line(string right, string wrong, string cause) =>
        Expect.Refusal(() => Picks(Sgt.Replace(right, wrong)), cause);

    private static TravelTimes Picks(string text, ReadContext? context = null) =>
        Read.Recognised(text, DataKind.Picks, context, PickReader.Read);

    private static Question QuestionAbout(string text, ReadOptions options)
    {
        var context = new ReadContext(options);
        Expect.Refusal(() => Read.One(text, DataKind.Picks, context, PickReader.Read));
        return context.Question!;
    }
}
