using GeoWeb.Core;

namespace GeoWeb.Workspace.Comments;

/// <summary>A comment as it is sent, before it is checked. Only its text is required.</summary>
/// <param name="View">The query string of the viewer's address.</param>
/// <param name="Pin">The place on the picture, along its horizontal axis and then its vertical one.</param>
/// <param name="ReplyTo">Any comment of the thread that it replies to.</param>
internal sealed record NewComment(string? Text = null, string? View = null, double[]? Pin = null, Guid? ReplyTo = null)
{
    /// <summary>Returns it with its text and view tidied and not null, or throws if it cannot be stored.</summary>
    public NewComment Checked()
    {
        var text = Prose.Check(Text, "A comment");
        var view = Prose.CheckView(View);
        if (text.Length == 0)
            throw new BadInputException("A comment needs some text.");
        if (ReplyTo is not null && (view.Length > 0 || Pin is not null))
            throw new BadInputException("A reply shares its thread's view and pin, and takes none of its own.");
        if (Pin is not null && (Pin.Length != 2 || !Pin.All(double.IsFinite)))
            throw new BadInputException("A pin is two numbers: its place along each axis of the picture.");
        if (Pin is not null && view.Length == 0)
            throw new BadInputException("A pin needs a view, to say which picture it is on.");
        return this with { Text = text, View = view };
    }
}
