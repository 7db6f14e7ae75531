namespace GeoWeb.Web.Comments;

/// <summary>A place on a picture. wwwroot-assets/comments/places.js has the same shape, as Place.</summary>
/// <param name="View">The query string of the view that shows the picture.</param>
/// <param name="X">Along the picture's horizontal axis, in that axis' unit. Likewise <paramref name="Y"/>.</param>
public sealed record PinPlace(string View, double X, double Y);
