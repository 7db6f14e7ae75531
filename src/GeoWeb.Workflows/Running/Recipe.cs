using System.Text.Json.Serialization;
using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.Running;

/// <summary>
/// The description of one run. Forms write one, results keep it, and the API and the command line take it as JSON.
/// Each method has its own subtype, whose properties are the recipe's keys.
/// </summary>
internal abstract record Recipe
{
    [JsonPropertyOrder(-1)]
    public abstract string Method { get; }

    /// <summary>How to read the files that need telling, by name.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyDictionary<string, ReadOptions>? Read { get; init; }

    /// <summary>
    /// The map that eastings and northings are on: a UTM zone such as "ED50 / UTM zone 31N", a <c>.prj</c> file's name,
    /// or its text. Latitudes and longitudes are put on it, and azimuths from true north are turned to its north.
    /// </summary>
    [JsonPropertyOrder(1)]
    public string? CoordinateSystem { get; init; }

    /// <summary>What a run of it is called, before its number: "Inversion" for "Inversion 3".</summary>
    public abstract string Noun();

    /// <summary>The names of the files that it reads.</summary>
    public abstract IEnumerable<string> Files();

    /// <summary><see cref="Files"/>, and the coordinate system's if it has one, each once.</summary>
    public IEnumerable<string> AllFiles() =>
        (Inputs.IsPrjName(CoordinateSystem) ? Files().Append(CoordinateSystem) : Files()).Distinct();

    /// <summary>The names of the earlier results that it reads whole.</summary>
    public virtual IEnumerable<string> Results() => [];

    /// <summary>Whether it also reads the files that those results were made from.</summary>
    public virtual bool ReadsInputsOfResults() => false;

    /// <summary>The stacks and gathers among its result's files, which later runs can take as their seismic.</summary>
    public virtual IEnumerable<SeismicOutput> SeismicOutputs() => [];

    /// <summary>
    /// Reads and checks the inputs, which is quick enough to do before queueing, and returns the long part.
    /// </summary>
    /// <exception cref="BadInputException">The recipe or one of its files cannot be used.</exception>
    public RunPlan Prepare(Inputs inputs)
    {
        Check();
        CheckReadOptions();

        inputs.Options = Read;
        inputs.UseCoordinateSystem(CoordinateSystem);
        var plan = Load(inputs);
        inputs.ForgetText();
        return plan;
    }

    /// <summary>Refuses what is wrong whatever the files hold. <see cref="Files"/> is safe to call after it.</summary>
    public abstract void Check();

    /// <summary>The method's own part of <see cref="Prepare"/>.</summary>
    protected abstract RunPlan Load(Inputs inputs);

    private void CheckReadOptions()
    {
        if (Read is null)
            return;

        Require.NoNulls(Read.Values, "read");
        if (Read.Keys.Except(AllFiles()).FirstOrDefault() is { } unused)
        {
            throw new BadInputException(
                $"read names {unused}, which the recipe does not use. Spell it as it is spelled there."
            );
        }
    }
}

/// <summary>A SEG-Y file of a result that holds seismic, on the traces of the first file that the run read.</summary>
/// <param name="AngleDegrees">Of a stack. It is null for angle gathers.</param>
internal sealed record SeismicOutput(string File, double? AngleDegrees);
