using GeoWeb.Web.Viewer;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoWeb.Web.Results;

/// <summary>The part of a result that goes to a tab when asked, as when a comment is opened.</summary>
public sealed partial class ResultView
{
    private ViewRequest? followedRequest;

    [CascadingParameter]
    private ViewRequest? Request { get; set; }

    private void FollowRequest()
    {
        if (Request == followedRequest || Request is null)
            return;
        followedRequest = Request;
        tab = QueryHelpers.ParseQuery(Request.Query).TryGetValue(TabKey, out var named) ? $"{named}" : ExploreTab;
    }
}
