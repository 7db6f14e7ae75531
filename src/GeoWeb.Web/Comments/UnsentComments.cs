using System.Text.Json;
using GeoWeb.Web.Forms;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Drafts;

namespace GeoWeb.Web.Comments;

/// <summary>
/// What a member has typed about one result or survey and not yet sent: a new comment with its pin, and a reply for any
/// thread. It is kept as a draft, so that a reload or a click elsewhere loses none of it.
/// </summary>
internal sealed class UnsentComments(DraftStore drafts, Guid projectId, CommentSubject subject)
{
    /// <summary>Stands for the thread that a new comment will start.</summary>
    public static readonly Guid NewThread = Guid.Empty;

    private Content content = new([], Pin: null);

    public PinPlace? Pin => content.Pin;

    private string Key => $"comments/{subject.Id}";

    public async Task LoadAsync()
    {
        if (await drafts.FindAsync(projectId, Key) is { } draft)
            content = JsonSerializer.Deserialize<Content>(draft.Json)!;
    }

    /// <param name="threadId">The id of a thread's first comment, or <see cref="NewThread"/>.</param>
    public string TextFor(Guid threadId) => content.Texts.GetValueOrDefault(threadId, "");

    public Task SetTextAsync(Guid threadId, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            content.Texts.Remove(threadId);
        else
            content.Texts[threadId] = text;
        return SaveAsync();
    }

    public Task SetPinAsync(PinPlace? pin)
    {
        content = content with { Pin = pin };
        return SaveAsync();
    }

    /// <summary>If it cannot be saved, the text is still in its box, and sending it gives the reason.</summary>
    private async Task SaveAsync()
    {
        var json = content is { Texts.Count: 0, Pin: null } ? null : JsonSerializer.Serialize(content);
        await Prompts.AttemptAsync(() => drafts.SaveAsync(projectId, Key, json));
    }

    private sealed record Content(Dictionary<Guid, string> Texts, PinPlace? Pin);
}
