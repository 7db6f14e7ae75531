using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.Tables;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace GeoWeb.Web.Manual;

/// <summary>One file of the manual, ready to show.</summary>
/// <param name="Name">Its file's name without the extension, which is also the end of its address.</param>
/// <param name="Headings">In their order, starting with its title.</param>
internal sealed record ManualTopic(string Name, string Html, IReadOnlyList<ManualHeading> Headings)
{
    public string Title => Headings[0].Text;

    public IEnumerable<ManualHeading> Sections => Headings.Where(heading => heading.Level == 2);
}

/// <param name="Id">As GitHub makes it, so that one link works both there and here.</param>
/// <param name="Level">One for a title, two for a section, and so on.</param>
internal sealed record ManualHeading(string Id, string Text, int Level);

/// <summary>
/// The manual, which is the Markdown files in docs. The build embeds them, so a server always shows the manual of its
/// own version, and serves their pictures as static files under images/. The README's table gives their order.
/// </summary>
internal static partial class ManualTopics
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .DisableHtml()
        .Build();

    private static readonly Lazy<ManualTopic[]> Topics = new(ReadAll);

    public static IReadOnlyList<ManualTopic> All => Topics.Value;

    /// <summary>Returns null if there is no such topic.</summary>
    public static ManualTopic? Find(string name) => All.FirstOrDefault(topic => topic.Name == name);

    private static ManualTopic[] ReadAll()
    {
        var tableRows = Parse("README.md").Descendants<TableRow>();
        var links = tableRows.Select(row => row.Descendants().OfType<LinkInline>().FirstOrDefault()?.Url);
        return [.. links.OfType<string>().Select(path => Read(Path.GetFileNameWithoutExtension(path)))];
    }

    private static ManualTopic Read(string name)
    {
        var document = Parse($"docs/{name}.md");
        foreach (var link in document.Descendants<LinkInline>().Where(link => !link.IsImage).ToList())
            Redirect(link, name);

        var headings = document.Descendants<HeadingBlock>().Select(HeadingOf);
        return new ManualTopic(name, document.ToHtml(Pipeline), [.. headings]);
    }

    private static MarkdownDocument Parse(string resource)
    {
        using var reader = new StreamReader(typeof(ManualTopics).Assembly.GetManifestResourceStream(resource)!);
        return Markdown.Parse(reader.ReadToEnd(), Pipeline);
    }

    /// <summary>
    /// A link within the manual gets its address here. One to another file of the source becomes text.
    /// </summary>
    private static void Redirect(LinkInline link, string fromTopic)
    {
        var url = link.Url ?? "";
        if (url.StartsWith("https://", StringComparison.Ordinal))
            return;

        var target = LinkWithinManual().Match(url);
        if (!target.Success)
        {
            link.ReplaceBy(new LiteralInline(TextOf(link)), copyChildren: false);
            return;
        }

        var topic = target.Groups["topic"].Success ? target.Groups["topic"].Value : fromTopic;
        link.Url = $"/manual/{topic}{target.Groups["heading"].Value}";
    }

    private static ManualHeading HeadingOf(HeadingBlock heading) =>
        new(heading.GetAttributes().Id!, TextOf(heading.Inline!), heading.Level);

    private static string TextOf(ContainerInline inlines)
    {
        var pieces = inlines.Descendants<LeafInline>().Select(leaf => (leaf as CodeInline)?.Content ?? $"{leaf}");
        return string.Concat(pieces);
    }

    [GeneratedRegex(@"^(?:(?<topic>[a-z0-9-]+)\.md)?(?<heading>#.+)?$")]
    private static partial Regex LinkWithinManual();
}
