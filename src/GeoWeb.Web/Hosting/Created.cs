namespace GeoWeb.Web.Hosting;

/// <summary>The API's answer when it has made something.</summary>
internal sealed record Created(Guid Id);
