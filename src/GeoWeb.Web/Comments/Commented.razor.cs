using GeoWeb.Web.Forms;
using GeoWeb.Web.Viewer;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Drafts;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoWeb.Web.Comments;

/// <summary>
/// Keeps up with the comments on the result or the survey inside it, which must keep its view in the page's address.
/// A new comment takes its view from there, and opening a thread puts the view back and cascades a
/// <see cref="ViewRequest"/>. Commented.Pins.cs has the pins.
/// </summary>
public sealed partial class Commented
{
    /// <summary>The comments that were new when the panel showed them. They stay marked until it is closed.</summary>
    private readonly HashSet<Guid> freshIds = [];

    /// <summary>Null until it has been read, and when the reader has lost the right to it.</summary>
    private Discussion? discussion;

    /// <summary>Null for the holder of a share link.</summary>
    private UnsentComments? unsent;

    private ViewRequest? request;

    /// <summary>The first comment of the thread that is open.</summary>
    private Guid? selectedId;

    /// <summary>The comment that the page's address named, until it has been opened.</summary>
    private Guid? awaitedId;

    /// <summary>The content waits for an awaited comment's view, so that it does not draw another first.</summary>
    private bool isFindingView;

    private bool isOpen;
    private bool showsResolved;
    private bool isMarkedOpened;

    [Parameter, EditorRequired]
    public CommentSubject Subject { get; set; } = null!;

    /// <summary>The subject is a result that has finished, and so stops being new once it is shown.</summary>
    [Parameter]
    public bool IsFinished { get; set; }

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    internal Discussion Discussion => discussion!;

    internal UnsentComments Unsent => unsent!;

    internal bool CanWrite => unsent is not null;

    [Inject]
    private DraftStore Drafts { get; set; } = null!;

    [Inject]
    private CommentStore Store { get; set; } = null!;

    [Inject]
    private News News { get; set; } = null!;

    [Inject]
    private KeptViews KeptViews { get; set; } = null!;

