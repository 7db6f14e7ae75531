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
    public void The_same_logs_are_read_however_they_are_laid_out(string rows)
    {
        var logs = LasReader.Parse(Head + rows).Logs;
        Assert.Equal([1000, 1001, 90, double.NaN, 2.3, 2.4], logs.Curves.SelectMany(curve => curve.Values));
        Assert.Equal(["M", "US/F", "G/C3"], logs.Curves.Select(curve => curve.Unit));
        Assert.Equal(("007 A", new(304.8, 609.6), 25), (logs.WellName, logs.Wellhead, logs.DatumElevation));
    }

    [Fact]
    public void Version_one_has_the_well_name_after_the_colon() =>
        Assert.Equal("name", LasReader.Parse(Head.Replace("2.0", "1.2") + "1 2 3").Logs.WellName);

    [Fact]
    public void A_short_row_is_reported_and_never_shifted_into_other_curves()
    {
        Expect.Refusal(() => LasReader.Parse(Head + "1000 90 2.3\n1001 2.4\n1002 91 2.5 7"), "line 16", "2 values", "lists 3");
        Expect.Refusal(() => LasReader.Parse(Head[..Head.IndexOf("~A", StringComparison.Ordinal)]), "no ~ASCII");
    }

    [Fact]
    public void Written_logs_read_back_the_same() => Expect.Always(Gen.Select(Gen.Int[-99_999, 99_999].Array[1, 40], Gen.Int[1, 5]), draw =>
    {
        var values = Array.ConvertAll(draw.Item1, value => value % 7 == 0 ? double.NaN : value / 1000.0);
        var logs = new WellLogs("A/1: main", [new("DEPT", "M", [.. values.Select((_, i) => 0.5 * i)]), .. Enumerable.Range(0, draw.Item2).Select(c => new Curve($"C{c}", "V/V", values))]);
        using var text = new StringWriter();
        LasWriter.Write(text, logs);
        var read = LasReader.Parse(text.ToString()).Logs;
        Assert.Equal(logs.WellName, read.WellName);
        Assert.Equal(logs.Curves.SelectMany(curve => curve.Values), read.Curves.SelectMany(curve => curve.Values));
    });
}
