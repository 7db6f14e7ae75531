using System.Text.Json.Nodes;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workspace.Jobs;

/// <summary>
/// Brings a recipe's names for earlier runs up to date. A run answers to its former names, so the recipe would still
/// work as it is, but a form offers runs and their files only by their present names.
/// </summary>
internal static class RenamedRuns
{
    /// <param name="runs">The project's.</param>
    public static Recipe RecipeOf(Job reader, IReadOnlyList<Job> runs)
    {
        var recipe = RecipeJson.Parse(reader.Recipe);
        Job? Renamed(string name) =>
            Lineage.SourceCalled(name, reader, runs) is { } source && source.FormerNames.Contains(name) ? source : null;

        var presentNames = new Dictionary<string, string>();
        foreach (var name in recipe.Results())
        {
            if (Renamed(name) is { } source)
                presentNames[name] = source.Name;
        }

        foreach (var name in recipe.Files())
        {
            foreach (var (run, file) in RunSources.SplitsOf(name))
            {
                if (Renamed(run) is { } source)
                    presentNames[name] = RunSources.NameOfFile(source, file);
            }
        }

        return presentNames.Count == 0
            ? recipe
            : RecipeJson.Parse(Replaced(JsonNode.Parse(reader.Recipe), presentNames)!.ToJsonString());
    }

    /// <summary>A copy in which each text that is one of the old names is the new one.</summary>
    private static JsonNode? Replaced(JsonNode? node, Dictionary<string, string> presentNames) =>
        node switch
        {
            JsonObject keys => new JsonObject(
                keys.Select(pair => KeyValuePair.Create(pair.Key, Replaced(pair.Value, presentNames)))
            ),
            JsonArray items => new JsonArray([.. items.Select(item => Replaced(item, presentNames))]),
            JsonValue value when value.TryGetValue<string>(out var text) => presentNames.GetValueOrDefault(text, text),
            _ => node?.DeepClone(),
        };
}
