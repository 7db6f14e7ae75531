using CsCheck;
using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Wells;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Formats;

public class WellTableTests
{
    internal const string Petrel = """
        # Petrel checkshots format
        # Unit in X and Y direction: m
        # Unit in depth: ft
        VERSION 1
        BEGIN HEADER
        X
        Y
        Z
        TWT picked
        MD
        Well
        FLOAT,TWT
        END HEADER
        431000 7212000 0 0 100 "16/1-12" -999
        431000 7212000 -4900 -1500 5000 "16/1-12" -999
        433000 7212000 0 0 50 "16/11-2 A" -999
        433000 7212000 -9950 -2400 10000 "16/11-2 A" -999
        """;

    [Fact]
    public void Checkshots_read_the_same_in_any_unit_sign_and_way_whether_or_not_the_header_says() => Expect.Always(
        Gen.Select(Gen.Double[1700, 2800], Gen.Bool, Gen.Bool, Gen.Bool, Gen.Bool, Gen.Bool, Expect.AnyOf(",", ";", "\t", "  ")), draw =>
        {
            var (velocity, feet, seconds, oneWay, negative, stated, gap) = draw;
            double[] depths = [500, 1200, 2100];
            var rows = depths.Select(z => $"{z / (feet ? 0.3048 : 1)}{gap}{(negative ? -1 : 1) * z / velocity * (oneWay ? 1 : 2) * (seconds ? 1 : 1000)}".Replace('.', gap == ";" ? ',' : '.'));
            var text = string.Join('\n', [stated ? $"MD[{(feet ? "ft" : "m")}]{gap}{(oneWay ? "OWT" : "TWT")}[{(seconds ? "s" : "ms")}]" : $"Profundidade{gap}Tempo", .. rows]);

            // What the velocities leave open, the sonic settles.
            var log = new AcousticLog([.. Enumerable.Range(40, 180).Select(i => 10.0 * i)], [.. Enumerable.Repeat(velocity, 180)], new double[180], "VP", null);
            var shots = Read.As(text, DataKind.Checkshots, null, (parts, reading) => CheckshotReader.Read(parts[0].Table, reading, guess => Well.Agree(log, Trajectory.Vertical, guess, 0)));
            Expect.Close([.. depths, .. depths.Select(z => 2000 * z / velocity)], [.. shots.Depths, .. shots.TimesMs], 1e-6);
        }, 300);

    [Fact]
    public void Times_that_could_be_either_way_bring_a_question_with_the_velocities_and_the_key_settles_it()
    {
        const string Text = "MD (m),Time (ms)\n1000,600\n2000,1000";
        Expect.Refusal(() => Read.Shots(Text), "two-way: 4,000 m/s", "one-way: 2,000 m/s", """{"time":"one-way"}""");
        Assert.Equal([1200, 2000], Read.Shots(Text, Read.With("""{"time": "one-way"}""")).TimesMs);
        Assert.Equal([1200, 2000], Read.Shots("Times are one-way\n" + Text).TimesMs);
        var corrected = Read.Shots("1000 600\n2000 1000", Read.With("""{"columns": ["Z", "TWT (ms)"], "units": {"z": "ft"}, "depth": "tvd"}"""));
        Assert.Equal((DepthKind.BelowDatum, 304.8), (corrected.Kind, corrected.Depths[0]));
    }

    [Theory]
    [InlineData("100,100\n200,900\n300,300\n400,400", 200)]
    [InlineData("100,100\n200,200\n300,190\n400,400", 300)]
    public void One_reversed_checkshot_costs_its_own_row_and_is_reported(string rows, int wild)
    {
        var reading = new Reading();
        Assert.Equal(((double[])[100, 200, 300, 400]).Except([wild]), Read.Shots("TVDSS (m),TWT (ms)\n" + rows, reading).Depths);
        Assert.Contains($"line {(wild / 100) + 1}", Assert.Single(reading.Notes));
    }

    [Fact]
    public void Petrels_checkshots_are_split_by_well_with_their_units_signs_and_sites()
    {
        var parts = Read.Parts(Petrel);
        Assert.Equal(["16/1-12", "16/11-2 A"], parts.Select(part => part.Name));
        Assert.StartsWith("2 levels, 15–3048 m MD, 0–2400 ms", parts[1].Summary);
        Assert.Equal((433000, 15.24), (parts[1].Fact<double>("x"), parts[1].Fact<double>("kb")));
    }

    [Theory]
    [InlineData("Poço;MD;TWT\n007;1000;900\n;2000;1700\n8;1000;950\n8;2000;1800")]
    [InlineData("# Well: 007\nMD TWT\n1000 900\n2000 1700\n# Well: 8\n1000 950\n2000 1800")]
    [InlineData("well,md,twt\n007,1000,900\n8,1000,950\n007,2000,1700\n8,2000,1800")]
    public void Several_wells_share_a_file(string text) =>
        Assert.Equal([("007", 1700.0), ("8", 1800.0)], Read.Parts(text).Select(part => (part.Name, part.Fact<Dictionary<string, double>>("twtMs")!["max"])));

