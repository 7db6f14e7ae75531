using GeoWeb.Workspace.Drafts;
using FormState = System.Collections.Generic.Dictionary<string, string>;

namespace GeoWeb.Web.Drafts;

/// <summary>Why a <see cref="FormDraft"/> has changed its form's values.</summary>
internal enum DraftMove
{
    /// <summary>The stored draft was put into a form that had just opened.</summary>
    Restored,

    /// <summary>A change was undone or redone.</summary>
    Stepped,

    /// <summary>The user chose to start afresh.</summary>
    Cleared,
}

/// <summary>
/// Keeps one person's form on the server, and gives it undo and redo. The form marks what it keeps with
/// <see cref="KeptAttribute"/>, fills itself as if there were no draft, calls <see cref="OpenAsync"/>, and shows a
/// <see cref="DraftBar"/>. The bar looks for changes whenever the form is drawn, so no field has to report its own.
/// A state is the JSON of each kept member. Only the members that differ from the fresh form's are stored, so the
/// others go on following the project.
/// </summary>
public sealed class FormDraft
{
    /// <summary>So many changes can be undone. The history lasts while the page is open.</summary>
    private const int MostSteps = 200;

    private readonly DraftStore store;
    private readonly Guid projectId;
    private readonly string key;
    private readonly object form;
    private readonly Func<DraftMove, Task> follow;
    private readonly List<FormState> past = [];
    private readonly List<FormState> future = [];
    private FormState fresh;
    private FormState present;

    /// <summary>Ends when the form has caught up with the last undo, redo or fresh start.</summary>
    private Task moving = Task.CompletedTask;

    private bool isMoving;
    private bool joinsNextChange;

    private FormDraft(DraftStore store, Guid projectId, string key, object form, Func<DraftMove, Task> follow)
    {
        this.store = store;
        this.projectId = projectId;
        this.key = key;
        this.form = form;
        this.follow = follow;
        fresh = ReadForm();
        present = fresh;
    }

    internal bool CanUndo => past.Count > 0;

    internal bool CanRedo => future.Count > 0;

    internal bool HasChanges => ChangesFrom(fresh, present).Length > 0;

    /// <summary>When the draft that the form opened with was written. It is null once that has been changed.</summary>
    internal DateTime? RestoredFrom { get; private set; }

    /// <summary>The files, wells and runs that the restored draft named, and that the project no longer has.</summary>
    internal string[] Dropped { get; private set; } = [];

    /// <summary>Ends when the latest change is on the server, or has failed to get there.</summary>
    internal Task Saving { get; private set; } = Task.CompletedTask;

    /// <summary>Why the latest change is not on the server.</summary>
    internal string? Fault { get; private set; }

    /// <summary>Takes the form as it stands for the fresh one, and then puts any stored draft into it.</summary>
    /// <param name="key">Tells this form's draft from the person's others in the project.</param>
    /// <param name="follow">Brings up to date whatever the form derives from its kept members.</param>
    internal static async Task<FormDraft> OpenAsync(
        DraftStore store,
        Guid projectId,
        string key,
        object form,
        Func<DraftMove, Task> follow
    )
    {
        var draft = new FormDraft(store, projectId, key, form, follow);
        if (await store.FindAsync(projectId, key) is not { } row || StoredForm.Read(row.Json) is not { } stored)
            return draft;

        draft.Dropped = stored.Fill(form, await store.NamesAsync(projectId));
        await follow(DraftMove.Restored);
        draft.present = draft.ReadForm();
        draft.RestoredFrom = row.UpdatedAt;
        return draft;
    }

    /// <summary>If the form has changed, makes that a step of the history, and starts to store it.</summary>
    internal void Note()
    {
        if (isMoving)
            return;

        var isJoined = joinsNextChange && CanUndo;
        joinsNextChange = false;
        var state = ReadForm();
        if (ChangesFrom(present, state).Length == 0)
            return;

        if (!isJoined)
            Remember(present);
        present = state;
        Save();
    }

    /// <summary>The change that is being made belongs to the last step, as each move of a slider's drag does.</summary>
    internal void JoinNextChange() => joinsNextChange = true;

    /// <summary>A text that differs whenever the form does, but for one member.</summary>
    internal string SignatureWithout(string member) =>
        string.Join('\n', ReadForm().Where(kept => kept.Key != member).Select(kept => kept.Value));

    internal Task UndoAsync() => MoveAsync(DraftMove.Stepped, () => Step(past, future));

    internal Task RedoAsync() => MoveAsync(DraftMove.Stepped, () => Step(future, past));

    /// <summary>Puts the fresh form back. That is a step like any other, so it can be undone.</summary>
    internal Task ClearAsync() => MoveAsync(DraftMove.Cleared, () =>
        {
            Remember(present);
            return fresh;
        });

    /// <summary>
    /// A member's value has been saved in the project, so a fresh form would have it, and the draft need not.
    /// </summary>
    internal void Settle(string member)
    {
        Note();
        fresh = new FormState(fresh) { [member] = present[member] };
        Save();
    }

    /// <summary>Leaves the form as it was before the draft, and the stored draft as it is.</summary>
    internal void Close() => WriteForm(fresh);

    private static KeyValuePair<string, string>[] ChangesFrom(FormState earlier, FormState later) =>
        [.. later.Where(member => member.Value != earlier[member.Key])];

    private FormState ReadForm() =>
        KeptMember
            .AllOf(form)
            .ToDictionary(member => member.Name, member => DraftJson.Write(member.Value, member.Type));

    private void WriteForm(FormState state)
    {
        var standing = ReadForm();
        foreach (var member in KeptMember.AllOf(form).Where(member => state[member.Name] != standing[member.Name]))
            member.Value = DraftJson.Read(state[member.Name], member.Type);
    }

    private void Remember(FormState state)
    {
        past.Add(state);
        if (past.Count > MostSteps)
            past.RemoveAt(0);
        future.Clear();
    }

    /// <summary>Returns the state to go to, or null if there is none that way.</summary>
    private FormState? Step(List<FormState> source, List<FormState> destination)
    {
        if (source is not [.., var state])
            return null;
        source.RemoveAt(source.Count - 1);
        destination.Add(present);
        return state;
    }

    /// <summary>Moves go one at a time, since a key can be pressed faster than an editor can draw.</summary>
    private Task MoveAsync(DraftMove move, Func<FormState?> destination)
    {
        async Task MoveAfterAsync(Task earlier)
        {
            await earlier;
            if (destination() is not { } state)
                return;

            isMoving = true;
            WriteForm(state);
            await follow(move);
            isMoving = false;

            present = ReadForm();
            if (move == DraftMove.Cleared)
                fresh = present;
            Save();
        }

        moving = MoveAfterAsync(moving);
        return moving;
    }

    private void Save()
    {
        RestoredFrom = null;
        Dropped = [];
        Saving = SaveAsync(ChangesFrom(fresh, present));
    }

    private async Task SaveAsync(KeyValuePair<string, string>[] changes)
    {
        async Task<string?> MakeJsonAsync() =>
            changes.Length == 0 ? null : StoredForm.Write(changes, await store.NamesAsync(projectId));

        Fault = await store.SaveAsync(projectId, key, MakeJsonAsync);
    }
}
