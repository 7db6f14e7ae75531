using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.Structure;
using GeoWeb.Workflows.Tomography;
using static MudBlazor.Icons.Material;

namespace GeoWeb.Web.Projects;

/// <summary>The icon that stands for a method, on its study's tile and on a run that has no picture yet.</summary>
internal static class MethodLook
{
    public static string IconOf(string method) =>
        method switch
        {
            StructureRecipe.Name => Outlined.Terrain,
            InversionRecipe.Name => Outlined.Layers,
            JointRecipe.Name => Outlined.ViewInAr,
            FaciesRecipe.Name => Outlined.ScatterPlot,
            TomographyRecipe.Name => Outlined.SettingsInputComponent,
            _ => Outlined.SsidChart,
        };
}
