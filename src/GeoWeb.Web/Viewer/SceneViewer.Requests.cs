using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Viewer;

/// <summary>The part of the viewer that goes to a view when asked, as when a comment is opened.</summary>
public sealed partial class SceneViewer
{
    private ViewRequest? followedRequest;

    [CascadingParameter]
    private ViewRequest? Request { get; set; }

    /// <summary>A viewer that is only now opening takes its view from the address.</summary>
    private void FollowRequest()
    {
        if (Request == followedRequest)
            return;
        followedRequest = Request;
        if (scene is not null && Request is not null)
            OpenAt(rules.FromAddress(Request.Query));
    }
}
