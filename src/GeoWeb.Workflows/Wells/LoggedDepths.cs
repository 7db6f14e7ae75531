using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Wells;

namespace GeoWeb.Workflows.Wells;

/// <summary>
/// What a well's logs say of its other files' depths. A survey or a list of tops that gives no unit is in the unit of
/// the logs, since one well's records are kept in one unit. A survey also ends about where the logs do, so one that
/// does so only in the other unit brings a question.
/// </summary>
/// <param name="BaseM">The deepest logged depth, in metres.</param>
internal sealed record LoggedDepths(bool AreInFeet, double BaseM)
{
    /// <summary>A survey ends with the logs if its last depth is between these fractions of theirs.</summary>
    private const double ShallowestEnd = 0.95;

    /// <summary>Logging tools stop short of the bottom of the hole, so more is allowed below the logs than above.</summary>
    private const double DeepestEnd = 1.15;

    private const string Feet = "ft";
    private const string Metres = "m";

    /// <summary>Logs whose own unit is missing or unknown say nothing, and are taken as metres with no base.</summary>
    public static LoggedDepths Of(WellLogs logs)
    {
        var index = logs.Curves[0];
        if (Units.DepthToMetres(index.Unit) is not { } metresPerUnit)
            return new LoggedDepths(AreInFeet: false, BaseM: double.NaN);

        var deepest = index.Values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max();
        return new LoggedDepths(Units.IsFeet(index.Unit), deepest * metresPerUnit);
    }

    public Trajectory ReadPath(Table table, ReadContext context)
    {
        var survey = DeviationReader.ReadSurvey(table, context, assumedUnit: AreInFeet ? Feet : null);
        if (!survey.IsUnitAssumed)
            return survey.Path;

        var endM = survey.Path.Depths[^1];
        var endInOtherUnitM = AreInFeet ? endM / Units.Foot : endM * Units.Foot;
        if (endInOtherUnitM >= ShallowestEnd * BaseM && endInOtherUnitM <= DeepestEnd * BaseM)
            AskForUnit(survey.DepthColumn, context);
        else if (AreInFeet)
            NoteFeet(survey.DepthColumn, context);
        return survey.Path;
    }

    public WellTop[] ReadTops(Table table, ReadContext context)
    {
        var depth = Vocabulary.Depth(table)?.Column;
        if (AreInFeet && depth is not null && depth.UnitOr(Vocabulary.DepthUnit(table)) is null)
        {
            NoteFeet(depth.Name, context);
            table = table.WithUnits(new Dictionary<string, string> { [depth.Name] = Feet });
        }

        return TopReader.Read(table, context);
    }

    private static void NoteFeet(string column, ReadContext context) =>
        context.Notes.Add($"{column} has no unit, and was taken as feet, as the well's logs are.");

    private static Answer AnswerOf(string title, string column, string unit) =>
        new(title, new ReadOptions { Units = new Dictionary<string, string> { [column] = unit } });

    private void AskForUnit(string column, ReadContext context)
    {
        var inFeet = AnswerOf("feet", column, Feet);
        var inMetres = AnswerOf("metres", column, Metres);
        var (otherUnit, logsUnit) = AreInFeet ? (inMetres, inFeet) : (inFeet, inMetres);
        throw context.AskAndStop(
            $"{column} has no unit. The well's logs are in {logsUnit.Title}, "
                + $"but the survey ends with them only if it is in {otherUnit.Title}.",
            otherUnit,
            logsUnit
        );
    }
}
