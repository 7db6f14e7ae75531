using GeoWeb.Workspace;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Shell;

/// <summary>A component that keeps up with the database by loading again twice a second, so changes appear whoever makes them.</summary>
public abstract class LivePage : ComponentBase, IDisposable
{
    private readonly PeriodicTimer timer = new(TimeSpan.FromMilliseconds(500));
    private Task? polling;
    private string? shown;

    /// <summary>Why there is nothing to show, if the page's subject is gone or the user has lost the right to it.</summary>
    protected string? Missing { get; private set; }

    public void Dispose()
    {
        timer.Dispose();
        Leave();
        GC.SuppressFinalize(this);
    }

    /// <summary>Loads the page's data, and returns a text that differs whenever the page would look different.</summary>
    protected abstract Task<string> LoadAsync();

    /// <summary>Called when the user leaves the page.</summary>
    protected virtual void Leave()
    {
    }

    protected override async Task OnParametersSetAsync()
    {
        await RefreshAsync();
        polling ??= PollAsync();
    }

    protected async Task RefreshAsync()
    {
        var before = shown;
        try
        {
            (shown, Missing) = (await LoadAsync(), null);
        }
        catch (RefusedException error)
        {
            shown = Missing = error.Message;
        }

        if (shown != before)
            StateHasChanged();
    }

    private async Task PollAsync()
    {
        try
        {
            while (await timer.WaitForNextTickAsync())
                await RefreshAsync();
        }
        catch (Exception error)
        {
            await DispatchExceptionAsync(error);
        }
    }
}
