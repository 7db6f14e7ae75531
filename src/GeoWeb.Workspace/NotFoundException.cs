namespace GeoWeb.Workspace;

/// <summary>The thing asked for does not exist.</summary>
internal sealed class NotFoundException(string what) : Exception($"There is no such {what}. It may have been deleted.");
