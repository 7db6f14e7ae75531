using System.CommandLine;
using System.Text.Json.Nodes;
using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Recipes;

namespace GeoWeb.Web.Commands;

internal static class InspectCommand
{
    public static Command Create()
    {
        var file = new Argument<FileInfo>("file") { Description = "A SEG-Y, LAS or table file." };
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new Command("inspect", "Says what a file holds and what was assumed.") { file, json };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var found = BadInputException.About(path.Name, () => Inspect(path));
            Console.WriteLine(parsed.GetValue(json) ? AsJson(found) : string.Join('\n', [$"{found.Kind}: {found.Summary}", .. found.Notes.Select(note => $"note: {note}")]));
        });
        return command;
    }

    private static Inspection Inspect(FileInfo file)
    {
        if (!file.Exists)
            throw new BadInputException("there is no such file.");
        if (!Inspection.IsSeismic(file.FullName, file.Name))
            return Inspection.Of(TextData.Read(file.FullName));
        using var seismic = SegyFile.Open(file.FullName);
        var found = Inspection.Of(seismic);
        var (min, max) = Inspection.Range(seismic);
        (found.Facts["min"], found.Facts["max"]) = ((double)min, (double)max);
        return found with { Summary = $"{found.Summary}; samples from {min:G6} to {max:G6}" };
    }

    private static string AsJson(Inspection found)
    {
        found.Facts.Insert(0, "kind", found.Kind.ToString().ToLowerInvariant());
        found.Facts["notes"] = new JsonArray([.. found.Notes.Select(note => JsonValue.Create(note))]);
        return found.Facts.ToJsonString(RecipeJson.Options);
    }
}
