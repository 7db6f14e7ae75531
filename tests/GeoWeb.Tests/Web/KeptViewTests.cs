using GeoWeb.Web.Viewer;

namespace GeoWeb.Tests.Web;

/// <summary>A comment's or a figure's view must show the same horizons after others have been added.</summary>
public class KeptViewTests
{
    [Theory]
    [InlineData("?cut=interval&top=0&base=1", "Seabed|Top & sand|Base", "cut=interval&top=1&base=2")]
    [InlineData("cut=inline&flatten=1&hide=a&hide=b", "Base", "cut=inline&flatten=0&hide=a&hide=b")]
    [InlineData("cut=horizon&top=1", "Top & sand|Other", "cut=horizon&top=1")] // its horizon is gone
    [InlineData("", "Base", "")]
    public void A_kept_view_finds_its_horizons_by_name(string view, string laterHorizons, string expected)
    {
        var kept = KeptViews.WithNames(view, ["Top & sand", "Base"]);

        Assert.Equal(expected, KeptViews.Renumbered(kept, laterHorizons.Split('|')));
    }
}