    [Inject]
    private Prompts Prompts { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private IReadOnlyList<CommentThread> Threads => discussion?.Threads ?? [];

    private IEnumerable<CommentThread> ShownThreads => Threads.Where(IsShown);

    private int ResolvedCount => Threads.Count(thread => thread.IsResolved);

    private int UnreadCount => isOpen || discussion is null ? 0 : discussion.Comments.Count(discussion.IsNew);

    private string? BadgeText =>
        (UnreadCount, Threads.Count - ResolvedCount) switch
        {
            (> 0 and var unread, _) => $"{unread} new",
            (_, > 0 and var open) => $"{open}",
            _ => null,
        };

    private string NoThreadsText =>
        (Threads.Count, CanWrite) switch
        {
            (> 0, _) => "Every thread is resolved.",
            (_, true) => "No comments yet. A comment keeps the view that you have, and can be pinned to a place in it.",
            _ => "No comments yet.",
        };

    internal bool IsSelected(CommentThread thread) => thread.First.Id == selectedId;

    internal bool HasUnsentReply(CommentThread thread) => unsent?.TextFor(thread.First.Id).Length > 0;

    internal bool IsFresh(Comment comment) => freshIds.Contains(comment.Id);

    /// <summary>Selects a thread, and goes to its view.</summary>
    internal async Task OpenAsync(CommentThread thread)
    {
        Select(thread);
        if (thread.First.View.Length == 0)
            return;

        var views = await KeptViews.RestoreAsync(Subject.Id, [thread.First.View]);
        await CallScriptAsync<object>("showView", views[0]);
        request = new ViewRequest(views[0]);
        StateHasChanged();
    }

    /// <summary>Selects a thread, and leaves the view as it is.</summary>
    internal void Select(CommentThread thread)
    {
        isOpen = true;
        selectedId = thread.First.Id;
        StateHasChanged();
    }

    internal Task<bool> ReplyAsync(CommentThread thread, string text) =>
        ChangeAsync(() => Store.AddAsync(Subject, new NewComment(text, ReplyTo: thread.First.Id)));

    internal Task ToggleResolvedAsync(CommentThread thread)
    {
        selectedId = thread.IsResolved ? thread.First.Id : null;
        freshIds.ExceptWith(thread.Comments.Select(comment => comment.Id));
        return ChangeAsync(() => Store.SetResolvedAsync(thread.First.Id, !thread.IsResolved));
    }

    internal Task DeleteAsync(Comment comment) =>
        Prompts.ConfirmAsync(
            "Delete this comment?",
            comment.ReplyToId is null
                ? "It is deleted for good, with its pin and any replies."
                : "It is deleted for good.",
            "Delete",
            () => ChangeAsync(() => Store.DeleteAsync(comment.Id))
        );

    protected override void OnInitialized()
    {
        var query = QueryHelpers.ParseQuery(new Uri(Navigation.Uri).Query);
        if (Guid.TryParse(query.GetValueOrDefault(Comment.AddressKey), out var id))
            awaitedId = id;
        isFindingView = awaitedId is not null;
    }

    protected override async Task<string> LoadAsync()
    {
        try
        {
            discussion = await Store.ReadAsync(Subject);
        }
        catch (RefusedException)
        {
            discussion = null;
            throw;
        }

        if (unsent is null && discussion.Reader is { } reader)
            await LoadUnsentAsync(reader.ProjectId);
        if (awaitedId is { } id)
            await OpenAwaitedAsync(id);
        await MarkSeenAsync(discussion);
        await FindPinsAsync();

        var states = Threads
            .SelectMany(thread => thread.Comments)
            .Select(comment => $"{comment.Id} {comment.ResolvedAt is null} {QuantityText.Ago(comment.CreatedAt)}");
        return $"{string.Join(' ', states)} {BadgeText} {discussion?.Reader?.Role} {discussion?.MemberNames.Count}";
    }

    /// <summary>A resolved thread is still shown while it is selected, or has something unseen or unsent.</summary>
    private bool IsShown(CommentThread thread) =>
        showsResolved
        || !thread.IsResolved
        || IsSelected(thread)
        || HasUnsentReply(thread)
        || thread.Comments.Any(IsFresh);

    /// <summary>The panel opens on anything that was left unsent, so that it is not forgotten.</summary>
    private async Task LoadUnsentAsync(Guid projectId)
    {
        var loaded = new UnsentComments(Drafts, projectId, Subject);
        await loaded.LoadAsync();
        unsent ??= loaded;
        isOpen |= loaded.TextFor(UnsentComments.NewThread).Length > 0 || Threads.Any(HasUnsentReply);
    }

    private async Task OpenAwaitedAsync(Guid id)
    {
        awaitedId = null;
        isOpen = true;
        await CallScriptAsync<object>("forget", Comment.AddressKey);
        if (Threads.FirstOrDefault(thread => thread.Comments.Any(comment => comment.Id == id)) is { } found)
            await OpenAsync(found);
        isFindingView = false;
        StateHasChanged();
    }

    private async Task MarkSeenAsync(Discussion? shown)
    {
        if (shown?.Reader is null)
            return;
        if (IsFinished && !isMarkedOpened)
        {
            isMarkedOpened = true;
            await News.MarkOpenedAsync(Subject);
        }

        var unread = shown.Comments.Where(shown.IsNew).ToList();
        if (!isOpen || unread.Count == 0)
            return;
        freshIds.UnionWith(unread.Select(comment => comment.Id));
        await News.MarkReadAsync(Subject, unread[^1].CreatedAt);
    }

    private async Task ToggleAsync()
    {
        isOpen = !isOpen;
        isPlacing = false;
        selectedId = null;
        freshIds.Clear();
        await RefreshAsync();
    }

    private Task<bool> PostAsync(string text) =>
        ChangeAsync(async () =>
        {
            var present = await CallScriptAsync<string>("viewToKeep", NewPin?.View) ?? "";
            var view = await KeptViews.KeepAsync(Subject.Id, present);
            double[]? pin = NewPin is null ? null : [NewPin.X, NewPin.Y];
            var posted = await Store.AddAsync(Subject, new NewComment(text, view, pin));
            selectedId = posted.Id;
            isPlacing = false;
            await Unsent.SetPinAsync(null);
        });

    /// <summary>Returns whether the change was made. If it was not, the user is told why.</summary>
    private async Task<bool> ChangeAsync(Func<Task> change)
    {
        var isMade = await Prompts.TryAsync(change);
        await RefreshAsync();
        StateHasChanged();
        return isMade;
    }
}
