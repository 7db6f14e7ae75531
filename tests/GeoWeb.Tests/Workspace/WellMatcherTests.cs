using CsCheck;
using GeoWeb.Formats;
using GeoWeb.Tests.Support;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Tests.Workspace;

public class WellMatcherTests
{
    [Fact]
    public void Files_find_their_wells_in_any_order_and_a_near_miss_finds_none()
    {
        static DataFile File(string name, DataKind kind, string? well = null, bool times = false) =>
            new() { Name = name, Kind = kind, WellName = well, HasTimes = times, Sha256 = "", Summary = "", Facts = """{"sonic": "DT"}""" };
        DataFile[] files =
        [
            File("A.las", DataKind.Logs, "A"), File("A-checkshots.csv", DataKind.Checkshots), File("a_dev.txt", DataKind.Deviation), File("A-1 checkshots.csv", DataKind.Checkshots),
            File("spliced.las", DataKind.Logs, "Reef 1"), File("calibrated.las", DataKind.Logs, "REEF-1", times: true),
        ];
        Expect.Always(Gen.Shuffle(files), order =>
        {
            var project = new Project { Name = "Test" };
            foreach (var file in order)
            {
                project.Files.Add(file);
                if (WellMatcher.Place(project, file) is { } well)
                    project.Wells.Add(well);
            }

            Assert.Equal(["A: A.las, A-checkshots.csv, a_dev.txt", "Reef 1: spliced.las, calibrated.las"], project.Wells.Select(well => $"{well.Entry.Name}: {string.Join(", ", well.Entry.Files())}").Order());
        });
    }

    [Fact]
    public void The_migrations_match_the_model()
    {
        using var db = new WorkspaceDb.DesignTime().CreateDbContext([]);
        Assert.False(db.Database.HasPendingModelChanges());
    }
}
