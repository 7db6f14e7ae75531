namespace GeoWeb.Workspace.Comments;

/// <summary>What a comment is about: a result, by its job's id, or a survey, by its upload's.</summary>
public sealed record CommentSubject(Guid Id, bool IsSurvey)
{
    /// <summary>The address of its page, relative to the server's root.</summary>
    public string Path => IsSurvey ? $"surveys/{Id}" : $"results/{Id}";

    public static CommentSubject Result(Guid jobId) => new(jobId, IsSurvey: false);

    public static CommentSubject Survey(Guid fileId) => new(fileId, IsSurvey: true);

    public static CommentSubject Of(Comment comment) =>
        comment.SurveyId is { } surveyId ? Survey(surveyId) : Result(comment.JobId!.Value);
}
