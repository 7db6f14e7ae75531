using GeoWeb.Web.Viewer;

namespace GeoWeb.Tests.Web;

/// <summary>The part of a view's address that says how its layers are drawn.</summary>
public class ViewDisplayTests
{
    private const string Start = "cut=inline&at=5&layer=seismic";

    [Theory]
    [InlineData("&range=5000,9000")] // as the first release wrote it
    [InlineData("&colours=grey&reversed=1&wiggles=alone&ruler=1,2000,30.5,2100")]
    [InlineData("&second=ip-p50&second-colours=rainbow&second-range=1,2")]
    [InlineData("&over=input%3Aseismic&opacity=40&keep=beyond&cutoff=0.25&over-colours=heat&over-range=-1,1")]
    public void An_address_is_written_as_it_was_read(string display) =>
        Assert.Equal(Start + display, View.Parse(Start + display, new View()).Query());

    [Theory]
    [InlineData("&colours=plaid&wiggles=7", "")]
    [InlineData("&range=9,1&ruler=1,2,3", "")]
    [InlineData("&range=-1e308,1e308", "")]
    [InlineData("&over=a&opacity=900&keep=some&cutoff=NaN", "&over=a&opacity=100")]
    public void What_cannot_be_drawn_is_dropped(string display, string kept) =>
        Assert.Equal(Start + kept, View.Parse(Start + display, new View()).Query());
}
