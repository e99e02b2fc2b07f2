namespace SubcontractSim.Tests.Cluster;

/// <summary>The network sockets that a study's process holds, as Linux lists them.</summary>
[Trait("Category", "Slow")]
public class SocketTests : Workspace
{
    private const int InodeColumn = 9;

    private static readonly string[] Protocols = ["tcp", "tcp6", "udp", "udp6"];

    [LinuxProcFact]
    public async Task A_study_has_a_network_socket_only_if_it_listens()
    {
        Write(
            "s.yaml",
            """
            population: { size: 200, types: { a: { share: 1, duration: 1 } } }
            study: { replications: 1000000, policies: [first-come] }
            """
        );
        var local = Start("study", "s.yaml", "--out", "local", "--parallel", "1");
        var listening = Start("study", "s.yaml", "--out", "out", "--listen", "127.0.0.1:0", "--min-workers", "1");

        await WaitForStoredRunsAsync("local", atLeast: 1);
        await listening.WaitForErrorTextAsync("Listening");

        Assert.Empty(NetworkSockets(local));
        Assert.NotEmpty(NetworkSockets(listening));
    }

    private static List<string> NetworkSockets(SubsimProcess process)
    {
        var descriptors = new DirectoryInfo($"/proc/{process.Id}/fd").GetFileSystemInfos();
        var held = descriptors.Select(descriptor => descriptor.LinkTarget).ToHashSet();
        return Protocols
            .Select(protocol => $"/proc/{process.Id}/net/{protocol}")
            .Where(File.Exists)
            .SelectMany(table => File.ReadLines(table).Skip(1))
            .Select(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries)[InodeColumn])
            .Where(inode => held.Contains($"socket:[{inode}]"))
            .ToList();
    }

    private sealed class LinuxProcFactAttribute : FactAttribute
    {
        public LinuxProcFactAttribute()
        {
            if (!OperatingSystem.IsLinux())
            {
                Skip = "Needs Linux's /proc.";
            }
        }
    }
}
