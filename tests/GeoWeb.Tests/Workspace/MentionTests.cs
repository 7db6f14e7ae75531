using GeoWeb.Workspace.Comments;

namespace GeoWeb.Tests.Workspace;

/// <summary>Whom a comment's text names.</summary>
public class MentionTests
{
    private static readonly string[] Team = ["Ann", "Ann Lee", "Bjørn", "A@B"];

    [Theory]
    [InlineData("@Ann, and @bjørn?", "Ann|Bjørn")]
    [InlineData("(@Ann Lee)", "Ann Lee")]
    [InlineData("@Ann Leeds", "Ann")]
    [InlineData("@A@B", "A@B")]
    [InlineData("@Annette", "")]
    [InlineData("me@Ann.org @", "")]
    public void A_mention_is_the_longest_whole_name_after_an_at_sign(string text, string expected)
    {
        var runs = Mentions.Split(text, Team);

        Assert.Equal(expected, string.Join('|', runs.Select(run => run.Name).OfType<string>()));
        Assert.Equal(text, string.Concat(runs.Select(run => run.Text)));
    }

    [Theory]
    [InlineData("Look, @an", "Ann|Ann Lee")]
    [InlineData("Look, @Ann L", "Ann Lee")]
    [InlineData("Look, me@an", "")]
    [InlineData("Look, an", "")]
    public void Names_are_suggested_while_a_mention_is_typed(string text, string expected) =>
        Assert.Equal(expected, string.Join('|', Mentions.Suggest(text, Team)));
}
