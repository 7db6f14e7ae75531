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
            velocities[facies] = MeanVelocity(study.FaciesWells, facies);
        return new NetFacies(pay.Classes, velocities);
    }

    /// <summary>Blind wells have no say in it, and nor do those with no facies in the window.</summary>
    public NetBias MeasureBias(JointStudy study, JointCheck?[] checks)
    {
        var leftOut = checks.OfType<JointCheck>().Where(check => !study.IsBlind(check.Well));
        var counts = leftOut.Select(check => check.CountNet(facies => Velocities[facies] > 0));
        return NetBias.Estimate([.. counts.Where(count => count != default)]);
    }

    /// <summary>
    /// One over the facies' mean slowness in the logs. A facies with no sonic takes that of all the rock.
    /// </summary>
    private static double MeanVelocity(FaciesStudy study, int facies)
    {
        var logged = study.TrainingWellNumbers.Select(well => (study.Wells[well], study.Facies.Labels[well]));
        var made = study.Substituted.Where(copy => copy.Facies == facies).Select(copy => (copy.Well, copy.Labels));
        var ofFacies = new List<double>();
        var ofAll = new List<double>();
        foreach (var (well, labels) in logged.Concat(made))
        {
            foreach (var (rock, label) in well.Rocks.Zip(labels))
            {
                if (!double.IsFinite(rock.Vp))
                    continue;

                ofAll.Add(1 / rock.Vp);
                if (label == facies)
                    ofFacies.Add(1 / rock.Vp);
            }
        }

        return 1 / (ofFacies.Count > 0 ? ofFacies : ofAll).Average();
    }
}
