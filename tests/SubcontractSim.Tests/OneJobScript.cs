namespace SubcontractSim.Tests;

/// <summary>An external policy in POSIX shell, which schedules the same single job in every market.</summary>
internal static class OneJobScript
{
    public static string Choosing(int job) =>
        $$"""
            while read -r request; do
                id=${request#*:}
                echo "{\"id\": ${id%%,*}, \"sequences\": [[{{job}}]]}"
            done

            """;
}
