namespace GeoWeb.Workflows.Methods;

/// <summary>What a project must hold before a method can be run in it.</summary>
internal enum DataNeed
{
    Nothing,

    /// <summary>At least one well's logs.</summary>
    Logs,

    /// <summary>A stack, or angle gathers to make one from.</summary>
    Stack,

    /// <summary>A stack or angle gathers, and a well with a sonic, a position and times.</summary>
    SeismicAndTiedWell,

    OffsetGathers,

    /// <summary>Angle gathers, or two or more angle stacks.</summary>
    AngleData,

    TraveltimePicks,

    /// <summary>A finished inversion. The method's form is then opened from that result, not from the project.</summary>
    Inversion,
}

/// <summary>
/// All that the application knows about a method, beyond running its recipe: its name, its form, what it needs and
/// what can follow it. Pages read this, and so have no list of methods of their own.
/// </summary>
/// <param name="Name">The value of a recipe's key "method".</param>
internal sealed record MethodDescriptor(string Name, Type RecipeType, DataNeed Needs)
{
    /// <summary>The last part of its form's address.</summary>
    public string FormPage { get; init; } = Name;

    /// <summary>Tells a form that serves several methods which one is meant, as "key=value".</summary>
    public string? FormQuery { get; init; }

    /// <summary>What its result can be used for, in the order to offer it.</summary>
    public IReadOnlyList<FollowUp> FollowUps { get; init; } = [];

    /// <summary>Its result can fill the gaps in the project's wells.</summary>
    public bool FillsWells { get; init; }

    /// <summary>Its result has stacks or gathers that forms offer beside the project's uploads.</summary>
    public bool MakesSeismic { get; init; }

    /// <summary>What the project's page suggests to someone who has the data for it, and has run nothing yet.</summary>
    public string? AdviceWhenReady { get; init; }

    /// <summary>What the project's page suggests when a run of it is the latest to finish.</summary>
    public string AdviceWhenFinished { get; init; } = "Check it, and then share it or print its report.";

    /// <summary>The address of its form in a project.</summary>
    /// <param name="fromRun">The run to start from: an earlier one of this method, or one that it follows.</param>
    public string FormAddress(Guid projectId, Guid? fromRun = null)
    {
        if (Needs == DataNeed.Inversion)
            return $"results/{fromRun}/{FormPage}";

        string?[] parameters = [fromRun is null ? null : $"from={fromRun}", FormQuery];
        var query = string.Join('&', parameters.OfType<string>());
        var page = $"projects/{projectId}/{FormPage}";
        return query.Length == 0 ? page : $"{page}?{query}";
    }
}

/// <summary>A method that can start from another's result.</summary>
/// <param name="Title">What it gives, as the "Use it for" menu puts it.</param>
internal sealed record FollowUp(string Title, MethodDescriptor Method);
