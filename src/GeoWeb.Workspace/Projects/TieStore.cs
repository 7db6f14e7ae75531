using System.Text;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Ties;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>Opens the tie editor on one of a project's wells, and keeps the ties and wavelets that come of it.</summary>
internal sealed class TieStore(ProjectStore projects, DerivedUploads derivedUploads, DataFolder folder)
{
    /// <summary>What the wavelet that is saved for some seismic is called. Forms offer it by this name.</summary>
    public static string WaveletNameFor(string seismic) =>
        DerivedUploads.NameAfter(seismic.Replace('/', ' '), " wavelet.csv");

    /// <summary>The session keeps the project's files open until it is disposed of.</summary>
    public Task<TieSession> OpenTieAsync(Project project, Guid wellId, StackEntry stack) =>
        Task.Run(() => OpenTie(project, wellId, stack));

    /// <summary>Only the tie is written, so a teammate's other changes to the well stand.</summary>
    /// <param name="tie">Null forgets the saved tie, and runs then tie the well themselves.</param>
    public Task SaveTieAsync(Guid projectId, Guid wellId, TieSession? tie) =>
        projects.ChangeAsync(projectId, Role.Editor, project =>
        {
            var well = project.RequireWell(wellId);
            well.Entry = tie is null ? WithoutTie(well.Entry) : WithTie(well.Entry, tie);
        });

    /// <param name="seismic">The name of the stack that it was estimated on.</param>
    public async Task<DataFile> SaveWaveletAsync(Guid projectId, string seismic, Wavelet wavelet)
    {
        var csv = new StringBuilder(CsvWriter.Row(["Time (ms)", "Amplitude"]));
        foreach (var (sample, amplitude) in wavelet.Amplitudes.Index())
            csv.Append(CsvWriter.Row([wavelet.Axis.TimeAt(sample), amplitude]));

        using var content = new MemoryStream(Encoding.UTF8.GetBytes(csv.ToString()));
        return await derivedUploads.StoreAsync(projectId, WaveletNameFor(seismic), content);
    }

    private static WellEntry WithoutTie(WellEntry entry) =>
        entry with
        {
            ShiftMs = null,
            MaxShiftMs = null,
            Stretch = null,
            DriftCorrection = null,
            TraceOffset = null,
            Anchor = entry.Anchor?.Source is null ? entry.Anchor : null,
        };

    private static WellEntry WithTie(WellEntry entry, TieSession tie) =>
        entry.TiedAs(tie.Well) with
        {
            MaxShiftMs = null,
            DriftCorrection = tie.Entry.DriftCorrection,
            TraceOffset = tie.Entry.TraceOffset,
            Anchor = tie.Found?.Anchor ?? entry.Anchor ?? tie.Entry.Anchor,
        };

    private TieSession OpenTie(Project project, Guid wellId, StackEntry stack)
    {
        var inputs = ProjectInputs.Open(folder, project);
        try
        {
            var otherWells = project.Wells.Where(well => well.Id != wellId).Select(well => well.Entry);
            var horizonFiles = project.FilesOf(DataKind.Horizon).Select(file => file.Name);
            return TieSession.Open(inputs, stack, project.RequireWell(wellId).Entry, otherWells, horizonFiles);
        }
        catch
        {
            inputs.Dispose();
            throw;
        }
    }
}
