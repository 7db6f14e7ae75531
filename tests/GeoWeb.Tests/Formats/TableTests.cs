using System.Globalization;
using System.Text;
using CsCheck;
using GeoWeb.Core;
using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Formats;

public class TableTests
{
    private static Checkshots Shots(string text, List<string>? notes = null) => CheckshotReader.Read(TextData.Parse(text).Table, notes ?? []);

    [Theory]
    [InlineData("MD (m),TWT (ms)\n1000.5,900\n1524,1200.25\n")]
    [InlineData("Well A checkshots;;\r\n;;\r\nTempo duplo;Profundidade medida;\r\n[ms];[m];\r\n900;1.000,5;\r\n;;\r\n1200,25;1.524;\r\n")]
    [InlineData("# Column 1 depth MD (m)\n# Column 2 one-way time (s)\n\n  1524   0.600125\n  1000.5   0.45\n")]
    [InlineData("\"md_m\",\"twt_ms\",\"remark\"\r\"1,000.5\",-900,\"fair, noisy\"\r\"1,524\",-1200.25,\"good\"\rEnd of report")]
    [InlineData("Well\tMD\tTWT\n\tm\t-\nWell 1\t1000.5\t900\nWell 1\t1524\t1200.25\n")]
    [InlineData("MD [ft]\tTWT\tQC\n3282.480315\t0.9\tn/a\n5000\t1.20025\t1\n")]
    public void The_same_checkshots_are_read_however_they_are_saved(string text)
    {
        var shots = Shots(text);
        Assert.Equal(DepthKind.Measured, shots.Kind);
        Expect.Close([1000.5, 1524, 900, 1200.25], [.. shots.Depths, .. shots.TimesMs], 1e-6);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("iso-8859-1", false)]
    public void Any_usual_encoding_is_decoded(string name, bool marked)
    {
        const string Text = "Poço;Inclinação\n1;2\n";
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Text, TextFile.Decode([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)]));
    }

    [Fact]
    public void Numbers_parse_exactly_as_the_runtime_parses_them() => Expect.Always(Gen.Select(Gen.Double[-1e7, 1e7], Expect.AnyOf("F0", "F2", "F7", "R", "E4")), draw =>
    {
        var text = draw.Item1.ToString(draw.Item2, CultureInfo.InvariantCulture);
        Assert.True(Numbers.TryParse(text, '.', out var point) & Numbers.TryParse(text.Replace('.', ','), ',', out var comma));
        Assert.Equal([double.Parse(text, CultureInfo.InvariantCulture), point], [point, comma]);
    }, 2000);

    [Fact]
    public void One_reversed_checkshot_costs_one_row_and_is_reported()
    {
        var notes = new List<string>();
        Assert.Equal([100, 300, 400], Shots("TVDSS (m),TWT (ms)\n100,100\n200,900\n300,300\n400,400", notes).Depths);
        Assert.Contains("line 3", Assert.Single(notes));
    }

    [Theory]
    [InlineData("MD,TWT\n1000,900\n1100,9S0\n1200,990\n1300,1000", "line 3 has \"9S0\"")]
    [InlineData("MD,TWT\n1000,9OO\n1100,950\n1200,990", "line 2 has \"9OO\"")]
    [InlineData("MD,TWT\nabout 1000,900\n1100,950\n1200,990", "line 2 has \"about 1000\"")]
    [InlineData("MD TWT\n1000 900\n1100 950\n1200", "line 4 has 1 values")]
    [InlineData("MD\tTWT\n1,000\t900\n1,100\t950", "decimals or thousands")]
    [InlineData("1000,900\n1100,950", "no header row")]
    [InlineData("Well,MD,TWT\nA,1000,900\nB,1100,950", "2 wells")]
    [InlineData("Dear colleague,\nthe logs follow.", "not a table")]
    public void A_table_that_would_be_misread_is_refused_with_the_place(string text, string cause) => Expect.Refusal(() => Shots(text), cause);

    [Theory]
    [InlineData("MD,INC,AZI\n0,0,0\n500,10,45", DataKind.Deviation)]
    [InlineData("TVDSS,OWT\n0,0\n500,300", DataKind.Checkshots)]
    [InlineData("Depth (m),DT (us/ft),GR\n1,90,40\n2,91,41", DataKind.Logs)]
    [InlineData("431000.5 7212000 2500\n431025.5 7212000 2501", DataKind.Horizon)]
    [InlineData("Inline;Xline;Z\n1;1;2500\n1;2;2501", DataKind.Horizon)]
    [InlineData("time (ms),amplitude\n-8,0\n-4,-1\n0,2\n4,-1\n8,0", DataKind.Wavelet)]
    [InlineData(LasTests.Head + "1000 90 2.3\n1001 91 2.3", DataKind.Logs)]
    public void A_file_is_recognised_by_its_contents(string text, DataKind kind) => Assert.Equal(kind, Inspection.Of(TextData.Parse(text)).Kind);

    [Fact]
    public void A_horizon_loses_its_undefined_picks_and_its_sign()
    {
        var picks = HorizonReader.Read(TableReader.Parse("620986.8 6080882.3 376 914 -648.5\n621036.8 6080883.7 376 916 1e30\n621086.8 6080885.1 376 918 0\n"), []);
        Assert.Equal([648.5, 620986.8, 914], [.. picks.TimesMs, .. picks.Map!.Value.X, .. picks.Lines!.Value.Crossline]);
        Expect.Refusal(() => HorizonReader.Read(TableReader.Parse("X,Y,Z (m)\n1,2,3000"), []), "in depth");
    }

    [Fact]
    public void A_wavelet_keeps_its_time_zero_whatever_its_length_and_unit()
    {
        Assert.Equal(new(-6, 4, 6), WaveletReader.Read(TableReader.Parse("t (s),amp\n-0.006,0\n-0.002,1\n0.002,1\n0.006,0\n0.010,0\n0.014,0"), []).Axis);
        Expect.Refusal(() => WaveletReader.Read(TableReader.Parse("time,amp\n-8,0\n-4,1\n0,2\n8,1\n12,0"), []), "not evenly spaced");
    }

    [Fact]
    public void Exported_text_cannot_act_as_a_formula() => Assert.Equal("'=1+1,\"a,\"\"b\"\"\",-1.5,\n", CsvWriter.Row("=1+1", "a,\"b\"", -1.5, double.NaN));

    [Theory]
    [InlineData(LasTests.Head + "1000 90 2.3\n1001 91 2.4\n1002 92 2.2\n")]
    [InlineData("MD (m),INC,AZI,TWT\n0,0,0,0\n500,10,45,400\n900,12,50,800\n")]
    [InlineData("X;Y;Z\n431000,5;7212000;2500\n431025,5;7212000;2501\n")]
    [InlineData("time amplitude\n-8 0\n-4 -1\n0 2\n4 -1\n8 0\n")]
    public void Damage_gives_data_or_a_refusal_and_never_a_crash(string whole)
    {
        var refused = 0;
        Expect.Always(Gen.Select(Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Char["~.:,;\t\n\"'#-e09 (x"]).Array[1, 6], Gen.Int[0, 25], Gen.Enum<DataKind>(), Gen.Bool), damage =>
        {
            var text = whole.ToCharArray();
            foreach (var (at, value) in damage.Item1)
                text[at] = value;
            try
            {
                Assert.NotEmpty(Inspection.Of(TextData.Parse(new(text[..^damage.Item2])), damage.Item4 ? damage.Item3 : null).Facts.ToJsonString());
            }
            catch (BadInputException)
            {
                refused++;
            }
        }, 1500);
        Assert.InRange(refused, 1, 1499);
    }
}
