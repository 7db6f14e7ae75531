using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>The facies that count as net rock, which are the study's <see cref="Pay"/>.</summary>
/// <param name="Velocities">
/// For every facies, the P velocity in m/s that turns its time into metres of net rock. It is zero if it is not net.
/// </param>
internal sealed record NetFacies(FaciesClass[] Classes, double[] Velocities)
{
    public static NetFacies Choose(JointStudy study)
    {
        var pay = study.FaciesWells.Pay;
        var velocities = new double[study.Classes.Length];
        foreach (var facies in pay.Indices)
            velocities[facies] = study.FaciesWells.MeanVelocity(facies);
        return new NetFacies(pay.Classes, velocities);
    }

    /// <summary>Blind wells have no say in it, and nor do those with no facies in the window.</summary>
    public NetBias MeasureBias(JointStudy study, JointCheck?[] checks)
    {
        var leftOut = checks.OfType<JointCheck>().Where(check => !study.IsBlind(check.Well));
        var counts = leftOut.Select(check => check.CountNet(facies => Velocities[facies] > 0));
        return NetBias.Estimate([.. counts.Where(count => count != default)]);
    }
}
