/// <summary>
/// Measures the collector inside a process that names this assembly in DOTNET_STARTUP_HOOKS. The runtime looks for this
/// name, in no namespace.
/// </summary>
internal static class StartupHook
{
    private const int Collections = 4;

    private static byte[]? _garbage;

    /// <summary>
    /// Prints the collector's cap for a heap, and the mean of the bytes allocated between collections.
    /// </summary>
    public static void Initialize()
    {
        GC.Collect();
        var lastCollection = GC.CollectionCount(0) + Collections;
        var allocated = 0L;
        while (GC.CollectionCount(0) < lastCollection)
        {
            // An array that is stored in a field cannot be put on the stack.
            _garbage = new byte[1_000];
            allocated += _garbage.Length;
        }

        Console.WriteLine(GC.GetConfigurationVariables()["GCGen0MaxBudget"]);
        Console.WriteLine(allocated / Collections);
    }
}
