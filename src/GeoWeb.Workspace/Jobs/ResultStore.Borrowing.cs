using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Jobs;

// The volumes that a scene can borrow. A member may borrow from any finished run or seismic upload of the scene's own
// project. The holder of a link may borrow only the seismic behind the result, and gets only the result's window of it.
internal sealed partial class ResultStore
{
    /// <summary>
    /// Makes the ids that are a <see cref="VolumeName"/> readable through a scene, and ignores the rest.
    /// </summary>
    /// <param name="borrower">
    /// What was opened for <paramref name="id"/>, which shows that the caller may see it.
    /// </param>
    public async Task BorrowAsync(
        Guid id,
        StoredResult borrower,
        IEnumerable<string?> layerIds,
        CancellationToken cancellation
    )
    {
        foreach (var name in layerIds.Select(VolumeName.Parse).OfType<VolumeName>())
        {
            if (borrower.FindBorrowed(name.ToString()) is not null)
                continue;

            var lender =
                name.Source == VolumeName.Input
                    ? await OpenInputSeismicAsync(id, borrower, cancellation)
                    : await OpenLenderAsync(id, name.Source, cancellation);
            if (lender is null)
                throw RefusedException.NotFound("volume");

            try
            {
                Lending.Lend(lender.Result, lender.Offered, name.Layer, borrower);
            }
            catch
            {
                lender.Result.Dispose();
                throw;
            }
        }
    }

    private static IQueryable<Job> LendingRuns(IQueryable<Job> jobs, Guid projectId) =>
        jobs.AsNoTracking()
            .Where(job => job.ProjectId == projectId && job.State == JobState.Succeeded)
            .Where(job => !job.IsPreview && job.DeletedAt == null);

    private static IQueryable<DataFile> LendingUploads(IQueryable<DataFile> files, Guid projectId) =>
        files
            .AsNoTracking()
            .Where(file => file.ProjectId == projectId && file.Kind == DataKind.Seismic && file.RemovedAt == null);

    private static VolumeGroup GroupOf(Job run, StoredResult result) =>
        new($"{run.Id}", run.Name, result.Layers.Volumes);

    private static VolumeGroup GroupOf(DataFile upload, StoredResult survey) =>
        new($"{upload.Id}", upload.Name, survey.Layers.Volumes) { IsUpload = true };

    /// <summary>Null if it lies elsewhere, or cannot be read until someone answers a question about it.</summary>
    private static VolumeGroup? IfOverlapping(Func<Lender?> open, StoredResult borrower)
    {
        try
        {
            var lender = open();
            using var opened = lender?.Result;
            return opened is not null && Lending.Overlap(opened, borrower) ? lender!.Offered : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>
    /// All that a scene can borrow: its own seismic, then other runs from the newest, and then uploads.
    /// </summary>
    private async Task<List<VolumeGroup>> ListLendersAsync(Guid id, StoredResult borrower)
    {
        var groups = new List<VolumeGroup>();
        if (await OpenInputSeismicAsync(id, borrower, CancellationToken.None) is { } input)
        {
            input.Result.Dispose();
            groups.Add(input.Offered);
        }

        if (access.Link is not null)
            return groups;

        var projectId = await ProjectOfAsync(id);
        await using var db = await databases.CreateDbContextAsync();
        var runs = await LendingRuns(db.Jobs, projectId).OrderByDescending(job => job.CreatedAt).ToListAsync();
        var uploads = await LendingUploads(db.Files, projectId).OrderBy(file => file.Name).ToListAsync();
        var ofRuns = runs.Where(run => run.Id != id).Select(run => IfOverlapping(() => OpenToList(run), borrower));
        var ofUploads = uploads
            .Where(upload => upload.Id != id)
            .Select(upload => IfOverlapping(() => OpenToLend(upload), borrower));
        await Task.Run(() => groups.AddRange(ofRuns.Concat(ofUploads).OfType<VolumeGroup>()));
        return groups;
    }

    /// <summary>The project that a scene is in, of which the caller must be a member.</summary>
    private async Task<Guid> ProjectOfAsync(Guid id)
    {
        if (await FindSurveyAsync(id) is { } survey)
            return survey.ProjectId;
        return (await access.RequireForJobAsync(id, Role.Viewer)).ProjectId;
    }

    /// <summary>Null for the holder of a link, and for anything that is not in the scene's project.</summary>
    private async Task<Lender?> OpenLenderAsync(Guid id, string source, CancellationToken cancellation)
    {
        if (access.Link is not null || !Guid.TryParse(source, out var lenderId) || source != $"{lenderId}")
            return null;

        var projectId = await ProjectOfAsync(id);
        await using var db = await databases.CreateDbContextAsync(cancellation);
        var uploads = LendingUploads(db.Files, projectId);
        if (await uploads.SingleOrDefaultAsync(file => file.Id == lenderId, cancellation) is { } upload)
            return OpenToLend(upload);

        return await OpenRunToLendAsync(projectId, lenderId, cancellation);
    }

    /// <summary>
    /// The seismic of the run that a result was made from. Null if it has seismic of its own, or only maps.
    /// </summary>
    private async Task<Lender?> OpenInputSeismicAsync(Guid id, StoredResult borrower, CancellationToken cancellation)
    {
        if (borrower.HasLayer(VolumeName.Seismic) || borrower.Layers.Volumes.All(layer => layer.IsMap))
            return null;

        var job = await jobs.GetAsync(id);
        await using var db = await databases.CreateDbContextAsync(cancellation);
        foreach (var source in await RunSources.WhoseResultsAreReadByAsync(db, job))
        {
            if (await OpenRunToLendAsync(job.ProjectId, source.Id, cancellation) is not { Result: var result })
                continue;
            if (result.HasLayer(VolumeName.Seismic))
            {
                var seismicAlone = new VolumeGroup(VolumeName.Input, "Its input", [result.Layer(VolumeName.Seismic)]);
                return new Lender(result, seismicAlone);
            }

            result.Dispose();
        }

        return null;
    }

    private async Task<Lender?> OpenRunToLendAsync(Guid projectId, Guid runId, CancellationToken cancellation)
    {
        await using var db = await databases.CreateDbContextAsync(cancellation);
        var run = await LendingRuns(db.Jobs, projectId)
            .Include(job => job.Inputs)
            .SingleOrDefaultAsync(job => job.Id == runId, cancellation);
        if (run is null)
            return null;

        var result = StoredResult.OfResult(FolderOf(run), await OpenInputsAsync(run, cancellation));
        return result is null ? null : new Lender(result, GroupOf(run, result));
    }

    /// <summary>Opens a run without its inputs, which is enough to tell what it holds and where it lies.</summary>
    private Lender? OpenToList(Job run)
    {
        var noInputs = ProjectInputs.Open(folder, [], new Dictionary<string, string>(), CancellationToken.None);
        var result = StoredResult.OfResult(FolderOf(run), noInputs);
        return result is null ? null : new Lender(result, GroupOf(run, result));
    }

    private Lender OpenToLend(DataFile upload)
    {
        var survey = OpenSurvey(upload, CancellationToken.None);
        return new Lender(survey, GroupOf(upload, survey));
    }

    /// <summary>An open result or survey, and those of its layers that may be borrowed.</summary>
    private sealed record Lender(StoredResult Result, VolumeGroup Offered);
}
