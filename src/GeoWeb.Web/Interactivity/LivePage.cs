using System.Diagnostics;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Databases;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Interactivity;

/// <summary>
/// A component that keeps up with the database by loading again twice a second, so changes appear whoever makes them.
/// Each load returns a signature of what it found, and the component is drawn again only when that changes.
/// </summary>
public abstract class LivePage : ComponentBase, IDisposable
{
    private static readonly TimeSpan NormalInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan WaitingInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>It ticks at the shorter interval, and ticks are skipped while the user is not waiting.</summary>
    private readonly PeriodicTimer timer = new(WaitingInterval);

    private Task? polling;
    private string? shownSignature;

    /// <summary>Why there is nothing to show, if the page's subject is gone or the user has lost the right to it.</summary>
    protected string? Missing { get; private set; }

    /// <summary>The user is waiting for something short, so it is worth loading more often.</summary>
    protected virtual bool IsWaiting => false;

    /// <summary>How often it loads otherwise.</summary>
    protected virtual TimeSpan Interval => NormalInterval;

    public void Dispose()
    {
        timer.Dispose();
        Leave();
        GC.SuppressFinalize(this);
    }

    /// <summary>Loads the page's data, and returns a text that differs whenever the page would look different.</summary>
    protected abstract Task<string> LoadAsync();

    /// <summary>Is called when the user leaves the page.</summary>
    protected virtual void Leave() { }

    protected override async Task OnParametersSetAsync()
    {
        await RefreshAsync();
        polling ??= PollAsync();
    }

    /// <summary>Loads now, without waiting for the timer.</summary>
    protected async Task RefreshAsync()
    {
        var previousSignature = shownSignature;
        try
        {
            shownSignature = await LoadAsync();
            Missing = null;
        }
        catch (RefusedException error)
        {
            shownSignature = error.Message;
            Missing = error.Message;
        }
        catch (Exception error) when (shownSignature is not null && Outage.Caused(error))
        {
            // What is shown stays until the database is back.
        }

        if (shownSignature != previousSignature)
            StateHasChanged();
    }

    private async Task PollAsync()
    {
        try
        {
            var lastLoad = Stopwatch.GetTimestamp();
            while (await timer.WaitForNextTickAsync())
            {
                if (!IsLoadDue(Stopwatch.GetElapsedTime(lastLoad)))
                    continue;
                lastLoad = Stopwatch.GetTimestamp();
                await RefreshAsync();
            }
        }
        catch (Exception error)
        {
            // Nothing awaits this task, so Blazor must be told.
            await DispatchExceptionAsync(error);
        }
    }

    /// <summary>Half a tick is allowed for, so that a tick which comes slightly early is not skipped.</summary>
    private bool IsLoadDue(TimeSpan sinceLastLoad) => IsWaiting || sinceLastLoad >= Interval - (WaitingInterval / 2);
}
