using CsCheck;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Las;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Formats;

public class LasTests
{
    internal const string Head = """
        ~Version
        VERS. 2.0 : standard
        WRAP. NO :
        ~Well
        NULL. -999.25 :
        WELL. 007 A : name
        XCOORD.FT 1000 : east
        YCOORD.FT 2000 : north
        EKB . 25 : datum
        ~Curve
        DEPT.M : depth
        DT  .US/F 60 520 : sonic
        RHOB.G/C3 : density
        ~A

        """;

    [Theory]
    [InlineData("1000 90 2.3\n1001 -999.25 2.4")]
    [InlineData("1000\t90\t2,3\r\n# a comment\r\n1001\t****\t2,4\r\n\r\n")]
    [InlineData("1000\n90 2.3\n1001\n-9999 2.4")]
    [InlineData("1000,9.0E+01,2.3\r1001,,2.4")]
    [InlineData("1000 90 2.3\n1001 -1.#IND 2.4")]
    [InlineData("1000.000  90.000   2.300\n1001.000-999.250   2.400")]
    public void The_same_logs_are_read_however_they_are_laid_out(string rows)
    {
        var logs = Read.Logs(Head + rows);
        Assert.Equal([1000, 1001, 90, double.NaN, 2.3, 2.4], logs.Curves.SelectMany(curve => curve.Values));
        Assert.Equal(["M", "US/F", "G/C3"], logs.Curves.Select(curve => curve.Unit));
        Assert.Equal(("007 A", new(304.8, 609.6), 25), (logs.WellName, logs.Wellhead, logs.DatumElevation));
    }

    [Theory]
    [InlineData("1.2", "WELL. WELL : Skua 2")]
    [InlineData("1.2", "WELL. Brunnen : Skua 2")] // neither side is a known label, so the version decides
    [InlineData("1.2", "WELL. Skua 2 : Name of the well")]
    [InlineData("1.2", "WELL. Skua 2 :")]
    [InlineData("1.2", "WELL. Skua 2 : Brunnen\nCOMP. Acme : Company")]
    [InlineData("2.0", "WELL. Well name: Skua 2\nCOMP. Company: Acme")]
    public void The_well_name_is_on_the_side_of_the_colon_that_has_no_label(string version, string lines)
    {
        var head = Head.Replace("2.0", version).Replace("WELL. 007 A : name", lines);

        Assert.Equal("Skua 2", Read.Logs(head + "1 2 3").WellName);
    }

    [Fact]
    public void A_short_row_is_reported_and_never_shifted_into_other_curves() =>
        Expect.Refusal(
            () => Read.Logs(Head + "1000 90 2.3\n1001 2.4\n1002 91 2.5 7"),
            "line 16",
            "2 values",
            "lists 3"
        );

    [Fact]
    public void A_file_with_no_data_section_is_refused() =>
        Expect.Refusal(() => Read.Logs(Head[..Head.IndexOf("~A", StringComparison.Ordinal)]), "no ~ASCII");

    [Fact]
    public void Text_curves_are_kept()
    {
        var texts = LogsWithTextAndTwoSonics().Curves.SelectMany(curve => curve.Texts ?? []);

        Assert.Equal(["fine sand", "shale", "2020-01-02", "2020-01-03"], texts);
    }

    [Fact]
    public void A_repeated_mnemonic_is_chosen_by_its_number()
    {
        var log = AcousticLog.From(LogsWithTextAndTwoSonics(), "dt:2", null, []);

        Assert.Equal("DT:2", log.SonicCurve);
        Assert.Equal(3333, log.Vp[0], precision: 0); // 300 us/m
    }

    [Fact]
    public void An_export_numbers_repeated_mnemonics_and_gives_text_as_codes_with_a_key()
    {
        var exported = Export(LogsWithTextAndTwoSonics());

        var curves = Read.Logs(exported).Curves;
        Assert.Equal(("DT_2", 310), (curves[2].Mnemonic, curves[2].Values[1]));
        Assert.Equal(("LITH", 2), (curves[3].Mnemonic, curves[3].Values[1]));
        Assert.Contains("~Other\n LITH 1 = fine sand\n", exported);
    }

    [Fact]
    public void A_stale_unit_and_an_undeclared_null_are_corrected_by_the_reading_keys()
    {
        var context = Read.With("""{"units": {"DT": "us/m"}, "nullValue": 77}""");

        var sonic = Read.Logs(Head + "1000 300 2.3\n1001 77 2.4", context).Curves[1];

        Assert.Equal("us/m", sonic.Unit);
        Assert.Equal([300, double.NaN], sonic.Values);
    }

    [Fact]
    public void A_unit_for_a_curve_that_is_not_there_is_refused() =>
        Expect.Refusal(
            () => Read.Logs(Head + "1000 300 2.3", Read.With("""{"units": {"DTC": "us/m"}}""")),
            "units names DTC"
        );

    [Fact]
    public void Version_three_gives_its_deviation_and_tops_too()
    {
        const string OtherSections = """
            ~Tops_Definition
            TOPT.M :
            TOPN. :
            ~Tops_Data | Tops_Definition
            500,Basal Quartz
            ~Inclinometry_Definition
            MD.M :
            AZIM.DEG :
            DEVI.DEG :
            ~Inclinometry_Data
            0,0,0
            100,20,1

            """;
        var text = Head.Replace("~Curve", OtherSections + "~Log_Definition").Replace("~A", "~Log_Data") + "1000,90,2.3";

        var datasets = Read.Datasets(text);

        Assert.All(datasets, dataset => Assert.Equal("007 A", dataset.Name));
        Assert.Collection(
            datasets,
            logs => Assert.StartsWith("2 curves,", logs.Summary),
            deviation => Assert.StartsWith("2 stations ", deviation.Summary),
            tops => Assert.StartsWith("1 top,", tops.Summary)
        );
    }

    [Fact]
    public void Written_logs_read_back_the_same()
    {
        var valuesWithGaps = Gen.Int[-99_999, 99_999].Select(value => value % 7 == 0 ? double.NaN : value / 1000.0);

        Expect.Always(Gen.Select(valuesWithGaps.Array[1, 40], Gen.Int[1, 5]), draw =>
        {
            var (values, curveCount) = draw;
            var depths = new Curve("DEPT", "M", [.. values.Select((_, row) => 0.5 * row)]);
            var curves = Enumerable.Range(0, curveCount).Select(number => new Curve($"C{number}", "V/V", values));
            var written = new WellLogs("A/1: main", [depths, .. curves]);

            var read = Read.Logs(Export(written));

            Assert.Equal(written.WellName, read.WellName);
            Assert.Equal(written.Curves.Select(curve => curve.Values), read.Curves.Select(curve => curve.Values));
        });
    }

    private static WellLogs LogsWithTextAndTwoSonics()
    {
        var head = Head.Replace("RHOB.G/C3 : density", "DT.US/M :\nLITH. :\nDATE. :");
        return Read.Logs(head + "1000 90 300 \"fine sand\" 2020-01-02\n1001 91 310 shale 2020-01-03");
    }

    private static string Export(WellLogs logs)
    {
        using var text = new StringWriter();
        LasWriter.Write(text, logs);
        return text.ToString();
    }
}
