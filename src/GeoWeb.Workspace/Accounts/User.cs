using Microsoft.AspNetCore.Identity;

namespace GeoWeb.Workspace.Accounts;

/// <summary>An account. Its user name is its email address.</summary>
public sealed class User : IdentityUser<Guid>
{
    public required string Name { get; set; }

    /// <summary>Manages accounts and sees Hangfire's dashboard, but has no more right to projects than anyone else.</summary>
    public bool IsAdministrator { get; set; }

    public bool IsDisabled { get; set; }
}

/// <summary>A link that works once: it makes an account, or with a <see cref="UserId"/> sets that account's password.</summary>
public sealed class Invitation
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public required string SecretHash { get; init; }

    /// <summary>The address that it is for; the first administrator chooses their own.</summary>
    public string? Email { get; init; }

    public Guid? UserId { get; init; }

    public DateTime ExpiresAt { get; init; }

    public bool IsFirstAdministrator => Email is null;
}

public sealed class ApiToken
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid UserId { get; init; }

    public required string Name { get; init; }

    public required string SecretHash { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;
}
