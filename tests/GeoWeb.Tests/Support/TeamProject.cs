namespace GeoWeb.Tests.Support;

/// <summary>A server whose owner has a project with one result, and a colleague who is a viewer in it.</summary>
public sealed class TeamProject : IAsyncLifetime
{
    public Server Server { get; } = new();

    public Client Owner => Server.Owner;

    /// <summary>Their name is "vera".</summary>
    public Client Viewer { get; private set; } = null!;

    public Guid Project { get; private set; }

    public Guid Job { get; private set; }

    public Guid Survey { get; private set; }

    public async Task InitializeAsync()
    {
        await Server.InitializeAsync();
        (Project, Job) = await Owner.NewResultAsync();
        Survey = await Owner.FileIdAsync(Project, "Full stack.sgy");
        Viewer = await Server.AccountAsync("vera@example.org");
        await Owner.AddMemberAsync(Project, Viewer, "viewer");
    }

    public Task DisposeAsync() => Server.DisposeAsync();
}
