using MudBlazor;

namespace GeoWeb.Web.Layout;

/// <summary>The colours and type of the light and dark themes. app.css reads them as --mud-palette variables.</summary>
internal static class Themes
{
    public static MudTheme GeoWeb { get; } =
        new()
        {
            PaletteLight = new PaletteLight
            {
                Primary = "#0b6b7a",
                Info = "#0b6b7a",
                Success = "#256f3a",
                Warning = "#8a5300",
                Error = "#b3261e",
                Background = "#f4f6f7",
                Surface = "#ffffff",
                TextPrimary = "#1b262b",
                TextSecondary = "#536167",
                LinesDefault = "#dbe1e4",
            },
            PaletteDark = new PaletteDark
            {
                Primary = "#5cc6d6",
                PrimaryContrastText = "#08262b",
                Info = "#5cc6d6",
                Success = "#7fd096",
                Warning = "#f2bc66",
                Error = "#ff9b93",
                ErrorContrastText = "#3b0a06",
                Background = "#12181b",
                Surface = "#1b2327",
                TextPrimary = "#e2e8ea",
                TextSecondary = "#a3b1b7",
                LinesDefault = "#323e44",
            },
            LayoutProperties = new LayoutProperties { DefaultBorderRadius = "6px" },
            Typography = new Typography
            {
                Default = new DefaultTypography { FontFamily = ["Inter", "system-ui", "sans-serif"] },
                Button = new ButtonTypography { TextTransform = "none" },
            },
        };
}
