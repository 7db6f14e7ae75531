namespace GeoWeb.Core;

/// <summary>A fault in the user's data or settings. The message names the place and the remedy, and is shown as it is.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Runs <paramref name="work"/>, putting <paramref name="subject"/> before the message of any bad input it meets.</summary>
    internal static T About<T>(string subject, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{subject}: {error.Message}", error);
        }
    }
}
