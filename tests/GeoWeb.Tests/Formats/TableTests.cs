using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Formats;

public class TableTests
{
    [Theory]
    [InlineData("MD (m),TWT (ms)\n1000.5,900\n1524,1200.25\n")]
    [InlineData(
        "Well A checkshots;;\r\n;;\r\nTempo duplo;Profundidade medida;\r\n[ms];[m];\r\n900;1.000,5;\r\n;;\r\n1200,25;1.524;\r\n"
    )]
    [InlineData("# Column 1 depth MD (m)\n# Column 2 one-way time (s)\n\n  1524   0.600125\n  1000.5   0.45\n")]
    [InlineData(
        "\"md_m\",\"twt_ms\",\"remark\"\r\"1,000.5\",-900,\"fair, noisy\"\r\"1,524\",-1200.25,\"good\"\rEnd of report"
    )]
    [InlineData("Well\tMD\tTWT\n\tm\t-\nWell 1\t1000.5\t900\nWell 1\t1524\t1200.25\n")]
    [InlineData(
        "UWI\tWell Name\tMD (m)\tTWT (ms)\n42-123-00001\tSmith 1\t1000.5\t900\n42-123-00001\tSmith 1\t1524\t1200.25\n"
    )]
    [InlineData("Remark,MD,TWT\n\"fair,\nbut noisy\",1000.5,900\ngood,1524,1200.25\nTotal,2524.5,2100.25\n")]
    [InlineData("MD [ft]\tTWT\tQC\n3282.480315\t0.9\tn/a\n5000\t1.20025\t1\n")]
    public void The_same_checkshots_are_read_however_they_are_saved(string text)
    {
        var shots = Read.Checkshots(text);
        Assert.Equal(DepthKind.Measured, shots.Kind);
        Expect.Close([1000.5, 1524], shots.Depths, 1e-6);
        Expect.Close([900, 1200.25], shots.TimesMs, 1e-6);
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

    [Theory]
    [InlineData('.')]
    [InlineData(',')]
    public void Numbers_parse_exactly_as_the_runtime_parses_them(char decimalMark)
    {
        var texts = Gen.Select(Gen.Double[-1e7, 1e7], Expect.AnyOf("F0", "F2", "F7", "R", "E4"), (number, format) =>
            number.ToString(format, CultureInfo.InvariantCulture)
        );

        Expect.Always(
            texts,
            text =>
            {
                Assert.True(NumberText.TryParse(text.Replace('.', decimalMark), decimalMark, out var parsed), text);
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), parsed);
            },
            count: 2000
        );
    }

    [Fact]
    public void A_code_page_is_guessed_with_a_note()
    {
        var context = new ReadContext();

        var text = TextFile.Decode(InCodePage(1251, "Скважина 1"), context);

        Assert.Equal("Скважина 1", text);
        Assert.Contains("windows-1251, giving \"Скважина\"", Assert.Single(context.Notes));
    }

    [Fact]
    public void A_code_page_can_be_given()
    {
        var context = Read.With("""{"encoding": "windows-1250"}""");

        Assert.Equal("Łódź 1", TextFile.Decode(InCodePage(1250, "Łódź 1"), context));
    }

    [Theory]
    [InlineData("MD,TWT\n1000,900\n1100,9S0\n1200,990\n1300,1000", "line 3 has \"9S0\"")]
    [InlineData("MD,TWT\n1000,9OO\n1100,950\n1200,990", "line 2 has \"9OO\"")]
    [InlineData("MD,TWT\nabout 1000,900\n1100,950\n1200,990", "line 2 has \"about 1000\"")]
    [InlineData("MD TWT\n1000 900\n1100 950\n1200", "line 4 has 1 value,")]
    [InlineData("MD\tTWT\n1,000\t900\n1,100\t950", "decimals or thousands")]
    [InlineData("1000,900\n1100,950", "no header row")]
    [InlineData("MD,TWT,Q\n1000 m,900,1\n1100 m,950,1", "units belong in the header")]
    [InlineData("MD TWT\n900 800 7\n1000 900\n1100 950", "line 2 has 3 values")]
    [InlineData("Dear colleague,\nthe logs follow.", "not a table")]
    public void A_table_that_would_be_misread_is_refused_with_the_place(string text, string cause) =>
        Expect.Refusal(() => Read.Checkshots(text), cause);

    [Theory]
    [InlineData("MD,INC,AZI\n0,0,0\n500,10,45", DataKind.Deviation)]
    [InlineData("TVDSS,OWT\n0,0\n500,300", DataKind.Checkshots)]
    [InlineData("Depth (m),DT (us/ft),GR\n1,90,40\n2,91,41", DataKind.Logs)]
    [InlineData(
        "WELL,DEPTH_MD,X_LOC,Y_LOC,Z_LOC,FORMATION,GR\nA,1,431000,7212000,-1,Hugin,40\nA,2,431000,7212000,-2,Hugin,41\nA,3,431000,7212000,-3,Hugin,41",
        DataKind.Logs
    )]
    [InlineData("Name,X,Y\nA,431000,7212000\nB,432000,7212000", DataKind.WellHeads)]
    [InlineData("MD,TWT,Formation\n1000,900,\n1100,950,Hugin\n1200,1000,", DataKind.Checkshots)]
    [InlineData("431000.5 7212000 2500\n431025.5 7212000 2501", DataKind.Horizon)]
    [InlineData("Inline;Xline;Z\n1;1;2500\n1;2;2501", DataKind.Horizon)]
    [InlineData("time (ms),amplitude\n-8,0\n-4,-1\n0,2\n4,-1\n8,0", DataKind.Wavelet)]
    [InlineData(LasTests.Head + "1000 90 2.3\n1001 91 2.3", DataKind.Logs)]
    public void A_file_is_recognised_by_its_contents(string text, DataKind kind) =>
        Assert.Equal(kind, Read.Datasets(text)[0].Kind);

    [Fact]
    public void A_wavelet_keeps_its_time_zero_whatever_its_length_and_unit()
    {
        var axis = WaveletAxis("t (s),amp\n-0.006,0\n-0.002,1\n0.002,1\n0.006,0\n0.010,0\n0.014,0");

        Assert.Equal(new TimeAxis(FirstMs: -6, IntervalMs: 4, Count: 6), axis);
    }

    [Fact]
    public void A_wavelet_with_a_missing_sample_is_refused() =>
        Expect.Refusal(() => WaveletAxis("time,amp\n-8,0\n-4,1\n0,2\n8,1\n12,0"), "not evenly spaced");

    [Fact]
    public void Exported_text_cannot_act_as_a_formula() =>
        Assert.Equal("'=1+1,\"a,\"\"b\"\"\",-1.5,\n", CsvWriter.Row("=1+1", "a,\"b\"", -1.5, double.NaN));

    [Theory]
    [InlineData(LasTests.Head + "1000 90 2.3\n1001 91 2.4\n1002 92 2.2\n")]
    [InlineData("MD (m),INC,AZI,TWT\n0,0,0,0\n500,10,45,400\n900,12,50,800\n")]
    [InlineData("X;Y;Z\n431000,5;7212000;2500\n431025,5;7212000;2501\n")]
    [InlineData("time amplitude\n-8 0\n-4 -1\n0 2\n4 -1\n8 0\n")]
    [InlineData("Well,Top,MD\nA,Balder,1000\nA,Sele,1100\nB,Sele,1200\n")]
    [InlineData("Well X Y KB\nA 431000 7212000 25\nB 432000 7212000 30\n")]
    [InlineData("MD X Y TVD MD X Y TVD\n0 0 0 0 100 5 0 99\n200 9 0 198\n")]
    [InlineData("a 100 10 431000 7212000 2500\nb 100 10 431000 7212000 2600\n")]
    [InlineData("MD INC DIR NS EW\n0 0 N 0 E 0 N 0 E\n500 45 S 45 W 131.85 S 131.85 W\n")]
    [InlineData("A-1\n500000 6000000 -20 0\n500000 6000000 980 1000\n-999\n")]
    [InlineData("X Y Z\n500000 6000000 0\n500000 6000000 400\n500050 6000000 800\n")]
    [InlineData("Well,Lat,Lon\nA,58 30 N,1 15 W\nB,58.5,2\n")]
    [InlineData("1200 Top salt\n1500 Chalk\n1600 Marl\n")]
    [InlineData(TopTableTests.Ruled)]
    [InlineData(WellTableTests.Petrel)]
    [InlineData(HorizonTests.Iesx)]
    [InlineData(HorizonTests.Irap)]
    [InlineData(HorizonTests.Zmap)]
    [InlineData(PickTests.Sgt)]
    public void Damage_gives_data_or_a_refusal_and_never_a_crash(string whole)
    {
        const int Count = 1500;
        var damages = Damage.Of(
            Gen.Int[0, whole.Length - 1],
            Gen.Char["~.:,;\t\n\"'#-e09 (x"],
            mostOverwrites: 6,
            cutLengths: [0, 0, 1, 3, 8, 25]
        );
        var textKinds = Expect.AnyOf(Array.FindAll(Enum.GetValues<DataKind>(), kind => kind != DataKind.Seismic));

        var refusals = Damage.CountRefusals(Gen.Select(damages, textKinds, Gen.Bool), Count, draw =>
        {
            var (damage, kind, isKindGiven) = draw;
            var context = new ReadContext(new ReadOptions { Kind = isKindGiven ? kind : null });

            var datasets = Read.Datasets(new string(damage.DoneTo(whole)), context);

            Assert.NotEmpty(datasets);
            Assert.All(datasets, AssertIsFitToStore);
            if (isKindGiven)
                Assert.All(datasets, dataset => Assert.Equal(kind, dataset.Kind));
        });

        Assert.InRange(refusals, 1, Count - 1);
    }

    /// <summary>
    /// A project stores a description as JSON, so its figures must be finite and must come back the same.
    /// </summary>
    private static void AssertIsFitToStore(DatasetInfo dataset)
    {
        Assert.NotEmpty(dataset.Summary);
        Assert.DoesNotMatch("NaN|Infinity|∞", dataset.Summary);
        Assert.DoesNotMatch("NaN|Infinity", dataset.Facts.ToJsonString());

        var json = JsonSerializer.Serialize(dataset, ReadOptions.Json);
        var restored = JsonSerializer.Deserialize<DatasetInfo>(json, ReadOptions.Json)!;
        Assert.Equal(json, JsonSerializer.Serialize(restored, ReadOptions.Json));
        Assert.Equal(dataset.Site, restored.Site);
    }

    private static byte[] InCodePage(int page, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);

    private static TimeAxis WaveletAxis(string text) =>
        Read.One(text, DataKind.Wavelet, context: null, (table, context) => WaveletReader.Read(table, context).Axis);
}