    [Theory]
    [InlineData("Well,Surface,MD\nA,Top Balder Fm,1234.5\nA,Zone 2,1500")]
    [InlineData("Well,Surface,MD\nA,Eroded,n/a\nA,Top Balder Fm,1234.5\nA,Zone 2,1500")]
    [InlineData("Topos do poço A\nFormação;Profundidade (m)\nZone 2;1500\nTop Balder Fm;1.234,5\n")]
    [InlineData("Top              MD\nTop Balder Fm    1234.5\nZone 2           1500")]
    [InlineData("Name\tTop\tBase\nTop Balder Fm\t1234.5\t1500\nZone 2\t1500\t1600")]
    [InlineData("BEGIN HEADER\nX\nY\nZ\nTWT picked\nMD\nSurface\nWell\nEND HEADER\n431000 7212000 -1200 -999 1234.5 \"Top Balder Fm\" \"A\"\n431000 7212000 -1470 -1500 1500 \"Zone 2\" \"A\"")]
    public void The_same_tops_are_read_however_they_are_saved(string text) => Assert.Equal(
        [new("Top Balder Fm", 1234.5, DepthKind.Measured), new("Zone 2", 1500, DepthKind.Measured)],
        Read.As(text, null, null, (parts, reading) => parts.Single(part => part.Kind == DataKind.Tops) is var tops ? TopReader.Read(tops.Table, reading) : []));

    [Fact]
    public void Well_heads_give_each_well_its_site_and_one_without_a_position_costs_only_itself()
    {
        var reading = new Reading();
        var heads = Read.Parts("Nome;UTM E;UTM N;Mesa rotativa (m);TD (MD)\nA-1;431000,5;7212000;25;3000\nB-2;;;30;3100\nC-3;432000;7213000;;2000", reading);
        Assert.Equal([("A-1", 431000.5, 25), ("C-3", 432000, (double?)null)], heads.Select(head => (head.Name, head.Fact<double>("x"), head.Fact<double?>("kb"))));
        Assert.Contains("B-2 was left out: line 3", Assert.Single(reading.Notes));
    }

    [Theory]
    [InlineData("MD,INC,AZI\n0,0,0\n500,45,270\n1000,90,270")]
    [InlineData("0 270 0\n500 270 45\n1000 270 90")]
    [InlineData("#SURVEY:\t(gyro)\n#\tDepth\tDev (deg)\tAziuth (deg)\tDepth\tDev (deg)\tAziuth (deg)\n#\t0\t0\t0\t500\t45\t270\n#\t1000\t90\t270")]
    [InlineData("All data is in feet\nMD AZIM_TN INCL AZIM_GN\n0 267 0 270\n1640.42 267 45 270\n3280.84 267 90 270")]
    [InlineData("MD,X,Y,TVDSS\n0,431000,7212000,-25\n500,430813.54,7212000,425.16\n1000,430363.38,7212000,611.62")]
    public void A_quarter_circle_ends_a_radius_down_and_a_radius_west_however_it_is_saved(string text)
    {
        var end = Read.Path(text).At(1000);
        Expect.Close([-2000 / Math.PI, 0, 2000 / Math.PI], [end.East, end.North, end.Down], 0.01);
    }

    [Fact]
    public void A_deviation_header_that_disagrees_with_the_rows_is_reported()
    {
        var reading = new Reading();
        var part = Read.Parts(
            "# WELL NAME:   A 1\n# WELL HEAD X-COORDINATE: 431500 (m)\n# WELL HEAD Y-COORDINATE: 7212000 (m)\n# WELL DATUM (KB, from MSL): 20 (m)\n#====\n"
            + "MD X Y Z TVD AZIM INCL\n#====\n0 431000 7212000 30 0 0 0\n100 431000 7212000 -70 100 0 0", reading).Single();
        Assert.Equal(("A 1", 431000, 30), (part.Name, part.Fact<double>("x"), part.Fact<double>("kb")));
        Assert.Contains(reading.Notes, note => note.Contains("500 m from its first row"));
        Assert.Contains(reading.Notes, note => note.Contains("20 m above sea level, but its first row 30"));
    }

    [Fact]
    public void Names_match_across_spellings_and_not_across_wells()
    {
        Assert.Single(((string[])["NO 16/1-12", "16_1-12", "Well 16/01-12", "NO_16_1-12"]).Select(WellNames.Key).Distinct());
        Assert.NotEqual(WellNames.Key("16/1-12"), WellNames.Key("16/11-2"));
    }
}
