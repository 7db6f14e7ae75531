using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// A volume of another result or survey, which a <see cref="StoredResult"/> gives as one of its layers.
/// </summary>
/// <param name="Layer">With the id and the title that it has in the borrower.</param>
/// <param name="Volume">On the borrower's grid and times.</param>
internal sealed record BorrowedVolume(VolumeLayer Layer, Volume Volume, StoredResult Lender);
