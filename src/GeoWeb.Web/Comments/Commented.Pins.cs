using System.Text.Json;
using GeoWeb.Web.Interactivity;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Comments;

/// <summary>
/// The pins. wwwroot-assets/comments/pins.js is sent all of them, draws those that belong on the pictures which are on
/// screen, and calls back when one is clicked or a new one is placed.
/// </summary>
public sealed partial class Commented
{
    private const string PinScript = "comments/pins.js";

    private ElementReference root;
    private DotNetObjectReference<Commented>? callbacks;

    /// <summary>Each pinned thread's place, by its first comment, with horizons as they are numbered now.</summary>
    private Dictionary<Guid, PinPlace> places = [];

    /// <summary>The next click on a picture sets <see cref="NewPin"/>.</summary>
    private bool isPlacing;

    /// <summary>What the script was last sent. It is not loaded until there is something to do.</summary>
    private string? drawnPins;

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    /// <summary>The place of the comment that is being written.</summary>
    private PinPlace? NewPin => unsent?.Pin;

    private string PinButtonText =>
        (isPlacing, NewPin) switch
        {
            (true, _) => "Click the picture",
            (_, null) => "Pin to a place",
            _ => "Remove the pin",
        };

    [JSInvokable]
    public async Task PinPlacedAsync(PinPlace place)
    {
        isPlacing = false;
        await (unsent?.SetPinAsync(place) ?? Task.CompletedTask);
        StateHasChanged();
    }

    [JSInvokable]
    public async Task PinClickedAsync(Guid id)
    {
        if (Threads.FirstOrDefault(thread => thread.First.Id == id) is not { } clicked)
            return;
        Select(clicked);
        await RefreshAsync();
    }

    protected override void Leave() => callbacks?.Dispose();

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        var pins = PinsToDraw();
        if (drawnPins is null && pins.Count == 0 && !isPlacing && selectedId is null)
            return;

        var state = JsonSerializer.Serialize(
            new
            {
                pins,
                isPlacing,
                selectedId,
            }
        );
        if (state == drawnPins)
            return;
        drawnPins = state;
        callbacks ??= DotNetObjectReference.Create(this);
        await Js.CallAsync(PinScript, "draw", root, callbacks, pins, isPlacing);
    }

    private Task<T?> CallScriptAsync<T>(string function, string? argument) =>
        Js.CallAsync<T>("comments/address.js", function, argument);

    private Task TogglePinAsync()
    {
        isPlacing = !isPlacing && NewPin is null;
        return Unsent.SetPinAsync(null);
    }

    /// <summary>Finding horizons' numbers reads the scene, so it is done only when the pins have changed.</summary>
    private async Task FindPinsAsync()
    {
        var pinned = Threads.Select(thread => thread.First).Where(first => first.Pin is not null).ToList();
        if (pinned.Count == places.Count && pinned.All(first => places.ContainsKey(first.Id)))
            return;

        var views = await KeptViews.RestoreAsync(Subject.Id, pinned.ConvertAll(first => first.View));
        places = pinned
            .Zip(views, (first, view) => (first.Id, new PinPlace(view, first.PinX!.Value, first.PinY!.Value)))
            .ToDictionary();
    }

    /// <summary>With the panel closed, only the pins of unresolved threads are drawn.</summary>
    private List<DrawnPin> PinsToDraw()
    {
        var threads = isOpen ? ShownThreads : Threads.Where(thread => !thread.IsResolved);
        var pins = threads
            .Where(thread => places.ContainsKey(thread.First.Id))
            .Select(thread => new DrawnPin(
                thread.First.Id,
                $"{thread.Number}",
                places[thread.First.Id],
                IsSelected(thread)
            ))
            .ToList();
        if (isOpen && NewPin is not null)
            pins.Add(new DrawnPin(Id: null, "+", NewPin, IsSelected: true));
        return pins;
    }

    /// <param name="Id">Null for the pin of the comment that is being written.</param>
    private sealed record DrawnPin(Guid? Id, string Label, PinPlace Place, bool IsSelected);
}
