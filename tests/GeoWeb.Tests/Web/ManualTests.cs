using System.Reflection;
using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using GeoWeb.Web.Interpretation;
using GeoWeb.Web.Inversion;
using GeoWeb.Web.Manual;
using GeoWeb.Workflows.Interpretation;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Tests.Web;

/// <summary>The manual that the application serves, and the links into it.</summary>
public class ManualTests
{
    [Fact]
    public void Every_page_has_a_part_of_the_manual()
    {
        var pages = typeof(PageHelp).Assembly.GetTypes().Where(type => type.IsDefined(typeof(RouteAttribute)));
        var covered = PageHelp.Rows.Where(row => row.SubjectHas.Length == 0).Select(row => row.Page);

        Assert.Empty(pages.Except(covered));
    }

    [Fact]
    public void Every_pages_link_reaches_a_heading() =>
        Assert.All(PageHelp.Rows, row => Assert.True(row.Part.Contains('#') && Exists(row.Part), row.Part));

    [Theory]
    [InlineData(typeof(InversionPage), "/projects/1/inversion", "/manual/inversion#steps")]
    [InlineData(typeof(InversionPage), "/projects/1/inversion?joint=true", "/manual/joint-inversion#joint-inversion")]
    [InlineData(typeof(InterpretationPage), $"/results/1/{PrognosisRecipe.Name}", "/manual/interpretation#prognosis")]
    public void A_page_of_several_methods_links_to_the_one_that_is_open(Type page, string path, string expected) =>
        Assert.Equal(expected, PageHelp.AddressFor(page, path));

    [Fact]
    public void Every_file_of_the_docs_is_a_topic()
    {
        var files = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(Path.GetFileNameWithoutExtension);

        Assert.Equal(files.Order(), ManualTopics.All.Select(topic => topic.Name).Order());
    }

    [Fact]
    public void Every_link_within_the_manual_reaches_its_heading() =>
        Assert.All(Found("href=\"(?!https://)([^\"]*)\""), link =>
            Assert.True(Exists(link["/manual/".Length..]), link)
        );

    [Fact]
    public void Every_picture_exists() =>
        Assert.All(Found("src=\"([^\"]*)\""), path =>
            Assert.True(File.Exists(Repository.PathOf($"docs/{path}")), path)
        );

    private static IEnumerable<string> Found(string pattern) =>
        ManualTopics.All.SelectMany(topic => Regex.Matches(topic.Html, pattern)).Select(match => match.Groups[1].Value);

    /// <param name="part">A topic, and perhaps "#" and a heading.</param>
    private static bool Exists(string part)
    {
        var names = part.Split('#');
        var html = ManualTopics.Find(names[0])?.Html;
        return html is not null && (names.Length == 1 || html.Contains($"id=\"{names[1]}\"", StringComparison.Ordinal));
    }
}
