using System.Runtime.InteropServices;

namespace GeoWeb.Workspace.Jobs;

/// <summary>Lets requests run ahead of quick jobs, and those ahead of long ones, while jobs still use every idle core.</summary>
internal static class BackgroundPriority
{
    /// <summary>For this thread and those that it starts. It cannot be undone, so the thread must be the job's own.</summary>
    public static void Lower(bool quick)
    {
        // On Linux .NET ignores a thread's priority, but niceness belongs to each thread and is inherited.
        Thread.CurrentThread.Priority = quick ? ThreadPriority.BelowNormal : ThreadPriority.Lowest;
        if (OperatingSystem.IsLinux())
            _ = Nice(quick ? 5 : 15);
    }

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int Nice(int increment);
}
