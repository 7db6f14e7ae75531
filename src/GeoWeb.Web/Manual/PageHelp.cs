using GeoWeb.Web.Accounts;
using GeoWeb.Web.Avo;
using GeoWeb.Web.Comments;
using GeoWeb.Web.Files;
using GeoWeb.Web.Interpretation;
using GeoWeb.Web.Inversion;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Web.Results;
using GeoWeb.Web.Rocks;
using GeoWeb.Web.Sharing;
using GeoWeb.Web.Structures;
using GeoWeb.Web.Ties;
using GeoWeb.Web.Tomography;
using GeoWeb.Web.Viewer;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Avo;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.LogPrediction;
using GeoWeb.Workflows.Tomography;

namespace GeoWeb.Web.Manual;

/// <summary>
/// The part of the manual that each page links to. A part is written as a topic, which is the name of a file in docs,
/// then "#", and then the id of one of its headings. Every page has a row here, which a test checks.
/// </summary>
internal static class PageHelp
{
    public static IReadOnlyList<Row> Rows { get; } =
    [
        new(typeof(ProjectsPage), "projects#projects"),
        new(typeof(ProjectPage), "projects#the-overview"),
        new(typeof(DataPage), "formats#formats"),
        new(typeof(FilePage), "formats#reading-keys"),
        new(typeof(SeismicPage), "projects#seismic"),
        new(typeof(SurveyPage), "viewer#the-viewer"),
        new(typeof(StudiesPage), "projects#studies"),
        new(typeof(ResultsPage), "projects#results"),
        new(typeof(ResultPage), "tomography#crosswell-tomography", SubjectHas: TomographyRecipe.Name),
        new(typeof(ResultPage), "interpretation#prognosis", SubjectHas: PrognosisRecipe.Name),
        new(typeof(ResultPage), "wells#predicting-missing-logs", SubjectHas: LogPredictionRecipe.Name),
        new(typeof(ResultPage), "avo#an-interface", SubjectHas: InterfaceRecipe.Name),
        new(typeof(ResultPage), "avo#at-a-well", SubjectHas: WellAvoRecipe.Name),
        new(typeof(ResultPage), "viewer#the-viewer"),
        new(typeof(ComparePage), "viewer#comparing-two-runs"),
        new(typeof(WellsPage), "wells#viewing-logs"),
        new(typeof(PredictionPage), "wells#predicting-missing-logs"),
        new(typeof(TiePage), "wells#tying"),
        new(typeof(RocksPage), "rock-physics#rock-physics"),
        new(typeof(FaciesPage), "facies#facies"),
        new(typeof(StructurePage), "structure#beds-faults-and-horizons"),
        new(typeof(InversionPage), "joint-inversion#joint-inversion", SubjectHas: "joint=true"),
        new(typeof(InversionPage), "inversion#steps"),
        new(typeof(InterpretationPage), "interpretation#thickness", SubjectHas: ThicknessRecipe.Name),
        new(typeof(InterpretationPage), "interpretation#prognosis", SubjectHas: PrognosisRecipe.Name),
        new(typeof(InterpretationPage), "interpretation#a-property-from-impedance"),
        new(typeof(InterfacePage), "avo#an-interface"),
        new(typeof(WellAvoPage), "avo#at-a-well"),
        new(typeof(AngleGatherPage), "avo#from-offsets-to-angles"),
        new(typeof(AttributePage), "avo#attributes"),
        new(typeof(TomographyPage), "tomography#crosswell-tomography"),
        new(typeof(TeamPage), "teams#roles"),
        new(typeof(CommentsPage), "teams#comments"),
        new(typeof(BinPage), "teams#the-bin"),
        new(typeof(JobsPage), "teams#jobs"),
        new(typeof(SharedPage), "viewer#the-viewer"),
        new(typeof(AccountPage), "teams#accounts"),
        new(typeof(PeoplePage), "teams#accounts"),
        new(typeof(SignInPage), "teams#accounts"),
        new(typeof(JoinPage), "teams#accounts"),
        new(typeof(ManualPage), "projects#the-manual"),
    ];

    /// <summary>The first row that fits is taken. With none, it is the manual's first page.</summary>
    /// <param name="subject">The page's method if it names one, or else its path and query.</param>
    public static string AddressFor(Type? page, string subject = "")
    {
        bool Fits(Row row) => row.Page == page && subject.Contains(row.SubjectHas, StringComparison.Ordinal);
        return $"/manual/{Rows.FirstOrDefault(Fits)?.Part ?? ManualTopics.All[0].Name}";
    }

    /// <param name="SubjectHas">Tells apart the methods of a page that serves several.</param>
    internal sealed record Row(Type Page, string Part, string SubjectHas = "");
}
